package cost_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hullscope/hullscope/trace/cost"
)

// naiveLRU is a list of blocks, oldest first.
type naiveLRU struct {
	blocks   []uint64
	capacity int
}

func (c *naiveLRU) miss(block uint64) bool {
	at := slices.Index(c.blocks, block)
	if at >= 0 {
		c.blocks = slices.Delete(c.blocks, at, at+1)
	}
	c.blocks = append(c.blocks, block)
	if len(c.blocks) > c.capacity {
		c.blocks = c.blocks[1:]
	}
	return at < 0
}

func TestMeterAgreesWithNaiveLRU(t *testing.T) {
	for _, c := range []struct{ cache, block int }{{8, 8}, {128, 64}, {1000, 24}, {4096, 16}, {16384, 64}, {1 << 20, 512}} {
		t.Run(fmt.Sprintf("M=%d,B=%d", c.cache, c.block), func(t *testing.T) {
			const size, elem = 3000, 12
			m, r := measure(t, c.cache, c.block, seq()), rand.New(rand.NewPCG(1, 2))
			naive, misses := naiveLRU{capacity: c.cache / c.block}, int64(0)
			a := m.Alloc("A", size, elem) // the first array is at address 0
			for i := range 3000 {
				lo := r.IntN(1 + r.IntN(size-10))
				hi := lo + 1 + r.IntN(10)
				m.Read(a, lo, hi)
				for b := lo * elem / c.block; b <= (hi*elem-1)/c.block; b++ {
					if naive.miss(uint64(b)) {
						misses++
					}
				}
				if got := m.Totals().Misses; got != misses {
					t.Fatalf("%d misses after read %d, want %d", got, i, misses)
				}
			}
		})
	}
}

func TestOneStoredRunServesEveryCache(t *testing.T) {
	_, run := record(t, random(1))
	for _, c := range []struct{ cache, block int }{{64, 8}, {512, 64}, {3000, 100}} {
		got, _ := simulate(t, schedule(t, run, 1, 1), c.cache, c.block)
		if diff := cmp.Diff(measure(t, c.cache, c.block, random(1)).Totals().Traffic, got); diff != "" {
			t.Errorf("M=%d, B=%d: %s", c.cache, c.block, diff)
		}
	}
}

func TestPrivateCachesAgreeWithNaiveLRUs(t *testing.T) {
	const procs, cache, block = 5, 1024, 32
	type copyOf struct {
		proc  int
		block uint64
	}
	for seed := range uint64(20) {
		_, run := record(t, random(seed))
		traffic, accesses := simulate(t, schedule(t, run, procs, seed), cache, block)
		caches, stale := slices.Repeat([]naiveLRU{{capacity: cache / block}}, procs), map[copyOf]bool{}
		var misses, time int64
		for i, a := range accesses {
			own := copyOf{a.Proc, a.Address / block}
			absent := caches[a.Proc].miss(own.block)
			if a.Miss != (absent || stale[own]) || (a.FalseShare && (absent || !stale[own])) || a.Time < time {
				t.Fatalf("seed %d, access %d: %+v, but absent=%v, stale=%v and the time was %d", seed, i, a, absent, stale[own], time)
			}
			for p := 0; a.Write && p < procs; p++ {
				stale[copyOf{p, own.block}] = true
			}
			stale[own], time = false, a.Time
			if a.Miss {
				misses++
			}
		}
		if traffic.Misses != misses || traffic.Touches != int64(len(accesses)) {
			t.Errorf("seed %d: %+v, want %d misses of %d", seed, traffic, misses, len(accesses))
		}
	}
}

func TestFalseSharing(t *testing.T) {
	// Two processors take turns to write, 4 times each. The first write of each is a cold miss.
	for name, c := range map[string]struct {
		other               int
		misses, falseShares int64
	}{
		"the same word":            {0, 2 + 6, 0},
		"two words of one block":   {1, 2 + 6, 6},
		"words of separate blocks": {8, 2, 0},
	} {
		t.Run(name, func(t *testing.T) {
			_, run := record(t, func(m *cost.Meter) {
				a := m.Alloc("A", 16, 8)
				writer := func(i int) program {
					return seq(slices.Repeat([]program{work(10), func(m *cost.Meter) { m.Write(a, i, i+1) }}, 4)...)
				}
				par(writer(0), writer(c.other))(m)
			})
			if got, _ := simulate(t, schedule(t, run, 2, 1), 512, 64); got.Misses != c.misses || got.FalseShares != c.falseShares {
				t.Errorf("%d misses and %d false shares, want %d and %d", got.Misses, got.FalseShares, c.misses, c.falseShares)
			}
		})
	}
}
