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
)

// The limits of a [Spec]. The greatest size depends on the measure: see [Measure.MaxSize].
const (
	MinSize   = 3
	MaxSizes  = 64
	MaxTrials = 1_000_000_000
)

// Spec is an experiment. Its results depend on nothing else.
type Spec struct {
	Distributions []sample.Distribution
	Sizes         []int
	Measure       Measure
	// Algorithm is the one whose run is measured. If empty, it is the measure's first.
	Algorithm algo.Algorithm
	// Trials is the number of sets for each distribution and size. Their seeds count up from Seed.
	Trials int
	Seed   uint64
}

// Equal reports whether two specs ask for the same thing in the same words.
func (s Spec) Equal(t Spec) bool {
	return slices.Equal(s.Distributions, t.Distributions) && slices.Equal(s.Sizes, t.Sizes) &&
		s.Measure == t.Measure && s.Subject() == t.Subject() && s.Trials == t.Trials && s.Seed == t.Seed
}

// Subject is the algorithm that is measured, or empty for a measure of the geometry.
func (s Spec) Subject() algo.Algorithm {
	if all := s.Measure.Algorithms(); s.Algorithm == "" && len(all) > 0 {
		return all[0]
	}
	return s.Algorithm
}

// Title names the measure, and the algorithm if there is a choice of them.
func (s Spec) Title() string {
	if len(s.Measure.Algorithms()) > 1 {
		return s.Measure.Title() + " of " + catalog.Of(s.Subject()).Phrase
	}
	return s.Measure.Title()
}

// Validate reports the first thing that makes the experiment impossible.
func (s Spec) Validate() error {
	if err := s.Measure.check(s.Algorithm); err != nil {
		return err
	}
	switch {
	case len(s.Distributions) == 0:
		return errors.New("choose at least one distribution")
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
			return fmt.Errorf("the distribution %s is given twice", d)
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
