// Package viz is the app's drawing vocabulary: shapes, text, themes and the camera.
// It is part of the app, not of the library, and may change in any release.
//
// Everything on screen is a list of [Shape] in layout pixels, with y downwards. The
// window, the PNG, the SVG and the GIF are all made from that list.
package viz

import "math"

// Vec is a position or an offset.
type Vec struct{ X, Y float64 }

// V is short for Vec{x, y}.
func V(x, y float64) Vec { return Vec{x, y} }

// Add returns a + b.
func (a Vec) Add(b Vec) Vec { return Vec{a.X + b.X, a.Y + b.Y} }

// Sub returns a - b.
func (a Vec) Sub(b Vec) Vec { return Vec{a.X - b.X, a.Y - b.Y} }

// Mul returns a scaled by k.
func (a Vec) Mul(k float64) Vec { return Vec{a.X * k, a.Y * k} }

// Len is the length of a.
func (a Vec) Len() float64 { return math.Sqrt(a.X*a.X + a.Y*a.Y) }

// Unit is a at length 1, or zero if a is.
func (a Vec) Unit() Vec {
	if l := a.Len(); l > 0 {
		return a.Mul(1 / l)
	}
	return Vec{}
}

// Lerp is the point a fraction t of the way from a to b.
func (a Vec) Lerp(b Vec, t float64) Vec { return Vec{Lerp(a.X, b.X, t), Lerp(a.Y, b.Y, t)} }

// Lerp is the number a fraction t of the way from a to b, exact at both ends.
func Lerp(a, b, t float64) float64 { return a*(1-t) + b*t }

// Clamp limits v to lo..hi.
func Clamp(v, lo, hi float64) float64 { return max(lo, min(hi, v)) }

// Rect is an upright rectangle.
type Rect struct{ X, Y, W, H float64 }

// R is short for Rect{x, y, w, h}.
func R(x, y, w, h float64) Rect { return Rect{x, y, w, h} }

// Span is the rectangle with opposite corners a and b.
func Span(a, b Vec) Rect {
	return Rect{min(a.X, b.X), min(a.Y, b.Y), math.Abs(a.X - b.X), math.Abs(a.Y - b.Y)}
}

// Around is the square that reaches r from p.
func Around(p Vec, r float64) Rect { return Rect{p.X - r, p.Y - r, 2 * r, 2 * r} }

// Right is the greatest x.
func (r Rect) Right() float64 { return r.X + r.W }

// Bottom is the greatest y.
func (r Rect) Bottom() float64 { return r.Y + r.H }

// At is the point at the given fractions of the width and height.
func (r Rect) At(fx, fy float64) Vec { return Vec{r.X + r.W*fx, r.Y + r.H*fy} }

// Centre is the middle of r.
func (r Rect) Centre() Vec { return r.At(0.5, 0.5) }

// Empty reports whether r has no area.
func (r Rect) Empty() bool { return r.W <= 0 || r.H <= 0 }

// Has reports whether p is in r.
func (r Rect) Has(p Vec) bool { return p.X >= r.X && p.X < r.Right() && p.Y >= r.Y && p.Y < r.Bottom() }

// Holds reports whether all of s is in r, give or take rounding.
func (r Rect) Holds(s Rect) bool {
	const slack = 0.01
	return s.X >= r.X-slack && s.Y >= r.Y-slack && s.Right() <= r.Right()+slack && s.Bottom() <= r.Bottom()+slack
}

// Meet is the part that r and s share, which may be empty.
func (r Rect) Meet(s Rect) Rect {
	x, y := max(r.X, s.X), max(r.Y, s.Y)
	return Rect{x, y, min(r.Right(), s.Right()) - x, min(r.Bottom(), s.Bottom()) - y}
}

// Union is the least rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Span(V(min(r.X, s.X), min(r.Y, s.Y)), V(max(r.Right(), s.Right()), max(r.Bottom(), s.Bottom())))
}

// Inset moves each side in.
func (r Rect) Inset(dx, dy float64) Rect { return Rect{r.X + dx, r.Y + dy, r.W - 2*dx, r.H - 2*dy} }

// CutTop removes a strip from the top of r and returns it.
func (r *Rect) CutTop(h float64) Rect {
	r.Y, r.H = r.Y+h, r.H-h
	return Rect{r.X, r.Y - h, r.W, h}
}

// CutBottom removes a strip from the bottom of r and returns it.
func (r *Rect) CutBottom(h float64) Rect {
	r.H -= h
	return Rect{r.X, r.Bottom(), r.W, h}
}

// CutLeft removes a strip from the left of r and returns it.
func (r *Rect) CutLeft(w float64) Rect {
	r.X, r.W = r.X+w, r.W-w
	return Rect{r.X - w, r.Y, w, r.H}
}

// CutRight removes a strip from the right of r and returns it.
func (r *Rect) CutRight(w float64) Rect {
	r.W -= w
	return Rect{r.Right(), r.Y, w, r.H}
}

// Column is the i-th of n equal columns of r, with gaps between them.
func (r Rect) Column(i, n int, gap float64) Rect {
	w := (r.W - gap*float64(n-1)) / float64(n)
	return Rect{r.X + float64(i)*(w+gap), r.Y, w, r.H}
}

// Nearest is the point of r that is closest to p.
func (r Rect) Nearest(p Vec) Vec { return V(Clamp(p.X, r.X, r.Right()), Clamp(p.Y, r.Y, r.Bottom())) }
