package plot

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/viz"
)

// Bar is one row of [Bars].
type Bar struct {
	// Name and Detail are the two columns before the bar, and Text follows it.
	Name, Detail, Text string
	// Hi is the far end of the spread.
	Value, Hi float64
	Style     int
	// Second, unless it is 0, is a value to compare, drawn in outline below the first.
	Second float64
}

// Bars draws horizontal bars from zero, and returns each one's row. A named bar begins a group.
func Bars(c *viz.Canvas, r viz.Rect, bars []Bar) []viz.Rect {
	const markWidth, nameGap = 20, 10
	var name, detail, text, longest, groups float64
	for _, b := range bars {
		name, detail = max(name, viz.Body.Width(b.Name)), max(detail, viz.Body.Width(b.Detail))
		text, longest = max(text, viz.Strong.Width(b.Text)), max(longest, b.Value, b.Second)
		if b.Name != "" {
			groups++
		}
	}
	// One slow run must not squash every bar, so a whisker may run off the end.
	longest *= 1.15
	height := min(104, r.H/(float64(len(bars))+groups/4))
	rows := make([]viz.Rect, len(bars))
	for i, b := range bars {
		col := c.Theme.Series(b.Style)
		if b.Name != "" {
			r.CutTop(height / 4)
			Mark(c, b.Style, viz.V(r.X+7, r.Y+height/2), markSize+1)
		}
		row := r.CutTop(height)
		rows[i] = row
		row.CutLeft(markWidth)
		c.Text(row.CutLeft(name+10), viz.Left, b.Name, viz.Body, c.Theme.Ink)
		c.Text(row.CutLeft(detail+10), viz.Left, b.Detail, viz.Body, c.Theme.Muted)
		c.Text(row.CutLeft(text), viz.Right, b.Text, viz.Strong, c.Theme.Ink)
		row.CutLeft(nameGap)
		if b.Value > 0 {
			b.draw(c, row.Inset(0, height*0.12), longest, col)
		}
	}
	return rows
}

func (b Bar) draw(c *viz.Canvas, track viz.Rect, longest float64, col viz.Color) {
	if b.Second > 0 {
		second := track.CutBottom(track.H / 2)
		second.W = max(2, track.W*b.Second/longest)
		c.Round(second, 3, c.Theme.Tint(col, 0.3))
		c.Outline(second, 3, 1.5, col)
	}
	bar := track
	bar.W = max(2, track.W*b.Value/longest)
	c.Round(bar, 3, col)
	switch end := track.At(min(1, b.Hi/longest), 0.5); {
	case b.Hi > longest:
		c.Arrow(bar.At(1, 0.5), end, viz.Solid(c.Theme.Faint, 1.5))
	case end.X > bar.Right():
		whisker(c, bar.At(1, 0.5), end, c.Theme.Faint)
	}
}

// Part is one named share of a whole.
type Part struct {
	Name  string
	Value float64
}

// Largest sorts the parts, greatest first, and sums the least into one so that at most limit remain.
func Largest(parts []Part, limit int) []Part {
	parts = slices.Clone(parts)
	slices.SortStableFunc(parts, func(a, b Part) int { return cmp.Compare(b.Value, a.Value) })
	if kept := max(limit, 1) - 1; len(parts) > kept+1 {
		return append(parts[:kept], Part{strconv.Itoa(len(parts)-kept) + " others", Sum(parts[kept:])})
	}
	return parts
}

// Sum is the whole that the parts make.
func Sum(parts []Part) (whole float64) {
	for _, p := range parts {
		whole += p.Value
	}
	return whole
}

// Shares lists the largest parts that fit in r, each with its percentage, over a bar as long as its share.
func Shares(c *viz.Canvas, r viz.Rect, parts []Part, col viz.Color) {
	whole := Sum(parts)
	height := viz.Clamp(r.H/8, textRow+1, 56)
	for _, p := range Largest(parts, int(r.H/height+0.01)) {
		row := r.CutTop(height).Inset(0, 1)
		c.Round(row, 3, c.Theme.Tint(col, 0.07))
		if p.Value > 0 {
			c.Round(viz.R(row.X, row.Y, max(2, row.W*p.Value/whole), row.H), 3, c.Theme.Tint(col, 0.42))
		}
		c.Text(row.Inset(8, 0), viz.Left, Percent(p.Value, whole)+" "+p.Name, viz.Body, c.Theme.Ink)
	}
}
