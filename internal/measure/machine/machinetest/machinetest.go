// Package machinetest builds machines for tests, and holds the naive caches that they are checked against.
package machinetest

import (
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
)

// Seed is that of the points and of the schedule.
const Seed = 1

// Setup describes a machine with the default cache.
type Setup struct {
	Algorithm trace.Algorithm
	Points    sample.Distribution
	N, Procs  int
	Unsorted  bool
}

// Check ends the test if there is an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Input generates the points.
func (s Setup) Input(t testing.TB) []geom.Point {
	points, err := sample.Generate(s.Points, s.N, Seed)
	Check(t, err)
	if !s.Unsorted {
		slices.SortFunc(points, geom.Compare)
	}
	return points
}

// Options makes Algorithm 2 partition even a few dozen points.
func (s Setup) Options() algo.Options {
	if s.Algorithm.MergesLists() && s.N < 100 {
		return algo.Options{Algorithm: s.Algorithm, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8}
	}
	return algo.Options{Algorithm: s.Algorithm}
}

// Build records, schedules and simulates.
func (s Setup) Build(t testing.TB) *machine.Machine {
	run, err := machine.Record(t.Context(), s.Input(t), s.Options(), algo.TraceOptions{})
	Check(t, err)
	schedule, err := run.Schedule(t.Context(), s.Procs, Seed)
	Check(t, err)
	m, err := schedule.Simulate(t.Context(), machine.DefaultCache, machine.DefaultBlock)
	Check(t, err)
	return m
}

// Held is a block in a cache.
type Held struct {
	Block uint64
	Stale bool
}

// Caches is a list of blocks for each processor, the least recently used first.
type Caches struct {
	Held   [][]Held
	Misses int64
}

// NewCaches returns empty caches of the default size.
func NewCaches(procs int) *Caches { return &Caches{Held: make([][]Held, procs)} }

// Touch reads or writes an address.
func (c *Caches) Touch(proc int, address uint64, write bool) {
	block := address / machine.DefaultBlock
	if !slices.Contains(c.Held[proc], Held{Block: block}) {
		c.Misses++
	}
	for _, held := range c.Held {
		for i := range held {
			held[i].Stale = held[i].Stale || (write && held[i].Block == block)
		}
	}
	own := slices.DeleteFunc(c.Held[proc], func(h Held) bool { return h.Block == block })
	own = append(own, Held{Block: block})
	c.Held[proc] = own[max(0, len(own)-machine.DefaultCache/machine.DefaultBlock):]
}
