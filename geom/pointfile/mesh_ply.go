package pointfile

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

func isPLY(h *head) bool {
	return h.word(0) == "ply" && slices.Contains([]string{"format", "comment", "obj_info"}, h.word(1))
}

// plyElement is a kind of row, as the header declares it.
type plyElement struct {
	name        string
	count, line int
	properties  []string
}

func readPLY(in *source, out *collector) error {
	m := newMesh(in, out)
	elements, err := m.plyHeader()
	if err != nil {
		return err
	}
	for _, e := range elements {
		if e.name != "vertex" || m.pick != nil {
			err = m.pass(e.count, e.line)
		} else {
			if err := m.columns(e.properties); err != nil {
				return err
			}
			err = m.vertices(e.count, e.line, len(e.properties), 0)
		}
		if err != nil {
			return err
		}
	}
	if m.pick == nil {
		return errors.New("this PLY file has no vertex element")
	}
	return m.end()
}

func (m *mesh) plyHeader() (elements []plyElement, err error) {
	for {
		line := m.in.line
		text, err := m.in.readLine() // a comment may have a lone quote, which the splitter would refuse
		if err != nil {
			return nil, errorAt(line, "the PLY header has no end_header: is it cut short?")
		}
		words, last := padded(strings.Fields(string(text)), 3), len(elements)-1
		switch count, countErr := strconv.Atoi(words[2]); {
		case words[0] == "end_header":
			return elements, nil
		case words[0] == "format" && words[1] != "ascii":
			return nil, errors.New(adviceBinaryPLY)
		case words[0] == "element" && (countErr != nil || count < 0):
			return nil, errorAt(line, "the element's count is %s", quote([]byte(words[2])))
		case words[0] == "element":
			elements = append(elements, plyElement{name: words[1], count: count, line: line})
		case words[0] != "property" || last < 0 || elements[last].name != "vertex":
		case words[1] == "list" || len(elements[last].properties) == maxColumns:
			return nil, errorAt(line, "the vertices have a list of values, which cannot be read: export them without it")
		default:
			elements[last].properties = append(elements[last].properties, words[2])
		}
	}
}
