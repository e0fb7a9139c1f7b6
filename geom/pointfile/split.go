package pointfile

import (
	"bytes"
	"errors"
	"io"
	"regexp"
)

// spaces, as a separator, stands for any run of spaces and tabs.
const spaces = ' '

// maxCellLines bounds a quoted cell, so that a stray quote is reported near where it is.
const maxCellLines = 1000

// row is one record of delimited text.
type row struct {
	line int
	// cells are trimmed and without their quotes. Empty ones at the end are left off, but count in width.
	cells [][]byte
	width int
	// comment says that the line starts with a comment mark. The cells are what follows the mark.
	comment bool
}

// splitter cuts text into rows. encoding/csv would not do: it has no runs of spaces, no bare CR
// and no bound on a line, and it allocates for every row.
type splitter struct {
	in        *source
	separator byte
	row
	joined []byte
}

// next moves to the next row that is not empty, or returns io.EOF. The cells last until it is called again.
func (s *splitter) next() error {
	for {
		s.line = s.in.line
		text, err := s.in.readLine()
		if err != nil {
			return err
		}
		text, s.comment = cutCommentMark(text)
		if err := s.splitLines(text); err != nil {
			return err
		}
		if len(s.cells) > maxColumns {
			return errorAt(s.line, "the row has more cells than the limit of %d", maxColumns)
		}
		s.width = len(s.cells)
		for len(s.cells) > 0 && len(s.cells[len(s.cells)-1]) == 0 {
			s.cells = s.cells[:len(s.cells)-1]
		}
		if len(s.cells) > 0 {
			return nil
		}
	}
}

func cutCommentMark(line []byte) (rest []byte, found bool) {
	text := trim(line)
	switch {
	case bytes.HasPrefix(text, []byte("```")):
		return nil, true
	case len(text) == 0 || (text[0] != '#' && text[0] != '%' && !bytes.HasPrefix(text, []byte("//"))) || sheetError.Match(text):
		return line, false
	}
	return bytes.TrimLeft(text, "#%/"), true
}

// splitLines splits a line, together with those that follow for as long as a quote is open.
func (s *splitter) splitLines(text []byte) error {
	if s.splitPair(text) {
		return nil
	}
	s.cells = s.cells[:0]
	if s.split(text) || s.comment {
		return nil
	}
	s.joined = append(s.joined[:0], text...)
	for range maxCellLines {
		more, err := s.in.readLine()
		if errors.Is(err, io.EOF) || len(s.joined)+len(more) > maxLine {
			break
		}
		if err != nil {
			return err
		}
		s.joined, s.cells = append(append(s.joined, '\n'), more...), s.cells[:0]
		if bytes.IndexByte(more, '"') >= 0 && s.split(s.joined) {
			return nil
		}
	}
	return errorAt(s.line, "a quote is opened and not closed")
}

// typedPair matches (1, 2) or [1, 2], perhaps after a label and before a comma.
var typedPair = regexp.MustCompile(`^([^,;|\t"(\[]*?)[ :=]*[(\[]( *(?:[-+.\d]|\x{2212})[^()\[\]]*[,;][^()\[\]]*)[)\]],?$`)

func (s *splitter) splitPair(text []byte) bool {
	text = trim(text)
	if !bytes.ContainsAny(text[max(0, len(text)-2):], ")]") {
		return false
	}
	parts := typedPair.FindSubmatch(text)
	if parts == nil {
		return false
	}
	s.cells = s.cells[:0]
	if len(parts[1]) > 0 {
		s.cells = append(s.cells, parts[1])
	}
	return s.split(parts[2])
}

// split appends the cells of text, and reports whether every quote was closed.
func (s *splitter) split(text []byte) bool {
	for len(s.cells) <= maxColumns {
		for len(text) > 0 && isBlank(text[0]) && (s.separator == spaces || text[0] != s.separator) {
			text = text[1:]
		}
		if s.separator == spaces && (len(text) == 0 || (text[0] == '#' && len(s.cells) > 1 && !sheetError.Match(text))) {
			break
		}
		closing := -1
		if len(text) > 0 && text[0] == '"' {
			closing = closingQuote(text)
			if closing < 0 {
				return false
			}
		}
		end := s.cellEnd(text, closing+1)
		cell := trim(text[:end])
		if closing > 0 && closing == len(cell)-1 {
			cell = trim(cell[1:closing])
		} else if end == len(text) {
			cell, _, _ = bytes.Cut(cell, []byte(" #"))
			cell = trim(cell)
		}
		s.cells = append(s.cells, cell)
		if end == len(text) {
			break
		}
		text = text[end+1:]
	}
	return true
}

func (s *splitter) cellEnd(text []byte, from int) int {
	for i := from; i < len(text); i++ {
		if text[i] == s.separator || (text[i] == '\t' && s.separator == spaces) {
			return i
		}
	}
	return len(text)
}

// closingQuote finds the end of the quoted text that starts text, in which "" stands for one quote.
func closingQuote(text []byte) int {
	for i := 1; i < len(text); i++ {
		if text[i] == '"' {
			if i+1 == len(text) || text[i+1] != '"' {
				return i
			}
			i++
		}
	}
	return -1
}

// isBlank includes the NUL that pads fixed-width exports, and the end-of-file mark of DOS.
func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == 0 || b == '\f' || b == 0x1a }

func trim(text []byte) []byte {
	for len(text) > 0 && isBlank(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && isBlank(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}
