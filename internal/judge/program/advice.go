package program

import (
	"context"
	"slices"
)

// Advice is a contract under which a failure would not be one.
type Advice struct {
	// Flags state it, and When says what must be so for them to be fair.
	Flags, When string
}

var needsTriangle = Advice{"--min-corners 3", "this is no bug, and it needs three points that are not on one line"}

// doubtFlatInputs withdraws that advice where it would steer away from a bug: unless the first failure,
// before it was shrunk, was on a flat input, and no other kind of input made the program fail in the same way.
func doubtFlatInputs(tallies []Tally, first *Tally) {
	sameFault := func(t Tally) bool { return t.Failed == first.Failed && t.Advice == Advice{} }
	if first.Advice == needsTriangle && !slices.ContainsFunc(tallies, sameFault) {
		return
	}
	for i := range tallies {
		if tallies[i].Advice == needsTriangle {
			tallies[i].Advice = Advice{}
		}
	}
}

// adviseOnInput looks for a difficulty in the input that programs often do not promise to handle.
// takesFractions says that the program has shown that it reads them.
func (c Config) adviseOnInput(f Failure, takesFractions bool) Advice {
	const triangle = 3
	// So has one that gives them back, in a hull or a trace.
	takesFractions = takesFractions || f.Report != nil || (f.Kind != Invented && slices.ContainsFunc(f.Got, hasFraction))
	switch {
	case f.Kind == Collinear:
		return Advice{"--allow-collinear", "it is meant to keep points that lie inside edges"}
	case c.MinCorners < triangle && corners(f.Points) < triangle:
		return needsTriangle
	case !takesFractions && slices.ContainsFunc(f.Points, hasFraction):
		return Advice{"--integers", "it takes only whole numbers"}
	}
	return Advice{}
}

// adviseOnForm gives the program the input that it failed on in each form, and reads what it prints in each way.
// It advises a contract only if the program is then right.
func (c Config) adviseOnForm(ctx context.Context, f Failure) (Advice, error) {
	if !slices.Contains([]Kind{Crash, Unreadable, Invented, Missing}, f.Kind) {
		return Advice{}, nil
	}
	for i, form := range []Form{c.Stdin, Count, CSV} {
		if i > 0 && form == c.Stdin {
			continue
		}
		other := c
		other.Stdin = form
		out, err := other.run(ctx, f.Points)
		if err != nil {
			return Advice{}, err
		}
		for _, other.Prints = range []Numbering{c.Prints, FromZero, FromOne} {
			again, err := other.judgeOutput(ctx, f.Points, out)
			if flags := other.flagsBeyond(c.Contract); err != nil || (again.Kind == "" && flags != "") {
				return Advice{flags, "it reads or prints in another way"}, err
			}
		}
	}
	return Advice{}, nil
}
