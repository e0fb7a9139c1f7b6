package pointfile

import "regexp"

var objKeyword = regexp.MustCompile(`^(v[tnp]?|[fgolps]|mtllib|usemtl|usemap|maplib|mg|cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con|lod|bevel|[cd]_interp|[cs]tech|(shadow|trace)_obj)$`)

// isOBJ must leave alone a table whose points are called f, g and v.
func isOBJ(h *head) bool {
	vertices := 0
	for i, r := range h.rows {
		if !objKeyword.MatchString(h.word(i)) && (i == 0 || !continues(h.rows[i-1].text)) {
			return false
		}
		if h.word(i) == "v" && len(r.cells) > 2 && all(r.cells[1:], isNumber) {
			vertices++
		}
	}
	return vertices > 1 || (h.extension == ".obj" && len(h.rows) > 0)
}

func continues(line []byte) bool { return line[len(line)-1] == '\\' }

func readOBJ(in *source, out *collector) error {
	m := newMesh(in, out)
	if err := m.columns([]string{"x", "y", "z"}); err != nil {
		return err
	}
	for continued := false; ; continued = continues(m.text) {
		err := m.nextData()
		switch {
		case err != nil:
			return unlessEOF(err)
		case string(m.cells[0]) == "v":
			err = m.pick.add(out, m.line, m.cells[1:min(len(m.cells), 4)])
		case !continued && string(m.cells[0]) != "f" && !objKeyword.Match(m.cells[0]):
			err = errorAt(m.line, "%s is not a statement of OBJ", quote(m.text))
		}
		if err != nil {
			return err
		}
	}
}
