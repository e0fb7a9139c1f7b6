package cli

import (
	"cmp"
	"io"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/trace"
)

type traceCmd struct {
	inputFlags
	traceFlags
	Output string `short:"o" placeholder:"FILE" help:"Write to a file instead of standard output. A name that ends in .gz is compressed."`
}

func (c *traceCmd) Run(e *env) error {
	e.guard()
	if err := c.spare(c.Output); err != nil {
		return err
	}
	in, err := c.load(e)
	if err != nil {
		return err
	}
	if in.Trace != nil {
		c.inherit(in.Trace)
	}
	o, err := c.options(e, trace.Multiway)
	if err != nil {
		return err
	}
	if in.Trace != nil {
		e.note("%s is a trace: using the %s that it was run on, for %s (%s)",
			c.name(), counted(len(in.Points), "point"), o.Algorithm, o.Describe(len(in.Points)))
	}
	t, err := c.record(e, in.Points, o)
	if err != nil {
		return err
	}
	return e.save(c.Output, func(w io.Writer) error { return trace.Write(w, t) })
}

// inherit fills the flags that were not given from a trace, unless they ask for another algorithm.
func (c *traceCmd) inherit(t *trace.Trace) {
	a, whatIf := c.WhatIf.Apply(t.Algorithm)
	otherSteps := whatIf != whatIf.Of(a)
	if (c.Algo != "" && c.Algo != t.Algorithm) || (c.Set != "" && t.Algorithm != algo.Presorted) || otherSteps {
		return
	}
	own := diff.Settings(t)
	if c.Fanout != 0 || c.Split != (trace.Split{}) {
		own.Fanout, own.Split = 0, trace.Split{}
	}
	c.algoFlags = algoFlags{
		WhatIf: cmp.Or(c.WhatIf, own.WhatIf), Split: cmp.Or(c.Split, own.Split),
		Algo: t.Algorithm, Leaf: cmp.Or(c.Leaf, own.Leaf), Fanout: cmp.Or(c.Fanout, own.Fanout),
		Sample: cmp.Or(c.Sample, own.Sample), Pivot: cmp.Or(c.Pivot, own.Pivot), Base: cmp.Or(c.Base, own.Base),
	}
	c.Fold = cmp.Or(c.Fold, new(t.Fold))
}
