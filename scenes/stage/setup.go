package stage

import (
	"cmp"
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	labelWidth           = 100
	mostLeaf, mostFanout = 4096, 64
)

// setup chooses the points and the algorithm.
func setup(p *pane, area viz.Rect) {
	p.Stack("setup", area, func(st *ui.Stack) {
		if p.View.Input.Recipe == (view.Recipe{}) {
			st.Heading("Other points")
		} else {
			st.Heading("Points")
		}
		pointSetup(p, st)
		st.Heading("Algorithm")
		methodSetup(p, st)
		s := p.View.Setup
		if p.View.Method().HasLeaves {
			leafSetup(p, st, &s)
		}
		if p.View.Method().HasStrides {
			strideSetup(p, st, &s)
		}
		if s != p.View.Setup {
			p.Send(session.Configure(s))
		}
	})
}

func number(p *pane, st *ui.Stack, label string, value *int, lo, hi int) (changed bool) {
	hi = max(hi, *value)
	st.Control(func(r viz.Rect) {
		r = p.Labelled(r, labelWidth, label)
		for _, by := range []int{1, -1} {
			b := ui.Button{ID: ui.ID(label + " up"), Icon: viz.IconPlus, Off: *value+by < lo || *value+by > hi}
			if by < 0 {
				b.ID, b.Icon = ui.ID(label+" down"), viz.IconMinus
			}
			if p.Right(&r, b) {
				*value, changed = *value+by, true
			}
		}
		changed = p.Number(ui.ID(label), r, value, lo, hi) || changed
	})
	return changed
}

func choice[T ~string](p *pane, st *ui.Stack, label string, value *T, options ...T) (picked bool) {
	st.Control(func(r viz.Rect) {
		picked = ui.Choice(p.Context, ui.ID(label), p.Labelled(r, labelWidth, label), value, options...)
	})
	return picked
}

func pointSetup(p *pane, st *ui.Stack) {
	recipe := p.Session.Recipe()
	seed := int(min(recipe.Seed, math.MaxInt32))
	changed := choice(p, st, "Distribution", &recipe.Distribution, view.Distributions()...)
	changed = number(p, st, "Count", &recipe.N, 0, view.MostPoints) || changed
	st.Control(func(r viz.Rect) {
		sizes := map[string]int{"16": 16, "48": 48, "500": 500, "10k": 10_000, "100k": 100_000, "1M": 1_000_000}
		var size string
		if ui.Tabs(p.Context, r, &size, "16", "48", "500", "10k", "100k", "1M") {
			recipe.N, changed = sizes[size], true
		}
	})
	if number(p, st, "Seed", &seed, 0, math.MaxInt32) {
		recipe.Seed, changed = uint64(seed), true
	}
	if changed {
		p.Send(session.Use{Recipe: recipe})
	}
	if name := cmp.Or(p.View.Input.Example, "choose…"); choice(p, st, "Or a sample", &name, points.Examples()...) {
		p.Send(session.Use{Example: name})
	}
}

// methodSetup lists the algorithms. The extra ones stand under a heading.
func methodSetup(p *pane, st *ui.Stack) {
	st.Control(func(r viz.Rect) {
		offers := algorithmOffers(func(a *catalog.Algorithm) offer { return offer{a.Name, session.Choose(a.ID)} })
		p.menu(r, "Method", p.View.Method().Name, "", offers)
	})
}

// algorithmOffers makes an offer of each algorithm that is given a label, with the extra ones last, under "more".
func algorithmOffers(offerOf func(*catalog.Algorithm) offer) []offer {
	var usual, extra []offer
	for _, a := range catalog.All() {
		switch o := offerOf(a); {
		case o.label == "":
		case a.Extra:
			extra = append(extra, o)
		default:
			usual = append(usual, o)
		}
	}
	return slices.Concat(usual, []offer{{label: ui.MenuHeading("more")}}, extra)
}

func leafSetup(p *pane, st *ui.Stack, s *view.Setup) {
	const small = 3
	st.Control(func(r viz.Rect) {
		if paper := s.Leaf == 0 && s.Fanout == 0; p.Toggle(r, "The paper's leaf size and fan-out", &paper) {
			s.Leaf, s.Fanout = small, small
			if paper {
				s.Leaf, s.Fanout = 0, 0
			}
		}
	})
	if s.Leaf == 0 && s.Fanout == 0 {
		st.Text("This run: "+s.Options().Describe(len(p.Run.Points))+".", p.Theme.Muted)
		return
	}
	if leaf := cmp.Or(s.Leaf, p.Run.Leaf, 2); number(p, st, "Leaf size", &leaf, 1, mostLeaf) {
		s.Leaf = leaf
	}
	if fanout := cmp.Or(s.Fanout, 2); number(p, st, "Fan-out", &fanout, 2, mostFanout) {
		s.Fanout = fanout
	}
}

func printedSwitch(p *pane, st *ui.Stack) {
	m := p.View.Method()
	if m.Twin == "" {
		return
	}
	st.Control(func(r viz.Rect) {
		for k, label := range []string{"Repaired", "As printed"} {
			on := m.Doubtful == (k == 1)
			if p.Button(r.Column(k, 2, ui.Tight), ui.Button{Label: label, Tip: "Keeps the points (R)", On: on}) && !on {
				p.runAs(m.Twin)
			}
		}
	})
}

// smaller gives the constants under which a small input is partitioned.
func smaller(s view.Setup) view.Setup {
	s.Sample, s.Pivot, s.Base = algo.StrideR, algo.StrideR, 8
	return s
}

func strideSetup(p *pane, st *ui.Stack, s *view.Setup) {
	st.Control(func(r viz.Rect) {
		if p.Button(r.Column(0, 2, ui.Tight), ui.Button{Label: "Paper's constants"}) {
			s.Sample, s.Pivot, s.Base = "", "", 0
		}
		if p.Button(r.Column(1, 2, ui.Tight), ui.Button{Label: "Smaller ones", Tip: "With these, small inputs reach a partition too"}) {
			*s = smaller(*s)
		}
	})
	if stride := cmp.Or(s.Sample, algo.StrideRSquared); choice(p, st, "Sample every", &stride, view.Strides()...) {
		s.Sample = stride
	}
	if stride := cmp.Or(s.Pivot, algo.StrideTwoR); choice(p, st, "Pivot every", &stride, view.Strides()...) {
		s.Pivot = stride
	}
	if base := cmp.Or(s.Base, p.Run.Base, 1); number(p, st, "Base case", &base, 1, mostLeaf) {
		s.Base = base
	}
}
