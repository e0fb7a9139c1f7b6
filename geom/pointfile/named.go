package pointfile

import (
	"bytes"
	"slices"
)

// A table whose header names its coordinates is that table, whatever its other cells hold. So the header is looked
// for before any other reading is tried, and only the two columns that it names have a say in the separator.

// namedHeader is a header that names the coordinates.
type namedHeader struct {
	row
	x, y int
	// columns is the number of names.
	columns int
}

// How many rows are searched for the header, and how many under it for coordinates.
const farthestHeader, rowsUnderHeader = 100, 200

func isNamedTable(h *head) bool { return h.named != nil && h.separator != spaces }

// namedDialect finds the separator under which most rows fit a header that names the coordinates.
// It has no header if none does.
func namedDialect(head source, o Options) (best dialect) {
	most := 0
	for _, separator := range separators {
		if separator != spaces && bytes.IndexByte(head.buf, separator) < 0 {
			continue
		}
		if header, fitting := findNamedHeader(head, separator, o); fitting > most {
			best, most = dialect{separator: separator, named: header}, fitting
		}
	}
	return best
}

// findNamedHeader takes the last such header above the data, and counts the rows that fit it.
func findNamedHeader(head source, separator byte, o Options) (header *namedHeader, fitting int) {
	s := splitter{in: &head, dialect: dialect{separator: separator}}
	begun, located, brackets := false, false, 0
	for i := 0; i < farthestHeader+rowsUnderHeader && s.next() == nil; i++ {
		if s.named != nil && !s.comment && s.named.fits(s.row, separator) {
			fitting++
			begun = begun || !startsWithHash(s.text) // such rows may yet turn out to be an older table, put in comments
			located = located || isNumber(cellAt(s.cells, s.named.x))
			continue
		}
		if begun || (s.comment && s.named != nil && !s.named.comment) {
			continue
		}
		if !s.comment {
			brackets += opened(s.text)
			if s.named != nil && s.named.comment {
				s.named, fitting = nil, 0 // a comment is a header only just above the data
			}
		}
		if found := headerIn(s.row, separator, o); found != nil && brackets <= 0 {
			s.named, fitting, located = found, 0, false
			s.cells, s.joined = nil, nil // the header keeps them
		} else if s.named == nil && (i >= farthestHeader || (!s.comment && len(s.cells) > 1 && all(s.cells, isNumber))) {
			break
		}
	}
	if !located {
		return nil, 0
	}
	return s.named, fitting
}

// headerIn returns nil unless the row names x and y, or the columns that were asked for.
func headerIn(r row, separator byte, o Options) *namedHeader {
	if len(r.cells) < 2 || opened(r.cells[0]) > 0 && opened(r.cells[len(r.cells)-1]) < 0 { // a list of names, as in JSON
		return nil
	}
	names := headerNames(r, separator)
	if xs, ys := named(names); len(xs) > 0 {
		return &namedHeader{r, xs[0], ys[0], len(names)}
	}
	if x, y := slices.Index(names, o.Columns[0]), slices.Index(names, o.Columns[1]); o.chooses(names) && o.Columns[1] != "" &&
		x != y && !slices.ContainsFunc(r.cells, isNumber) {
		return &namedHeader{r, x, y, len(names)}
	}
	return nil
}

// opened is the number of brackets that a text opens, less those that it closes.
func opened(text []byte) int { return marks{"[", "{", "("}.in(text) - marks{"]", "}", ")"}.in(text) }

// fits reports whether a row has a coordinate, or a gap for one, under each of the two names.
func (h *namedHeader) fits(r row, separator byte) bool {
	exact := separator == spaces || h.comment // these are weaker signs of a table
	if r.width <= max(h.x, h.y) || (exact && r.width != h.columns) {
		return false
	}
	x, y := kindOf(cellAt(r.cells, h.x)), kindOf(cellAt(r.cells, h.y))
	return (x == numberCell || x == missingCell) && (y == numberCell || y == missingCell)
}

// startsWithHash leaves out a spreadsheet's #N/A, which is never taken for a comment.
func startsWithHash(line []byte) bool {
	line = trim(line)
	return len(line) > 0 && line[0] == '#' && !sheetError.Match(line)
}

// splitHashed cuts a line that looks like a comment, such as #ff0000,9,9, and reports whether it is a row of the table.
func (s *splitter) splitHashed() bool {
	if s.named == nil || s.line <= s.named.line || !startsWithHash(s.text) {
		return false
	}
	s.cells = s.cells[:0]
	if s.split(s.text) {
		return s.fitsHeader()
	}
	// A quote is open. The lines that follow are used up only if they complete a row.
	s.text = bytes.Clone(s.text)
	trial := splitter{in: over(s.in.peek(1<<16), s.in.line), dialect: s.dialect}
	if trial.splitLines(s.text) != nil || !trial.fitsHeader() {
		return false
	}
	return s.splitLines(s.text) == nil
}

func (s *splitter) fitsHeader() bool {
	h := s.named
	if len(s.cells) != h.columns || (s.separator == spaces && (len(s.cells[0]) == 1 || h.comment)) {
		return false
	}
	located := isNumber(s.cells[h.x]) || isNumber(s.cells[h.y]) // a spreadsheet pads a remark with empty cells
	return located && h.fits(row{cells: s.cells, width: len(s.cells)}, s.separator)
}
