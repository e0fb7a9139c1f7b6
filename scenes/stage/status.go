package stage

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/timing"
	"github.com/hullscope/hullscope/scenes/job"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const million = 1_000_000

// clock times the untraced engine: on the replayed points, and then on a million of their kind.
type clock struct {
	job job.Job[reading]
	// of is the replay that own was measured for.
	of    *result
	own   reading
	large map[kind]reading
}

type kind struct {
	distribution sample.Distribution
	algorithm    algo.Algorithm
}

type reading struct {
	// kind is set for a million points, and same says of the others that their hull is the replayed one.
	kind     kind
	same     bool
	median   time.Duration
	runs     int
	settings string
}

func read(ctx context.Context, points []geom.Point, o algo.Options, replayed []geom.Point) (reading, error) {
	r, err := timing.Measure(ctx, points, o, 60*time.Millisecond)
	return reading{same: slices.Equal(r.Hull, replayed), median: r.Median, runs: r.Runs, settings: o.Describe(len(points))}, err
}

func (s *Stage) kind() kind { return kind{s.Recipe().Distribution, s.run.Algorithm} }

// measure starts the next timing once nothing else is running to disturb it.
func (s *Stage) measure() {
	c := &s.clock
	c.job.Collect(func(r reading, _ error) { // a failed timing has no runs, and is not shown
		if r.kind == (kind{}) {
			c.of, c.own = s.result, r
			return
		}
		if c.large == nil {
			c.large = map[kind]reading{}
		}
		c.large[r.kind] = r
	})
	if !s.Timed || !s.Ready() || s.Busy() {
		return
	}
	replayed, k := s.result, s.kind()
	if c.of != replayed {
		c.job.Start(func(ctx context.Context, _ func(float64)) (reading, error) {
			return read(ctx, replayed.run.Points, replayed.from.setup.Options, replayed.hull)
		})
	} else if _, known := c.large[k]; !known {
		c.job.Start(func(ctx context.Context, _ func(float64)) (reading, error) {
			points, err := sample.Generate(k.distribution, million, 1)
			if err != nil {
				return reading{kind: k}, err
			}
			if !k.algorithm.MergesLists() {
				slices.SortFunc(points, geom.Compare)
			}
			r, err := read(ctx, points, algo.Options{Algorithm: k.algorithm}, nil)
			r.kind = k
			return r, err
		})
	}
}

// Command is the command line that shows what is on screen.
func (s *Stage) Command() string {
	if s.Doc.Args == nil {
		return "Save these points to get a command that reproduces them."
	}
	words := []string{"hullscope"}
	for _, arg := range s.Doc.Args {
		if strings.ContainsAny(arg, " \t'\"\\$&;()<>|*?#`") {
			arg = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
		words = append(words, arg)
	}
	if s.Doc.Trace != s.run.Trace {
		words = append(words, "--algo", string(s.Setup.Algorithm))
		for _, setting := range s.Setup.Settings() {
			words = append(words, "--"+setting.Name, setting.Value)
		}
		if s.Setup.Fold != 0 {
			words = append(words, "--fold", fmt.Sprint(max(0, s.Setup.Fold)))
		}
	}
	if s.player.Together() {
		words = append(words, "--parallel")
	}
	if s.Step() > 0 {
		words = append(words, "--step", fmt.Sprint(s.Step()))
	}
	return strings.Join(words, " ")
}

// wrongHull reports whether the checker has found the replay's result to be wrong.
func (s *Stage) wrongHull() bool {
	return s.report != nil && s.report.Status(check.Result, s.run.Len()) == check.Broken
}

func (s *Stage) status(u *ui.Context, row viz.Rect) {
	show := func(text, what string, r reading) {
		box := u.Text(row, viz.Right, text, viz.Small, u.Theme.Ink)
		u.Tip(box, fmt.Sprintf("The same code with no trace, on %s. Median of %s; %s. Tuned settings have large leaves, and the cull first discards points that are proved to be inside.", what, viz.Counted(r.runs, "run"), r.settings))
		row.CutRight(box.W + 18)
	}
	if r := s.clock.large[s.kind()]; r.runs > 0 {
		what, how := "a million "+string(r.kind.distribution)+" points", "tuned, cull"
		if !s.run.Algorithm.MergesLists() {
			what += ", already sorted"
		}
		if s.run.Algorithm == trace.MultiwayPrinted {
			how = "paper's, no cull"
		}
		show(fmt.Sprintf("A million, %s: %s (%s)", r.kind.distribution, viz.Duration(r.median), how), what, r)
	}
	if r := s.clock.own; s.clock.of == s.result && r.runs > 0 {
		icon, ink, verdict := viz.IconTick, u.Theme.Good, "same hull"
		switch {
		case !r.same:
			icon, ink, verdict = viz.IconCross, u.Theme.Bad, "different hull"
		case s.wrongHull():
			icon, ink, verdict = viz.IconCross, u.Theme.Bad, "same wrong hull"
		}
		row.CutRight(u.Text(row, viz.Right, verdict, viz.SmallBold, ink).W)
		u.Icon(icon, row.CutRight(22).Centre(), ink)
		show(fmt.Sprintf("Engine: %s (as replayed, no cull)", viz.Duration(r.median)), "the replayed points", r)
	}
	u.Text(row, viz.Left, s.Command(), viz.Small, u.Theme.Muted)
	u.Tip(row, s.Command())
}
