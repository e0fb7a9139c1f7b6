package stage

import (
	"cmp"
	"math"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const labelWidth = 100

// Example is the prepared run for an algorithm: small, and with everything worth seeing in it.
func Example(a algo.Algorithm) (points.Set, Setup, error) {
	setup := Plain(a)
	var set points.Set
	var err error
	switch a {
	case trace.Multiway:
		set, err = points.Sample("crossing-36")
	case trace.MultiwayPrinted:
		set, err = points.Sample("bridge-40")
	default:
		set, err = points.Recipe{Distribution: sample.Disk, N: 48, Seed: 56}.Generate()
		if a == trace.Presorted {
			setup.Leaf, setup.Fanout = 3, 3
		}
	}
	return set, setup, err
}

// Recipe is how the points were generated or, if they were not, a recipe that suits the algorithm.
func (s *Stage) Recipe() points.Recipe {
	if s.Setup.Algorithm.MergesLists() {
		return cmp.Or(s.Doc.Origin().Recipe, points.Recipe{Distribution: sample.Arcs, N: 60})
	}
	return cmp.Or(s.Doc.Origin().Recipe, points.Recipe{Distribution: sample.Disk, N: 48})
}

// change adopts new settings, unless they cannot work.
func (s *Stage) change(o algo.Options) {
	if err := o.Validate(); err != nil {
		s.host.Tell("Those settings are refused: " + err.Error() + ".")
		return
	}
	s.Setup.Options = o
	if o.Algorithm != trace.Presorted {
		s.Setup.Fault = ""
	}
}

func (s *Stage) setup(u *ui.Context, area viz.Rect) {
	u.Stack("setup", area, func(st *ui.Stack) {
		if s.Doc.Recipe == (points.Recipe{}) {
			st.Heading("Replace the points by")
		} else {
			st.Heading("Points")
		}
		s.pointSetup(u, st)
		st.Heading("Algorithm")
		if s.Setup.Algorithm.MergesLists() {
			s.multiwaySetup(u, st)
		} else {
			s.presortedSetup(u, st)
		}
	})
}

func number(u *ui.Context, st *ui.Stack, label string, value *int, lo, hi int) (changed bool) {
	st.Control(func(r viz.Rect) {
		r = u.Labelled(r, labelWidth, label)
		for _, by := range []int{1, -1} {
			b := ui.Button{ID: ui.ID(label + " up"), Icon: viz.IconPlus, Off: *value+by < lo || *value+by > hi}
			if by < 0 {
				b.ID, b.Icon = ui.ID(label+" down"), viz.IconMinus
			}
			if u.Right(&r, b) {
				*value, changed = *value+by, true
			}
		}
		changed = u.Number(ui.ID(label), r, value, lo, hi) || changed
	})
	return changed
}

func choice[T ~string](u *ui.Context, st *ui.Stack, label string, value *T, options ...T) (picked bool) {
	st.Control(func(r viz.Rect) {
		picked = ui.Choice(u, ui.ID(label), u.Labelled(r, labelWidth, label), value, options...)
	})
	return picked
}

func (s *Stage) pointSetup(u *ui.Context, st *ui.Stack) {
	recipe := s.Recipe()
	seed := int(min(recipe.Seed, math.MaxInt32))
	changed := choice(u, st, "Distribution", &recipe.Distribution, sample.All()...)
	changed = number(u, st, "Count", &recipe.N, 0, max(points.Most, recipe.N)) || changed
	st.Control(func(r viz.Rect) {
		sizes := map[string]int{"16": 16, "48": 48, "500": 500, "10k": 10_000, "100k": 100_000, "1M": 1_000_000}
		var size string
		if ui.Tabs(u, r, &size, "16", "48", "500", "10k", "100k", "1M") {
			recipe.N, changed = sizes[size], true
		}
	})
	if number(u, st, "Seed", &seed, 0, math.MaxInt32) {
		recipe.Seed, changed = uint64(seed), true
	}
	if changed {
		s.host.Use(recipe.Generate, nil)
	}
	if name := cmp.Or(s.Doc.Sample, "choose…"); choice(u, st, "Or a sample", &name, points.Samples()...) {
		s.host.Use(func() (points.Set, error) { return points.Sample(name) }, nil)
	}
}

func (s *Stage) presortedSetup(u *ui.Context, st *ui.Stack) {
	o := s.Setup.Options
	if choice(u, st, "Method", &o.Algorithm, trace.Presorted, trace.AtallahGoodrich, trace.Chain) {
		s.Setup = Plain(o.Algorithm)
		return
	}
	if o.Algorithm != trace.Presorted {
		return
	}
	st.Control(func(r viz.Rect) {
		if paper := o.Leaf == 0 && o.Fanout == 0; u.Toggle(r, "The paper's leaf size and fan-out", &paper) {
			o.Leaf, o.Fanout = 3, 3
			if paper {
				o.Leaf, o.Fanout = 0, 0
			}
		}
	})
	if o.Leaf == 0 && o.Fanout == 0 {
		st.Text("Leaves hold log n points, and a node of n points has the sixth root of n children.", u.Theme.Muted)
	} else {
		leaf, fanout := cmp.Or(o.Leaf, s.run.Leaf, 2), cmp.Or(o.Fanout, 2)
		if number(u, st, "Leaf size", &leaf, 1, max(4096, leaf)) {
			o.Leaf = leaf
		}
		if number(u, st, "Fan-out", &fanout, 2, max(64, fanout)) {
			o.Fanout = fanout
		}
	}
	if o != s.Setup.Options {
		s.change(o)
	}
}

func (s *Stage) printedSwitch(u *ui.Context, st *ui.Stack) {
	if s.Setup.Algorithm.MergesLists() {
		st.Control(func(r viz.Rect) {
			for k, form := range []trace.Algorithm{trace.Multiway, trace.MultiwayPrinted} {
				if u.Button(r.Column(k, 2, 4), ui.Button{Label: []string{"Repaired", "As printed"}[k], Tip: "Keeps the points (R)", On: s.Setup.Algorithm == form}) {
					s.Setup.Algorithm = form
				}
			}
		})
	}
}

// smaller gives the constants under which a small input is partitioned.
func smaller(o algo.Options) algo.Options {
	o.Sample, o.Pivot, o.Base = algo.StrideR, algo.StrideR, 8
	return o
}

func (s *Stage) multiwaySetup(u *ui.Context, st *ui.Stack) {
	s.printedSwitch(u, st)
	o := s.Setup.Options
	st.Control(func(r viz.Rect) {
		if u.Button(r.Column(0, 2, 4), ui.Button{Label: "Paper's constants"}) {
			o.Sample, o.Pivot, o.Base = "", "", 0
		}
		if u.Button(r.Column(1, 2, 4), ui.Button{Label: "Smaller ones", Tip: "With these, small inputs reach a partition too"}) {
			o = smaller(o)
		}
	})
	strides := []algo.Stride{algo.StrideHalfR, algo.StrideR, algo.StrideTwoR, algo.StrideRSquared}
	if stride := cmp.Or(o.Sample, algo.StrideRSquared); choice(u, st, "Sample every", &stride, strides...) {
		o.Sample = stride
	}
	if stride := cmp.Or(o.Pivot, algo.StrideTwoR); choice(u, st, "Pivot every", &stride, strides...) {
		o.Pivot = stride
	}
	if base := cmp.Or(o.Base, s.run.Base, 1); number(u, st, "Base case", &base, 1, max(4096, base)) {
		o.Base = base
	}
	if o != s.Setup.Options {
		s.change(o)
	}
}

func (s *Stage) whyNoBuckets() string {
	if s.run.Fold > 0 {
		return "No recorded merge has buckets: only merges of up to " + viz.Count(s.run.Fold) + " points could, and each of those is one step here."
	}
	return "This run has no buckets: lists shrink as they merge, so no merge gets more points than its bound."
}

// noPartition explains, at the start and end of a run of Algorithm 2, why it shows no buckets.
func (s *Stage) noPartition(u *ui.Context, area *viz.Rect) {
	if !s.run.Algorithm.MergesLists() || len(s.run.Partitions) > 0 || s.view.Here() != 0 || s.editor.on {
		return
	}
	why := s.whyNoBuckets()
	height := float64(len(viz.Body.Wrap(why, area.W-16))) * viz.Body.Line()
	box := area.CutBottom(height + ui.Row + 16)
	u.Round(box, 6, u.Theme.Tint(u.Theme.Accent, 0.1))
	box = box.Inset(8, 6)
	row := box.CutBottom(ui.Row)
	u.Paragraph(box, why, viz.Body, u.Theme.Ink)
	if u.Left(&row, ui.Button{Label: "Show an input that has them"}) {
		s.host.Use(func() (points.Set, error) { return points.Sample("crossing-36") }, func() { s.Setup.Sample, s.Setup.Pivot, s.Setup.Base = "", "", 0 })
	}
	if o := smaller(s.Setup.Options); o != s.Setup.Options && u.Left(&row, ui.Button{Label: "Use smaller constants"}) {
		s.change(o)
	}
}
