package pointfile

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Table is the rows and columns that points were read from. Rows that were not delimited text
// in the file, such as JSON's, are kept as CSV.
type Table struct {
	// Header has a name for each column, which may be empty.
	Header []string
	// X and Y are the columns of the coordinates, from 0. They are -1 if none are chosen, or if the points
	// are the vertices of a geometry in each row.
	X, Y int
	// Choices has for each column what [Options.Columns] calls it. It is nil if the format leaves no choice.
	Choices []string
	// Geometries are the columns of WKT, of which [Options.Columns] can pick one.
	Geometries []int
	// Sample is the first rows.
	Sample [][]string
	// Unkept is the part of [File.Unkept] that [Table.WriteEdited] loses too.
	Unkept []string

	label int // the column that names the rows, or -1
	dialect
	mark      byte
	extension string
	as        byte // the separator to write, or 0 for that of the rows
	formulas  bool // cells that a spreadsheet would run are written as they are

	keeping bool
	// sampling says that Sample is filled as the rows are read, and not beforehand.
	sampling bool
	text     []byte
	rows     []keptRow // one for each point
	// verbatim is nil for rows that were made from cells.
	verbatim *verbatim
}

type keptRow struct {
	start      int
	size, line int32
}

// verbatim is what stands around the rows of delimited text.
type verbatim struct {
	header   []byte // nil if there is none
	preamble []byte // all the lines above the data, with their endings
	ending   string
	skipped  int // how many of those lines the options passed over
}

// shownRows is the length of a sample.
const shownRows = 200

func (g *grid) newTable(x, y int) *Table {
	t := &Table{Header: make([]string, g.width), X: x, Y: y, Choices: g.choices(), dialect: dialect{separator: ','}, mark: '.'}
	copy(t.Header, g.header)
	t.Geometries = g.ofKind(wktCell)
	t.label = g.labelColumn(x, y)
	for _, row := range g.rows[:min(len(g.rows), shownRows, 1+sampleCells/max(1, g.width))] {
		t.Sample = append(t.Sample, namesOf(row))
	}
	return t
}

// plainTable is for a format that fixes the columns.
func plainTable(header []string, x, y int, keeping bool) *Table {
	return &Table{Header: header, X: x, Y: y, label: -1, keeping: keeping, sampling: true, dialect: dialect{separator: ','}, mark: '.'}
}

// findLabel chooses the column of labels by the first rows kept.
func (t *Table) findLabel() {
	g := grid{header: t.Header, width: len(t.Header)}
	for i := range min(t.Len(), sampleRows) {
		g.rows = append(g.rows, t.split(t.row(i)))
	}
	t.label = g.labelColumn(t.X, t.Y)
}

// labelColumn prefers a column called something like "name", then text that differs in every row, then an index.
func (g *grid) labelColumn(x, y int) int {
	texts := slices.DeleteFunc(g.ofKind(textCell), func(i int) bool { return i == x || i == y })
	best, most := -1, 0
	for _, column := range texts {
		values := map[string]bool{}
		for _, row := range g.rows {
			values[string(cellAt(row, column))] = true
		}
		score := len(values)
		if labelName.MatchString(squash(g.name(column))) && 2*score > len(g.rows) {
			score = math.MaxInt
		}
		if score > most && score >= len(g.rows) && !isDate(cellAt(g.rows[0], column)) {
			best, most = column, score
		}
	}
	indexes := g.where(func(i int) bool {
		return i != x && i != y && (g.header != nil && indexName.MatchString(squash(g.name(i))) || i == 0 && g.countsUp(0) || i > 0 && i == g.rowNames)
	})
	if best < 0 && len(indexes) > 0 {
		return indexes[0]
	}
	return best
}

func isDate(cell []byte) bool {
	return len(cell) >= len("1.1.2000") && len(bytes.Trim(cell, "0123456789-/.: TZ+")) == 0
}

// reserve makes room for the rows of a text of some size.
func (t *Table) reserve(rows, size int) {
	if t != nil && t.keeping {
		t.rows, t.text = slices.Grow(t.rows, rows), slices.Grow(t.text, size)
	}
}

// keepText keeps the row of the next point. Like the two below, it does nothing unless rows are wanted.
func (t *Table) keepText(line int, text []byte) {
	if t != nil && t.keeping {
		t.rows = append(t.rows, keptRow{len(t.text), int32(len(text)), int32(line)})
		t.text = append(t.text, text...)
	}
}

// keepLines keeps each line of text as a row.
func (t *Table) keepLines(text []byte, line int) {
	if t == nil || !t.keeping {
		return
	}
	for lines := over(text, line); len(lines.rest()) > 0; line++ {
		row, _ := lines.readLine() // the fast path has seen that it is whole and short
		t.keepText(line, row)
	}
}

func (t *Table) keepCells(line int, cells [][]byte) {
	if t != nil && (t.keeping || (t.sampling && len(t.Sample) < shownRows)) {
		t.keepNames(line, namesOf(cells))
	}
}

func (t *Table) keepNames(line int, cells []string) {
	if t.sampling && len(t.Sample) < shownRows {
		t.Sample = append(t.Sample, slices.Clone(cells))
	}
	t.keepText(line, t.join(padded(cells, len(t.Header))))
}

// padded adds empty cells, until there are n.
func padded(cells []string, n int) []string {
	return append(cells, make([]string, max(0, n-len(cells)))...)
}

// join makes a row of cells.
func (t dialect) join(cells []string) []byte {
	var text []byte
	for i, cell := range cells {
		if i > 0 {
			text = append(text, t.separator)
		}
		_, comment := cutCommentMark([]byte(cell))
		if comment || strings.ContainsAny(cell, "\"#\r\n"+string(t.separator)) || (cell == "" && t.separator == spaces) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		text = append(text, cell...)
	}
	return text
}

// Len is the number of rows kept: one for each point under [Options.KeepRows], and else none.
func (t *Table) Len() int { return len(t.rows) }

func (t *Table) row(point int) []byte {
	r := t.rows[point]
	return t.text[r.start : r.start+int(r.size) : r.start+int(r.size)]
}

// split cuts one row into cells that are slices of it.
func (t *Table) split(text []byte) [][]byte {
	s := splitter{in: over(nil, 1), dialect: t.dialect}
	_ = s.splitLines(text) // it has been split once already
	return s.cells
}

// Line is the line of the file on which a point stands, or 0 if it has none of its own.
func (t *Table) Line(point int) int { return int(t.rows[point].line) }

// Cells is the row of a point.
func (t *Table) Cells(point int) []string { return namesOf(t.split(t.row(point))) }

// Label is what a point's row calls it. It is empty if no column names the rows.
func (t *Table) Label(point int) string {
	if t.label < 0 {
		return ""
	}
	return printable(textOf(cellAt(t.split(t.row(point)), t.label)))
}

// LabelColumn is the column that names the rows, or -1.
func (t *Table) LabelColumn() int { return t.label }

// extras names what the rows hold that plain x,y rows would not.
func (t *Table) extras() (phrases []string) {
	const most = 6
	renamed := false
	for i, name := range t.Header {
		switch {
		case i == t.X || i == t.Y:
			renamed = renamed || !slices.Contains([]string{"", "x", "y"}, strings.ToLower(name))
		case name == "":
			phrases = append(phrases, "column "+strconv.Itoa(i+1))
		default:
			phrases = append(phrases, "the column "+quote([]byte(name)))
		}
	}
	if len(phrases) > most {
		phrases = append(phrases[:most-1], plural(len(phrases)-most+1, "more column"))
	}
	if renamed {
		phrases = append(phrases, "the names of its columns")
	}
	if t.X > t.Y {
		phrases = append(phrases, "the order of its columns")
	}
	if t.hasTitles() {
		phrases = append(phrases, titlesPhrase)
	}
	return phrases
}

const titlesPhrase = "the titles or comments above its rows"

func (t *Table) hasTitles() bool {
	return t.verbatim != nil && !bytes.Equal(bytes.Trim(t.verbatim.preamble, bom+" \t\r\n"), trim(t.verbatim.header))
}
