package pointfile

import "slices"

// triangleHeader reads "vertices, dimension, attributes, boundary markers", of which the last may be left off.
func triangleHeader(cells [][]byte) (count, dimension, width int, ok bool) {
	numbers, ok := counts(cells)
	if !ok || len(numbers) < 2 || len(numbers) > 4 {
		return 0, 0, 0, false
	}
	n := slices.Concat(numbers, []int{0, 0})
	return n[0], n[1], 1 + n[1] + n[2] + n[3], (n[1] == 2 || n[1] == 3) && n[2] < maxColumns && n[3] <= 1
}

// isTriangle wants the file's extension, or else a whole header and rows that are numbered as it promises.
func isTriangle(h *head) bool {
	if len(h.rows) < 2 {
		return false
	}
	count, dimension, width, ok := triangleHeader(h.rows[0].cells)
	if !ok || (count > 0 && len(h.rows[1].cells) < 3) {
		return false
	}
	if h.extension == ".node" || h.extension == ".poly" {
		return true
	}
	g := grid{}
	for _, r := range h.rows[1:min(len(h.rows), min(count, len(h.rows))+1)] {
		g.rows = append(g.rows, r.cells)
	}
	if len(h.rows[0].cells) != 4 || len(g.rows) < 2 {
		return false
	}
	return len(g.rows[0]) > dimension && len(g.rows[0]) <= width && g.countsUp(0) && h.Reading == ""
}

func readTriangle(in *source, out *collector) error {
	m := newMesh(in, out)
	if err := m.need("a header"); err != nil {
		return err
	}
	count, dimension, _, _ := triangleHeader(m.cells)
	if count == 0 {
		return errorAt(m.line, "this .poly file lists no vertices: open the .node file that goes with it")
	}
	if err := m.columns([]string{"vertex", "x", "y", "z"}[:1+dimension]); err != nil {
		return err
	}
	out.table.label = 0
	// Triangle takes any attribute or marker that a row leaves off to be 0, and ignores what a row has to spare.
	if err := m.vertices(count, m.line, maxColumns, maxColumns-1-dimension); err != nil {
		return err
	}
	for { // segments, holes and regions, each after its count
		if err := m.nextData(); err != nil {
			return unlessEOF(err)
		}
		numbers, ok := counts(m.cells)
		if !ok || len(numbers) > 2 {
			return errorAt(m.line, "there are more rows than the counts above them say")
		}
		if dimension == 3 {
			return nil // TetGen's facets take any number of lines
		}
		if err := m.pass(numbers[0], m.line); err != nil {
			return err
		}
	}
}
