package diff

import (
	"context"
	"fmt"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
)

// Ours is hullscope's sound run on the points of a trace, with its algorithm and settings.
func Ours(ctx context.Context, t *trace.Trace) (*trace.Trace, error) {
	o := Settings(t)
	if err := o.Validate(); err != nil {
		return nil, fmt.Errorf("hullscope cannot run with this trace's settings: %w", err)
	}
	recording := algo.TraceOptions{Fold: t.Fold}
	if t.Fold == 0 {
		recording.Fold = -1
	}
	return algo.Trace(ctx, t.Points, o, recording)
}

// Settings are those that a trace was run with, as far as it tells, less any unsound what-if. They need not be valid.
func Settings(t *trace.Trace) algo.Options {
	o := algo.Options{Algorithm: t.Algorithm, Paper: true, NoCull: true, Split: t.Split, WhatIf: t.WhatIf &^ t.WhatIf.Unsound()}
	switch {
	case t.Algorithm.MergesLists():
		o.Base, o.Sample, o.Pivot = t.Base, algo.Stride(t.Sample), algo.Stride(t.Pivot)
		if o.Sample == "" && o.Pivot == "" {
			o.Sample, o.Pivot = stridesOf(t)
		}
	case !catalog.Of(t.Algorithm).Serial: // a scan's one leaf is the whole input
		o.Leaf, o.Fanout = t.Leaf, t.Fanout
	}
	return o
}

// stride is one of Algorithm 2's strides, with its value for r lists.
type stride struct {
	name algo.Stride
	at   func(r int64) int64
}

// stridesOf finds the strides that fit the most calls, for a header that does not name them.
// Of several that fit as well, it prefers those that suit the base case, and then the paper's.
func stridesOf(t *trace.Trace) (sample, pivot algo.Stride) {
	square := stride{algo.StrideRSquared, func(r int64) int64 { return r * r }}
	double := stride{algo.StrideTwoR, func(r int64) int64 { return 2 * r }}
	plain := stride{algo.StrideR, func(r int64) int64 { return r }}
	half := stride{algo.StrideHalfR, func(r int64) int64 { return (r + 1) / 2 }}
	seen, best := observe(t), -1
	for _, s := range []stride{square, double, plain, half} {
		for _, p := range []stride{double, plain, half, square} {
			fits := 0
			for o := range seen {
				if o.bound == s.at(o.r)*(p.at(o.r)+o.r) && (o.sample == 0 || o.sample == s.at(o.r)) {
					fits += 2
				}
			}
			if (algo.Options{Paper: true, Base: t.Base, Sample: s.name, Pivot: p.name}).Validate() == nil {
				fits++
			}
			if fits > best {
				sample, pivot, best = s.name, p.name, fits
			}
		}
	}
	return sample, pivot
}

// observation is what a call shows of the strides. Its sample is 0 if it took none.
type observation struct{ r, bound, sample int64 }

func observe(t *trace.Trace) map[observation]bool {
	seen := map[observation]bool{}
	for step := range t.Len() + 1 {
		switch e := t.Event(step).(type) {
		case trace.Call:
			seen[observation{r: int64(e.R), bound: e.Bound}] = true
		case trace.Sample:
			call, _ := t.Event(t.Node(t.Owner(step)).Open).(trace.Call)
			seen[observation{int64(call.R), call.Bound, e.Every}] = true
		}
	}
	return seen
}
