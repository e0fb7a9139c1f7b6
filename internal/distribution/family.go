package distribution

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// Family is a kind of distribution that has a parameter.
type Family struct {
	Kind Kind
	// Symbol stands for the parameter in a spelling and Letter on a plot, and Meaning says what it is.
	Symbol, Letter, Meaning string
	// Usual is the member that a menu offers.
	Usual float64
	// Stops are the values of a slider, and Sweep those of a plot against the parameter.
	Stops, Sweep []float64
	// Log says that such a plot spaces them by ratio.
	Log bool

	allows func(float64) bool
	limits string
}

// Families lists them.
var Families = []*Family{{
	Kind: Polygon, Symbol: "K", Letter: "K", Meaning: "the number of sides", Usual: 6, Log: true,
	Stops:  []float64{3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 20, 24, 32, 40, 48, 64, 96, 128, 192, 256},
	Sweep:  []float64{3, 4, 6, 10, 16, 32, 64, 128},
	allows: func(k float64) bool { return k >= 3 && k <= MostCorners && k == math.Trunc(k) },
	limits: fmt.Sprintf("a whole number from 3 to %d", MostCorners),
}, {
	Kind: Beta, Symbol: "B", Letter: "β", Meaning: "the pull toward the centre", Usual: 2,
	Stops:  []float64{-0.99, -0.95, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 10, 20},
	Sweep:  []float64{-0.5, -0.25, 0, 0.5, 1, 2, 3, 4},
	allows: func(b float64) bool { return b > -1 && b <= 1000 },
	limits: "a number above -1 and at most 1000",
}, {
	Kind: Student, Symbol: "NU", Letter: "ν", Meaning: "the degrees of freedom", Usual: 3, Log: true,
	Stops: []float64{0.2, 0.3, 0.4, 0.5, 0.7, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 100},
	Sweep: []float64{0.5, 1, 2, 3, 5, 10, 30, 100},
	// The furthest point that can be drawn is at 2^(53/NU).
	allows: func(nu float64) bool { return nu >= 0.1 && nu <= 1000 },
	limits: "a number from 0.1 to 1000, since a heavier tail would pass the largest float64",
}}

// FamilyOf is the family of a spelling, or nil.
func FamilyOf[S ~string](spelling S) *Family {
	for _, f := range Families {
		if f.Kind == KindOf(spelling) {
			return f
		}
	}
	return nil
}

// Swept is the first family that has several members among the spellings, or nil.
func Swept[S ~string](spellings []S) *Family {
	for i, spelling := range spellings {
		family := FamilyOf(spelling)
		if family != nil && slices.ContainsFunc(spellings[:i], func(other S) bool { return FamilyOf(other) == family }) {
			return family
		}
	}
	return nil
}

// Member spells the distribution with a parameter.
func (f *Family) Member(parameter float64) string { return string(f.Kind) + ":" + number(parameter) }

// ParameterOf is the parameter of a family's member, and NaN for any other spelling.
func ParameterOf[S ~string](spelling S) float64 {
	if FamilyOf(spelling) != nil {
		if spec, err := Parse(spelling); err == nil {
			return spec.Parameter
		}
	}
	return math.NaN()
}

func (f *Family) parse(argument string) (float64, error) {
	parameter, err := strconv.ParseFloat(argument, 64)
	switch {
	case argument == "":
		return 0, fmt.Errorf("it needs %s, %s, as in %s", f.Symbol, f.Meaning, f.Member(f.Usual))
	case err != nil || !f.allows(parameter):
		return 0, fmt.Errorf("%s, %s, must be %s", f.Symbol, f.Meaning, f.limits)
	}
	return parameter, nil
}
