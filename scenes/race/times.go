package race

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/scenes/board"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// finish is a trial that has been timed.
type finish struct {
	trial
	result
}

func (f finish) serial() bool { return f.options.Algorithm == algo.Chain }

func (f finish) subject() string { return board.Subject(f.options.Algorithm) }

// podium finds the fastest parallel finisher and the serial one. There must be both.
func podium(field []finish) (parallel, serial finish) {
	serial = field[slices.IndexFunc(field, finish.serial)]
	rest := slices.DeleteFunc(slices.Clone(field), finish.serial)
	return slices.MinFunc(rest, func(a, b finish) int { return cmp.Compare(a.best, b.best) }), serial
}

// timesCard races the algorithms on the user's points, with the cull and without.
func (s *Scene) timesCard(u *ui.Context, r viz.Rect) {
	var bars []plot.Bar
	var field []finish
	var tips []string
	for _, a := range racers {
		t, name := s.trial(s.own(), a), board.Name(a)
		for _, cull := range []bool{true, false} {
			t.options.NoCull = !cull
			if cull && !t.culls() {
				continue
			}
			bar, tip := plot.Bar{Name: name, Detail: cullName(cull), Text: "…", Style: board.Style(a), Hollow: !cull}, ""
			if r.W > 900 {
				bar.Detail = t.options.Describe(t.n)
			}
			if got, ok := s.time(t); ok {
				bar.Value, bar.Hi, bar.Text = float64(got.best), float64(got.median), viz.Duration(got.best)
				field, tip = append(field, finish{t, got}), t.tip(got)
			}
			bars, tips, name = append(bars, bar), append(tips, tip), ""
		}
	}
	card := plot.Card{
		Title: "Time on these " + s.own().String(), Sentence: s.worker.Waiting(),
		Note: constantsName(s.paper) + ", " + viz.Counted(s.cores, "worker"),
	}
	if len(bars) == len(racers) {
		card.Note += ", too few points to cull"
	}
	if len(s.in.Points) == 1 {
		card.Title = "Time on this point"
	}
	if len(field) == len(bars) {
		card.Sentence = verdict(field)
	}
	body, _ := card.Draw(&u.Canvas, r)
	for i, row := range plot.Bars(&u.Canvas, body, bars) {
		u.Tip(row, tips[i])
	}
}

// verdict says who won a race.
func verdict(field []finish) string {
	parallel, serial := podium(field)
	for _, f := range field {
		if f.vertices != serial.vertices {
			return fmt.Sprintf("The hulls disagree, so these times mean nothing: %s has %s vertices and %s has %s.",
				f.subject(), viz.Count(f.vertices), serial.subject(), viz.Count(serial.vertices))
		}
	}
	rival := fmt.Sprintf("%s (%s)", parallel.subject(), cullName(parallel.culls()))
	if serial.best <= parallel.best {
		return fmt.Sprintf("The serial chain wins, in %s. The best parallel algorithm, %s, takes %s as long.",
			viz.Duration(serial.best), rival, plot.Times(parallel.ratio(serial.result)))
	}
	return fmt.Sprintf("%s wins, in %s. The serial chain takes %s as long.",
		board.Capital(rival), viz.Duration(parallel.best), plot.Times(serial.ratio(parallel.result)))
}

// phasesCard divides each algorithm's time among its phases.
func (s *Scene) phasesCard(u *ui.Context, r viz.Rect) {
	from, parts := s.picked(s.phasesOnSample), make([][]plot.Part, len(racers))
	for i, a := range racers {
		phases, _ := s.phaseTimes(s.trial(from, a))
		for _, p := range phases {
			parts[i] = append(parts[i], plot.Part{Name: p.Name, Value: float64(p.Time)})
		}
	}
	card := plot.Card{Title: "Time by phase", Note: s.conditions(from) + ", " + viz.Counted(s.cores, "worker"), Sentence: s.worker.Waiting(), Tools: pickWidth}
	if _, ok := s.phases.Get(s.trial(from, algo.Multiway)); ok {
		card.Sentence = fmt.Sprintf("On %s, presorted spends %s, and multiway %s.", from, chief(parts[0]), chief(parts[1]))
	}
	body, tools := card.Draw(&u.Canvas, r)
	s.pick(u, "Points for phases", tools, &s.phasesOnSample)
	format := plot.Percent
	if body.W > 800 {
		format = func(part, whole float64) string {
			return viz.Duration(time.Duration(part)) + ",  " + plot.Percent(part, whole)
		}
	}
	for i, a := range racers {
		column, col := body.Column(i, len(racers), board.Gap), u.Theme.Series(board.Style(a))
		head := column.CutTop(24)
		u.Marker(board.Style(a), head.CutLeft(17).At(0.4, 0.5), 5, col)
		u.Text(head, viz.Left, board.Name(a), viz.Body, u.Theme.Ink)
		plot.Shares(&u.Canvas, column, parts[i], col, format)
	}
}

// chief names the longest phase.
func chief(parts []plot.Part) string {
	whole := plot.Sum(parts)
	if whole == 0 {
		return "too little time to divide"
	}
	most := plot.Largest(parts, len(parts))[0]
	return fmt.Sprintf("%s of its time in “%s”", plot.Percent(most.Value, whole), most.Name)
}
