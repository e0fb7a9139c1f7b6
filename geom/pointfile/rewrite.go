package pointfile

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/sheet"
)

// IsDelimited reports whether the file was delimited text, whose rows are kept as they stood.
func (t *Table) IsDelimited() bool { return t.verbatim != nil }

// isOwn reports whether the rows are written as the file had them.
func (t *Table) isOwn() bool { return t.verbatim != nil && t.as == 0 }

// Separated returns the table as it is written with a separator between its cells, and no more than a header above them.
func (t *Table) Separated(separator byte) *Table {
	other := *t
	other.as = separator
	if t.hasTitles() {
		other.Unkept = append(slices.Clip(t.Unkept), titlesPhrase)
	}
	return &other
}

// WriteRows writes the header, and a row for each point. places[i] is where points[i] stood when it was
// read, and its row keeps all that has not changed. Any other place, such as -1, makes a new row.
// A cell that a spreadsheet would run as a formula gets an apostrophe before it.
func (t *Table) WriteRows(w io.Writer, points []geom.Point, places []int) error {
	return t.write(w, t.headerLine(), "\n", points, places)
}

// WriteEdited is [Table.WriteRows] with the titles, comments and line endings that stood above the rows.
// Delimited text that keeps its separator is the user's own, and gets no apostrophes.
// A table without a header gets one if its x and y would not be found again, as when an index has gaps.
func (t *Table) WriteEdited(w io.Writer, points []geom.Point, places []int) error {
	head, ending := t.headerLine(), "\n"
	headless := head == ""
	if t.isOwn() {
		head, ending, t = string(t.verbatim.preamble), t.verbatim.ending, t.unguarded()
	}
	if n := min(len(points), len(places), sampleRows); headless && t.X >= 0 && !t.readsBack(head, points[:n], places[:n]) {
		names := make([]string, len(t.Header))
		for i := range names {
			names[i] = "column" + strconv.Itoa(i+1)
		}
		names[t.X], names[t.Y] = "x", "y"
		head += string(t.recut(t.join(names), 0)) + ending
	}
	return t.write(w, head, ending, points, places)
}

func (t *Table) unguarded() *Table {
	own := *t
	own.formulas = true
	return &own
}

func (t *Table) readsBack(head string, points []geom.Point, places []int) bool {
	var text bytes.Buffer
	_ = t.write(&text, head, "\n", points, places) // the real writing meets any error
	var o Options
	if t.verbatim != nil && t.as == 0 {
		o.SkipLines = t.verbatim.skipped
	}
	again, err := Read(context.Background(), &text, t.extension, o)
	return err == nil && slices.Equal(again.Points, points)
}

func (t *Table) write(w io.Writer, head, ending string, points []geom.Point, places []int) error {
	isNew := func(place int) bool { return place < 0 || place >= t.Len() }
	switch {
	case !t.keeping || len(places) != len(points):
		return errors.New("the table needs its rows, and a place for each point")
	case t.X < 0 && slices.ContainsFunc(places, isNew):
		return errors.New("the table has no columns for the x and y of a new point")
	}
	if err := checkFinite(points); err != nil {
		return err
	}
	newRow := t.blankRow()
	return writeEach(w, head, len(points), "", func(b []byte, i int) []byte {
		row := newRow
		if !isNew(places[i]) {
			row = t.row(places[i])
		}
		start := len(b)
		b = t.appendRow(b, row, &points[i])
		if i == 0 && head == "" {
			b = t.unlikeHeader(b, len(points)-1)
		}
		return append(t.recut(b, start), ending...)
	})
}

func (t *Table) blankRow() []byte {
	blank := make([]string, len(t.Header))
	if t.X >= 0 {
		blank[t.X], blank[t.Y] = "NaN", "NaN" // which no point equals, so both are filled in
	}
	return t.join(blank)
}

// unlikeHeader gives a first row with nothing above it a decimal mark, if it could pass for pandas' header or a count.
func (t *Table) unlikeHeader(row []byte, others int) []byte {
	cells := t.split(row)
	numbers, _ := counts(cells)
	doubtful := countsFromZero(cells) || (t.separator == spaces && slices.Contains(numbers, others))
	if t.X < 0 || !doubtful {
		return row
	}
	return slices.Insert(row, offset(cells[t.X], row)+len(cells[t.X]), t.mark, '0')
}

// recut gives the row that b ends with the separator that was asked for, and a cell for every column.
func (t *Table) recut(b []byte, start int) []byte {
	if t.isOwn() {
		return b
	}
	cells := padded(namesOf(t.split(b[start:])), len(t.Header))
	return append(b[:start], dialect{separator: cmp.Or(t.as, t.separator)}.join(cells)...)
}

func (t *Table) headerLine() string {
	var header []byte
	switch {
	case t.isOwn():
		header = t.verbatim.header
	case slices.ContainsFunc(t.Header, func(name string) bool { return name != "" }):
		header = t.join(t.Header)
	}
	if header == nil {
		return ""
	}
	return string(t.recut(t.appendRow(nil, header, nil), 0)) + "\n"
}

// appendRow copies a row, but for its formulas, and the coordinates that differ from those of p, if that is given.
func (t *Table) appendRow(b, row []byte, p *geom.Point) []byte {
	copied := 0
	for column, cell := range t.split(row) {
		var other []byte
		switch {
		case len(cell) == 0:
		case p != nil && column == t.X:
			other = t.respell(cell, p.X)
		case p != nil && column == t.Y:
			other = t.respell(cell, p.Y)
		case !t.formulas && cell[0] <= '@' && !isNumber(cell):
			other = []byte(sheet.Text(string(cell)))
		}
		if other != nil {
			at := offset(cell, row)
			b = append(append(b, row[copied:at]...), other...)
			copied = at + len(cell)
		}
	}
	return append(b, row[copied:]...)
}

// EditedCells is the row of a point that is now at p. A place that the table does not have gives a new row.
func (t *Table) EditedCells(place int, p geom.Point) []string {
	cells := make([]string, len(t.Header))
	if place >= 0 && place < t.Len() {
		copy(cells, t.Cells(place))
	}
	for column, v := range map[int]float64{t.X: p.X, t.Y: p.Y} {
		if column < 0 {
			continue
		}
		if other := t.respell([]byte(cells[column]), v); other != nil {
			cells[column] = string(bytes.Trim(other, `"`))
		}
	}
	return cells
}

// respell returns v in the table's notation, or nil if the cell says v already.
func (t *Table) respell(cell []byte, v float64) []byte {
	n := notation{mark: t.mark, settled: true}
	if old, err := n.parse(cell); err == nil && old == v {
		return nil
	}
	text := appendNumber(nil, v)
	if point := bytes.IndexByte(text, '.'); point >= 0 {
		text[point] = t.mark
		if len(text)-point == len(".123") && isWhole(text[point+1:]) && t.separator != ',' && (t.mark == ',' || t.separator == ';') {
			text = append(text, '0') // so that the mark cannot be taken for one of thousands
		}
	}
	if quoted := cap(cell) > len(cell) && cell[:len(cell)+1][len(cell)] == '"'; !quoted && bytes.IndexByte(text, t.separator) >= 0 {
		return slices.Concat([]byte(`"`), text, []byte(`"`))
	}
	return text
}
