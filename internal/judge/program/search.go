package program

import (
	"context"
	"crypto/sha256"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/judge/search"
)

// shrinkTimeouts is how many time-outs' worth of time the shrinking may take.
const shrinkTimeouts = 6

// MostOwnPoints is the size of the largest input of the user's own.
const MostOwnPoints = 1_000_000

// Config says what to run, and how often.
type Config struct {
	Command Command
	Contract
	// Timeout bounds each run.
	Timeout time.Duration
	// Own are the user's inputs, which come before the generated ones.
	Own []Input
	// Tries is how many inputs to generate.
	Tries int
	Seed  uint64
	// KeepWhole leaves a failing input as it is.
	KeepWhole bool
	// Progress, if set, is told what fraction of the inputs have been dealt with, before each. The tallies go on changing.
	Progress func(float64, []Tally)
}

// Input is some points, with the name of their family or their file.
type Input struct {
	Name   string
	Points []geom.Point
}

// Result is the outcome of [Test].
type Result struct {
	// Tried counts the inputs up to the first that failed, and Family names the kind of the last of those.
	Tried  int
	Family string
	// Planned counts all the inputs that the contract admits.
	Planned int
	// Failure is the first, or nil.
	Failure *Failure
	// Minimal says that the shrinking finished: without any one point the program does not fail in that way.
	Minimal bool
	// Tallies has an entry for each of the user's inputs, and then for each family.
	Tallies []Tally
}

// Tally is how a program did on one kind of input. A kind is given up at its first failure.
type Tally struct {
	Name   string
	Passed int
	// ExcludedBy is the flag by which the contract admits no such input, or is empty.
	ExcludedBy string
	// Failed is empty if none did, and Size is the number of points in the one that did.
	Failed Kind
	Size   int
	Advice Advice
}

// Test runs a program on the user's inputs and on seeded ones, and shrinks the first on which it fails.
func Test(ctx context.Context, c Config) (Result, error) {
	var r Result
	tallies, inputs := c.plan()
	var done int
	var first *Tally
	var passedAny, passedFractions bool
	for tally, points := range inputs {
		done++
		if c.Progress != nil {
			c.Progress(float64(done)/float64(len(c.Own)+c.Tries), tallies)
		}
		if tally.Failed != "" {
			continue
		}
		f, err := c.judge(ctx, points)
		if err != nil {
			return Result{}, err
		}
		if r.Failure == nil {
			r.Tried, r.Family = done, tally.Name
		}
		if f.Kind == "" {
			tally.Passed++
			passedAny = true
			passedFractions = passedFractions || slices.ContainsFunc(points, hasFraction)
			continue
		}
		tally.Failed, tally.Size = f.Kind, len(points)
		if !passedAny && r.Failure == nil {
			tally.Advice, err = c.adviseOnForm(ctx, f)
		}
		// A program that has yet to pass anything is not stopped by one kind of input.
		if tally.Advice == (Advice{}) && (passedAny || c.Tries == 0 || f.Kind == Collinear) {
			tally.Advice = c.adviseOnInput(f, passedFractions)
		}
		if r.Failure == nil && err == nil {
			r.Failure, first = &f, tally
			r.Minimal, err = c.shrink(ctx, &f)
		}
		if err != nil {
			return Result{}, err
		}
	}
	if first != nil {
		doubtFlatInputs(tallies, first)
	}
	r.Tallies, r.Planned = tallies, done
	return r, nil
}

// plan returns a tally for each kind of input, and the inputs that the contract admits, each with its tally.
func (c Config) plan() ([]Tally, iter.Seq2[*Tally, []geom.Point]) {
	var tallies []Tally
	for _, own := range c.Own {
		admits := func(part Contract) bool { return part.admits(own.Points) }
		tallies = append(tallies, Tally{Name: own.Name, ExcludedBy: c.leavesOut(admits)})
	}
	var admitted []int
	for i, f := range families[:min(c.Tries, 1)*len(families)] {
		tallies = append(tallies, Tally{Name: f.name, ExcludedBy: c.leavesOut(f.suits)})
		if tallies[len(tallies)-1].ExcludedBy == "" {
			admitted = append(admitted, i)
		}
	}
	return tallies, func(yield func(*Tally, []geom.Point) bool) {
		for i, own := range c.Own {
			if tallies[i].ExcludedBy == "" && !yield(&tallies[i], own.Points) {
				return
			}
		}
		random := rand.New(rand.NewPCG(c.Seed, 0))
		for try := range c.Tries {
			at, rise := turnOf(random, try, c.Tries, len(admitted))
			if !yield(&tallies[len(c.Own)+admitted[at]], families[admitted[at]].within(c.Contract, random, rise)) {
				return
			}
		}
	}
}

// shrink keeps to the contract and to the kind of failure, or a wrong hull would often end as a crash on one point.
func (c Config) shrink(ctx context.Context, f *Failure) (finished bool, err error) {
	if c.KeepWhole {
		return false, nil
	}
	deadline, passed := time.Now().Add(shrinkTimeouts*c.Timeout), map[[sha256.Size]byte]bool{}
	fails := func(points []geom.Point) bool {
		key := sha256.Sum256(fmt.Append(nil, points))
		if passed[key] || !c.admits(points) {
			return false
		}
		var smaller Failure
		smaller, err = c.judge(ctx, points)
		if err != nil || smaller.Kind != f.Kind {
			passed[key] = true
			return false
		}
		*f = smaller
		return true
	}
	finished = true
	search.Shrink(slices.Clone(f.Points), fails, func() bool {
		finished = err == nil && time.Now().Before(deadline)
		return !finished
	})
	return finished, err
}
