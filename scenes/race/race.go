// Package race is the scene that times the algorithms against each other. It is part of the app.
package race

import (
	"cmp"
	"io"
	"runtime"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/board"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// Input is what the app has open.
type Input struct {
	Points []geom.Point
	// Revision changes when the points do.
	Revision int
	Name     string
	// Distribution is where the points came from, or empty for a file or edited points.
	Distribution sample.Distribution
	Seed         uint64
	// Save opens the save dialog. write may be called later, from any goroutine.
	Save func(suggestedName string, write func(io.Writer) error)
}

type page string

const (
	overview    page = "All"
	timesPage   page = "Times"
	sizesPage   page = "Sizes"
	workersPage page = "Workers"
	phasesPage  page = "Phases"
)

// settings are the choices that every plot follows.
type settings struct {
	cull, paper, sorted bool
	distribution        sample.Distribution
	seed                uint64
	revision            int
}

// Scene is the Race scene.
type Scene struct {
	settings
	// shown is the settings of the last frame, and offered the distribution that the app last gave.
	shown   settings
	offered sample.Distribution
	in      Input
	page    page
	// heavy lets the sweep go past lightSize. Only its button sets it.
	heavy bool
	// These put a large sample in place of the user's points, which are often too few to split or to divide into phases.
	workersOnSample, phasesOnSample bool

	cores     int
	sizes     []int
	lightSize int
	// budget is the length of one round of a timing.
	budget time.Duration

	worker board.Worker
	times  board.Memo[trial, result]
	phases board.Memo[trial, []algo.PhaseTime]
	crews  board.Memo[trial, []result]
	stock  stock
}

// New returns a scene that has measured nothing.
func New() *Scene {
	return &Scene{
		settings: settings{cull: true, distribution: sample.Disk}, page: overview, cores: runtime.GOMAXPROCS(0),
		sizes:     []int{1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6, 3e6, 1e7},
		lightSize: 1e6, budget: 30 * time.Millisecond,
	}
}

// Busy reports whether a timing is under way.
func (s *Scene) Busy() bool { return s.worker.Busy() }

// Stop cancels the timings. Those that have finished are kept.
func (s *Scene) Stop() {
	s.worker.Stop()
	s.stock.release()
	s.heavy = false
}

// Frame applies the input and draws the scene in area.
func (s *Scene) Frame(u *ui.Context, area viz.Rect, in Input) {
	s.in = in
	s.worker.Begin()
	toolbar, cards, status := board.Rows(area)
	s.toolbar(u, toolbar, board.Roomy(cards))
	s.follow(in)
	switch s.page {
	case overview:
		upper, lower := board.Halves(cards)
		s.timesCard(u, upper.Column(0, 2, board.Gap))
		s.phasesCard(u, upper.Column(1, 2, board.Gap))
		s.sizesCard(u, lower.Column(0, 2, board.Gap))
		s.workersCard(u, lower.Column(1, 2, board.Gap))
	case timesPage:
		s.timesCard(u, cards)
	case sizesPage:
		s.sizesCard(u, cards)
	case workersPage:
		s.workersCard(u, cards)
	case phasesPage:
		s.phasesCard(u, cards)
	}
	method := "Best of repeated runs, on " + viz.Counted(s.cores, "core") + ". The chain never culls. Whiskers reach the median run on a bar, the slowest on a curve."
	if s.worker.Status(u, status, method) {
		s.heavy = false
	}
	if !s.Busy() {
		s.stock.release()
	}
}

// follow takes in new points and settings.
func (s *Scene) follow(in Input) {
	if in.Distribution != s.offered {
		s.offered, s.distribution = in.Distribution, cmp.Or(in.Distribution, s.distribution)
	}
	if in.Revision != s.revision || s.shown == (settings{}) {
		s.forget(func(t trial) bool { return t.distribution == "" })
		few := len(in.Points) < s.lightSize/10
		s.workersOnSample, s.phasesOnSample = few, few
	}
	s.seed, s.revision = in.Seed, in.Revision
	if s.settings != s.shown {
		s.shown, s.heavy = s.settings, false
		s.worker.Resume()
	}
}

func (s *Scene) forget(stale func(trial) bool) {
	s.times.Forget(stale)
	s.phases.Forget(stale)
	s.crews.Forget(stale)
}

func (s *Scene) toolbar(u *ui.Context, row viz.Rect, roomy bool) {
	pages := []page{overview, timesPage, sizesPage, workersPage, phasesPage}
	if !roomy {
		pages = pages[1:]
		if s.page == overview {
			s.page = timesPage
		}
	}
	board.Tabs(u, &row, &s.page, pages...)
	toggle := func(label string, on *bool, tip string) {
		r := row.CutLeft(viz.Body.Width(label) + 32)
		u.Toggle(r, label, on)
		u.Tip(r, tip)
		row.CutLeft(board.Gap)
	}
	toggle("Cull", &s.cull, "First discard the points that a sample proves to be inside. This is not part of the paper.")
	toggle("Paper's constants", &s.paper, "Use the leaf sizes and base cases of the paper, in place of the tuned ones.")
	toggle("Sorted input", &s.sorted, "Sort the points before the clock starts. Otherwise an algorithm that needs order pays for its sort.")

	again := ui.Button{Label: "Time again", Tip: "Forget every timing and start over."}
	save := ui.Button{Label: "Save CSV", Tip: "Save every timing made so far, with its settings.", Off: s.in.Save == nil || s.times.Len()+s.phases.Len()+s.crews.Len() == 0}
	row = row.CutRight(again.Width() + save.Width() + 4)
	if u.Left(&row, again) {
		s.Stop()
		s.forget(func(trial) bool { return true })
		s.worker.Resume()
	}
	if u.Left(&row, save) {
		s.in.Save("race.csv", s.table().write)
	}
}

const pickWidth = 126

// pick offers the user's points or a large sample.
func (s *Scene) pick(u *ui.Context, id ui.ID, r viz.Rect, onSample *bool) {
	own, large := "these points", plot.Short(float64(s.lightSize))+" points"
	chosen := own
	if *onSample {
		chosen = large
	}
	if ui.Choice(u, id, r, &chosen, own, large) {
		*onSample = chosen == large
		s.worker.Resume()
	}
}

func (s *Scene) picked(onSample bool) source {
	if onSample {
		return s.sample(s.lightSize)
	}
	return s.own()
}

// conditions says how the plotted times were made.
func (s *Scene) conditions(from source) string {
	return cullName(s.trial(from, algo.Multiway).culls()) + ", " + constantsName(s.paper)
}

func cullName(on bool) string {
	if on {
		return "cull on"
	}
	return "no cull"
}

func constantsName(paper bool) string {
	if paper {
		return "paper's constants"
	}
	return "tuned"
}
