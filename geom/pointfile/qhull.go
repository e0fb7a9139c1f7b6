package pointfile

import (
	"slices"
)

// Qhull takes its dimension and its count in either order, the smaller being the dimension, and then reads
// numbers whatever the lines. The usual form, with the dimension first and a point to a line, is read as a table.

// qhullHeader is what the first lines say.
type qhullHeader struct {
	first, dimension, count int
	// rows is how many rows they take, and line is where the last of those is.
	rows, line int
}

func qhullHeaderOf(rows []row) (q qhullHeader, ok bool) {
	var numbers []int
	for _, r := range rows[:min(len(rows), 2)] {
		cells := r.cells
		if comment := slices.IndexFunc(cells, isText); comment >= 0 {
			cells = cells[:comment]
		}
		more, isCounts := counts(cells)
		numbers, q.rows, q.line = append(numbers, more...), q.rows+1, r.line
		if !isCounts || len(numbers) >= 2 {
			break
		}
	}
	if len(numbers) != 2 {
		return q, false
	}
	q.first, q.dimension, q.count = numbers[0], slices.Min(numbers), slices.Max(numbers)
	return q, q.dimension >= 2 && q.dimension <= maxColumns
}

func isQhull(h *head) bool {
	q, ok := qhullHeaderOf(h.rows)
	if !ok || h.Reading != "" || q.count > maxPoints {
		return false
	}
	data := h.rows[q.rows:]
	allHave := func(width int) bool {
		return len(data) > 0 && !slices.ContainsFunc(data, func(r row) bool { return r.width != width })
	}
	if allHave(q.first) || (q.rows == 1 && allHave(2)) {
		return false
	}
	if h.partial {
		return q.rows == 2 && !slices.ContainsFunc(data, func(r row) bool { return r.width%q.dimension != 0 })
	}
	text, numbers := over(h.text, h.line), 0
	_ = text.skipTo(q.line + 1) // these lines have been read once
	l := newLexer(text)
	for ; l.token == wordToken && isNumber(l.text); l.advance() {
		numbers++
	}
	return l.token == endToken && numbers == q.dimension*q.count
}

func readQhull(in *source, out *collector) error {
	var h head
	h.look(in)
	q, _ := qhullHeaderOf(h.rows)
	if err := in.skipTo(q.line + 1); err != nil {
		return err
	}
	out.lose("its layout as Qhull's input")
	points := records{out: out}
	var point cellList
	var cells [][]byte
	l := newLexer(in)
	for l.token == wordToken {
		line := l.line
		for point.reset(); point.len() < q.dimension && l.token == wordToken; l.advance() {
			l.push(&point)
		}
		if point.len() < q.dimension {
			l.unexpected("a coordinate")
		}
		cells = point.appendTo(cells[:0])
		l.check(points.addCells(line, cells))
	}
	if l.token != endToken {
		l.unexpected("a coordinate")
	}
	l.check(points.finishRows())
	l.check(out.checkCount(q.line, q.count))
	return l.err
}
