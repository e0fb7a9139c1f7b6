package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// Machine is the simulated computer that a run is replayed on, and how it is looked at.
type Machine struct {
	Hardware
	// Time, unless it is 0, is the place in model time. A step other than 0 or End then says which
	// processor is in focus, and is the place itself if it is no processor's latest at that time.
	Time int64
	// Zoom is how often the lanes' time axis has been halved.
	Zoom int
	// Critical draws the critical path. Caches shows the caches in place of the processors.
	Critical, Caches bool
}

// Hardware is a machine's size. With no processors there is no machine. Cache and Block are in bytes, and 0 is the default.
type Hardware struct{ Procs, Cache, Block int }

// DefaultProcs is few enough to follow, and enough to steal from one another.
const DefaultProcs = 4

// MostZoom is the limit of [Machine.Zoom].
const MostZoom = 20

// Filled has the defaults in place of zeros.
func (h Hardware) Filled() Hardware {
	const defaultBlocks = machine.DefaultCache / machine.DefaultBlock
	block := cmp.Or(h.Block, machine.DefaultBlock)
	return Hardware{cmp.Or(h.Procs, DefaultProcs), cmp.Or(h.Cache, defaultBlocks*block), block}
}

// Check refuses a machine that cannot be simulated.
func (h Hardware) Check() error {
	if h.Procs < 0 || h.Procs > cost.MaxProcs {
		return fmt.Errorf("there must be from 1 to %d processors, not %d", cost.MaxProcs, h.Procs)
	}
	h = h.Filled()
	_, err := cost.NewMeter(cost.Config{Cache: h.Cache, Block: h.Block})
	return err
}

// Rival names a second run on the same points, by one of its fields. The zero value is none.
type Rival struct {
	Algorithm trace.Algorithm
	// WhatIf stands for the algorithm that it changes, with those changes.
	WhatIf trace.WhatIf
	// Doc is an opened trace.
	Doc DocID
}

// RivalNamed finds the algorithm or the what-ifs with a name.
func RivalNamed(name string) (Rival, bool) {
	if slices.Contains(trace.Algorithms(), trace.Algorithm(name)) {
		return Rival{Algorithm: trace.Algorithm(name)}, true
	}
	var w trace.WhatIf
	if w.UnmarshalText([]byte(name)) != nil {
		return Rival{}, false
	}
	return Rival{WhatIf: w}, true
}

// Setup is how to run the rival beside a run with other settings. It shares the constants that it has.
func (r Rival) Setup(beside Setup) Setup {
	s := Setup{Algorithm: cmp.Or(r.Algorithm, trace.Presorted), Fold: beside.Fold}
	if r.WhatIf == trace.NoCopies {
		s.Algorithm = trace.Multiway
	}
	s.Algorithm, s.WhatIf = r.WhatIf.Apply(s.Algorithm)
	method := catalog.Of(s.Algorithm)
	if method.HasLeaves || s.Algorithm == beside.Algorithm {
		s.Leaf, s.Fanout = beside.Leaf, beside.Fanout
	}
	if s.Algorithm != beside.Algorithm && (s.Algorithm == trace.Presorted || s.Algorithm == trace.Packing) {
		s.Split = beside.Split // between two runs of one algorithm, the split is the change that is compared
	}
	if method.HasStrides {
		s.Base, s.Sample, s.Pivot = beside.Base, beside.Sample, beside.Pivot
	}
	return s
}

// Comparing reports whether there is a second run.
func (v View) Comparing() bool { return v.Against != Rival{} }

// Races reports whether the two runs are of such different algorithms that only a clock can line them up.
func (v View) Races() bool {
	other := v.Against.Algorithm
	if v.Against.WhatIf != 0 {
		other = v.Against.Setup(v.Setup).Algorithm
	}
	return other != "" && other != v.Setup.Algorithm && other != v.Method().Twin
}

// OnMachine reports whether the view asks for model time.
func (v View) OnMachine() bool { return v.Machine.Procs > 0 || v.Races() }

// RaceInput is large enough for the asymptotics to show: on a few dozen points the constants decide.
var RaceInput = Input{Recipe: Recipe{Distribution: sample.Circle, N: 4096, Seed: 1, Sorted: true}}

// machineKeys are flags too.
var machineKeys = []key{
	whole("procs", func(v *View) *int { return &v.Machine.Procs }, 0, cost.MaxProcs),
	whole("cache", func(v *View) *int { return &v.Machine.Cache }, 0, mostInt32),
	whole("block", func(v *View) *int { return &v.Machine.Block }, 0, mostInt32),
	whole("time", func(v *View) *int64 { return &v.Machine.Time }, 0, math.MaxInt64),
	onOff("critical", func(v *View) *bool { return &v.Machine.Critical }),
	rivalKey(),
}

var machineScreenKeys = []key{
	whole("zoom", func(v *View) *int { return &v.Machine.Zoom }, 0, MostZoom),
	onOff("caches", func(v *View) *bool { return &v.Machine.Caches }),
	whole("against-doc", func(v *View) *DocID { return &v.Against.Doc }, 0, mostInt32),
}

func rivalKey() key {
	get := func(v *View) string { return string(v.Against.Algorithm) + v.Against.WhatIf.String() }
	return key{name: "against", get: get, set: func(v *View, text string) error {
		rival, known := RivalNamed(text)
		if !known {
			return fmt.Errorf("%w, or a what-if", notAmong(text, trace.Algorithms()))
		}
		v.Against = rival
		return nil
	}}
}
