package experiment

import (
	"math"
	"strconv"
	"strings"
)

// Growth is a family of curves.
type Growth int

// The families that [FitGrowth] chooses from.
const (
	NoFit       Growth = iota
	Level              // A
	Logarithmic        // A + B ln n
	Power              // A n^B
	NLogN              // A n ln n
)

// Fit is a curve through a statistic at the sizes From to To. A and B are rounded, so its formula is the very curve.
type Fit struct {
	Growth   Growth
	A, B     float64
	From, To int
}

// FitSizes is the fewest sizes to which a curve is fitted.
const FitSizes = 3

const (
	// Beyond sampling error, a level line may miss a mean by levelSlack of it. Any other curve may miss
	// by fitSlack of the mean or of its own rise, whichever is less, so what levels off is not said to grow.
	fitSlack, levelSlack = 0.05, 0.01
	// fitErrors is that sampling error, in standard errors.
	fitErrors = 3
)

// FitGrowth fits the larger half of one series' cells, which must be in rising order of size.
// Small sizes are left out since growth laws are limits. It finds no fit if every curve misses a value.
func FitGrowth(cells []Cell, s Statistic) Fit {
	if len(cells) < FitSizes {
		return Fit{}
	}
	cells = cells[min(len(cells)/2, len(cells)-FitSizes):]
	var logSizes, values, logValues, ratios []float64
	for _, c := range cells {
		logSize, value := math.Log(float64(c.N)), c.Read(s).Value
		logSizes, ratios = append(logSizes, logSize), append(ratios, value/(float64(c.N)*logSize))
		values, logValues = append(values, value), append(logValues, math.Log(value))
	}
	curve := func(g Growth, a, b float64) Fit { return Fit{g, a, b, cells[0].N, cells[len(cells)-1].N}.rounded() }
	if level := curve(Level, average(values), 0); level.misfit(cells, s) <= 1 {
		return level
	}
	a, b := leastSquares(logSizes, values)
	logA, exponent := leastSquares(logSizes, logValues)
	best, least := Fit{}, 1.0
	for _, f := range []Fit{curve(Logarithmic, a, b), curve(Power, math.Exp(logA), exponent), curve(NLogN, average(ratios), 0)} {
		// A NaN, from a mean of 0 or a single trial, is never the least.
		if misfit := f.misfit(cells, s); misfit < least {
			best, least = f, misfit
		}
	}
	return best
}

// rounded keeps the fewest digits, from three, that leave both ends of the curve where they were.
// A makes up for what B loses, in the middle of the range.
func (f Fit) rounded() Fit {
	const mostDigits, unmoved = 9, 1e-3
	middle := int(math.Sqrt(float64(f.From) * float64(f.To)))
	for count := 3; ; count++ {
		short := f
		short.B = significant(f.B, count)
		if f.Growth == Power {
			short.A *= f.At(middle) / short.At(middle)
		} else {
			short.A += f.At(middle) - short.At(middle)
		}
		short.A = significant(short.A, count)
		moved := func(n int) bool { return math.Abs(short.At(n)-f.At(n)) > unmoved*math.Abs(f.At(n)) }
		if count == mostDigits || (!moved(f.From) && !moved(f.To)) {
			return short
		}
	}
}

// misfit is the worst miss, as a multiple of what is allowed.
func (f Fit) misfit(cells []Cell, s Statistic) (worst float64) {
	for _, c := range cells {
		read := c.Read(s)
		slack := levelSlack * read.Value
		if f.Growth != Level {
			slack = fitSlack * min(read.Value, math.Abs(f.At(f.To)-f.At(f.From)))
		}
		if miss := math.Abs(f.At(c.N) - read.Value); miss != 0 {
			worst = max(worst, miss/(slack+fitErrors*read.StdErr))
		}
	}
	return worst
}

// At is the curve's value for n points.
func (f Fit) At(n int) float64 {
	switch size := float64(n); f.Growth {
	case Power:
		return f.A * math.Pow(size, f.B)
	case NLogN:
		return f.A * size * math.Log(size)
	default:
		return f.A + f.B*math.Log(size)
	}
}

// String is the curve's formula, or empty if there is no fit.
func (f Fit) String() string {
	a, b, text := figureText(f.A), figureText(f.B), ""
	switch f.Growth {
	case Level:
		text = a
	case Logarithmic:
		text = strings.Replace(b+" ln n + "+a, "+ -", "- ", 1)
	case Power:
		text = a + " n^" + b
	case NLogN:
		text = a + " n ln n"
	}
	return strings.ReplaceAll(text, "-", "−")
}

func significant(v float64, count int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', count, 64), 64) // it reads back what was just written
	return rounded
}

// digits rounds v, and writes it with no exponent.
func digits(v float64, count int) string { return figureText(significant(v, count)) }

func average(values []float64) (mean float64) {
	for _, v := range values {
		mean += v
	}
	return mean / float64(len(values))
}

// leastSquares returns the line y = a + bx that is nearest to the points.
func leastSquares(xs, ys []float64) (a, b float64) {
	meanX, meanY := average(xs), average(ys)
	var xx, xy float64
	for i, x := range xs {
		xx += (x - meanX) * (x - meanX)
		xy += (x - meanX) * (ys[i] - meanY)
	}
	return meanY - xy/xx*meanX, xy / xx
}
