package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/shell/picture"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// bounds is a finished sweep.
type bounds struct {
	study.Sweep
	totals map[study.Trial]cost.Totals
}

func measureBounds(ctx context.Context, theorem study.Theorem) (b bounds, err error) {
	b.Sweep = study.Sweep{Theorem: theorem, Distribution: sample.Circle, Sizes: study.Doublings(1<<13, 1<<18), Cache: cache}
	b.totals = map[study.Trial]cost.Totals{}
	for _, a := range b.Field {
		fmt.Fprintf(os.Stderr, "%s: counting %s\n", b.Name, study.Phrase(a))
		for _, n := range b.Sizes {
			t := b.Trial(a, n)
			b.totals[t], err = t.Measure(ctx)
			if err != nil {
				return b, err
			}
		}
	}
	return b, nil
}

func (b bounds) ratio(bound study.Bound, a algo.Algorithm, n int) float64 {
	return bound.Ratio(b.totals[b.Trial(a, n)], n, cache)
}

func (b bounds) growth(bound study.Bound, a algo.Algorithm) float64 {
	return b.ratio(bound, a, b.Sizes[len(b.Sizes)-1]) / b.ratio(bound, a, b.Sizes[0])
}

func (b bounds) check() (err error) {
	for _, bound := range b.Bounds {
		if growth := b.growth(bound, b.Field[0]); growth >= study.Flat {
			err = errors.Join(err, fmt.Errorf("%s of %s grows %s as fast as %s", bound.Cost, b.Name, plot.Times(growth), bound.Formula))
		}
	}
	return err
}

func (b bounds) table() [][]string {
	rows := [][]string{{"Ratio"}}
	for _, n := range b.Sizes {
		rows[0] = append(rows[0], plot.PowerOfTwo(float64(n)))
	}
	for _, a := range b.Field {
		rows[0] = append(rows[0], "Growth: "+b.Label(a))
	}
	for _, bound := range b.Bounds {
		row := []string{bound.Title()}
		for _, n := range b.Sizes {
			row = append(row, viz.Number(b.ratio(bound, b.Field[0], n), 3))
		}
		for _, a := range b.Field {
			row = append(row, plot.Times(b.growth(bound, a)))
		}
		rows = append(rows, row)
	}
	return rows
}

func (b bounds) figures() (figures []study.Figure) {
	for _, bound := range b.Bounds {
		figures = append(figures, b.Figure(bound, func(t study.Trial) (cost.Totals, bool) { return b.totals[t], true }))
	}
	return figures
}

// stepTable looks at Algorithm 2 on each side of the step in its curves, and past the end of the plots.
func stepTable(ctx context.Context) ([][]string, error) {
	sweep := study.Sweep{Theorem: study.Theorems[1], Distribution: sample.Circle, Cache: cache}
	rows := [][]string{{"n"}}
	for _, bound := range sweep.Bounds {
		rows[0] = append(rows[0], bound.Title())
	}
	for _, n := range []int{1 << 16, 1<<16 + 1, 1 << 19, 1 << 20} {
		fmt.Fprintf(os.Stderr, "%s: counting %s points\n", sweep.Name, viz.Count(n))
		totals, err := sweep.Trial(algo.Multiway, n).Measure(ctx)
		if err != nil {
			return nil, err
		}
		row := []string{viz.Count(n)}
		for _, bound := range sweep.Bounds {
			row = append(row, viz.Number(bound.Ratio(totals, n, cache), 3))
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func measureStealing(ctx context.Context, theorem study.Theorem) (s study.Scaling, err error) {
	fmt.Fprintf(os.Stderr, "%s: simulating work stealing\n", theorem.Name)
	t := study.Trial{Algorithm: theorem.Field[0], Distribution: sample.Circle, N: 1 << 14, Sorted: theorem.Sorted}
	points, err := t.Points(ctx)
	if err == nil {
		s, err = study.Scale(ctx, points, t.Options(), study.Doublings(1, cost.MaxProcs), cache)
	}
	s.Chosen = 64
	return s, err
}

func stealingTable(s study.Scaling) [][]string {
	rows := [][]string{{"p", "Time", "Steals, S", "S ÷ (p × span)", "Misses", "False shares", "Extra misses ÷ (S × M/B)"}}
	for i := 0; i < len(s.Outcomes); i += 2 {
		o, steals, extra := s.Outcomes[i], "", ""
		if o.Steals > 0 {
			steals, extra = viz.Number(s.StealShare(o), 2), viz.Number(s.ExtraShare(o, cache), 2)
		}
		rows = append(rows, []string{viz.Count(o.Procs), viz.Count(o.Time), viz.Count(o.Steals), steals, viz.Count(o.Misses), viz.Count(o.FalseShares), extra})
	}
	return rows
}

// saveScreens pictures a chart of the Measure scene itself.
func saveScreens(ctx context.Context, _ *page) error {
	s, size := session.New(host.Desktop{}), image.Pt(1280, 720)
	s.View = view.Blank()
	s.View.Scene, s.View.Measure.Chart = view.Measure, view.MemoryChart
	s.View.Input.Recipe = view.Recipe{Distribution: sample.Disk, N: 2000, Seed: study.Seed}
	figure, err := picture.Settle(ctx, s, scenes.NewBody(), picture.Options{Size: size, Theme: viz.Light})
	if err != nil {
		return err
	}
	return savePNG("memory", figure.Shapes, viz.V(float64(size.X), float64(size.Y)))
}
