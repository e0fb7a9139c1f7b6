package pointfile

import (
	"errors"
	"regexp"
	"strings"
)

// offKeyword has prefixes for texture, colour, normals, a fourth coordinate and a declared dimension. Some writers put no space after it.
var offKeyword = regexp.MustCompile(`^(?:ST)?C?N?(4?)(n?)OFF(\d*)$`)

func isOFF(h *head) bool {
	if len(h.rows) < 2 {
		return h.word(0) == "OFF"
	}
	numbers, _ := counts(h.rows[0].cells)
	return (offKeyword.MatchString(h.word(0)) && all(h.rows[0].cells[1:], isWhole)) || (h.extension == ".off" && len(numbers) == 3)
}

func readOFF(in *source, out *collector) error {
	m := newMesh(in, out)
	if err := m.need("OFF"); err != nil {
		return err
	}
	names, words := []string{"x", "y", "z"}, strings.Fields(strings.Join(namesOf(m.cells), " "))
	keyword := padded(offKeyword.FindStringSubmatch(words[0]), 4)
	if keyword[1] != "" {
		return errors.New("this OFF file has homogeneous coordinates: divide them out first")
	}
	if keyword[0] != "" {
		words[0] = keyword[3]
	}
	numbers := strings.Fields(strings.Join(words, " "))
	for len(numbers) < 2+len(keyword[2]) { // with an n, the dimension comes first
		if err := m.need("the counts of vertices and faces"); err != nil {
			return err
		}
		numbers = append(numbers, namesOf(m.cells)...)
	}
	if keyword[2] != "" && numbers[0] == "2" {
		names = names[:2]
	}
	line, numbers := m.line, numbers[len(keyword[2]):]
	sizes, ok := counts([][]byte{[]byte(numbers[0]), []byte(numbers[1])})
	if !ok {
		return errorAt(line, "expected the counts of vertices and faces, but found %s", quote(m.text))
	}
	if err := m.columns(names); err != nil {
		return err
	}
	if err := m.vertices(sizes[0], line, 0, 0); err != nil {
		return err
	}
	if err := m.pass(sizes[1], line); err != nil {
		return err
	}
	return m.end()
}
