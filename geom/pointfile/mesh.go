package pointfile

import (
	"errors"
	"io"
	"slices"
	"strconv"
)

// The text formats of meshes: PLY, OFF, OBJ and Triangle's. Only their vertices are taken, but the
// rest is counted too, since a wrong count would make vertices of faces.

// mesh reads the words of such a file.
type mesh struct {
	*splitter
	out  *collector
	pick *picker
}

func newMesh(in *source, out *collector) *mesh {
	out.lose("its " + out.format + " structure")
	return &mesh{splitter: wordsOf(in), out: out}
}

// columns names the values of a vertex.
func (m *mesh) columns(names []string) (err error) {
	g := grid{header: names, width: len(names)}
	m.pick, err = g.newPicker(m.out)
	if err != nil {
		return err
	}
	m.out.table.sampling, m.pick.settled = true, true
	if slices.Contains(names, "z") && m.out.Columns == [2]string{} {
		m.out.note("took x and y of each vertex and left out z; --columns A,B chooses others")
	}
	return nil
}

// need moves to a row that must be there.
func (m *mesh) need(what string) error {
	err := m.nextData()
	if errors.Is(err, io.EOF) {
		return errorAt(m.in.line, "expected %s, but the text ends: is it cut short?", what)
	}
	return err
}

// vertices reads as many as countLine promised. Each has the given number of values, or the first one's if that is 0,
// of which the last few are optional.
func (m *mesh) vertices(count, countLine, width, optional int) error {
	if count > m.out.limit {
		return m.out.tooMany()
	}
	for range count {
		switch err := m.nextData(); {
		case errors.Is(err, io.EOF):
			return m.out.checkCount(countLine, count)
		case err != nil:
			return err
		case width == 0:
			width = len(m.cells)
		case len(m.cells) > width || len(m.cells) < width-optional:
			values := plural(len(m.cells), "value")
			return errorAt(m.line, "a vertex has %s, not %d: is the count on line %d right?", values, width-optional, countLine)
		}
		if err := m.pick.add(m.out, m.line, m.cells[:min(len(m.cells), len(m.out.table.Header))]); err != nil {
			return err
		}
	}
	return nil
}

// pass goes over rows that are not vertices.
func (m *mesh) pass(count, countLine int) error {
	for range count {
		if err := m.need("more rows, by the count on line " + strconv.Itoa(countLine)); err != nil {
			return err
		}
	}
	return nil
}

func (m *mesh) end() error {
	if err := m.nextData(); err != nil {
		return unlessEOF(err)
	}
	return errorAt(m.line, "there are more rows than the counts above them say")
}

func (h *head) word(row int) string {
	if row >= len(h.rows) {
		return ""
	}
	return string(h.rows[row].cells[0])
}
