package viz

import (
	"math"
	"testing"
)

// apart is the distance between two colours in Oklab, where 0.02 can just be seen side by side.
func apart(a, b Color) float64 {
	oklab := func(c Color) [3]float64 {
		r, g, b := linear(c.R), linear(c.G), linear(c.B)
		l, m, s := math.Cbrt(0.4122*r+0.5363*g+0.0514*b), math.Cbrt(0.2119*r+0.6807*g+0.1074*b), math.Cbrt(0.0883*r+0.2817*g+0.6300*b)
		return [3]float64{0.2105*l + 0.7936*m - 0.0041*s, 1.9780*l - 2.4286*m + 0.4506*s, 0.0259*l + 0.7828*m - 0.8087*s}
	}
	p, q := oklab(a), oklab(b)
	return math.Hypot(p[0]-q[0], math.Hypot(p[1]-q[1], p[2]-q[2]))
}

// linear undoes sRGB's curve.
func linear(channel uint8) float64 {
	v := float64(channel) / 255
	if v <= 0.04045 {
		return v / 12.92
	}
	return math.Pow((v+0.055)/1.055, 2.4)
}

func TestNoTwoMeaningsShareAColour(t *testing.T) {
	for name, theme := range map[string]*Theme{"light": Light, "dark": Dark} {
		colours := append([]Color{theme.Ink, theme.Muted, theme.Faint, theme.Accent, theme.Focus, theme.Good, theme.Bad}, theme.series[:]...)
		for i, a := range colours {
			for _, b := range colours[:i] {
				if got := apart(a, b); got < 0.11 {
					t.Errorf("%s: %v and %v are only %.3f apart", name, a, b, got)
				}
			}
		}
	}
}
