package cost_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// program is a computation that reports to a meter.
type program func(*cost.Meter)

func work(units int) program { return func(m *cost.Meter) { m.Work(units) } }

func seq(parts ...program) program {
	return func(m *cost.Meter) {
		for _, p := range parts {
			p(m)
		}
	}
}

func par(left, right program) program {
	return seq((*cost.Meter).Fork, left, (*cost.Meter).Switch, right, (*cost.Meter).Join)
}

// loop is a parallel loop that splits in two down to single turns.
func loop(turns int, body program) program {
	if turns == 1 {
		return body
	}
	return par(loop(turns/2, body), loop(turns-turns/2, body))
}

// random is a lopsided tree that changes phase, shares one array and makes temporaries.
func random(seed uint64) program {
	return func(m *cost.Meter) {
		const size = 500
		r, shared := rand.New(rand.NewPCG(seed, 0)), m.Alloc("shared", size, 8)
		var task func(depth int)
		task = func(depth int) {
			m.Phase([]trace.Phase{trace.PhaseLeaf, trace.PhaseMarking}[r.IntN(2)])
			own, lo := m.Alloc("own", 20, 1+r.IntN(30)), r.IntN(size-20)
			m.Work(r.IntN(20))
			m.Read(shared, lo, lo+r.IntN(20))
			m.Write(own, 0, 20)
			for range min(depth, 1+r.IntN(2)) {
				m.Fork()
				task(depth - 1)
				m.Switch()
				task(r.IntN(depth))
				m.Join()
			}
			m.Write(shared, lo, lo+1)
			m.Free(own)
		}
		task(6)
	}
}

func measure(t *testing.T, cache, block int, p program) *cost.Meter {
	t.Helper()
	m, err := cost.NewMeter(cost.Config{Cache: cache, Block: block, Keep: true})
	if err != nil {
		t.Fatal(err)
	}
	p(m)
	return m
}

// record runs a program that must make sense, with M = 512 and B = 64.
func record(t *testing.T, p program) (cost.Totals, *cost.Run) {
	t.Helper()
	m := measure(t, 512, 64, p)
	if err := m.Err(); err != nil {
		t.Fatal(err)
	}
	run, err := m.Run()
	if err != nil {
		t.Fatal(err)
	}
	return m.Totals(), run
}

func schedule(t *testing.T, run *cost.Run, procs int, seed uint64) *cost.Schedule {
	t.Helper()
	s, err := run.Schedule(t.Context(), procs, seed)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func simulate(t *testing.T, s *cost.Schedule, cache, block int) (cost.Traffic, []cost.Access) {
	t.Helper()
	var accesses []cost.Access
	traffic, err := s.Simulate(t.Context(), cache, block, func(a cost.Access) { accesses = append(accesses, a) })
	if err != nil {
		t.Fatal(err)
	}
	return traffic, accesses
}
