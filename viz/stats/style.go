// Package stats draws an experiment's results, and one random set with its hull. It is part of the app.
package stats

import (
	"math"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom/sample"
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

// Style is the colour and marker that a distribution has everywhere.
type Style struct{ hue, shape int }

// StyleOf gives each distribution a pairing of its own.
func StyleOf(d sample.Distribution) Style {
	const hues = 6
	// The circle's hull is seldom plotted, so its hue goes to one that often is.
	i := max(0, slices.Index(sample.All(), d))
	switch d {
	case sample.Circle:
		i = slices.Index(sample.All(), sample.Kuzmin)
	case sample.Kuzmin:
		i = slices.Index(sample.All(), sample.Circle)
	}
	return Style{i % hues, i + i/hues}
}

// Color is the style's colour in a theme.
func (s Style) Color(theme *viz.Theme) viz.Color { return theme.Series(s.hue) }

// Mark draws the style's marker.
func (s Style) Mark(c *viz.Canvas, at viz.Vec) { c.Marker(s.shape, at, markSize, s.Color(c.Theme)) }

// Figure writes a measured value: a whole number in full, and any other to four digits.
func Figure(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e12 {
		return viz.Count(int64(v))
	}
	return viz.Number(v, 4)
}

// withError writes a mean to the second digit of its standard error, and then that error.
func withError(mean, stderr float64) string {
	if !(stderr > 0) {
		return Figure(mean)
	}
	return toPrecision(mean, stderr) + " ± " + toPrecision(stderr, stderr)
}

func toPrecision(v, stderr float64) string {
	if !(stderr > 0) {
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
