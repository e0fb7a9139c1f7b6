package machineview

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/internal/measure/machine/machinetest"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

var area = viz.R(0, 0, 1200, 480)

func blank() *viz.Canvas {
	c := new(viz.Canvas)
	c.Reset(viz.V(area.W, area.H), viz.Light)
	return c
}

func texts(c *viz.Canvas, within viz.Rect) (all []string) {
	for _, s := range c.Shapes {
		if s.Form == viz.Label && within.Holds(s.Rect) {
			all = append(all, s.Text)
		}
	}
	return all
}

// A is the first allocation, so its cell i has the address 16i, and its row is the first.
func TestTheBlocksDrawnAsCachedAreThoseOfANaiveLRU(t *testing.T) {
	const n, procs, perBlock = 48, 3, machine.DefaultBlock / machine.PointBytes
	m := machinetest.Setup{Algorithm: trace.Presorted, Points: sample.Disk, N: n, Procs: procs}.Build(t)
	naive, seen := machinetest.NewCaches(procs), 0
	row := viz.R(rowNames, 0, area.W-rowNames, mostRow)
	for p := (machine.Position{}); p.Time < m.Time; {
		p = m.AtTime(m.Next(p).Time)
		moment := m.At(p)
		for _, touch := range moment.Touches {
			naive.Touch(int(touch.Proc), touch.Address, touch.Write)
		}
		for proc := range procs {
			c := blank()
			drawArrays(diagram.NewSheet(c), area, moment, proc)
			var got, want []int
			for _, s := range c.Shapes {
				if s.Form == viz.Box && s.Color == c.Theme.Tint(Color(c.Theme, proc), heldWash) && row.Holds(s.Rect) {
					got = append(got, int((s.Rect.Centre().X-row.X)/row.W*n/perBlock))
				}
			}
			for _, held := range naive.Held[proc] {
				if held.Block < n/perBlock && !held.Stale {
					want = append(want, int(held.Block))
				}
			}
			slices.Sort(got)
			slices.Sort(want)
			if !slices.Equal(got, want) {
				t.Fatalf("at time %d, blocks %v of A are drawn in the colour of %s, want %v", p.Time, got, Name(proc), want)
			}
			seen += len(want)
			checkCache(t, moment, proc, want)
		}
	}
	if seen == 0 {
		t.Error("no block of A was ever cached")
	}
}

func checkCache(t *testing.T, moment *machine.Moment, proc int, want []int) {
	t.Helper()
	c := blank()
	drawCache(diagram.NewSheet(c), area, moment, proc)
	var got []int
	for _, text := range texts(c, area) {
		var first, last int
		if _, err := fmt.Sscanf(text, "A[%d–%d]", &first, &last); err == nil {
			got = append(got, first*machine.PointBytes/machine.DefaultBlock)
		}
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Fatalf("at time %d the cache of %s lists blocks %v of A, want %v", moment.Time, Name(proc), got, want)
	}
}

func TestAScanMissesOncePerBlockAtTheCellThatCausedIt(t *testing.T) {
	const n = 32
	m := machinetest.Setup{Algorithm: trace.Chain, Points: sample.Circle, N: n, Procs: 1}.Build(t)
	for s := range m.Trace.Len() {
		push, ok := m.Trace.Event(s).(trace.Push)
		if !ok || m.Trace.Node(m.Trace.Owner(s)).Turn != trace.Upper || push.Point%4 != 0 || push.Point < 8 || push.Point > 16 {
			continue
		}
		moment, c := m.At(m.AtStep(s)), blank()
		drawArrays(diagram.NewSheet(c), area, moment, 0)
		cell := viz.V(rowNames+(float64(push.Point)+0.5)/n*(area.W-rowNames), mostRow*2/3)
		red := slices.ContainsFunc(c.Shapes, func(s viz.Shape) bool { return s.Color == c.Theme.Bad && s.Rect.Has(cell) })
		want := fmt.Sprintf("P1 reads A[%d]: a miss. It had A[%d–%d], but evicted it", push.Point, push.Point, push.Point+3)
		if said := diagram.Unlinked(TouchSentence(moment, 0)); !red || !strings.HasPrefix(said, want) {
			t.Errorf("pushing %d: the cell is marked: %v, and the sentence is %q", push.Point, red, said)
		}
	}
}

func TestAMissSaysWhetherItsBlockWasEvictedOrNeverHad(t *testing.T) {
	m := machinetest.Setup{Algorithm: trace.Presorted, Points: sample.Disk, N: 48, Procs: 1}.Build(t)
	had, causes := map[uint64]bool{}, map[bool]int{}
	for p := (machine.Position{}); p.Time < m.Time; {
		p = m.AtTime(m.Next(p).Time)
		moment := m.At(p)
		told, _ := notable(moment, 0)
		for _, touch := range moment.Touches {
			if block := m.BlockOf(touch); touch == told && touch.Outcome == machine.Miss {
				said := TouchSentence(moment, 0)
				if strings.Contains(said, "evicted it") != had[block] || strings.Contains(said, "never had") == had[block] {
					t.Fatalf("at time %d the block was had before: %v, but the sentence is %q", p.Time, had[block], said)
				}
				causes[had[block]]++
			}
			had[m.BlockOf(touch)] = true
		}
	}
	if len(causes) < 2 {
		t.Errorf("the misses told of are %v", causes)
	}
}

func TestAStealNamesItsThiefAndVictim(t *testing.T) {
	m := machinetest.Setup{Algorithm: trace.Presorted, Points: sample.Disk, N: 48, Procs: 2}.Build(t)
	steals := m.StealsBetween(m.TimeOf(1), m.Time)
	for _, steal := range steals {
		said := diagram.Unlinked(StealSentence(m.At(m.AtTime(steal.Started))))
		if want := fmt.Sprintf("P%d was idle, so it steals the oldest task on P%d's", steal.Runner+1, steal.Owner+1); !strings.HasPrefix(said, want) {
			t.Errorf("at time %d it says %q, want %q", steal.Started, said, want)
		}
	}
	if said := StealSentence(m.At(m.AtTime(steals[0].Started))); !strings.Contains(said, "all the work on A[24–47]") {
		t.Errorf("the first steal is of the right half, but it says %q", said)
	}
}

func TestTheLanesShowWhoIsBusy(t *testing.T) {
	m := machinetest.Setup{Algorithm: trace.Presorted, Points: sample.Disk, N: 24, Procs: 4}.Build(t)
	view := LaneView{Schedule: m.Schedule, Area: area, From: 100, To: 300}
	bars := view.measure()
	for time := view.From; time < view.To; time++ {
		for proc := range m.Procs {
			drawn := slices.ContainsFunc(bars, func(b bar) bool { return b.row == proc && b.from <= time && time < b.to })
			if busy := m.Lanes[proc].By(time+1) != m.Lanes[proc].By(time); drawn != busy {
				t.Fatalf("at time %d %s is busy: %v, but has a bar: %v", time, Name(proc), busy, drawn)
			}
		}
		if got := view.TimeAt(view.X(float64(time))); got != time {
			t.Fatalf("a click at time %d goes to %d", time, got)
		}
	}
}

func TestTheVerdictFollowsTheCounts(t *testing.T) {
	for _, c := range []struct {
		n           int
		other       trace.Algorithm
		wins, loses []string
	}{
		{48, trace.Packing, []string{"points moved"}, []string{"work", "span"}},
		{2048, trace.AtallahGoodrich, []string{"points moved", "work", "misses"}, []string{"span"}},
		{2048, trace.Chain, []string{"span"}, []string{"work", "misses"}},
	} {
		var runners [2]Runner
		for side, a := range []trace.Algorithm{trace.Presorted, c.other} {
			m := machinetest.Setup{Algorithm: a, Points: sample.Circle, N: c.n, Procs: 4}.Build(t)
			runners[side] = Runner{string(a), m.At(m.AtTime(m.Time))}
		}
		verdict := Verdict(runners)
		more, less := runners[0], runners[1]
		if more.Moment.Machine.Work < less.Moment.Machine.Work {
			more, less = less, more
		}
		var sum, most int64
		var worst trace.Phase
		for phase, work := range more.Moment.Machine.WorkIn {
			sum += work
			if extra := work - less.Moment.Machine.WorkIn[phase]; extra > most {
				most, worst = extra, phase
			}
		}
		if sum != more.Moment.Machine.Work || !strings.Contains(verdict, more.Name+"'s extra work is greatest in "+string(worst)) {
			t.Errorf("%d points: the phases add up to %d, and the largest excess is in %s, but %q", c.n, sum, worst, verdict)
		}
		wins, loses, _ := strings.Cut(verdict, " loses on ")
		for part, measures := range map[string][]string{wins: c.wins, loses: c.loses} {
			for _, measure := range measures {
				if !strings.Contains(part, measure+" (") {
					t.Errorf("%d points: %s is on the wrong side of %q", c.n, measure, verdict)
				}
			}
		}
	}
}

func TestThreadsSlantOnlyWherePointsArePacked(t *testing.T) {
	const n = 60
	for _, a := range []trace.Algorithm{trace.Presorted, trace.AtallahGoodrich} {
		m := machinetest.Setup{Algorithm: a, Points: sample.Disk, N: n, Procs: 1}.Build(t)
		upper := m.Trace.Node(m.Trace.Node(0).Children[0])
		c := blank()
		Journeys(c, area, m.At(m.AtStep(upper.Close)))
		var got, want []int
		for _, s := range c.Shapes {
			if s.Color == Color(c.Theme, 0) && s.B.Y > area.Bottom()-viz.Small.Line() {
				got = append(got, int((s.B.X-levelNames)/(area.W-levelNames-cardGap)*n))
			}
		}
		for i := range trace.PointID(n) {
			switch {
			case m.Trace.At(upper.Close).Dead(trace.Upper, i):
			case a == trace.Presorted:
				want = append(want, int(i))
			default:
				want = append(want, len(want))
			}
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("%s: the threads end at places %v, want %v", a, got, want)
		}
	}
}
