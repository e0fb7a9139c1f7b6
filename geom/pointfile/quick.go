package pointfile

import "github.com/hullscope/hullscope/geom"

// quickRows takes rows of nothing but plain numbers straight from the buffer. It stops before the
// first row that is anything else, or is not whole yet, and leaves that one to the splitter. So it
// has no errors of its own, and changes only how long reading takes.
func (t *table) quickRows() {
	in, points := t.split.in, t.out.points
	for len(points) < cap(points) {
		p, next := t.quickRow(in.buf, in.pos)
		if next < 0 || next-in.pos > maxLine || !p.Finite() {
			break
		}
		points, in.pos = append(points, p), next
	}
	in.line += len(points) - len(t.out.points)
	t.out.points = points
}

// quickRow reads the row at text[i:], and returns where the next starts, or -1.
func (t *table) quickRow(text []byte, i int) (p geom.Point, next int) {
	separator, tabs := t.separator, t.separator == spaces
	pad := func(i int) int {
		for i < len(text) && (text[i] == ' ' || (tabs && text[i] == '\t')) {
			i++
		}
		return i
	}
	for column, last := 0, t.width-1; ; column++ {
		i = pad(i)
		v, end := scanNumber(text, i, t.mark)
		if end == i || text[i] == ',' || text[end-1] == ',' {
			return p, -1
		}
		switch column {
		case t.x:
			p.X = v
		case t.y:
			p.Y = v
		}
		// Two more bytes are needed, to tell CR from CR LF.
		if i = pad(end); i+1 >= len(text) {
			return p, -1
		}
		switch c := text[i]; {
		case column == last && (c == '\n' || c == '\r'):
			return p, i + endingLength(text[i:])
		case column < last && c == separator:
			i++
		case column == last || !tabs || i == end:
			return p, -1
		}
	}
}
