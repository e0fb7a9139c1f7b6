package cli

import (
	"cmp"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

// algoFlags choose an algorithm and its constants. Zero leaves a constant at its default.
type algoFlags struct {
	Algo   algo.Algorithm `group:"Algorithm" placeholder:"A" help:"One of ${algorithms}."`
	Leaf   int            `group:"Algorithm" placeholder:"B" help:"Algorithm 1 and the hull trees: points in a leaf."`
	Fanout int            `group:"Algorithm" placeholder:"K" help:"Algorithm 1 and the hull trees: most children of a node."`
	Split  trace.Split    `group:"Algorithm" placeholder:"P/Q" help:"Algorithm 1 and packing: a node of n points has n^(P/Q) children, from 1/12 to 1/2 (default: 1/6)."`
	Sample algo.Stride    `group:"Algorithm" placeholder:"STRIDE" help:"Algorithm 2: stride of the sample: r/2, r, 2r or r^2."`
	Pivot  algo.Stride    `group:"Algorithm" placeholder:"STRIDE" help:"Algorithm 2: stride of the pivots among the samples."`
	Base   int            `group:"Algorithm" placeholder:"N" help:"Algorithm 2: size up to which a merge is serial."`
	WhatIf trace.WhatIf   `group:"Algorithm" placeholder:"NAME,..." aliases:"fault" help:"Replace steps of Algorithm 1: ${whatifs}. Or of Algorithm 2: no-copies. --fault is the same."`
}

// constants returns the options for algorithm a, with the paper's constants as defaults and no cull.
func (f *algoFlags) constants(a algo.Algorithm) algo.Options {
	a, whatIf := f.WhatIf.Apply(a)
	return algo.Options{
		Algorithm: a, NoCull: true, Paper: true, WhatIf: whatIf, Split: f.Split,
		Leaf: f.Leaf, Fanout: f.Fanout, Sample: f.Sample, Pivot: f.Pivot, Base: f.Base,
	}
}

// accept refuses impossible options, and warns of the algorithm that can be wrong.
func accept(e *env, o algo.Options) (algo.Options, error) {
	if err := o.Validate(); err != nil {
		return o, usageError{err}
	}
	if o.Algorithm == trace.MultiwayPrinted {
		e.note(printedWarning)
	}
	if unsound := o.WhatIf.Unsound(); unsound != 0 {
		e.note("the what-if %s is unsound, so the result may be wrong", unsound)
	}
	return o, nil
}

const printedWarning = "multiway-printed is Algorithm 2 as the paper prints it, and its result may be wrong"

// choose returns --algo, or else the one that --what-if or --split changes, or else fallback,
// and says so if a constant was given that it does not have.
func (f *algoFlags) choose(e *env, fallback algo.Algorithm) algo.Algorithm {
	switch {
	case f.WhatIf.Of(trace.Presorted) != 0 || f.Split != trace.Split{}:
		fallback = trace.Presorted
	case f.WhatIf != 0:
		fallback = trace.Multiway
	}
	a, whatIf := f.WhatIf.Apply(cmp.Or(f.Algo, fallback))
	if moot := f.WhatIf &^ whatIf &^ trace.WithPacking; moot != 0 {
		e.note("--what-if %s does not affect %s, which has no dividers and no dead points", moot, a)
	}
	if f.Split != (trace.Split{}) && a != trace.Presorted && a != trace.Packing {
		e.note("--split does not affect %s; it is for --algo presorted", a)
	}
	method := catalog.Of(a)
	if (f.Leaf != 0 || f.Fanout != 0) && (!method.Sorted || method.Serial) {
		e.note("--leaf and --fanout do not affect %s; they are for --algo presorted", a)
	}
	if (f.Sample != "" || f.Pivot != "" || f.Base != 0) && (method.Serial || a == trace.Quickhull) {
		e.note("--sample, --pivot and --base do not affect %s; they are for --algo multiway", a)
	}
	return a
}

// engineFlags are for the commands that run at full speed.
type engineFlags struct {
	algoFlags
	Paper   bool `group:"Algorithm" xor:"constants" help:"Use the paper's constants."`
	Tuned   bool `group:"Algorithm" xor:"constants" help:"Use the constants tuned for speed (the default)."`
	NoCull  bool `group:"Algorithm" help:"Do not discard interior points first."`
	Workers *int `group:"Algorithm" placeholder:"P" help:"Goroutines that may run at once (default: one for each core)."`
}

func (f *engineFlags) options(e *env, a algo.Algorithm) (algo.Options, error) {
	o := f.constants(a)
	o.Paper, o.NoCull = f.Paper, f.NoCull
	if f.Tuned && a == trace.MultiwayPrinted {
		return o, usagef("%s has no tuned constants", a)
	}
	if f.Workers != nil {
		o.Workers = *f.Workers
		if o.Workers < 1 {
			return o, usagef("--workers is %d, but must be at least 1", o.Workers)
		}
	}
	return accept(e, o)
}

// traceFlags are for the commands that record a run.
type traceFlags struct {
	algoFlags
	Set  view.Changes `group:"Algorithm" placeholder:"STEP:ITEM.FIELD=VALUE" help:"Change Algorithm 1's state after a step, and go on: 47:D4.landing=8, 47:D4.wrapper=D2 or 47:A12.left_par=D4. May be repeated."`
	Fold *int         `group:"Algorithm" placeholder:"N" help:"Record subproblems of up to N points as single steps; 0 for never (default: only past 100,000 points)."`
}

// options returns the settings of a recorded run, whose algorithm is fallback unless the flags name another.
func (f *traceFlags) options(e *env, fallback algo.Algorithm) (algo.Options, error) {
	if f.Set != "" {
		fallback = trace.Presorted
	}
	switch a := f.choose(e, fallback); {
	case f.Set != "" && a != trace.Presorted:
		return algo.Options{}, usagef("--set changes the dividers and parents of --algo presorted, and %s has none", a)
	case f.Fold != nil && *f.Fold < 0:
		return algo.Options{}, usagef("--fold is %d, but cannot be negative", *f.Fold)
	default:
		return accept(e, f.constants(a))
	}
}

// recording returns the flags that are about the trace rather than the algorithm.
func (f *traceFlags) recording() algo.TraceOptions {
	t := algo.TraceOptions{Changes: f.Set.List()}
	if f.Fold != nil {
		t.Fold = *f.Fold
		if t.Fold == 0 {
			t.Fold = -1
		}
	}
	return t
}

func (f *traceFlags) record(e *env, points []geom.Point, o algo.Options) (t *trace.Trace, err error) {
	err = e.working("tracing", func(progress func(float64)) error {
		recording := f.recording()
		recording.Progress = progress
		t, err = algo.Trace(e.ctx, points, o, recording)
		return err
	})
	if err == nil && t.Fold > 0 && f.Fold == nil {
		e.note("subproblems of up to %d points are recorded as single steps; --fold 0 records everything", t.Fold)
	}
	return t, err
}
