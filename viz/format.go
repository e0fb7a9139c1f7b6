package viz

import (
	"math"
	"strconv"
	"time"
)

// Count writes a whole number with commas between the thousands.
func Count[N ~int | ~int32 | ~int64](n N) string {
	if n < 0 {
		return "-" + Count(-n)
	}
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Counted writes a count and its noun, with an s unless there is one.
func Counted[N ~int | ~int32 | ~int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Number writes v to the given number of significant digits, or more before the point.
func Number(v float64, digits int) string {
	if size := math.Abs(v); size >= math.Pow10(min(digits, 3))-0.5 && size >= math.Pow10(digits-1) && size < 1e12 {
		return Count(int64(math.Round(v)))
	}
	return strconv.FormatFloat(v+0, 'g', digits, 64)
}

// Duration writes a time to three digits.
func Duration(d time.Duration) string {
	v := float64(d)
	for _, unit := range []string{" ns", " µs", " ms"} {
		if v < 999.5 {
			return Number(v, 3) + unit
		}
		v /= 1000
	}
	return Number(v, 3) + " s"
}
