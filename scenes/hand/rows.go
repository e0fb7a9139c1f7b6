package hand

import (
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

func (b *board) rowCount() int {
	switch b.task.Topic {
	case exercise.Scan:
		return 2
	case exercise.Tangent:
		return 1 + b.task.Levels()
	case exercise.Dividers:
		return 2 + b.task.Levels()
	}
	return 1 + len(b.task.Hulls)
}

// rows draws what lies under the plane. Each call of next gives a row.
func (b *board) rows(r *diagram.Rows, next func() viz.Rect) {
	b.cells = make([]viz.Rect, len(b.Dots))
	if b.task.Topic == exercise.Buckets {
		b.lists(r, next)
		b.buckets(r, next())
		return
	}
	b.array(r, next())
	if b.task.Topic != exercise.Scan {
		b.levels(r, next)
		return
	}
	row := next()
	r.Title(row, "stack", b.Theme.Ink, true)
	for k, i := range b.Stack {
		b.cell(b.axis.Cell(k, row), i, pointKey(i), false)
	}
}

func (b *board) cell(box viz.Rect, i int, key diagram.Key, copied bool) {
	dot, name := b.Dots[i], b.task.Names[i]
	c := diagram.Cell{Key: key, Name: name, Dead: dot.Dead, Copy: copied, Unnamed: viz.Small.Width(name) > box.W-3}
	if dot.Dead == 0 && !dot.Idle && dot.Series != diagram.Plain {
		c.Ink = b.InkOf(dot.Series)
	}
	b.Cell(box, c)
}

func (b *board) array(r *diagram.Rows, row viz.Rect) {
	r.Title(row, "array", b.Theme.Muted, false)
	for i := range b.Dots {
		b.cells[i] = b.axis.Cell(i, row)
		b.cell(b.cells[i], i, pointKey(i), false)
		if b.Parented[i] && b.task.Topic == exercise.Dividers {
			b.Disc(b.cells[i].At(0.5, 1), 3.5, b.ExplainFill(diagram.AsDot, "has parents", b.Theme.Muted))
		}
	}
	for _, c := range b.Candidates {
		over := b.axis.Cells(c.First, c.Last, row)
		b.Round(viz.R(over.X, over.Y-8, over.W, 4), 2, b.candidateInk())
	}
}

// levels draws each interval in the row of the merge that made it, and the pointers among them.
func (b *board) levels(r *diagram.Rows, next func() viz.Rect) {
	for level := 1; level < b.rowCount(); level++ {
		row, fresh := next(), level > b.task.Levels()
		r.Title(row, "level "+strconv.Itoa(level), b.Theme.Muted, fresh)
		node := diagram.Node{Progress: diagram.Done}
		if fresh {
			node.Progress = diagram.AtWork
		}
		b.DrawNode(row, node)
		for _, v := range b.Intervals {
			if v.Level == level {
				b.interval(r, v, row, fresh)
			}
		}
	}
	middle := func(slot int) viz.Vec { return b.dividers[slot].Centre() }
	pen := viz.Solid(b.Theme.Focus, 2)
	for _, v := range b.Intervals {
		for side, slot := range v.Slots {
			if wrapper := v.Wrappers[side]; wrapper != slot && b.task.Topic == exercise.Dividers {
				thin := b.Explain(diagram.AsArrow, "Wrapper", viz.Solid(b.Theme.Muted, 1.5))
				r.Pointer("", middle(slot), b.dividers[wrapper].At(0.5, 0), 1, thin)
			}
		}
	}
	for _, dead := range b.Hops {
		landing := dead
		for b.Dots[landing].Dead > 0 {
			landing--
		}
		from, to := b.cells[dead].At(0.5, 1), b.cells[landing].At(0.5, 1)
		parent, wrapper, parented := b.task.Path(dead)
		if !parented {
			b.Hop(from, to, -b.cells[dead].H/2, 1, b.Explain(diagram.AsArrow, "leaf link", pen))
			continue
		}
		b.Explain(diagram.AsArrow, "LeftPar, Wrapper, Landing", pen)
		r.Pointer("", from, middle(parent), 1, pen)
		r.Pointer("", middle(parent), middle(wrapper), 1, pen)
		r.Pointer("", middle(wrapper), to, 1, pen)
	}
}

func (b *board) interval(r *diagram.Rows, v exercise.Interval, row viz.Rect, fresh bool) {
	ink := b.Theme.Accent
	if !fresh {
		ink = b.DividerInk(v.Wrappers != v.Slots)
	}
	left, right := diagram.DividerX(b.cells[v.Landings[0]], true), diagram.DividerX(b.cells[v.Landings[1]], false)
	b.Interval(diagram.Interval{Key: diagram.KeyOf(diagram.AnInterval, v.Slots[0]), Left: left, Right: right, Row: row, Ink: ink})
	for side, x := range [2]float64{left, right} {
		slot := v.Slots[side]
		d := diagram.Divider{Key: diagram.KeyOf(diagram.ADivider, slot), Name: replay.DividerName(trace.Slot(slot)), X: x, Row: row, Ink: ink}
		if slices.Contains(b.reason.Slots, slot) {
			d.Ink = b.reasonInk()
			b.Frame(d.Box().Inset(-3, 0), d.Ink)
		}
		b.Divider(d)
		b.dividers[slot] = d.Box()
		r.Reserve(d.Box())
		b.nameDivider(r, d, side == 0, right-left)
	}
}

// nameDivider writes a name inside its interval or, if that is too short, outside.
func (b *board) nameDivider(r *diagram.Rows, d diagram.Divider, left bool, length float64) {
	const gap = 7
	width := viz.Small.Width(d.Name) + 2
	box := viz.R(d.X+gap, d.Row.Centre().Y-viz.Small.Size/2, width, viz.Small.Size)
	if inside := length > 2*(width+gap); inside != left {
		box.X = d.X - gap - width
	}
	switch {
	case r.Free(box) && !r.Gutter.Empty():
		r.Reserve(box)
		b.Round(box, 3, b.Theme.Panel)
		b.Text(box, viz.Centre, d.Name, viz.Small, b.Theme.Muted)
	case b.mentions(d.Name):
		r.Label(diagram.Label{At: d.Box().Centre(), Text: d.Name, Ink: d.Ink, Strong: true})
	}
}

func (b *board) lists(r *diagram.Rows, next func() viz.Rect) {
	for k, list := range b.task.Hulls {
		row := next()
		r.Title(row, "list "+strconv.Itoa(k+1), b.InkOf(k), false)
		whole := b.axis.Cells(list[0], list[len(list)-1], row)
		b.Line(whole.At(0, 0.5), whole.At(1, 0.5), viz.Solid(b.Theme.Tint(b.InkOf(k), 0.5), 1.5))
		for _, i := range list {
			b.cells[i] = b.axis.Cell(i, row)
			b.cell(b.cells[i], i, pointKey(i), false)
		}
	}
}

// buckets draws each under its own points, with what was sent to it.
func (b *board) buckets(r *diagram.Rows, row viz.Rect) {
	r.Title(row, "buckets", b.Theme.Muted, false)
	for n, bucket := range b.Buckets {
		left, right := b.axis.X(bucket.Range.First)-b.axis.Pitch/2, b.axis.X(bucket.Range.Last)+b.axis.Pitch/2
		box, name := viz.R(left, row.Y-2, right-left, row.H+4), exercise.BucketName(n)
		if pivot := bucket.Range.Last; pivot < len(b.Dots)-1 {
			b.Line(viz.V(b.axis.X(pivot), r.Area.Y), b.cells[pivot].At(0.5, 0), b.PivotPen())
		}
		node := diagram.Node{Progress: diagram.Waiting}
		if len(bucket.Sent) == 0 {
			node.Captions = []string{name, strconv.Itoa(n + 1)}
		}
		b.DrawNode(box, node)
		b.Note(diagram.Mark{Key: diagram.KeyOf(diagram.ABucket, n), Name: name, Box: box})
		room := diagram.Spread(max(len(bucket.Sent), bucket.Range.Last-bucket.Range.First+1), box.Inset(4, 0))
		for k, i := range bucket.Sent {
			key, copied := pointKey(i), !bucket.Range.Has(i)
			if copied {
				key = diagram.Key{}
				b.Explain(diagram.AsSquare, "a copy", viz.Solid(b.Theme.Muted, 2))
			}
			b.cell(room.Cell(k, row.Inset(0, 2)), i, key, copied)
		}
	}
}
