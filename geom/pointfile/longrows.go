package pointfile

import (
	"bytes"
	"strconv"
)

// A row of every x and a row of every y are soon too long for the reader of tables.

// isLongRows looks for thousands of cells in one of the first two lines, and few lines.
func isLongRows(h *head) bool {
	const manyCells, fewLines = 4000, 4
	text := afterComments(h.text)
	if _, err := strconv.Atoi(string(trim(firstLine(text)))); err == nil {
		text = afterComments(text[len(firstLine(text)):])
	}
	line := firstLine(text)
	if len(line) < 2*manyCells {
		return false
	}
	separator := rune(longSeparator(line))
	cells := bytes.FieldsFunc(line, func(r rune) bool { return r == separator })
	return len(cells) > manyCells && (len(cells) >= maxColumns || bytes.Count(text, []byte("\n")) <= fewLines) && (isNumber(trim(cells[1])) || bytes.HasPrefix(cells[1], []byte(`"V`)))
}

func longSeparator(line []byte) byte {
	for _, separator := range []byte{'\t', ';'} {
		if bytes.IndexByte(line, separator) >= 0 {
			return separator
		}
	}
	if commas := bytes.Count(line, []byte(",")); commas > 0 && (bytes.Contains(line, []byte(", ")) || bytes.Count(line, []byte(" ")) < commas/2) {
		return ','
	}
	return spaces
}

func readLongRows(in *source, out *collector) error {
	const mostRows = 8
	text := afterComments(in.head().buf)
	separator := longSeparator(text[:min(len(text), 1<<12)])
	m, held := matrix{semicolons: separator == ';', fromTable: true}, 0
	for len(in.peek(1)) > 0 {
		r, err := longRow(in, separator, maxHeld-held)
		switch {
		case err != nil:
			return err
		case r.values.len() == 0:
		case len(m.rows) == mostRows:
			return errorAt(r.line, "the rows have more cells than the limit of %d, and are too many for each column to be a point", maxColumns)
		default:
			m.rows, held = append(m.rows, r), held+r.values.size()
		}
	}
	countLine := m.cutEdges()
	reading, err := m.orient(out)
	if err != nil {
		return err
	}
	if reading == AsRows {
		return (&records{out: out, matrix: m}).finishRows()
	}
	if err := m.read(reading, out); err != nil || countLine == 0 {
		return err
	}
	return out.checkCount(countLine, m.count)
}

// longRow reads a line a cell at a time.
func longRow(in *source, separator byte, room int) (*record, error) {
	r := &record{line: in.line}
	if _, comment := cutCommentMark(firstLine(in.peek(64))); comment {
		_, err := in.readLine()
		return r, err
	}
	for ends := string([]byte{separator, '\r', '\n'}); ; {
		text := in.rest()
		end := bytes.IndexAny(text, ends)
		switch {
		case r.values.size() > room || (end < 0 && len(text) > maxLine):
			return nil, errorAt(r.line, "%w", errTooLong)
		case end < 0 && in.more():
			continue
		case end < 0:
			end = len(text)
		}
		last := end == len(text) || text[end] != separator
		if cell := bytes.Trim(trim(in.rest()[:end]), `"`); len(cell) > 0 || (separator != spaces && !last) {
			r.values.push(cell)
		}
		in.pos += end
		if last {
			_, err := in.readLine()
			return r, unlessEOF(err)
		}
		in.pos++
	}
}

// cutEdges takes off a count, a header that numbers the columns and the names of the rows. It returns the count's line, or 0.
func (m *matrix) cutEdges() (countLine int) {
	if first := m.rows[0]; first.values.len() == 1 && len(m.rows) > 1 {
		m.count, _ = strconv.Atoi(string(first.values.at(0)))
		m.rows, countLine = m.rows[1:], first.line
	}
	first := m.rows[0].values.first(sampleRows)
	indexed := len(first[0]) == 0
	if len(m.rows) > 2 && (indexed || countsFromZero(first) || all(first, isText)) {
		m.rows = m.rows[1:]
	}
	for _, r := range m.rows {
		if name := r.values.at(0); indexed || isText(name) {
			r.name = textOf(name)
			r.values.dropFirst()
		}
	}
	return countLine
}
