package experiment

import (
	"fmt"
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

// Fit is a curve through the means at the sizes From to To.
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

// FitGrowth fits the larger half of one distribution's cells, which must be in rising order of size.
// Small sizes are left out since growth laws are limits. It finds no fit if every curve misses a mean.
func FitGrowth(cells []Cell) Fit {
	if len(cells) < FitSizes {
		return Fit{}
	}
	cells = cells[min(len(cells)/2, len(cells)-FitSizes):]
	var logSizes, means, logMeans, ratios []float64
	for _, c := range cells {
		logSize := math.Log(float64(c.N))
		logSizes, ratios = append(logSizes, logSize), append(ratios, c.Mean/(float64(c.N)*logSize))
		means, logMeans = append(means, c.Mean), append(logMeans, math.Log(c.Mean))
	}
	curve := func(g Growth, a, b float64) Fit { return Fit{g, a, b, cells[0].N, cells[len(cells)-1].N} }
	if level := curve(Level, average(means), 0); level.misfit(cells) <= 1 {
		return level
	}
	a, b := leastSquares(logSizes, means)
	logA, exponent := leastSquares(logSizes, logMeans)
	best, least := Fit{}, 1.0
	for _, f := range []Fit{curve(Logarithmic, a, b), curve(Power, math.Exp(logA), exponent), curve(NLogN, average(ratios), 0)} {
		// A NaN, from a mean of 0 or a single trial, is never the least.
		if misfit := f.misfit(cells); misfit < least {
			best, least = f, misfit
		}
	}
	return best
}

// misfit is the worst miss, as a multiple of what is allowed.
func (f Fit) misfit(cells []Cell) (worst float64) {
	for _, c := range cells {
		slack := levelSlack * c.Mean
		if f.Growth != Level {
			slack = fitSlack * min(c.Mean, math.Abs(f.At(f.To)-f.At(f.From)))
		}
		if miss := math.Abs(f.At(c.N) - c.Mean); miss != 0 {
			worst = max(worst, miss/(slack+fitErrors*c.StdErr()))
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
	text := ""
	switch f.Growth {
	case Level:
		text = "level at " + threeDigits(f.A)
	case Logarithmic:
		text = strings.Replace(threeDigits(f.B)+" ln n + "+threeDigits(f.A), "+ -", "- ", 1)
	case Power:
		text = fmt.Sprintf("%s n^%.2f", threeDigits(f.A), f.B)
	case NLogN:
		text = threeDigits(f.A) + " n ln n"
	}
	return strings.ReplaceAll(text, "-", "−")
}

// threeDigits rounds v, and writes it with no exponent.
func threeDigits(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64) // it reads back what was just written
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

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
