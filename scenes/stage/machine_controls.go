package stage

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/machineview"
	"github.com/hullscope/hullscope/viz/ui"
)

var (
	procChoices   = []int{1, 2, 3, 4, 6, 8, 16, 64}
	blocksChoices = []int{2, 4, 8, 16, 64, 256}
	pointChoices  = []int{1, 2, 4, 8, 16, 64}

	toggleCritical = session.Change(func(v *view.View) { v.Machine.Critical = !v.Machine.Critical })

	machineShortcuts = []command{
		{key: ui.Press('m'), action: session.ToggleMachine{}},
		{key: ui.Press('y'), action: toggleCritical},
		{key: ui.Press('u'), action: session.FirstDifference{}},
	}
)

// machineKeys come before the usual ones. Those that choose an order of play first leave the machine, which has its own.
func machineKeys(p *pane) {
	for _, c := range machineShortcuts {
		if p.Take(c.key) {
			p.Send(c.action)
		}
	}
	for key, action := range map[ui.Key]session.Action{'l': toggleParallel, 'p': session.TogglePredict{}} {
		if p.Now != nil && p.Key(key) {
			p.Send(session.ToggleMachine{}, action)
		}
	}
	if p.Replay.Rival != nil && (p.Key('e') || p.Key('p')) {
		p.Send(session.Advise{Fact: "That works on one run at a time.", Advice: "First choose No comparison under Compare."})
	}
}

func compareMenu(p *pane, row *viz.Rect) {
	v := p.View
	var offers []offer
	if v.Comparing() {
		offers = append(offers, offer{"No comparison", session.Compare{}})
	}
	if p.Replay.CanSwap() {
		offers = append(offers, offer{"Swap the sides", session.SwapRuns{}})
	}
	offers = append(offers, offer{"Dividers against copying, on a circle", session.ShowRace{}})
	for _, in := range p.Session.Docs() {
		if t := p.Session.Doc(in).Set.Trace; t != nil && t != p.Run.Trace && len(t.Points) == len(p.Run.Points) {
			offers = append(offers, offer{fmt.Sprintf("%d. %s", in.Doc, p.Session.Describe(in).Name), session.Compare{Doc: in.Doc}})
		}
	}
	offers = append(offers, algorithmOffers(func(a *catalog.Algorithm) offer {
		switch {
		case a.ID != v.Setup.Algorithm:
			return offer{a.Name, session.Compare{Algorithm: a.ID}}
		case assumed(v.Setup) != "" || p.Replay.Opened():
			return offer{a.Name + ", sound", session.Compare{Algorithm: a.ID}}
		}
		return offer{}
	})...)
	p.menuRight(row, "Compare", "Compare", "Show a second run on the same points", offers)
}

// machineControls fill the middle of the transport, whose scrub bar has become the lanes. The least needed come last.
func machineControls(p *pane, row viz.Rect) {
	if !p.View.Comparing() {
		viewTabs(p, &row)
		nextButton(p, &row)
	}
	hardwareMenus(p, &row)
	toggle := func(b ui.Button, action session.Action) {
		if b.Width() <= row.W && p.Left(&row, b) {
			p.Send(action)
		}
	}
	if !p.View.Machine.Caches {
		const tip = "The longest path of work that must be done in order. Its length is the span (Y)"
		toggle(ui.Button{Label: "Critical path", Tip: tip, On: p.View.Machine.Critical}, toggleCritical)
	}
	if recipe := p.View.Input.Recipe; recipe.Distribution != "" && p.View.Method().Sorted {
		const tip = "Give the points already sorted, as the paper assumes. Otherwise the sort is part of the run"
		toggle(ui.Button{Label: "Sorted", Tip: tip, On: recipe.Sorted}, session.Change(func(v *view.View) {
			v.Input.Recipe.Sorted, v.Step, v.Machine.Time = !recipe.Sorted, 0, 0
			v.Setup.Changes = "" // the sort is a step, so theirs would be off by one
		}))
	}
}

// nextButton goes on to the next of what the view is about.
func nextButton(p *pane, row *viz.Rect) {
	if !p.View.Machine.Caches {
		if p.Left(row, ui.Button{Label: "Next steal", Tip: "Shift+Right"}) {
			p.Send(session.Move{Unit: trace.ByPhase, Forwards: true})
		}
		return
	}
	if p.Left(row, ui.Button{Label: "Next miss", Tip: "The next miss in one of the named arrays"}) {
		m, stop := p.Now.Machine, p.Now.Stop+1
		for stop < m.Stops() && !machineview.MissesInArrays(m.At(m.AtStop(stop))) {
			stop++
		}
		p.Send(session.Seek(stop))
	}
}

// viewTabs chooses between the machine's two views.
func viewTabs(p *pane, row *viz.Rect) {
	caches := p.View.Machine.Caches
	if p.Left(row, ui.Button{Label: "Processors", Tip: "Who works on which node, and who steals what", On: !caches}) {
		p.Change(func(v *view.View) { v.Machine.Caches = false })
	}
	if p.Left(row, ui.Button{Label: "Caches", Tip: "Which blocks each cache holds, and why a read misses", On: caches}) {
		p.Change(func(v *view.View) { v.Machine.Caches = true })
	}
	row.CutLeft(ui.Gap)
}

func hardwareMenus(p *pane, row *viz.Rect) {
	h := p.View.Machine.Filled()
	blocks := h.Cache / h.Block
	var procs, caches, sizes []offer
	for _, n := range procChoices {
		procs = append(procs, offer{viz.Counted(n, "processor"), session.Equip{Procs: n, Cache: p.View.Machine.Cache, Block: p.View.Machine.Block}})
	}
	for _, n := range blocksChoices {
		caches = append(caches, offer{viz.Counted(n, "block"), session.Equip{Procs: h.Procs, Cache: n * h.Block, Block: h.Block}})
	}
	for _, n := range pointChoices {
		block := n * machine.PointBytes
		sizes = append(sizes, offer{"of " + viz.Counted(n, "point"), session.Equip{Procs: h.Procs, Cache: min(blocks, slices.Max(blocksChoices)) * block, Block: block}})
	}
	count, size, _ := strings.Cut(machineview.Describe(h.Cache, h.Block), " of ")
	p.menuLeft(row, "procs", viz.Counted(h.Procs, "processor"), "P: the processors, which steal work from one another", procs)
	if !p.View.Machine.Caches && !p.View.Comparing() {
		return
	}
	p.menuLeft(row, "cache", count, "M/B: the blocks in each processor's cache. The algorithm knows neither M nor B", caches)
	p.menuLeft(row, "block", "of "+size, "B: the size of a block, which a miss fetches whole", sizes)
}
