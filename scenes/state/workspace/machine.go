package workspace

import (
	"context"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz/replay"
)

// machines holds each stage of a simulation apart, so that a change of size redoes only what depends on it.
type machines struct {
	metered   job.Memo[runKey, *machine.Run]
	schedules job.Memo[scheduleKey, *machine.Schedule]
	caches    job.Memo[cacheKey, *machine.Machine]

	rivals      job.Memo[rivalKey, *replay.Run]
	differences job.Memo[[2]*replay.Run, diff.Result]
}

type scheduleKey struct {
	run   *machine.Run
	procs int
	seed  uint64
}

type cacheKey struct {
	schedule     *machine.Schedule
	cache, block int
}

type rivalKey struct {
	runKey
	rival view.Rival
}

func newMachines() (m machines) {
	m.metered.Keep, m.schedules.Keep, m.caches.Keep, m.rivals.Keep, m.differences.Keep = spare, spare, spare, spare, spare
	return m
}

func (m *machines) copy() machines {
	return machines{m.metered.Copy(), m.schedules.Copy(), m.caches.Copy(), m.rivals.Copy(), m.differences.Copy()}
}

// Machine asks for a run on simulated hardware. The seed is that of the work stealing.
func (w *Workspace) Machine(set *points.Set, setup view.Setup, h view.Hardware, seed uint64) (*machine.Machine, job.State) {
	h = h.Filled()
	run, state := w.machines.metered.Need(&w.Jobs, runKey{set, setup}, job.Prompt, func(ctx context.Context, progress func(float64)) (*machine.Run, error) {
		return machine.Record(ctx, set.Points, setup.Options(), setup.Recording(progress))
	})
	if !state.OK() {
		return nil, state
	}
	schedule, state := w.machines.schedules.Need(&w.Jobs, scheduleKey{run, h.Procs, seed}, job.Prompt, func(ctx context.Context, _ func(float64)) (*machine.Schedule, error) {
		return run.Schedule(ctx, h.Procs, seed)
	})
	if !state.OK() {
		return nil, state
	}
	return w.machines.caches.Need(&w.Jobs, cacheKey{schedule, h.Cache, h.Block}, job.Prompt, func(ctx context.Context, _ func(float64)) (*machine.Machine, error) {
		return schedule.Simulate(ctx, h.Cache, h.Block)
	})
}

// Rival asks for hullscope's own run of an algorithm or a fault, with the constants of the run beside it.
func (w *Workspace) Rival(set *points.Set, beside view.Setup, rival view.Rival) (*replay.Run, job.State) {
	return w.machines.rivals.Need(&w.Jobs, rivalKey{runKey{set, beside}, rival}, job.Prompt, func(ctx context.Context, progress func(float64)) (*replay.Run, error) {
		setup := rival.Setup(beside)
		t, err := algo.Trace(ctx, set.Points, setup.Options(), setup.Recording(progress))
		if err != nil {
			return nil, err
		}
		return set.Prepare(t), nil
	})
}

// RivalTrace asks for an opened trace, with its points named as they are in a set.
func (w *Workspace) RivalTrace(set *points.Set, id view.DocID) (*replay.Run, job.State) {
	d := w.Doc(view.Input{Doc: id})
	if d == nil || d.Set.Trace == nil {
		return nil, job.State{Done: true, Err: errNoTrace}
	}
	t := d.Set.Trace
	return w.machines.rivals.Need(&w.Jobs, rivalKey{runKey{set: set}, view.Rival{Doc: id}}, job.Prompt, func(context.Context, func(float64)) (*replay.Run, error) {
		if !diff.SamePoints(set.Points, t.Points) {
			return nil, diff.ErrOtherPoints
		}
		return set.Prepare(t), nil
	})
}

// Difference asks where two runs first part.
func (w *Workspace) Difference(a, b *replay.Run) (diff.Result, job.State) {
	return w.machines.differences.Need(&w.Jobs, [2]*replay.Run{a, b}, job.Prompt, func(ctx context.Context, _ func(float64)) (diff.Result, error) {
		return diff.Compare(ctx, a.Trace, b.Trace)
	})
}
