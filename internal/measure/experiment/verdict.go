package experiment

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"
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
	// falseAlarms is the share of sound experiments in which some mean may be said to disagree. Its means divide it equally.
	falseAlarms = 0.001
	// enoughTrials is the fewest from which a mean's spread and skew can be judged.
	enoughTrials = 30
	// precision is a share of their value that the formulas are integrated to well within.
	precision = 1e-7
)

// Errors is the number of standard errors by which the mean is above theory, or NaN if either is unknown.
func (c Cell) Errors() float64 {
	if math.Abs(c.Mean-c.Theory) <= precision*c.Theory {
		return 0
	}
	stderr := c.StdErr()
	if c.measure.Whole() {
		// A few trials may chance to be all alike, but whole numbers with the expected mean vary at least this much.
		_, fraction := math.Modf(c.Theory)
		stderr = max(stderr, math.Sqrt(fraction*(1-fraction)/float64(c.Trials)))
	}
	return (c.Mean - c.Theory) / stderr
}

// chance is that of a mean so far from theory, to either side, if the theory is right.
func (c Cell) chance() float64 {
	t, trials := c.Errors(), float64(c.Trials)
	switch {
	case t == 0:
		return 1
	case c.measure == Convex && t > 0:
		return 2 * mathext.RegIncBeta(c.sum, trials-c.sum+1, c.Theory)
	case c.measure == Convex:
		return 2 * mathext.RegIncBeta(trials-c.sum, c.sum+1, 1-c.Theory)
	}
	// Trials that miss a long tail have both a shifted mean and too small a spread. Hall's transformation (1992)
	// allows for that. The skew is itself only estimated, so it may excuse a mean but never accuse one.
	skew := c.skew() / math.Sqrt(trials)
	if allowed := t + skew*t*t/3 + skew*skew*t*t*t/27 + skew/6; math.Abs(allowed) < math.Abs(t) {
		t = allowed
	}
	freedom := trials - 1
	return mathext.RegIncBeta(freedom/2, 0.5, freedom/(freedom+t*t)) // both tails of Student's t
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
			a.Verdict, a.Worst = max(a.Verdict, Agrees), max(a.Worst, math.Abs(c.Errors()))
			if c.chance()*float64(c.judged) < falseAlarms {
				a.Verdict = Disagrees
			}
		}
	}
	return a
}

func (a Agreement) String() string {
	switch a.Verdict {
	case TooFew:
		return "too few trials to compare with theory"
	case Agrees:
		return "agrees with theory, to within chance"
	case Disagrees:
		return fmt.Sprintf("disagrees with theory, by %.1f standard errors", a.Worst)
	}
	return "no formula for the mean is known here"
}

// Findings is what the results say of one series, in phrases that follow its name.
type Findings struct {
	// Growth gives the fitted curve. It is empty with too few sizes.
	Growth string
	// Theory is the verdict, and Source the limit with its credit. Either may be empty.
	Theory, Source string
}

// Findings words a statistic of one series. Each formula is passed through set, which may typeset it.
func (r Results) Findings(series Series, s Statistic, set func(formula string) string) (f Findings) {
	cells, law := r.Of(series), Theory(r.Spec.Measure, series.Distribution)
	for _, c := range r.Cells {
		if c.Series == series && c.TooSlow && f.Source == "" {
			f.Source = fmt.Sprintf("too slow to count at %s = %d", set("n"), c.N)
		}
	}
	if len(cells) == 0 {
		return f
	}
	if !law.Settles(s) {
		return Findings{Theory: fmt.Sprintf("the true %s is infinite, so these %[1]ss never settle", s)}
	}
	switch fit := FitGrowth(cells, s); {
	case fit.Growth == Level:
		f.Growth = fmt.Sprintf("level at %s, fitted from %s = %d", fit, set("n"), fit.From)
	case fit.Growth != NoFit:
		f.Growth = fmt.Sprintf("%s, fitted from %s = %d", set(fit.String()), set("n"), fit.From)
	case len(cells) >= FitSizes:
		f.Growth = "no simple curve fits"
	}
	if s != Mean {
		return f
	}
	agreement := Compare(cells...)
	f.Theory = agreement.String()
	switch {
	case law.LimitText != "":
		f.Source = fmt.Sprintf("for large %s, %s (%s)", set("n"), set(law.LimitText), law.Credit)
	case agreement.Verdict != NoTheory:
		f.Source = law.Credit
	case law.Infinite == Variance:
		f.Source = "the true variance is infinite, so the standard errors are too small"
	}
	return f
}
