package experiment

import (
	"fmt"
	"math"
)

// Verdict is how measured means stand to theory.
type Verdict int

// The verdicts.
const (
	NoTheory Verdict = iota
	TooFew
	Agrees
	Disagrees
)

const (
	// BandErrors is the half-width of the confidence band in standard errors, for about 95%.
	BandErrors = 2
	// AgreeErrors is the most standard errors by which a mean may miss and still agree. It is wider
	// than the band, which one true mean in twenty falls outside, since a plot has dozens of means.
	AgreeErrors = 4
	// enoughTrials makes a mean nearly normal, and its standard error dependable.
	enoughTrials = 30
)

// Errors is the number of standard errors by which the mean is above theory, or NaN if either is unknown.
func (c Cell) Errors() float64 {
	// The formulas are integrated to well within this share of their value.
	const precision = 1e-7
	if c.StdErr() == 0 && math.Abs(c.Mean-c.Theory) <= precision*c.Theory {
		return 0
	}
	return (c.Mean - c.Theory) / c.StdErr()
}

// Agreement is a verdict on some cells, and the greatest miss among them in standard errors.
type Agreement struct {
	Verdict Verdict
	Worst   float64
}

// Compare judges those of the cells that have a theory and enough trials.
func Compare(cells ...Cell) (a Agreement) {
	for _, c := range cells {
		switch {
		case math.IsNaN(c.Theory):
		case c.Trials < enoughTrials:
			a.Verdict = max(a.Verdict, TooFew)
		default:
			a.Verdict, a.Worst = Agrees, max(a.Worst, math.Abs(c.Errors()))
		}
	}
	if a.Worst > AgreeErrors {
		a.Verdict = Disagrees
	}
	return a
}

func (a Agreement) String() string {
	switch a.Verdict {
	case TooFew:
		return "too few trials to compare with theory"
	case Agrees:
		return fmt.Sprintf("agrees with theory, within %.1f standard errors", math.Ceil(a.Worst*10)/10)
	case Disagrees:
		return fmt.Sprintf("disagrees with theory, by %.1f standard errors", a.Worst)
	}
	return "no formula for the mean is known here"
}

// Findings is what the results say of one distribution, in phrases that follow its name.
type Findings struct {
	// Growth gives the fitted curve. It is empty with too few sizes.
	Growth string
	// Theory is the verdict, and Source the limit with its credit, or empty.
	Theory, Source string
}

// Findings words the cells of one distribution, as [Results.Of] gives them.
func (r Results) Findings(cells []Cell) (f Findings) {
	if len(cells) == 0 {
		return f
	}
	law := Theory(r.Spec.Measure, cells[0].Distribution)
	if law.Infinite {
		return Findings{Theory: "the true mean is infinite, so these means never settle"}
	}
	if fit := FitGrowth(cells); fit.Growth != NoFit {
		f.Growth = fmt.Sprintf("%s, fitted from n = %d", fit, fit.From)
	} else if len(cells) >= FitSizes {
		f.Growth = "no simple curve fits"
	}
	agreement := Compare(cells...)
	f.Theory = agreement.String()
	switch {
	case law.Limit != nil:
		f.Source = fmt.Sprintf("for large n, %s (%s)", law.LimitText, law.Credit)
	case agreement.Verdict != NoTheory:
		f.Source = law.Credit
	}
	return f
}
