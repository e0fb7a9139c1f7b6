package pointfile

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
)

// spaces, as a separator, stands for any run of spaces and tabs.
const spaces = ' '

// maxCellLines bounds a quoted cell, so that a stray quote is reported near where it is.
const maxCellLines = 1000

// row is one record of delimited text.
type row struct {
	line int
	text []byte // as it stands in the file
	// cells are trimmed and without their quotes. Empty ones at the end are left off, but count in width.
	cells [][]byte
	width int
	// comment says that the line starts with a comment mark. The cells are what follows the mark.
	comment bool
}

// splitter cuts text into rows. encoding/csv would not do: it has no runs of spaces, no bare CR
// and no bound on a line, and it allocates for every row.
type splitter struct {
	in *source
	dialect
	row
	joined []byte
}

// dialect is how a table's lines are cut into cells.
type dialect struct {
	separator byte
	// ends are where the columns of a printed table end, in characters. A line of another length is cut at its spaces.
	ends []int
	// wordyLabels says that between spaces, the words at the start of a row are one cell, as in "New York 3 4".
	wordyLabels bool
	// named is the header, if that names the coordinates.
	named *namedHeader
}

func wordsOf(in *source) *splitter { return &splitter{in: in, dialect: dialect{separator: spaces}} }

// nextData is next, passing over comments.
func (s *splitter) nextData() error {
	for {
		if err := s.next(); err != nil || !s.comment {
			return err
		}
	}
}

// next moves to the next row that is not empty, or returns io.EOF. The cells last until it is called again.
func (s *splitter) next() error {
	for {
		s.line = s.in.line
		text, err := s.in.readLine()
		if err != nil {
			return err
		}
		s.text = text
		if err := s.splitRow(); err != nil {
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

func (s *splitter) splitRow() error {
	s.comment = false
	if s.splitHashed() {
		return nil
	}
	var text []byte
	text, s.comment = cutCommentMark(s.text)
	return s.splitLines(text)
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
	if s.splitAligned(text) || s.splitPair(text) {
		return nil
	}
	s.cells = s.cells[:0]
	if s.split(text) || s.comment {
		s.joinLabel(text)
		return nil
	}
	s.joined = append(s.joined[:0], text...)
	for range maxCellLines {
		more, err := s.in.readLine()
		switch {
		case errors.Is(err, io.EOF):
			return errorAt(s.line, "a quote is opened and not closed")
		case err != nil:
			return err
		case len(s.joined)+len(more) > maxLine:
			return errorAt(s.line, "a quote is opened and not closed within the limit of %d bytes for a row", maxLine)
		}
		s.joined, s.cells = append(append(s.joined, '\n'), more...), s.cells[:0]
		if bytes.IndexByte(more, '"') >= 0 && s.split(s.joined) {
			s.text = s.joined
			return nil
		}
	}
	return errorAt(s.line, "a quote is opened and not closed within the limit of %d lines for a cell", maxCellLines)
}

func (s *splitter) joinLabel(text []byte) {
	if !s.wordyLabels || s.comment {
		return
	}
	words := slices.IndexFunc(s.cells, func(cell []byte) bool { return !isText(cell) || damagedNumber.Match(cell) })
	if words > 1 && len(s.cells) >= words+2 && bytes.IndexByte(text, '"') < 0 {
		last := s.cells[words-1]
		s.cells[words-1] = text[offset(s.cells[0], text) : offset(last, text)+len(last)]
		s.cells = slices.Delete(s.cells, 0, words-1)
	}
}

// offset is where a cell starts in the text that it is a slice of.
func offset(cell, text []byte) int { return cap(text) - cap(cell) }

// typedPair matches (1, 2) or [1, 2], perhaps after a label and before a comma.
var typedPair = regexp.MustCompile(`^([^,;|\t"(\[]*?)[ :=]*[(\[]( *(?:[-+.\d]|\x{2212})[^()\[\]]*[,;][^()\[\]]*)[)\]],?$`)

func (s *splitter) splitPair(text []byte) bool {
	text = trim(text)
	if !bytes.ContainsAny(text[max(0, len(text)-2):], ")]") || (s.named != nil && s.separator == spaces) {
		return false
	}
	parts := typedPair.FindSubmatchIndex(text)
	if parts == nil {
		return false
	}
	s.cells = s.cells[:0]
	if parts[3] > 0 {
		s.cells = append(s.cells, text[:parts[3]])
	}
	return s.split(text[parts[4]:parts[5]])
}

// split appends the cells of text, and reports whether every quote was closed.
func (s *splitter) split(text []byte) bool {
	for len(s.cells) <= maxColumns {
		for len(text) > 0 && isBlank(text[0]) && (s.separator == spaces || text[0] != s.separator) {
			text = text[1:]
		}
		if s.separator == spaces && (len(text) == 0 || s.startsRemark(text)) {
			break
		}
		closing := -1
		if len(text) > 0 && text[0] == '"' {
			closing = closingQuote(text)
			if closing < 0 {
				return false
			}
		}
		end := s.cellEnd(text, max(closing+1, s.geometryEnd(text)))
		cell := trim(text[:end])
		if closing > 0 && closing == len(cell)-1 {
			cell = trim(cell[1:closing])
		} else if end == len(text) {
			if remark := bytes.Index(cell, []byte(" #")); remark >= 0 {
				cell = trim(cell[:remark])
			}
		}
		s.cells = append(s.cells, cell)
		if end == len(text) {
			break
		}
		text = text[end+1:]
	}
	return true
}

// startsRemark reports whether the rest of a line between spaces is a comment, and not a cell such as #ff0000.
func (s *splitter) startsRemark(text []byte) bool {
	if text[0] != '#' || len(s.cells) < 2 || sheetError.Match(text) {
		return false
	}
	return s.named == nil || len(s.cells) >= s.named.columns || len(text) == 1 || isBlank(text[1])
}

// geometryEnd finds where the WKT that text starts with ends, since its spaces do not separate cells. It is 0 if there is none.
func (s *splitter) geometryEnd(text []byte) int {
	if s.separator != spaces || !isWKT(text) {
		return 0
	}
	depth := 0
	for i, b := range text {
		switch {
		case b == '(':
			depth++
		case b == ')' && depth == 1:
			return i
		case b == ')':
			depth--
		}
	}
	return len(text)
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
