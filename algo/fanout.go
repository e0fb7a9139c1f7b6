package algo

import (
	"fmt"
	"math"
	"math/big"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// fanout is the rule for the most children of a node with so many leaves and points, and its name.
func (p plan) fanout() (name string, rule func(leaves, points int) int) {
	switch {
	case p.Fanout != 0:
		return fmt.Sprint(p.Fanout), func(_, _ int) int { return p.Fanout }
	case p.Split != trace.Split{}:
		return fmt.Sprintf("n^(%s)", p.Split), func(_, points int) int { return max(2, ceilPower(points, p.Split)) }
	case p.Algorithm == AtallahGoodrich && p.Paper:
		return "√n", func(_, points int) int { return par.CeilRoot(points, 2) }
	case p.Algorithm == AtallahGoodrich || p.Algorithm == HullTree:
		return "√leaves", func(leaves, _ int) int { return par.CeilRoot(leaves, 2) }
	}
	return "n^(1/6)", func(_, points int) int { return max(2, par.CeilRoot(points, 6)) }
}

// ceilPower is n^(P/Q) rounded up. Near a whole number it is decided exactly, so that every machine makes the same run.
func ceilPower(n int, s trace.Split) int {
	const near = 1e-6
	x := math.Pow(float64(n), float64(s.P)/float64(s.Q))
	k := int(math.Round(x))
	power := func(base, exponent int) *big.Int {
		return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil)
	}
	switch {
	case math.Abs(x-float64(k)) > near:
		return int(math.Ceil(x))
	case power(k, s.Q).Cmp(power(n, s.P)) < 0:
		return k + 1
	}
	return k
}
