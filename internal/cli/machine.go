package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// machineFlags put a replay on a simulated machine, or beside a second run.
type machineFlags struct {
	Procs    *int   `group:"Machine" placeholder:"P" help:"Replay on P simulated processors, which steal work."`
	Cache    *int   `group:"Machine" placeholder:"M" help:"Bytes in each processor's cache (default: 8 blocks)."`
	Block    *int   `group:"Machine" placeholder:"B" help:"Bytes in a block (default: 64, which is 4 points)."`
	Time     *int64 `group:"Machine" placeholder:"T" help:"The model time to show."`
	Critical bool   `group:"Machine" help:"Draw the critical path on the lanes."`
	Caches   bool   `group:"Machine" help:"Show the caches in place of the processors."`
	Against  string `group:"Machine" placeholder:"RUN" help:"Show a second run on the same points: an algorithm, what-ifs or a trace file."`
}

// opponent is the algorithm to run, where the flags name only the one that it is against.
func (f *machineFlags) opponent(fallback algo.Algorithm) algo.Algorithm {
	rival, _ := view.RivalNamed(f.Against)
	switch {
	case rival.Algorithm == trace.MultiwayPrinted || rival.WhatIf == trace.NoCopies:
		return trace.Multiway
	case rival != view.Rival{}:
		return trace.Presorted
	}
	return fallback
}

// equip adds the machine, and the second run unless that is a file.
func (f *machineFlags) equip(v *view.View) error {
	v.Against, _ = view.RivalNamed(f.Against)
	m := &v.Machine
	for _, flag := range []struct {
		name     string
		from, to *int
	}{{"--procs", f.Procs, &m.Procs}, {"--cache", f.Cache, &m.Cache}, {"--block", f.Block, &m.Block}} {
		if flag.from == nil {
			continue
		}
		if *flag.from < 1 {
			return usagef("%s is %d, but must be at least 1", flag.name, *flag.from)
		}
		*flag.to = *flag.from
	}
	m.Critical, m.Caches = f.Critical, f.Caches
	switch {
	case m.Procs > cost.MaxProcs:
		return usagef("--procs is %d, but there must be from 1 to %d processors", m.Procs, cost.MaxProcs)
	case !v.OnMachine() && (f.Cache != nil || f.Block != nil || f.Time != nil || f.Critical || f.Caches):
		return usagef("--cache, --block, --time and --critical go with --procs")
	case f.Time != nil && *f.Time < 0:
		return usagef("--time is %d, but cannot be negative", *f.Time)
	case f.Time != nil && *f.Time == 0:
		v.Step = 0
	case f.Time != nil:
		m.Time = *f.Time
	}
	if err := m.Check(); err != nil {
		return usageError{err}
	}
	return nil
}

// openRival gives the session the trace that --against names, if it names no algorithm or what-if.
// The trace also supplies the points and the settings that the flags leave open.
func (f *stageFlags) openRival(e *env, s *session.Session, v *view.View) error {
	if _, named := view.RivalNamed(f.Against); named {
		return nil
	}
	if _, err := os.Stat(f.Against); err != nil {
		return usagef("--against %q is no algorithm (%s), no what-if (%s) and no trace file",
			f.Against, list(trace.Algorithms()), strings.ReplaceAll(trace.EveryWhatIf.String(), ",", ", "))
	}
	flags := inputFlags{File: f.Against}
	in, err := flags.load(e)
	if err != nil {
		return err
	}
	if in.Trace == nil {
		return fmt.Errorf("%s is not a trace; \"hullscope trace\" makes one from points", f.Against)
	}
	if !f.given() {
		v.Input = s.Hold(points.New(in.Points), points.Origin{Name: "the points of " + filepath.Base(f.Against)})
	}
	if d := s.Doc(v.Input); f.traceFlags == (traceFlags{}) && (d == nil || d.Set.Trace == nil) {
		v.Setup = view.SetupFrom(diff.Settings(in.Trace))
	}
	own, err := pointsOf(s, v.Input)
	if err != nil {
		return err
	}
	if !diff.SamePoints(own, in.Points) {
		return fmt.Errorf("cannot compare with %s: %w", f.Against, diff.ErrOtherPoints)
	}
	s.Do(files.Adopt(points.File{Input: in, Path: f.Against}))
	v.Against.Doc = s.View.Input.Doc
	return nil
}

func pointsOf(s *session.Session, in view.Input) ([]geom.Point, error) {
	if d := s.Doc(in); d != nil {
		return d.Set.Points, nil
	}
	set, err := points.Make(in)
	if err != nil {
		return nil, err
	}
	return set.Points, nil
}
