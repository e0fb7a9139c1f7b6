// Package experiment measures the hulls of random point sets over many seeds, and sets the
// means beside what theory expects. The window and the command line share it.
package experiment

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/distribution"
)

// The limits of a [Spec]. The greatest size depends on the measure: see [Measure.MaxSize].
const (
	MinSize          = 3
	MaxSizes         = 64
	MaxDistributions = 36
	MaxTrials        = 1_000_000_000
)

// Spec is an experiment. Its results depend on nothing else.
type Spec struct {
	Distributions []sample.Distribution
	Sizes         []int
	Measure       Measure
	// Algorithms are those whose runs are measured, on the same sets. With none, it is the measure's first.
	Algorithms []algo.Algorithm
	Constants  Constants
	// Trials is the number of sets for each series and size. Their seeds count up from Seed.
	Trials int
	Seed   uint64
}

// Constants are the algorithms' settings. The zero value is the paper's.
type Constants struct {
	// Options has its algorithm and its workers ignored.
	Options algo.Options
	// Text names those that are not the paper's, as in "leaf=3 fanout=2".
	Text string
}

// Subjects are the algorithms that are measured. A measure of the geometry has one, which is empty.
func (s Spec) Subjects() []algo.Algorithm {
	switch all := s.Measure.Algorithms(); {
	case len(s.Algorithms) > 0:
		return s.Algorithms
	case len(all) > 0:
		return all[:1]
	}
	return []algo.Algorithm{""}
}

// Series lists each algorithm in each distribution.
func (s Spec) Series() (all []Series) {
	for _, d := range s.Distributions {
		for _, a := range s.Subjects() {
			all = append(all, Series{d, a})
		}
	}
	return all
}

// Name tells a series from the spec's others.
func (s Spec) Name(series Series) string {
	name := distribution.Short(series.Distribution)
	if len(s.Algorithms) > 1 {
		return catalog.Of(series.Algorithm).Name + ", " + name
	}
	return name
}

// Gauge is how the spec measures one of its algorithms.
func (s Spec) Gauge(a algo.Algorithm) Gauge { return Gauge{s.Measure, a, s.Constants} }

// Title names the measure, any constants, and the algorithm if it is one of several that might have been chosen.
func (s Spec) Title() string {
	if subjects := s.Subjects(); len(subjects) == 1 {
		return s.Gauge(subjects[0]).Title()
	}
	return s.Gauge("").Title()
}

// About defines the measure, and warns if only some of the algorithms have to sort.
func (s Spec) About() string {
	var sorted []string
	for _, a := range s.Algorithms {
		if method := catalog.Of(a); method.Sorted {
			sorted = append(sorted, method.Phrase)
		}
	}
	if len(sorted) == 0 || len(sorted) == len(s.Algorithms) {
		return s.Measure.About()
	}
	return s.Measure.About() + " The points come sorted, at no cost, to " + strings.Join(sorted, " and ") + "."
}

// Validate reports the first thing that makes the experiment impossible.
func (s Spec) Validate() error {
	for i, a := range s.Subjects() {
		if err := s.Gauge(a).Validate(); err != nil {
			return err
		}
		if slices.Contains(s.Subjects()[:i], a) {
			return fmt.Errorf("the algorithm %s is given twice", a)
		}
	}
	moot := s.Constants.Options.WhatIf
	for _, a := range s.Subjects() {
		moot &^= moot.Of(a)
	}
	switch {
	case moot != 0:
		return fmt.Errorf("the what-if %s changes no step of %s", moot, join(s.Subjects()))
	case len(s.Distributions) == 0:
		return errors.New("choose at least one distribution")
	case len(s.Distributions) > MaxDistributions:
		return fmt.Errorf("give at most %d distributions, not %d", MaxDistributions, len(s.Distributions))
	case len(s.Sizes) == 0 || len(s.Sizes) > MaxSizes:
		return fmt.Errorf("give from 1 to %d sizes, not %d", MaxSizes, len(s.Sizes))
	case s.Trials < 1 || s.Trials > MaxTrials:
		return fmt.Errorf("there must be from 1 to %d trials, not %d", MaxTrials, s.Trials)
	case s.Seed > math.MaxUint64-uint64(s.Trials-1):
		return fmt.Errorf("%d trials from seed %d would pass the greatest seed", s.Trials, s.Seed)
	}
	for i, d := range s.Distributions {
		if err := d.Validate(); err != nil {
			return err
		}
		if slices.Contains(s.Distributions[:i], d) {
			return fmt.Errorf("the distribution %s is given twice", distribution.Short(d))
		}
	}
	for i, n := range s.Sizes {
		if n < MinSize || n > s.Measure.MaxSize() {
			return fmt.Errorf("the measure %s needs n from %d to %d, not %d", s.Measure, MinSize, s.Measure.MaxSize(), n)
		}
		if slices.Contains(s.Sizes[:i], n) {
			return fmt.Errorf("the size %d is given twice", n)
		}
	}
	return nil
}

func join[S ~string](names []S) string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = string(name)
	}
	return strings.Join(words, ", ")
}
