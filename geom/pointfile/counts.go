package pointfile

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// promise is what the lines before the points say of them, as contests, Qhull and PBBS write those.
type promise struct {
	// count is the number of points promised on countLine, which is 0 if there is no promise.
	count, countLine int
	// closed says that the points have been followed by a line that ends the input, such as 0.
	closed bool
}

// cutCount takes off those lines. They are a count, perhaps after a dimension or a number of cases.
func (l *layout) cutCount(rows []sampled, out *collector) ([]sampled, error) {
	if len(rows) == 0 || (l.named != nil && rows[0].line >= l.named.line) {
		return rows, nil
	}
	first := rows[0]
	if bytes.HasPrefix(first.cells[0], []byte("pbbs_sequencePoint")) {
		l.positional, l.countLine = true, -1
		return rows[1:], nil
	}
	leading, isCount := counts(first.cells[:1])
	if !isCount {
		return rows, nil
	}
	width, _ := usualWidths(rows[1:])
	both, isPair := counts(first.cells)
	switch {
	case len(rows) > 1 && isLoneCount(rows[1].row) && (first.width == 1 || isText(cellAt(first.cells, 1))):
		// Qhull's dimension may have a comment after it.
		if leading[0] != 1 && leading[0] != width && width > 1 {
			return nil, severalCases(first.line)
		}
		l.positional, rows = true, rows[1:]
		leading, _ = counts(rows[0].cells)
	case isPair && len(both) == 2 && width > 2 && both[0] == width && l.separator == spaces && !countsFromZero(first.cells):
		l.positional, leading = true, both[1:]
	case first.width > 1:
		return rows, nil
	}
	if leading[0] > out.limit && width > 1 {
		return nil, out.tooMany()
	}
	l.count, l.countLine = leading[0], rows[0].line
	return rows[1:], nil
}

func isLoneCount(r row) bool {
	_, ok := counts(r.cells)
	return ok && r.width == 1
}

func severalCases(line int) error {
	return errorAt(line, "this file holds several cases, each with its own count, and has no one hull: keep one case in it")
}

// afterCount accounts for a row that follows all the points promised, if it can.
func (t *delimited) afterCount(r *row) (taken bool, err error) {
	switch {
	case t.countLine > 0 && t.out.rows() == t.count && (isText(cellAt(r.cells, t.x)) || isText(cellAt(r.cells, t.y))) &&
		t.geometry < 0 && !isFrame(r.text):
		return true, errorAt(r.line, "this is not a point, and follows the %s that line %d counts", plural(t.count, "point"), t.countLine)
	case t.countLine <= 0 || (len(r.cells) > 1 && !t.closed):
		return false, nil
	case !t.closed && (string(r.cells[0]) == "0" || string(r.cells[0]) == "-1") && t.out.rows() >= t.count:
		t.closed = true
		return true, nil
	case t.closed, isLoneCount(*r) && t.out.rows() == t.count:
		return true, severalCases(r.line)
	}
	return false, nil
}

// checkPromise runs at the end, when the number of rows is known.
func (t *delimited) checkPromise() error {
	out := t.out
	if t.countLine == 0 {
		return t.checkFirstRow()
	}
	out.lose("the count or title on its first line")
	if t.countLine < 0 {
		return nil
	}
	if last := len(out.points) - 1; out.rows() == t.count+1 && last > 0 && out.points[last] == (geom.Point{}) && !t.closed {
		out.remove(last, last+1)
		out.note("took the last row, which is one more than the count and all zeros, as the end of the input")
	}
	return out.checkCount(t.countLine, t.count)
}

// checkFirstRow looks again at a first point of two whole numbers, one of which is the number of the other points.
func (t *delimited) checkFirstRow() error {
	if t.header != nil || len(t.data) < 3 || t.width != 2 || t.separator != spaces || t.out.Reading != "" {
		return nil
	}
	first, others := t.firstRow, t.out.rows()-1
	switch {
	case len(first) == 2 && t.endsInEdges(first[0], first[1]):
		counted := fmt.Sprintf("the counts of %s and %s", plural(first[0], "point"), plural(first[1], "edge"))
		if t.wholeRows <= 1+first[1] {
			return ask(fmt.Sprintf("line %d looks like %s, and edges are not read; keep only the points", t.start, counted), AsRows)
		}
		t.out.assume("took every line as a point, though line %d may hold %s", t.start, counted)
	case len(first) != 2 || !slices.Contains(first, others):
	case first[0] != 2 && (first[1] != 2 || first[0] != others), first[0] == 2 && first[1] != others:
		if first[0] == others && others > 2 {
			t.out.assume("took line %d as a point, though it starts with the number of the others; --read-as header leaves it out", t.start)
		}
	case t.wholeRows > 1:
		return ask(fmt.Sprintf("line %d may be a point, or Qhull's dimension and count", t.start), AsRows, AsHeader)
	default:
		t.out.remove(0, 1)
		t.out.lose("the count on its first line")
		t.out.assume("took line %d as Qhull's dimension and count; --read-as rows takes it as a point", t.start)
		t.out.table.Sample = t.out.table.Sample[1:]
	}
	return nil
}

// endsInEdges reports whether the rows after the first could be so many points, and then so many pairs of their numbers.
func (t *delimited) endsInEdges(points, edges int) bool {
	rows := t.out.points
	if points < 3 || edges < 1 || len(rows)-1-points != edges {
		return false
	}
	isIndex := func(v float64) bool { return v >= 0 && v <= float64(points) && v == math.Trunc(v) }
	return !slices.ContainsFunc(rows[1+points:], func(p geom.Point) bool { return !isIndex(p.X) || !isIndex(p.Y) || p.X == p.Y })
}
