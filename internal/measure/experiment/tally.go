package experiment

import (
	"cmp"
	"math"
	"slices"
)

// Trial is one set's value, and the seed that makes the set again.
type Trial struct {
	Seed  uint64
	Value float64
}

// Tally sums up any number of trials in a fixed amount of memory.
type Tally struct {
	Trials int
	Mean   float64
	// Min and Max are the first trials to reach the least and the greatest value.
	Min, Max  Trial
	Histogram Histogram
	// These are the sums of the powers of the distances from the mean.
	squares, cubes, fourths float64
	// sum is exact for whole numbers, so their mean is rounded only once.
	sum float64
}

// add is Welford's update, carried on to the higher powers. The conversion keeps the product from being fused on some processors.
func (t *Tally) add(trial Trial) {
	t.Trials++
	if t.Trials == 1 || trial.Value < t.Min.Value {
		t.Min = trial
	}
	if t.Trials == 1 || trial.Value > t.Max.Value {
		t.Max = trial
	}
	off := trial.Value - t.Mean
	t.sum += trial.Value
	t.Mean = t.sum / float64(t.Trials)
	count := float64(t.Trials)
	shift := off / count
	gain := off * shift * (count - 1)
	t.fourths += shift*shift*(gain*(count*count-3*count+3)+6*t.squares) - 4*shift*t.cubes
	t.cubes += shift * (gain*(count-2) - 3*t.squares)
	t.squares += max(0, float64(off*(trial.Value-t.Mean)))
	t.Histogram.add(trial)
}

// Variance is that of one trial. It is NaN with fewer than two.
func (t Tally) Variance() float64 {
	if t.Trials < 2 {
		return math.NaN()
	}
	return t.squares / float64(t.Trials-1)
}

// varianceError is the standard error of the variance.
func (t Tally) varianceError() float64 {
	count, variance := float64(t.Trials), t.Variance()
	return math.Sqrt(max(0, t.fourths/count-variance*variance*(count-3)/(count-1)) / count)
}

func (t Tally) skew() float64 {
	return math.Sqrt(float64(t.Trials)) * t.cubes / math.Pow(t.squares, 1.5)
}

// Deviation is the standard deviation of one trial.
func (t Tally) Deviation() float64 { return math.Sqrt(t.Variance()) }

// StdErr is the standard error of the mean. It is NaN with fewer than two trials.
func (t Tally) StdErr() float64 { return t.Deviation() / math.Sqrt(float64(t.Trials)) }

// MaxBins is the most widths that a histogram spans.
const MaxBins = 48

// Histogram counts values in bins whose width doubles whenever the values spread too far.
// The width is a power of two, so every edge is exact and old bins merge whole.
type Histogram struct {
	Width float64
	// Bins are those that are not empty, in rising order.
	Bins []Bin
}

// Bin holds the values from Lo up to, but excluding, Lo plus the width.
type Bin struct {
	Lo    float64
	Count int
	// Example is its trial with the least seed.
	Example Trial
}

func newHistogram(m Measure) Histogram {
	if m.Whole() {
		return Histogram{Width: 1}
	}
	return Histogram{Width: 0x1p-40}
}

func (h *Histogram) add(trial Trial) {
	h.merge(Bin{trial.Value, 1, trial})
	for h.Bins[len(h.Bins)-1].Lo-h.Bins[0].Lo >= MaxBins*h.Width {
		narrow := h.Bins
		h.Width, h.Bins = 2*h.Width, nil
		for _, bin := range narrow {
			h.merge(bin)
		}
	}
}

func (h *Histogram) merge(bin Bin) {
	bin.Lo = math.Floor(bin.Lo/h.Width) * h.Width
	i, found := slices.BinarySearchFunc(h.Bins, bin.Lo, func(b Bin, lo float64) int { return cmp.Compare(b.Lo, lo) })
	if !found {
		h.Bins = slices.Insert(h.Bins, i, bin)
		return
	}
	h.Bins[i].Count += bin.Count
	if bin.Example.Seed < h.Bins[i].Example.Seed {
		h.Bins[i].Example = bin.Example
	}
}
