package pointfile

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"sort"
)

// A table may have, in this order: a count, titles, a header, a row of units, and the data.
// Nothing that could be a damaged point is passed over as a title, so that it gets its error.

// layout says where the parts of a table are.
type layout struct {
	grid
	dialect
	// data is the rows of the grid, with their lines.
	data []sampled
	// start is the first line of data.
	start int
	// least is the fewest cells in a row, where a missing one would shift the others.
	least int
	// headerText is the header as it stands in the file.
	headerText []byte
	promise
}

var errNoPoints = errors.New("found no coordinates: expected rows of numbers, lists, JSON, WKT or the vertices of a mesh")

func findLayout(s excerpt, out *collector) (*layout, error) {
	l := &layout{dialect: s.dialect, grid: grid{semicolons: s.separator == ';', positional: out.extension == ".xyz"}}
	if err := checkWhole(s); err != nil {
		return nil, err
	}
	rows, err := l.cutCount(s.rows, out)
	if err != nil {
		return nil, err
	}
	l.width, l.least = usualWidths(rows)
	above, data := l.cutHeader(rows, out.Columns)
	if l.header == nil && len(data) > 0 {
		l.commentedHeader(s.comments, data[0].line, out.Columns)
	}
	if l.header == nil && len(data) > 0 && l.countLine == 0 {
		data, err = l.cutDoubtfulHeader(data, out)
	}
	switch {
	case err != nil:
		return nil, err
	case len(above) > 0 && l.header == nil && len(data) == 0:
		return nil, cmp.Or(s.err, errorAt(above[0].line, "%w", errNoPoints))
	case len(above) > 0:
		out.note("skipped %s above the table, starting with line %d", plural(len(above), "line"), above[0].line)
		out.guessed = out.guessed || l.header == nil
	}
	for l.header != nil && len(data) > 0 && (isUnderHeader(data[0]) || l.namesIndex(data[0])) {
		if l.namesIndex(data[0]) {
			l.header[0] = textOf(data[0].cells[0])
		} else {
			out.note("skipped line %d, which holds units or a rule", data[0].line)
		}
		data = data[1:]
	}
	switch {
	case len(data) > 0:
		l.start = data[0].line
	case s.err != nil:
		return nil, s.err
	case len(s.rows) > 0:
		l.start = s.rows[len(s.rows)-1].line + 1
	}
	for _, r := range data {
		if !isFrame(r.text) {
			l.data, l.rows = append(l.data, r), append(l.rows, r.cells)
		}
	}
	l.fitHeader(out)
	return l, nil
}

// usualWidths finds how many cells most rows of numbers have, with and without empty ones at the end.
func usualWidths(rows []sampled) (width, filled int) {
	commonest := func(of func(sampled) int) int {
		votes, best := map[int]int{}, 0
		for _, r := range rows {
			votes[of(r)] += r.weight()
			if votes[of(r)] > votes[best] {
				best = of(r)
			}
		}
		return best
	}
	return commonest(func(r sampled) int { return r.width }), commonest(func(r sampled) int { return len(r.cells) })
}

// weight lets a row with a single number decide only if there are no others, and settles a tie
// for the row without words.
func (r sampled) weight() int {
	switch {
	case r.numbers < 2:
		return r.numbers
	case r.texts > 0:
		return sampleRows
	}
	return sampleRows + 1
}

// cutHeader finds the header, and returns the rows on either side of it.
func (l *layout) cutHeader(rows []sampled, wanted [2]string) (above, data []sampled) {
	if h := l.named; h != nil {
		l.header, l.headerText = l.names(h.row), bytes.Clone(h.text)
		from := func(line int) int {
			return sort.Search(len(rows), func(i int) bool { return rows[i].line >= line })
		}
		return rows[:from(h.line)], rows[from(h.line+1):]
	}
	at := l.looseHeader(rows, wanted)
	if at < 0 {
		at = l.plainHeader(rows)
	}
	if at >= 0 {
		l.header, l.headerText = l.names(rows[at].row), bytes.Clone(rows[at].text)
		return rows[:at], rows[at+1:]
	}
	labels := 0
	if first := slices.IndexFunc(rows, l.isData); first >= 0 {
		labels = rows[first].texts
	}
	at = slices.IndexFunc(rows, func(r sampled) bool {
		damaged := r.numbers > 0 && r.width == l.width && r.texts <= labels+1
		return damaged || r.texts == 0 || l.isData(r)
	})
	if at < 0 {
		return rows, nil
	}
	return rows[:at], rows[at:]
}

// isData reports whether a row cannot be a title or a header.
func (l *layout) isData(r sampled) bool {
	return r.numbers > 1 && (r.texts == 0 || r.width == l.width ||
		(kindOf(r.cells[0]) == numberCell && kindOf(cellAt(r.cells, 1)) == numberCell))
}

// looseHeader finds a row that names the coordinates although they are not straight under the names, as in a printed table.
func (l *layout) looseHeader(rows []sampled, wanted [2]string) int {
	for i, r := range rows[:min(len(rows), farthestHeader)] {
		if r.texts == 0 && r.numbers > 1 {
			break
		}
		names := l.names(r.row)
		if r.texts < 2 || (l.separator == spaces && l.width > 0 && !l.fits(names)) {
			continue
		}
		if hasAxes(r.cells) || (slices.Contains(names, wanted[0]) && slices.Contains(names, wanted[1]) && wanted[0] != wanted[1] && r.numbers == 0) {
			return i
		}
	}
	return -1
}

// plainHeader finds the last row of words before the data that has the data's width.
func (l *layout) plainHeader(rows []sampled) int {
	first := slices.IndexFunc(rows, l.isData)
	if first < 0 {
		first = slices.IndexFunc(rows, func(r sampled) bool { return r.numbers > 0 })
	}
	if first >= 0 && l.isNumberedHeader(rows[first:]) {
		return first
	}
	found := -1
	for i, r := range rows[:max(first, 0)] {
		unnamed := len(r.cells) - r.texts // such as an index
		if r.numbers == 0 && r.texts >= max(1, min(2, l.least-unnamed)) && l.fits(l.names(r.row)) && (found < 0 || !isUnderHeader(r)) {
			found = i
		}
	}
	if found < 0 && first > 0 && rows[first-1].numbers == 0 && rows[first-1].texts == 1 &&
		slices.ContainsFunc(rows[first].cells, func(c []byte) bool { return kindOf(c) == wktCell }) {
		return first - 1
	}
	return found
}

// commentedHeader takes a comment above the data that names the coordinates, as NumPy writes one.
func (l *layout) commentedHeader(comments []row, before int, wanted [2]string) {
	for _, c := range comments {
		names := l.names(c)
		asked := slices.Contains(names, wanted[0]) && slices.Contains(names, wanted[1]) && all(c.cells, isText)
		if c.line < before && c.line > before-5 && len(names) == l.width && (hasAxes(c.cells) || asked) {
			l.header, l.headerText = names, bytes.Clone(c.text)
		}
	}
}

func (l *layout) names(r row) []string { return headerNames(r, l.separator) }

// headerNames reads a row as a header. Between spaces, a unit in brackets belongs to the name before it.
func headerNames(r row, separator byte) []string {
	var names []string
	for _, name := range namesOf(r.cells) {
		if last := len(names) - 1; separator == spaces && last >= 0 && name != "" && bracketed.FindString(name) == name {
			names[last] += " " + name
		} else {
			names = append(names, name)
		}
	}
	return append(names, make([]string, r.width-len(r.cells))...)
}

// fits allows a header to be one name short, which fitHeader looks into.
func (l *layout) fits(names []string) bool {
	return len(names) >= l.least-1 && (l.separator != spaces || len(names) <= l.width)
}

func isUnderHeader(r sampled) bool {
	return !slices.ContainsFunc(r.cells, func(cell []byte) bool { return !underHeader.MatchString(decode(cell)) })
}

// fitHeader lets the header decide the width. R and pandas print row names with no name above them.
// Between commas, one cell too many is more likely a decimal comma.
func (l *layout) fitHeader(out *collector) {
	if l.header == nil {
		return
	}
	if last := len(l.header); last == l.least-1 && l.separator != ',' {
		numeric := l.ofKind(numberCell)
		if (slices.Contains(numeric, last) || l.separator == spaces && l.isIndex(0) && len(numeric) > 0) && (numeric[0] != 0 || l.countsUp(0) || (l.separator == spaces && l.isIndex(0))) {
			l.header = slices.Insert(l.header, 0, "")
			out.note("the header is one name short: took the first column as row names")
		}
	}
	l.width, l.least = len(l.header), 0
	if l.separator == spaces && l.ends == nil {
		l.least = l.width
	}
}

// isIndex reports whether a column is of whole numbers that all differ, as those of sorted or filtered rows are.
func (g *grid) isIndex(column int) bool {
	seen := map[string]bool{}
	for _, row := range g.rows {
		cell := cellAt(row, column)
		if !isWhole(cell) || cell[0] == '-' || seen[string(cell)] {
			return false
		}
		seen[string(cell)] = true
	}
	return true
}
