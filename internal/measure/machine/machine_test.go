package machine_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/internal/measure/machine/machinetest"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

func eachMachine(t *testing.T, test func(*testing.T, machinetest.Setup, *machine.Machine)) {
	for _, a := range trace.Algorithms() {
		for _, s := range []machinetest.Setup{
			{Points: sample.Disk, N: 0, Procs: 2},
			{Points: sample.Grid, N: 31, Procs: 1},
			{Points: sample.Disk, N: 40, Procs: 3, Unsorted: true},
			{Points: sample.Circle, N: 70, Procs: 8},
		} {
			s.Algorithm = a
			t.Run(fmt.Sprintf("%s/%s/%d", a, s.Points, s.N), func(t *testing.T) { test(t, s, s.Build(t)) })
		}
	}
}

// counted simulates the run as the cost command does: with no trace, and through the public API.
func counted(t *testing.T, s machinetest.Setup) (cost.Totals, *cost.Schedule, cost.Traffic, []cost.Access) {
	meter, err := cost.NewMeter(cost.Config{Cache: machine.DefaultCache, Block: machine.DefaultBlock, Keep: true})
	machinetest.Check(t, err)
	machinetest.Check(t, algo.Measure(t.Context(), s.Input(t), s.Options(), meter))
	totals := meter.Totals()
	run, err := meter.Run()
	machinetest.Check(t, err)
	plan, err := run.Schedule(t.Context(), s.Procs, machinetest.Seed)
	machinetest.Check(t, err)
	var accesses []cost.Access
	traffic, err := plan.Simulate(t.Context(), machine.DefaultCache, machine.DefaultBlock, func(a cost.Access) { accesses = append(accesses, a) })
	machinetest.Check(t, err)
	return totals, plan, traffic, accesses
}

func TestTheCountersEndAtTheCost(t *testing.T) {
	eachMachine(t, func(t *testing.T, s machinetest.Setup, m *machine.Machine) {
		totals, plan, traffic, _ := counted(t, s)
		got := m.At(m.AtStop(m.Stops())).Counters
		want := machine.Counters{
			Time: plan.Time, Work: totals.Work, Steals: plan.Steals,
			Touches: traffic.Touches, Misses: traffic.Misses, FalseShares: traffic.FalseShares, Moved: got.Moved,
		}
		if got != want || m.Total != want {
			t.Errorf("the last stop has %+v and the total is %+v, want %+v", got, m.Total, want)
		}
		var span int64
		for _, stretch := range m.Critical {
			span += stretch.End - stretch.Start
		}
		if span != totals.Span {
			t.Errorf("the critical path is %d long, want %d", span, totals.Span)
		}
	})
}

func TestTheCachesAreThoseOfANaiveLRU(t *testing.T) {
	eachMachine(t, func(t *testing.T, s machinetest.Setup, m *machine.Machine) {
		_, _, _, accesses := counted(t, s)
		naive := machinetest.NewCaches(s.Procs)
		for time := int64(0); time <= m.Time; time += 1 + m.Time/150 {
			for ; len(accesses) > 0 && accesses[0].Time <= time; accesses = accesses[1:] {
				naive.Touch(accesses[0].Proc, accesses[0].Address, accesses[0].Write)
			}
			moment := m.At(m.AtTime(time))
			if moment.Counters.Misses != naive.Misses {
				t.Fatalf("at time %d there are %d misses, want %d", time, moment.Counters.Misses, naive.Misses)
			}
			for proc, p := range moment.Processors {
				slices.SortFunc(p.Lines, func(a, b machine.Line) int { return int(a.Order - b.Order) })
				var got []machinetest.Held
				for _, line := range p.Lines {
					got = append(got, machinetest.Held{Block: m.BlockOf(line.Last), Stale: line.Stale})
				}
				if !slices.Equal(got, naive.Held[proc]) {
					t.Fatalf("at time %d processor %d holds %v, want %v", time, proc, got, naive.Held[proc])
				}
			}
		}
	})
}

func TestEveryStepHappensOnceAndAfterWhatItNeeds(t *testing.T) {
	eachMachine(t, func(t *testing.T, _ machinetest.Setup, m *machine.Machine) {
		tr, seen := m.Trace, 0
		parallel := trace.NewPlayer(tr)
		parallel.SetTogether(true)
		for p := (machine.Position{}); p.Stop < m.Stops(); p = m.Next(p) {
			next := m.Next(p)
			if m.Previous(next) != p {
				t.Fatalf("a step on from %v and back leads to %v", p, m.Previous(next))
			}
			for _, s := range m.StepsAt(next) {
				seen++
				if m.State(p).Done(s) || !m.State(next).Done(s) || m.Locate(next.Time, s) != next {
					t.Fatalf("step %d is listed at %v, but does not happen there", s, next)
				}
				n := tr.Node(tr.Owner(s))
				needs := []trace.Step{n.Open, tr.Node(max(n.Parent, 0)).Open}
				for _, child := range n.Children {
					needs = append(needs, tr.Node(child).Close)
				}
				for _, need := range needs {
					if need > 0 && need < s && tr.Event(s).Kind() != "gather" && parallel.PosOf(need) < parallel.PosOf(s) && !m.State(p).Done(need) {
						t.Fatalf("step %d happens before step %d", s, need)
					}
				}
			}
		}
		if seen != int(tr.Len()) {
			t.Errorf("%d steps were played, of %d", seen, tr.Len())
		}
	})
}

// A search reads what the merges below wrote, so its paths show whether the state is that of its time.
func TestSearchesSeeTheStateOfTheirTime(t *testing.T) {
	m, followed := machinetest.Setup{Algorithm: trace.Presorted, Points: sample.Disk, N: 300, Procs: 8}.Build(t), 0
	for s := range m.Trace.Len() {
		if e, ok := m.Trace.Event(s).(trace.Follow); ok {
			followed++
			if got := m.State(m.AtStep(s)).Path(m.Trace.Node(m.Trace.Owner(s)).Turn, e.Path.From, e.Path.Right); got != e.Path {
				t.Fatalf("step %d followed %+v, but the state then gives %+v", s, e.Path, got)
			}
		}
	}
	if followed == 0 {
		t.Error("no search met a dead point")
	}
}

func TestDequesAndIdleness(t *testing.T) {
	eachMachine(t, func(t *testing.T, s machinetest.Setup, m *machine.Machine) {
		_, plan, _, _ := counted(t, s)
		tasks := slices.Collect(plan.Tasks())
		for time := int64(0); time < m.Time; time += 1 + m.Time/60 {
			for proc, p := range m.At(m.AtTime(time)).Processors {
				var got, want []int64
				for _, task := range tasks {
					if task.Owner == proc && task.Offered <= time && time < task.Started {
						want = append(want, task.Offered)
					}
				}
				for _, task := range p.Deque {
					got = append(got, task.Offered)
				}
				if !slices.Equal(got, want) {
					t.Fatalf("at time %d processor %d has the tasks of times %v, want %v", time, proc, got, want)
				}
				works := m.Lanes[proc].By(time+1).Work > m.Lanes[proc].By(time).Work
				if p.Busy != works && m.TimeOf(p.Step) != time {
					t.Fatalf("at time %d processor %d is busy: %v, but works: %v", time, proc, p.Busy, works)
				}
			}
		}
		for _, steal := range m.Steals {
			if top := m.Lanes[steal.Owner].Deque(steal.Started); len(top) > 0 && top[0].Offered < steal.Offered {
				t.Fatalf("the steal at time %d left an older task behind", steal.Started)
			}
		}
	})
}

func TestTheTraceAndTheMeterAgreeOnMoves(t *testing.T) {
	eachMachine(t, func(t *testing.T, s machinetest.Setup, m *machine.Machine) {
		if m.Journeys.Every == 0 || s.Unsorted {
			return
		}
		var moved int64
		place := map[trace.NodeID]trace.PointID{}
		for _, leg := range m.Journeys.Legs {
			n := m.Trace.Node(leg.Node)
			want := leg.Point
			if m.Journeys.Packs && !leg.Dies {
				moved++
				want = n.Lo + place[leg.Node]
				place[leg.Node]++
			}
			if !leg.Dies && leg.To != want {
				t.Fatalf("%+v should end at %d", leg, want)
			}
		}
		if moved != m.Total.Moved || (moved > 0) != (catalog.Of(s.Algorithm).Packs && s.N > 0) {
			t.Errorf("the trace has %d points moved and the meter %d", moved, m.Total.Moved)
		}
	})
}

func TestRunsThatCannotBeReplayed(t *testing.T) {
	large := machinetest.Setup{Points: sample.Circle, N: 100_001, Unsorted: true}
	if _, err := machine.Record(t.Context(), large.Input(t), algo.Options{}, algo.TraceOptions{}); !errors.Is(err, machine.ErrTooLarge) {
		t.Errorf("too many points give %v", err)
	}
	faulty := machinetest.Setup{Algorithm: trace.Presorted, Points: sample.Disk, N: 2000}
	if _, err := machine.Record(t.Context(), faulty.Input(t), faulty.Options(), algo.TraceOptions{Fault: "stale-wrapper"}); err == nil || !strings.Contains(err.Error(), "halts") {
		t.Errorf("a run that halts gives %v", err)
	}
}

// BenchmarkSeek jumps to a random time of a run on 4,096 points, and reads the whole machine.
func BenchmarkSeek(b *testing.B) {
	for _, a := range []trace.Algorithm{trace.Presorted, trace.AtallahGoodrich, trace.Multiway} {
		m := machinetest.Setup{Algorithm: a, Points: sample.Circle, N: 4096, Procs: 8}.Build(b)
		b.Run(string(a), func(b *testing.B) {
			r := rand.New(rand.NewPCG(1, 0))
			for b.Loop() {
				m.At(m.AtTime(r.Int64N(m.Time)))
			}
		})
	}
}
