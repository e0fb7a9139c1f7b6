package multiway

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace/cost"
)

const pointBytes = 16

// blockSizes are in points.
var blockSizes = []int{16, 32, 64, 128}

type ranking func(*par.Task, par.Array[sample], par.Offsets) par.Array[int32]

// rankBySample is the obvious ranking, which searches every list for one sample and then for the next.
func rankBySample(t *par.Task, samples par.Array[sample], starts par.Offsets) par.Array[int32] {
	ranks := par.Ints.Alloc(t, "sample", samples.Len())
	for i := range samples.Len() {
		s, before := samples.Get(t, i), 0
		for j := range starts.Len() - 1 {
			if j == int(s.list) {
				before += i - starts.At(t, j)
			} else {
				before += samples.Search(t, starts.At(t, j), starts.At(t, j+1), func(other sample) bool { return s.follows(other.key, j) })
			}
		}
		ranks.Set(t, i, int32(before))
	}
	return ranks
}

// missesPerBlock ranks the sample of the hard case in docs/bounds.md: n = r^6 points in
// r = B/log B + 2 lists, with M = B^2. It checks the ranks, and returns the misses over n/B.
func missesPerBlock(tb testing.TB, rank ranking, block int) float64 {
	tb.Helper()
	r := 2 + int(math.Ceil(float64(block)/math.Log2(float64(block))))
	perList := r * r * r
	// The keys are the numbers from 0, dealt out at random, so each is its own rank.
	keys := rand.New(rand.NewPCG(1, 2)).Perm(r * perList)
	samples := make([]sample, len(keys))
	for j := range r {
		own := keys[j*perList : (j+1)*perList]
		slices.Sort(own)
		for place, key := range own {
			samples[j*perList+place] = sample{geom.Point{X: float64(key)}, int32(j), int32(place)}
		}
	}
	meter, err := cost.NewMeter(cost.Config{Cache: block * block * pointBytes, Block: block * pointBytes})
	if err != nil {
		tb.Fatal(err)
	}
	var ranks []int32
	err = par.Run(tb.Context(), par.Config{Meter: meter}, func(t *par.Task) {
		starts := par.PrefixSum(t, r, 1, func(*par.Task, int) int { return perList })
		ranks = rank(t, par.Wrap(t, "sample", samples), starts).Unmetered()
	})
	if err != nil || meter.Err() != nil {
		tb.Fatal(err, meter.Err())
	}
	if !slices.EqualFunc(ranks, keys, func(rank int32, key int) bool { return int(rank) == key }) {
		tb.Fatalf("B = %d: the ranks are wrong", block)
	}
	return float64(meter.Totals().Misses) / (float64(perList*perList) / float64(block))
}

func TestRankingMissesLessThanOneScanOfThePoints(t *testing.T) {
	for _, block := range blockSizes {
		if got := missesPerBlock(t, rank, block); got >= 1 {
			t.Errorf("B = %d: %.2f times n/B misses", block, got)
		}
	}
	if got := missesPerBlock(t, rankBySample, blockSizes[1]); got < 4 {
		t.Errorf("the case is not hard: ranking by sample has only %.2f times n/B misses", got)
	}
}

// BenchmarkRankingMisses gives the table in docs/bounds.md.
func BenchmarkRankingMisses(b *testing.B) {
	for _, block := range blockSizes {
		b.Run(fmt.Sprintf("B=%d", block), func(b *testing.B) {
			var bySample, byList float64
			for b.Loop() {
				bySample, byList = missesPerBlock(b, rankBySample, block), missesPerBlock(b, rank, block)
			}
			b.ReportMetric(bySample, "by-sample")
			b.ReportMetric(byList, "by-list")
		})
	}
}

func TestSortingTheSampleGivesTheSamePivotsAsRankingIt(t *testing.T) {
	const lists, perList, every = 7, 300, 11
	random := rand.New(rand.NewPCG(3, 4))
	for _, distinct := range []int{1, 5, 1000} {
		var samples []sample
		for j := range lists {
			keys := make([]int, perList)
			for i := range keys {
				keys[i] = random.IntN(distinct)
			}
			slices.Sort(keys)
			for place, key := range keys {
				samples = append(samples, sample{geom.Point{X: float64(key)}, int32(j), int32(place)})
			}
		}
		stride := func(r int64) int64 { return r }
		m := &merger{Config: Config{Sample: stride, Pivot: stride, Base: 256, Coarse: true}}
		got, want := []sample{}, make([]sample, len(samples)/every)
		err := par.Run(t.Context(), par.Config{}, func(t *par.Task) {
			all, starts := par.Wrap(t, "sample", samples), par.PrefixSum(t, lists, 1, func(*par.Task, int) int { return perList })
			got = m.pivotsBySorting(t, all, starts, every).Unmetered()
			for i, rank := range rank(t, all, starts).Unmetered() {
				if (rank+1)%every == 0 {
					want[rank/every] = samples[i]
				}
			}
		})
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("with %d distinct keys: got %v and error %v, want %v", distinct, got, err, want)
		}
	}
}
