package experiment

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/trace"
)

func run(t testing.TB, s Spec, workers int) Results {
	t.Helper()
	r, err := Run(t.Context(), s, workers, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func spec(m Measure, trials int, sizes ...int) Spec {
	return Spec{Distributions: []sample.Distribution{sample.Disk, sample.Kuzmin}, Sizes: sizes, Measure: m, Trials: trials, Seed: 7}
}

// same compares to the last bit, and takes NaN as equal to itself.
func same[T Results | Tally](a, b T) bool { return fmt.Sprint(a) == fmt.Sprint(b) }

func TestWorkersDoNotChangeResults(t *testing.T) {
	for _, m := range Measures() {
		s := spec(m, 12, 60, 5)
		if m == Area {
			s.Trials = 1000
		}
		if one, many := run(t, s, 1), run(t, s, 5); !same(one, many) || one.Progress() != 1 {
			t.Errorf("%s: one worker gives %v, and five %v", m, one, many)
		}
	}
}

func TestTalliesMatchTheTrials(t *testing.T) {
	for _, m := range []Measure{Vertices, Area, Work} {
		s := spec(m, 200, 30)
		for _, c := range run(t, s, 0).Cells {
			values := make([]float64, s.Trials)
			for i := range values {
				values[i], _ = s.Gauge(c.Algorithm).Trial(t.Context(), Draw{c.Distribution, c.N, s.Seed + uint64(i)})
			}
			first := func(holds func(float64) bool) Trial {
				i := slices.IndexFunc(values, holds)
				return Trial{s.Seed + uint64(i), values[i]}
			}
			mean := average(values)
			powers := func(k float64) (sum float64) {
				for _, v := range values {
					sum += math.Pow(v-mean, k)
				}
				return sum
			}
			squares := powers(2)
			if !(math.Abs(c.cubes/powers(3)-1) < 1e-8 && math.Abs(c.fourths/powers(4)-1) < 1e-8) {
				t.Errorf("%s: the higher sums are %v and %v, want %v and %v", m, c.cubes, c.fourths, powers(3), powers(4))
			}
			if stderr := math.Sqrt(squares / 199 / 200); !(math.Abs(c.Mean/mean-1) < 1e-12 && math.Abs(c.StdErr()/stderr-1) < 1e-12) {
				t.Errorf("%s: got %v ± %v, want %v ± %v", m, c.Mean, c.StdErr(), mean, stderr)
			}
			if c.Min != first(func(v float64) bool { return v == slices.Min(values) }) || c.Max != first(func(v float64) bool { return v == slices.Max(values) }) {
				t.Errorf("%s: the extremes %v and %v are not the first of %v", m, c.Min, c.Max, values)
			}
			left := len(values)
			for _, bin := range c.Histogram.Bins {
				holds := func(v float64) bool { return v >= bin.Lo && v < bin.Lo+c.Histogram.Width }
				if count := len(values) - len(slices.DeleteFunc(slices.Clone(values), holds)); bin.Count != count || bin.Example != first(holds) {
					t.Errorf("%s: %+v should hold %d, from %v", m, bin, count, first(holds))
				}
				left -= bin.Count
			}
			if widths := (c.Max.Value - c.Min.Value) / c.Histogram.Width; left != 0 || widths > MaxBins || (m == Area && widths < MaxBins/2-1) {
				t.Errorf("%s: %d trials are in no bin, and the values span %v widths", m, left, widths)
			}
		}
	}
}

// countdown is a context that calls act on the given look at it.
type countdown struct {
	context.Context
	left atomic.Int64
	act  func()
}

func (c *countdown) Err() error {
	if c.left.Add(-1) == 0 {
		c.act()
	}
	return c.Context.Err()
}

func TestAStoppedRunIsAShorterOneInLittleMemory(t *testing.T) {
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	inner, cancel := context.WithCancel(t.Context())
	defer cancel()
	grown := -heap()
	ctx := &countdown{Context: inner, act: func() { grown += heap(); cancel() }}
	ctx.left.Store(100_000)
	s := spec(Area, MaxTrials, 8, 20)
	r, err := Run(ctx, s, 1, nil)
	if !errors.Is(err, context.Canceled) || len(r.Started()) != 4 || grown > 400_000 {
		t.Fatalf("got %d cells in %d bytes, and error %v", len(r.Started()), grown, err)
	}
	c := r.Cells[1]
	s.Distributions, s.Sizes, s.Trials = s.Distributions[:1], []int{c.N}, c.Trials
	if want := run(t, s, 1).Cells[0]; !same(c.Tally, want.Tally) {
		t.Errorf("got %v, want %v", c, want)
	}
}

func TestAResumedRunEndsAsAnUnbrokenOne(t *testing.T) {
	inner, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx := &countdown{Context: inner, act: cancel}
	ctx.left.Store(300)
	s := spec(Area, 500, 8, 20)
	part, _ := Run(ctx, s, 2, nil)
	before := fmt.Sprint(part)
	whole, err := Resume(t.Context(), part, 2, nil)
	if done := part.Progress(); done == 0 || done == 1 || err != nil || fmt.Sprint(part) != before || !same(whole, run(t, s, 1)) {
		t.Errorf("from %.2f of the way, got %v and error %v", done, whole, err)
	}
}

func TestImpossibleExperimentsAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Spec){
		"unknown measure":           func(s *Spec) { s.Measure = "girth" },
		"at least one distribution": func(s *Spec) { s.Distributions = nil },
		"unknown distribution":      func(s *Spec) { s.Distributions[1] = "blob" },
		"disk is given twice":       func(s *Spec) { s.Distributions[1] = sample.Disk },
		"sizes, not 0":              func(s *Spec) { s.Sizes = nil },
		"size 9 is given twice":     func(s *Spec) { s.Sizes = []int{9, 9} },
		"3 to 100000000, not 2":     func(s *Spec) { s.Sizes = []int{2} },
		"3 to 100000, not 100001":   func(s *Spec) { s.Measure, s.Sizes = Hops, []int{100_001} },
		"trials, not 0":             func(s *Spec) { s.Trials = 0 },
		"the greatest seed":         func(s *Spec) { s.Seed = math.MaxUint64 },
		"belongs to the points":     func(s *Spec) { s.Algorithms = []algo.Algorithm{algo.Chain} },
		"counted in multiway":       func(s *Spec) { s.Measure, s.Algorithms = Copies, algorithm1 },
		"chain is given twice":      func(s *Spec) { s.Measure, s.Algorithms = Work, []algo.Algorithm{algo.Chain, algo.Chain} },
		"too large to add up":       func(s *Spec) { s.Measure, s.Distributions[0] = Area, "inside:0,0/1e150,0/0,1e150" },
	} {
		s := spec(Vertices, 2, 10)
		spoil(&s)
		if _, err := Run(t.Context(), s, 0, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCSVMatchesVersion1(t *testing.T) {
	var got bytes.Buffer
	s := spec(Vertices, 50, 10, 100)
	s.Distributions[1] = sample.Annulus
	r := run(t, s, 0)
	// The last bits of an integral differ between processors.
	r.Cells[0].Theory, r.Cells[1].Theory = math.Round(r.Cells[0].Theory*1e6)/1e6, math.Round(r.Cells[1].Theory*1e6)/1e6
	if err := r.WriteCSV(&got); err != nil {
		t.Fatal(err)
	}
	if want, err := os.ReadFile("testdata/experiment-v1.csv"); err != nil || got.String() != string(want) {
		t.Errorf("got\n%s\nwant\n%s\n%v", &got, want, err)
	}
}

func TestEveryTrialIsWrittenInVersion1(t *testing.T) {
	s := spec(Work, 3, 10, 100)
	s.Distributions[1], s.Algorithms = "resample:mine=0,0/1,2/3,1", []algo.Algorithm{algo.Chain, algo.Presorted}
	var streamed, again bytes.Buffer
	r, err := RunWriting(t.Context(), &streamed, s, 3, nil)
	rows, bad := csv.NewReader(bytes.NewReader(streamed.Bytes())).ReadAll()
	if err != nil || bad != nil || len(rows) != 1+len(r.Cells)*s.Trials {
		t.Fatalf("got %d rows, with %v and %v", len(rows), err, bad)
	}
	for _, c := range r.Cells {
		for seed := s.Seed; seed < s.Seed+3; seed++ {
			value, _ := s.Gauge(c.Algorithm).Trial(t.Context(), Draw{c.Distribution, c.N, seed})
			name := distribution.Name(c.Distribution)
			want := []string{"1", name, fmt.Sprint(c.N), "work", string(c.Algorithm), fmt.Sprint(seed), fmt.Sprint(value)}
			if !slices.ContainsFunc(rows, func(row []string) bool { return slices.Equal(row, want) }) {
				t.Errorf("there is no row %q", want)
			}
		}
	}
	r.Cells[0].Trials-- // as if it had been stopped
	if err := r.WriteTrials(t.Context(), &again, func(float64) {}); err != nil || strings.Count(again.String(), "\n") != len(rows)-1 {
		t.Errorf("the trials so far are\n%s\nwith error %v", &again, err)
	}
	var got bytes.Buffer
	_, err = RunWriting(t.Context(), &got, spec(Vertices, 2, 10, 100), 0, nil)
	if want, bad := os.ReadFile("testdata/trials-v1.csv"); err != nil || got.String() != string(want) {
		t.Errorf("got\n%s\nwant\n%s\n%v %v", &got, want, err, bad)
	}
}

func TestWhatIfsAreCountedAndMustChangeSomething(t *testing.T) {
	s := spec(Hops, 5, 200)
	s.Constants.Options = algo.Options{Leaf: 4, Fanout: 2}
	sound := run(t, s, 0).Cells[0].Mean
	for _, w := range []trace.WhatIf{trace.NoWrappers, trace.NoLeafLinks} {
		s.Constants.Options.WhatIf = w
		if got := run(t, s, 0).Cells[0].Mean; got <= sound {
			t.Errorf("%s takes %v hops, and the sound run %v", w, got, sound)
		}
	}
	s.Measure = Copies
	if err := s.Validate(); err == nil || !strings.Contains(err.Error(), "changes no step of multiway") {
		t.Errorf("got %v", err)
	}
}

func TestTimesAreWorded(t *testing.T) {
	for s, want := range map[Seconds]string{90: "90 seconds", 600: "10 minutes", 3 * 3600: "3 hours", 1e12: "31710 years"} {
		if got := s.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func BenchmarkTenThousandTrials(b *testing.B) {
	for _, d := range append(classical, "triangle", "polygon:6", "polygon:10000", "beta:-0.99", "beta:2", "student:0.1", "student:3",
		"inside:0,0/2,0/1,1/1,3", "resample:0,0/2,0/1,1/1,3", "mix:9*disk+student:3") {
		b.Run(string(d), func(b *testing.B) {
			for b.Loop() {
				run(b, Spec{Distributions: []sample.Distribution{d}, Sizes: []int{1000}, Measure: Vertices, Trials: 10_000}, 0)
			}
		})
	}
}
