package algo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/trace"
)

// Algorithm names a hull algorithm.
type Algorithm = trace.Algorithm

// The algorithms.
const (
	// Multiway is the paper's Algorithm 2, repaired. It is the default.
	Multiway = trace.Multiway
	// Presorted is the paper's Algorithm 1. It sorts its input first if it has to.
	Presorted = trace.Presorted
	// MultiwayPrinted is Algorithm 2 as the paper gives it. Its result can be wrong.
	// It always has the paper's constants as its defaults, and never culls.
	MultiwayPrinted = trace.MultiwayPrinted
	// AtallahGoodrich is the predecessor of Algorithm 1, which takes O(n log n) work.
	AtallahGoodrich = trace.AtallahGoodrich
	// Chain is the textbook monotone chain. It is serial and never culls.
	Chain = trace.Chain
	// HullTree is a reconstruction of Goodrich's algorithm, which keeps hulls in search trees
	// and splits its leaves by their square root. It sorts its input first if it has to.
	HullTree = trace.HullTree
	// HullTreeSixth is HullTree with Algorithm 1's split, the sixth root of the points.
	HullTreeSixth = trace.HullTreeSixth
	// Packing has Algorithm 1's leaves, split and searches, but packs the live points after every merge.
	Packing = trace.Packing
	// Serial is the best serial hull that we can write: a sort and a scan on one worker, with the others' cull and kernels.
	Serial = trace.Serial
	// Quickhull forks at the point farthest from an edge, and needs no sort.
	Quickhull = trace.Quickhull
	// GiftWrapping tests every point for each vertex, serially. It fails with [ErrTooSlow] past 2^31 tests.
	GiftWrapping = trace.GiftWrapping
)

// Stride is a function of r, the number of lists that a call of Algorithm 2 merges.
type Stride string

// The strides.
const (
	StrideHalfR    Stride = "r/2" // rounded up
	StrideR        Stride = "r"
	StrideTwoR     Stride = "2r"
	StrideRSquared Stride = "r^2"
)

var strides = map[Stride]func(r int64) int64{
	StrideHalfR:    func(r int64) int64 { return (r + 1) / 2 },
	StrideR:        func(r int64) int64 { return r },
	StrideTwoR:     func(r int64) int64 { return 2 * r },
	StrideRSquared: func(r int64) int64 { return r * r },
}

const (
	// maxSerial bounds leaves and base cases, so that the recursion does the work.
	maxSerial = 4096
	// maxFanout bounds the table of tangents, which grows with its square.
	maxFanout = 64
)

// Options chooses an algorithm and its settings. The zero value of each field is its default.
// An algorithm ignores the settings of the others.
type Options struct {
	Algorithm Algorithm
	// Workers is the most goroutines that run at once. The default is GOMAXPROCS.
	Workers int
	// NoCull turns off the pass that first discards points proved to be inside the hull.
	NoCull bool
	// Paper takes the defaults of the settings below from the paper, not from tuning.
	Paper bool

	// Leaf is the number of points, up to 4096, that Algorithm 1 or a hull tree solves serially.
	// The paper's is log2 n, rounded up.
	Leaf int
	// Fanout is the most children, from 2 to 64, that a node of their recursion has.
	// The default is a root of the node's size: for Algorithm 1 the sixth.
	Fanout int
	// Split replaces that sixth root by another power of the size, for Algorithm 1 and [Packing].
	Split trace.Split

	// Sample is the stride at which Algorithm 2 samples each list, by default r^2, and Pivot
	// the stride at which it takes pivots from the ranked sample, by default 2r.
	Sample, Pivot Stride
	// Base is the number of points, up to 4096, that Algorithm 2 merges serially. The paper's is 24.
	Base int

	// WhatIf replaces some steps of the algorithm, which must have them. With an unsound one the
	// run is serial, has the paper's constants and no cull, and may give a wrong hull or an error.
	WhatIf trace.WhatIf
}

// Validate reports the first setting that cannot be used.
func (o Options) Validate() error {
	switch {
	case o.Algorithm != "" && !slices.Contains(trace.Algorithms(), o.Algorithm):
		return fmt.Errorf("unknown algorithm %q: choose from %s", o.Algorithm, join(trace.Algorithms()))
	case o.Workers < 0:
		return fmt.Errorf("the number of workers cannot be %d", o.Workers)
	case o.Leaf < 0 || o.Leaf > maxSerial:
		return fmt.Errorf("a leaf holds from 1 to %d points, not %d", maxSerial, o.Leaf)
	case o.Fanout < 0 || o.Fanout == 1 || o.Fanout > maxFanout:
		return fmt.Errorf("the fan-out is from 2 to %d, not %d", maxFanout, o.Fanout)
	case o.Base < 0 || o.Base > maxSerial:
		return fmt.Errorf("a base case holds from 1 to %d points, not %d", maxSerial, o.Base)
	}
	if err := o.validateWhatIf(); err != nil {
		return err
	}
	for _, s := range []Stride{o.Sample, o.Pivot} {
		if s != "" && strides[s] == nil {
			return fmt.Errorf("unknown stride %q: choose from %s", s, join([]Stride{StrideHalfR, StrideR, StrideTwoR, StrideRSquared}))
		}
	}
	if o.Base == 0 && o.Sample == "" && o.Pivot == "" {
		return nil
	}
	return o.plan(0).validateStrides()
}

func (o Options) validateWhatIf() error {
	a, w := o.WhatIf.Apply(cmp.Or(o.Algorithm, Multiway))
	switch foreign := w &^ w.Of(a); {
	case foreign&^trace.EveryWhatIf != 0:
		return fmt.Errorf("there is no what-if %#x", uint16(foreign))
	case foreign.Has(trace.NoCopies):
		return fmt.Errorf("%s is a change to %s, not to %s", trace.NoCopies, Multiway, a)
	case foreign != 0:
		return fmt.Errorf("%s is a change to %s, not to %s", foreign, Presorted, a)
	case o.Split != trace.Split{} && o.Fanout != 0:
		return errors.New("a split and a fan-out both say how many children a node has: give one of them")
	}
	return o.Split.Validate()
}

// Describe gives the settings that [Hull] uses on n points, as a short phrase such as
// "tuned, leaf 4096, fan-out n^(1/6), cull on".
func (o Options) Describe(n int) string {
	p := o.plan(n)
	if p.Algorithm == Chain {
		return "textbook, serial, no cull"
	}
	constants := "tuned"
	switch {
	case !p.classic() && p.Algorithm != Serial && p.settings() != Options{Algorithm: o.Algorithm, Paper: o.Paper}.plan(n).settings():
		constants = "custom"
	case p.Paper:
		constants = "paper's constants"
	}
	cull := "cull on"
	if p.NoCull {
		cull = "no cull"
	}
	if p.WhatIf != 0 {
		cull += ", what if " + p.WhatIf.String()
	}
	if p.classic() || p.Algorithm == Serial {
		return constants + ", " + cull
	}
	return fmt.Sprintf("%s, %s, %s", constants, p.settings(), cull)
}

func join[S ~string](names []S) string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = string(name)
	}
	return strings.Join(all, ", ")
}
