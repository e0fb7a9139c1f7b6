// Package stats draws an experiment's results, and one random set with its hull. It is part of the app.
package stats

import (
	"math"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

const (
	markSize = 4.5
	// ringSize is that of the ring for a theoretical value, which a mean that agrees sits inside.
	ringSize = 9
	// bandOpacity is that of a confidence band, and of the wash inside a hull.
	bandOpacity = 0.2
	// gap is the space between a plot and the text beside it.
	gap = 6
)

// Style is the colour and marker of a curve. No two markers are alike among the first twelve, so grey loses nothing.
type Style int

// StyleOf is that of a series in an experiment's plot against n. One that it lacks has a style of its own.
func StyleOf(s experiment.Spec, series experiment.Series) Style {
	all := s.Series()
	return Style(slices.Index(append(all, series), series))
}

// inGrey makes every other marker hollow, since a small disc and a small square look alike without their colours.
func (s Style) inGrey() Style {
	const solid = 6
	return s + s%2*solid
}

// Color is the style's colour in a theme.
func (s Style) Color(theme *viz.Theme) viz.Color { return theme.Series(int(s)) }

// Mark draws the style's marker.
func (s Style) Mark(c *viz.Canvas, at viz.Vec) { plot.Mark(c, int(s), at, markSize) }

// Figure writes a measured value: a whole number in full, and any other to four digits.
func Figure(v float64) string {
	if (v == math.Trunc(v) || v >= 1e4) && math.Abs(v) < 1e12 {
		return viz.Count(int64(math.Round(v)))
	}
	return plot.Scientific(v)
}

// withError writes a mean to the second digit of its standard error, and then that error.
func withError(mean, stderr float64) string {
	if !(stderr > 0) {
		return Figure(mean)
	}
	return toPrecision(mean, stderr) + " ± " + toPrecision(stderr, stderr)
}

func toPrecision(v, stderr float64) string {
	if !(stderr > 1e-9) || v >= 1e12 {
		return Figure(v)
	}
	return plot.Fixed(v, 1-int(math.Floor(math.Log10(stderr))))
}

func lineKey(name string, pen viz.Pen) plot.Key {
	return plot.Key{Name: name, Mark: func(c *viz.Canvas, r viz.Rect) { c.Line(r.At(0, 0.5), r.At(1, 0.5), pen) }}
}

// sentence joins the phrases that are not empty.
func sentence(phrases ...string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(s string) bool { return s == "" }), "; ") + "."
}

// textHeight is the room that some body text needs.
func textHeight(text string, width float64) float64 {
	return float64(len(viz.Body.Wrap(text, width))) * viz.Body.Line()
}
