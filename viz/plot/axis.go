// Package plot draws line charts, bar charts and the cards that hold them.
// It is part of the app.
package plot

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/viz"
)

// Axis describes one side of a [Chart].
type Axis struct {
	Title string
	// Upright writes the title of a y axis along it. Otherwise a [Chart] starts its legend with it.
	Upright bool
	// Log spaces values by ratio, and leaves out those that are not positive. A linear axis shows 0.
	Log bool
	// Floating lets a linear axis leave 0 out.
	Floating bool
	// Whole keeps the ticks of a linear axis on whole numbers.
	Whole bool
	// Ticks are the values to label, in rising order. With none, round ones are chosen.
	Ticks []float64
	// Format writes a tick. The default is [Short].
	Format func(float64) string
}

// Short writes a number in a few characters, with k, M or G for large ones.
func Short(v float64) string {
	for _, suffix := range []string{"", "k", "M"} {
		if math.Abs(v) < 999.5 {
			return viz.Number(v, 3) + suffix
		}
		v /= 1000
	}
	return viz.Number(v, 3) + "G"
}

// Scientific writes a number in full, or with a typeset power of ten if it is very large or small.
func Scientific(v float64) string {
	if size := math.Abs(v); v == 0 || (size >= 1e-3 && size < 1e5) {
		return viz.Number(v, 4)
	}
	lead, power, _ := strings.Cut(strconv.FormatFloat(v, 'e', 3, 64), "e")
	exponent, _ := strconv.Atoi(power) // it was just written
	lead = strings.TrimSuffix(strings.TrimRight(lead, "0"), ".")
	return viz.Math(strings.TrimPrefix(lead+"×", "1×") + "10^{" + strconv.Itoa(exponent) + "}")
}

// Fixed writes a number with so many digits after the point, or whole if that is 0 or less.
func Fixed(v float64, decimals int) string {
	if decimals <= 0 && math.Abs(v) < 1e18 {
		return viz.Count(int64(math.Round(v)))
	}
	return strconv.FormatFloat(v, 'f', max(decimals, 0), 64)
}

// PowerOfTwo writes the nearest power of two, with its exponent raised.
func PowerOfTwo(v float64) string {
	raised, text := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹"), "2"
	for _, digit := range strconv.Itoa(int(math.Round(math.Log2(max(1, v))))) {
		text += string(raised[digit-'0'])
	}
	return text
}

// Times writes a ratio.
func Times(v float64) string {
	if v < 9.995 {
		return strconv.FormatFloat(v, 'f', 2, 64) + "×"
	}
	return viz.Number(v, 3) + "×"
}

// Percent writes part as a share of whole, without rounding a small share to nothing.
func Percent(part, whole float64) string {
	switch share := 100 * part / whole; {
	case part == 0:
		return "0%"
	case share < 1:
		return "<1%"
	default:
		return strconv.Itoa(int(math.Round(share))) + "%"
	}
}

// scale is an axis fitted to its data.
type scale struct {
	Axis
	lo, hi float64
}

func (a Axis) shows(v float64) bool { return !math.IsInf(v, 0) && !math.IsNaN(v) && (v > 0 || !a.Log) }

// fit covers the values, with about the given number of ticks at most.
func (a Axis) fit(values []float64, room int) scale {
	plain := a.Format == nil
	if plain {
		a.Format = Short
	}
	values = slices.DeleteFunc(slices.Concat(values, a.Ticks), func(v float64) bool { return !a.shows(v) })
	if len(values) == 0 {
		values = []float64{1}
	}
	lo, hi := slices.Min(values), slices.Max(values)
	switch {
	case len(a.Ticks) > 1:
		return scale{a, lo, hi}
	case a.Log:
		a.Ticks = logTicks(lo, hi, room)
	default:
		if !a.Floating {
			lo, hi = min(lo, 0), max(hi, 0)
		}
		if a.Whole && hi-lo < float64(room) {
			hi = max(hi, lo+2)
			room = int(hi - lo)
		}
		a.Ticks = Steps(lo, hi, room)
		if plain && a.Floating && hi >= 1e15 {
			a.Format = Scientific
		} else if plain && a.Floating {
			// Far from 0, three digits may not tell one tick from the next.
			decimals := -int(math.Floor(math.Log10(1.001 * (a.Ticks[1] - a.Ticks[0]))))
			a.Format = func(v float64) string { return Fixed(v, decimals) }
		}
	}
	return scale{a, a.Ticks[0], a.Ticks[len(a.Ticks)-1]}
}

// place is how far along the axis v lies, from 0 to 1.
func (s scale) place(v float64) float64 {
	if s.Log {
		return math.Log(v/s.lo) / math.Log(s.hi/s.lo)
	}
	return (v - s.lo) / (s.hi - s.lo)
}

// Steps returns round, evenly spaced values that enclose lo..hi in about room intervals or fewer.
func Steps(lo, hi float64, room int) []float64 {
	if hi <= lo {
		hi = lo + 1
	}
	least := (hi - lo) / float64(max(room, 2))
	step := math.Pow10(int(math.Floor(math.Log10(least))))
	for _, k := range []float64{1, 2, 5, 10} {
		if step*k >= least {
			step *= k
			break
		}
	}
	var ticks []float64
	for i := math.Floor(lo / step); i <= math.Ceil(hi/step); i++ {
		ticks = append(ticks, i*step)
	}
	return ticks
}

// logTicks encloses lo..hi in the finest of 1-2-5, 1-3 and whole decades that has room.
func logTicks(lo, hi float64, room int) (ticks []float64) {
	for _, leads := range [][]float64{{1, 2, 5}, {1, 3}, {1}} {
		ticks = nil
		for decade := int(math.Floor(math.Log10(lo))) - 1; len(ticks) < 2 || ticks[len(ticks)-1] < hi; decade++ {
			for _, lead := range leads {
				if v := lead * math.Pow10(decade); v <= lo {
					ticks = append(ticks[:0], v)
				} else if len(ticks) < 2 || ticks[len(ticks)-1] < hi {
					ticks = append(ticks, v)
				}
			}
		}
		if len(ticks) <= room+1 {
			break
		}
	}
	return ticks
}

// stride is the least k for which every k-th label clears its neighbours, on an axis of the given length.
func (s scale) stride(length float64, size func(string) float64) int {
	k := 1
	for i := 0; i+k < len(s.Ticks); i += k {
		a, b := s.Ticks[i], s.Ticks[i+k]
		if (s.place(b)-s.place(a))*length < (size(s.Format(a))+size(s.Format(b)))/2 {
			k++
			i = -k
		}
	}
	return k
}
