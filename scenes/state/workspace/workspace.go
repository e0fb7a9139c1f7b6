// Package workspace owns what a view only names: the point sets, their runs, the lessons and the
// bookmarks. It never discards unsaved work, so only leaving the app has to ask. It is part of the app.
package workspace

import (
	"context"
	"errors"
	"slices"

	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

// spare is how many sets, runs and reports stay after they leave the screen. Each can be hundreds of megabytes.
const spare = 2

// Workspace is the user's work, and all that has been computed from it.
type Workspace struct {
	Jobs job.Queue

	// docs has the document with each ID, less one. A closed one is nil.
	docs      []*points.Doc
	bookmarks []Bookmark
	drafts    map[string]*Draft
	baked     lesson.Opener

	sets    job.Memo[view.Input, *points.Set]
	runs    job.Memo[runKey, *replay.Run]
	reports job.Memo[*replay.Run, *check.Report]
	builtIn job.Memo[string, *lesson.Lesson]

	machines machines
}

type runKey struct {
	set   *points.Set
	setup view.Setup
}

// New makes an empty workspace.
func New() *Workspace {
	w := &Workspace{drafts: map[string]*Draft{}, machines: newMachines()}
	w.sets.Keep, w.runs.Keep, w.reports.Keep = spare, spare, spare
	w.Jobs.Shed = w.dropSpares
	return w
}

func (w *Workspace) dropSpares() {
	m := &w.machines
	for _, memo := range []interface{ DropSpares(*job.Queue) }{
		&w.sets, &w.runs, &w.reports, &m.metered, &m.schedules, &m.caches, &m.rivals, &m.differences,
	} {
		memo.DropSpares(&w.Jobs)
	}
}

// Copy has the same points and finished runs, for another goroutine to draw.
func (w *Workspace) Copy() *Workspace {
	c := &Workspace{
		sets: w.sets.Copy(), runs: w.runs.Copy(), reports: w.reports.Copy(), builtIn: w.builtIn.Copy(), machines: w.machines.copy(),
		bookmarks: slices.Clone(w.bookmarks), drafts: map[string]*Draft{}, baked: w.baked, docs: make([]*points.Doc, len(w.docs)),
	}
	for name, d := range w.drafts {
		c.drafts[name] = new(*d)
	}
	for i, d := range w.docs {
		if d != nil {
			c.docs[i] = new(*d)
		}
	}
	return c
}

var (
	errClosed  = errors.New("those points are not open")
	errNoTrace = errors.New("that trace is not open")
)

// Points asks for the set that an input names.
func (w *Workspace) Points(in view.Input) (*points.Set, job.State) {
	if in.Doc == 0 {
		return w.sets.Need(&w.Jobs, in, job.Prompt, func(ctx context.Context, _ func(float64)) (*points.Set, error) {
			if err := budget.Holds(ctx, in.Recipe.N); err != nil {
				return nil, err
			}
			return points.Make(in)
		})
	}
	if d := w.Doc(in); d != nil {
		return d.Set, job.State{Done: true}
	}
	return nil, job.State{Done: true, Err: errClosed}
}

// Run asks for the run of an algorithm on a set.
func (w *Workspace) Run(set *points.Set, setup view.Setup) (*replay.Run, job.State) {
	return w.runs.Need(&w.Jobs, runKey{set, setup}, job.Prompt, func(ctx context.Context, progress func(float64)) (*replay.Run, error) {
		return set.Run(ctx, setup, progress)
	})
}

// Report asks for the checker's verdict on a run. It is nil until there is one.
func (w *Workspace) Report(run *replay.Run) *check.Report {
	report, _ := w.reports.Need(&w.Jobs, run, job.Prompt, func(ctx context.Context, _ func(float64)) (*check.Report, error) {
		return check.Run(ctx, run.Trace)
	})
	return report
}
