package par

import "math"

// CeilRoot returns the least k with k^degree >= n, which is how both algorithms choose
// the width of a fork.
func CeilRoot(n, degree int) int {
	// The float root is far closer than 1, so its floor is never too high.
	for k := max(1, int(math.Pow(float64(n), 1/float64(degree)))); ; k++ {
		power := int64(1)
		for range degree {
			power *= int64(k)
		}
		if power >= int64(n) {
			return k
		}
	}
}

// CeilDiv returns n/d rounded up.
func CeilDiv(n, d int) int { return (n + d - 1) / d }
