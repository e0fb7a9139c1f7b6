package pointfile

import (
	"bytes"
	"regexp"
)

var objKeyword = regexp.MustCompile(`^(v[tnp]?|[fgolps]|mtllib|usemtl|usemap|maplib|mg|cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con|lod|bevel|[cd]_interp|[cs]tech|(shadow|trace)_obj)$`)

// isOBJ must leave alone a table whose points are called f, g and v.
func isOBJ(h *head) bool {
	vertices := 0
	for i, r := range h.rows {
		if !objKeyword.MatchString(h.word(i)) && (i == 0 || !continues(h.rows[i-1].text)) {
			return false
		}
		if h.word(i) == "v" && (len(r.cells) > 2 && all(r.cells[1:], isNumber) || continues(r.text)) {
			vertices++
		}
	}
	return vertices > 1 || (h.extension == ".obj" && len(h.rows) > 0)
}

func continues(line []byte) bool { return bytes.HasSuffix(trim(line), []byte(`\`)) }

func readOBJ(in *source, out *collector) error {
	m := newMesh(in, out)
	if err := m.columns([]string{"x", "y", "z"}); err != nil {
		return err
	}
	for {
		err := m.nextStatement()
		switch {
		case err != nil:
			return unlessEOF(err)
		case len(m.cells) == 0:
		case string(m.cells[0]) == "v":
			err = m.pick.add(out, m.line, m.cells[1:min(len(m.cells), 4)])
		case string(m.cells[0]) != "f" && !objKeyword.Match(m.cells[0]):
			err = errorAt(m.line, "%s is not a statement of OBJ", quote(m.text))
		}
		if err != nil {
			return err
		}
	}
}

// nextStatement moves to the next row, and joins to it the lines that a backslash continues it on.
func (m *mesh) nextStatement() error {
	if err := m.nextData(); err != nil || !continues(m.text) {
		return err
	}
	text := bytes.Clone(trim(m.text))
	for continues(text) {
		text[len(text)-1] = ' '
		more, err := m.in.readLine()
		if unlessEOF(err) != nil {
			return err
		}
		text = trim(append(text, more...))
		if len(text) > maxLine {
			return errorAt(m.line, "the statement is longer than the limit of %d bytes", maxLine)
		}
	}
	m.text, m.cells = text, bytes.Fields(text)
	return nil
}
