package algo

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"runtime"

	"github.com/hullscope/hullscope/algo/internal/cull"
	"github.com/hullscope/hullscope/algo/internal/multiway"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/presorted"
	"github.com/hullscope/hullscope/trace"
)

const (
	paperBase = 24
	tunedBase = maxSerial
	tunedLeaf = maxSerial
)

// plan is Options with every default filled in, and the settings that callers cannot choose.
type plan struct {
	Options
	grain int
	// coarse says that Algorithm 2's constants are all the tuned ones.
	coarse bool
	// sample and slabs size the cull.
	sample, slabs int
	// fold is the size up to which a subproblem is recorded as one step.
	fold    int
	changer *presorted.Changer
	// tuneUnrecorded lets what a trace does not show, the sort and folded calls, use large base cases.
	tuneUnrecorded bool
}

// plan fills in the defaults for n points.
func (o Options) plan(n int) plan {
	o.Algorithm, o.WhatIf = o.WhatIf.Apply(cmp.Or(o.Algorithm, Multiway))
	if o.Workers == 0 {
		o.Workers = runtime.GOMAXPROCS(0)
	}
	switch o.Algorithm {
	case MultiwayPrinted:
		o.Paper, o.NoCull = true, true
	case Chain:
		o.Workers, o.NoCull = 1, true
	case Serial, GiftWrapping:
		o.Workers = 1
	}
	if o.Algorithm != Presorted && o.Algorithm != Packing {
		o.Split = trace.Split{}
	}
	if o.WhatIf.Unsound() != 0 {
		// A halt has to stop everything that comes after it, and the tuning would hide the step.
		o.Workers, o.Paper, o.NoCull = 1, true, true
	}
	o.NoCull = o.NoCull || n < cull.MinPoints

	coarse := !o.Paper && o.Base == 0 && o.Sample == "" && o.Pivot == ""
	leaf, base := tunedLeaf, tunedBase
	if o.Paper {
		leaf, base = max(2, bits.Len(uint(max(n, 1)-1))), paperBase
	}
	o.Leaf, o.Base = cmp.Or(o.Leaf, leaf), cmp.Or(o.Base, base)
	o.Sample, o.Pivot = cmp.Or(o.Sample, StrideRSquared), cmp.Or(o.Pivot, StrideTwoR)
	p := plan{Options: o, grain: par.DefaultGrain, coarse: coarse}
	if !p.NoCull {
		p.sample, p.slabs = cull.Sizes(n)
	}
	return p
}

func (p plan) multiway() multiway.Config {
	return multiway.Config{
		Sample: strides[p.Sample], Pivot: strides[p.Pivot], Base: p.Base, Coarse: p.coarse, WhatIf: p.WhatIf,
		Fold: p.fold, SerialFolds: p.tuneUnrecorded && p.Algorithm == Multiway,
	}
}

func tunedMultiway() multiway.Config { return Options{}.plan(0).multiway() }

// validateStrides refuses constants with which Algorithm 2 breaks its own promises.
func (p plan) validateStrides() error {
	if p.Sample == StrideRSquared && p.Pivot == StrideRSquared {
		return errors.New("with both strides r^2 a bucket can hold more than the 3r^6 points that the calls inside it allow")
	}
	// A bucket of two lists is not split any further, so it has to be a base case.
	if least := p.multiway().Bound(2); int64(p.Base) < least {
		return fmt.Errorf("with strides %s and %s the base case must hold at least %d points, not %d, or the recursion never ends",
			p.Sample, p.Pivot, least, p.Base)
	}
	return nil
}

// settings describes those that the algorithm has.
func (p plan) settings() string {
	if p.Algorithm.MergesLists() {
		if p.coarse {
			return fmt.Sprintf("base %d", p.Base)
		}
		return fmt.Sprintf("strides %s and %s, base %d", p.Sample, p.Pivot, p.Base)
	}
	name, _ := p.fanout()
	return fmt.Sprintf("leaf %d, fan-out %s", p.Leaf, name)
}
