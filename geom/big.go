package geom

import "math/big"

// A float64 is a multiple of 2^-1074 below 2^1024, so a difference has at most 2,099 bits.
// This precision holds any sum of products of three, and nothing below ever rounds.
// A big.Float stores only the words that it needs.
const bigPrecision = 3*2099 + 64

func newBig() *big.Float { return new(big.Float).SetPrec(bigPrecision) }

func bigDiff(a, b float64) *big.Float { return newBig().Sub(big.NewFloat(a), big.NewFloat(b)) }

func bigMul(a, b *big.Float) *big.Float { return newBig().Mul(a, b) }

// crossBig is (b-a) × (d-c).
func crossBig(a, b, c, d Point) *big.Float {
	return newBig().Sub(bigMul(bigDiff(b.X, a.X), bigDiff(d.Y, c.Y)), bigMul(bigDiff(b.Y, a.Y), bigDiff(d.X, c.X)))
}

// crossingBig is the polynomial of crossingSide.
func crossingBig(a, b, c, d, s Point) *big.Float {
	return newBig().Add(bigMul(bigDiff(a.X, s.X), crossBig(c, d, a, b)), bigMul(bigDiff(b.X, a.X), crossBig(c, d, a, c)))
}
