package pointfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// delimited reads the data of a table in text, once its layout is known.
type delimited struct {
	*layout
	*picker
	split splitter
	out   *collector
	// labelled says that x and y come first, and only words follow, so that rows may differ in length.
	labelled bool
	// quick says that rows may be plain numbers, which the fast path can take.
	quick bool
	// firstRow is the first row's numbers if they could be counts, and wholeRows how many rows of the sample are all integers.
	firstRow  []int
	wholeRows int
	firstText []byte
	// summaries are the latest run of points labelled like a total, which ends at summariesEnd.
	summaries, summariesEnd, summaryLine int
	commentNoted, hashNoted              bool
	// geometry is the column of WKT that holds the points, or -1.
	geometry int
}

func readDelimited(in *source, out *collector) error {
	top := *in.head()
	s, err := bestExcerpt(in, out)
	if err != nil {
		return err
	}
	l, err := findLayout(s, out)
	if err != nil {
		return err
	}
	if s.whole {
		if done, err := l.readOtherwise(out); done || err != nil {
			return err
		}
	} else if out.Reading == AsColumns {
		return errorAt(l.start, "there are too many rows for each column to be a point")
	}
	t := &delimited{layout: l, split: splitter{in: in, dialect: l.dialect}, out: out, picker: firstTwo()}
	add := t.addRow
	t.geometry, err = t.geometryColumn()
	if err != nil {
		return err
	}
	if t.geometry >= 0 {
		add = t.addGeometry
	} else if err := t.pickColumns(); errors.Is(err, errOneColumn) || errors.Is(err, errDebris) {
		return errorAt(l.start, "%w", err)
	} else if err != nil {
		return err
	}
	t.keepVerbatim(top, in.marked)
	if len(s.rows) == sampleRows {
		// A little over, since a short estimate costs a copy of everything. A huge one is first checked by counting.
		estimate := int(1.03 * float64(in.size) * sampleRows / float64(s.bytes))
		if estimate > out.limit/4 {
			estimate = out.manyPoints()
		} else {
			out.table.reserve(estimate, int(in.size))
		}
		out.reserve(estimate)
	}
	if err := in.skipTo(l.start); err != nil {
		return err
	}
	if err := t.readRows(add); err != nil {
		return err
	}
	return t.finish()
}

// readOtherwise reads a short table whose points are not its rows, and reports whether it is one.
func (l *layout) readOtherwise(out *collector) (bool, error) {
	if len(l.data) == 0 || ((len(l.data) > shownRows || l.named != nil && out.Reading == "") && out.Reading != AsColumns) {
		return false, nil
	}
	m := matrix{header: l.header, semicolons: l.semicolons}
	rowNames := !slices.ContainsFunc(l.rows, func(row [][]byte) bool { return !isText(row[0]) }) || (len(l.header) > 0 && l.header[0] == "")
	if rowNames && l.header != nil {
		m.header = l.header[1:]
	}
	for i, r := range l.data {
		if l.countLine > 0 && i > 0 && isLoneCount(r.row) {
			if i < len(l.data)-1 || string(r.cells[0]) != "0" {
				return false, nil
			}
			break
		}
		if l.countLine > 0 && i >= l.count && r.texts > 0 && !rowNames {
			return false, nil // something else follows the points
		}
		next := &record{line: r.line}
		for j, cell := range r.cells {
			if j == 0 && rowNames {
				next.name = textOf(cell)
			} else {
				next.values.push(cell)
			}
		}
		m.rows = append(m.rows, next)
	}
	if l.countLine > 0 && l.count == len(m.rows) && out.Reading == "" {
		return false, nil
	}
	m.count = l.count
	reading, err := m.orient(out)
	if err != nil || reading == AsRows {
		return false, err
	}
	if err := m.read(reading, out); err != nil || l.countLine <= 0 {
		return true, err
	}
	return true, out.checkCount(l.countLine, l.count)
}

func (t *delimited) pickColumns() (err error) {
	if len(t.rows) == 0 && t.header == nil {
		t.width = 2
		return nil
	}
	t.picker, err = t.newPicker(t.out)
	if err != nil {
		return err
	}
	t.labelled = max(t.x, t.y) == 1 && len(t.ofKind(numberCell)) <= 2
	t.quick = t.mark != t.separator && t.ends == nil && len(t.ofKind(numberCell)) == t.width
	t.out.lookAhead = t.countRows
	for i, row := range t.rows {
		if i == 0 {
			t.firstRow, _ = counts(row)
			t.firstText = bytes.Clone(t.data[0].text)
		}
		if all(row, isWhole) {
			t.wholeRows++
		}
	}
	return nil
}

// keepVerbatim has the rows kept as text, with the lines above them. A printed table's are made into CSV instead.
func (t *delimited) keepVerbatim(top source, marked bool) {
	if t.ends != nil {
		t.out.lose("its layout as a printed table")
		return
	}
	if t.out.table == nil {
		return
	}
	v := &verbatim{header: t.headerText, ending: "\n", skipped: t.out.SkipLines}
	if end := len(firstLine(top.buf)); end < len(top.buf) {
		v.ending = string(top.buf[end : end+endingLength(top.buf[end:])])
	}
	if marked {
		v.preamble = []byte(bom)
	}
	if passed := t.out.passed; passed != nil {
		v.preamble = append(v.preamble, passed...)
		t.out.unkept = t.out.unkept[1:] // that they are lost was the first thing to be recorded
	}
	_ = top.skipTo(t.start) // these lines have been read once
	if t.countLine == 0 {
		v.preamble = append(v.preamble, top.buf[:top.pos]...)
	}
	if len(v.header) > 0 && (t.countLine != 0 || bytes.HasSuffix(v.preamble, v.header)) { // the header is left out, or ends the file
		v.preamble = slices.Concat(bytes.TrimSuffix(v.preamble, v.header), v.header, []byte(v.ending))
	}
	t.out.table.verbatim, t.out.table.dialect, t.table = v, t.dialect, nil
}

func (t *delimited) readRows(add func() error) error {
	for r := &t.split.row; ; {
		if t.quick && !t.closed {
			t.quickRows()
		}
		if err := t.split.next(); err != nil {
			return unlessEOF(err)
		}
		if r.comment {
			t.noteComment()
			continue
		}
		if t.named != nil && !t.hashNoted && startsWithHash(r.text) {
			t.hashNoted = true
			t.out.assume("took line %d, and any like it, as a row and not a comment, since it fits the header", r.line)
		}
		taken, err := t.afterCount(r)
		switch last := r.text[len(r.text)-1]; {
		case taken:
		case (last < '0' || last > '9') && last != '"' && isFrame(r.text):
			t.out.lose("the rules or the footer around its rows")
			err = checkFrame(r, t.out)
		default:
			err = t.keeping(add)
		}
		if err != nil {
			return err
		}
	}
}

// keeping runs add, and keeps the row's text for each point that it gave.
func (t *delimited) keeping(add func() error) error {
	before := len(t.out.points)
	err := add()
	if table := t.out.table; t.out.KeepRows && len(t.out.points) > before && table.Len() == before {
		if table.verbatim == nil {
			table.keepCells(t.split.line, t.split.cells)
		} else {
			table.keepText(t.split.line, t.split.text)
		}
		for table.Len() < len(t.out.points) { // the vertices of one geometry share its row
			table.rows = append(table.rows, table.rows[before])
		}
	}
	return err
}

func (t *delimited) addRow() error {
	r := &t.split.row
	if t.isRagged(r) {
		t.out.ragged = true
		return t.out.invalid(misfit, t.raggedError(r))
	}
	before, skipped := len(t.out.points), t.out.skipped
	err := t.add(t.out, r.line, r.cells)
	if t.out.skipped > skipped && err == nil {
		return t.checkInvalid(r)
	}
	if len(t.out.points) > before && slices.ContainsFunc(r.cells, isSummaryLabel) {
		if t.summariesEnd != before || t.summaries == 0 {
			t.summaries, t.summaryLine = 0, r.line
		}
		t.summaries, t.summariesEnd = t.summaries+1, before+1
	}
	return err
}

// checkInvalid stops at an invalid row which says that the file is not one table of points, so that skipping is not advised.
func (t *delimited) checkInvalid(r *row) error {
	switch {
	case t.out.SkipInvalid:
	case all(r.cells, isDots):
		return errorAt(r.line, "the table is abbreviated with dots: print all of it")
	case len(r.cells) == 1 && isLoneCount(*r) && t.separator == spaces && t.out.skipped > 1:
		return t.out.firstSkipped
	case all(r.cells, isText) && !bytes.Equal(r.text, t.headerText) && t.out.count() > 0:
		return errorAt(r.line, "%s is not a row of the table: keep one table in the file, and nothing after it", quote(r.text))
	}
	return nil
}

// isRagged reports whether the row's cells may have slipped out of their columns.
func (t *delimited) isRagged(r *row) bool {
	if len(r.cells) > t.width {
		return !t.labelled || kindOf(r.cells[2]) != textCell
	}
	// A row too short to hold both coordinates gets the plainer error, that one is missing.
	return r.width < t.least && !t.labelled && len(r.cells) > max(t.x, t.y)
}

func (t *delimited) raggedError(r *row) error {
	others, hint := "other rows have", ""
	if t.header != nil {
		others = "the header has"
	}
	if t.separator == ',' && len(r.cells) > t.width {
		hint = ": a comma inside a number or a name needs quotes around it"
	}
	return errorAt(r.line, "the row has %s, but %s %d%s", plural(len(r.cells), "cell"), others, t.width, hint)
}

func isSummaryLabel(cell []byte) bool {
	if len(cell) < 3 || len(cell) > 13 {
		return false
	}
	switch cell[0] | 0x20 { // spares most labels the regular expression
	case 'a', 'g', 'm', 's', 't':
		return summaryName.Match(cell)
	}
	return false
}

// noteComment speaks up when a comment might be a point whose label starts with the mark.
func (t *delimited) noteComment() {
	r := &t.split.row
	t.out.lose("the comments among its rows")
	if !t.commentNoted && min(t.x, t.y) > 0 && isNumber(cellAt(r.cells, t.x)) && isNumber(cellAt(r.cells, t.y)) {
		t.commentNoted = true
		t.out.assume("took line %d, and any like it, as a comment, although it has coordinates; quote its first cell to keep it", r.line)
	}
}

// geometryColumn finds the column of WKT, as GIS programs export it. It returns -1 if x and y have columns of their own.
func (t *delimited) geometryColumn() (int, error) {
	columns, wanted := t.ofKind(wktCell), t.out.Columns
	switch {
	case len(columns) == 0 || wanted[1] != "" || (wanted[0] == "" && namesAxes(t.header)):
		return -1, nil
	case wanted[0] != "":
		column, err := t.find(wanted[0])
		if err != nil || !slices.Contains(columns, column) {
			return -1, err
		}
		columns = []int{column}
	case len(columns) > 1:
		return -1, t.refuse(fmt.Sprintf("columns %s and %s both hold geometries", t.title(columns[0]), t.title(columns[1])))
	}
	t.out.note("took the vertices of the geometries in column %s", t.title(columns[0]))
	t.out.lookAhead = t.countRows
	t.out.table = t.newTable(-1, -1)
	t.out.table.keeping = t.out.KeepRows
	return columns[0], nil
}

func (t *delimited) addGeometry() error {
	column := t.geometry
	cell := cellAt(t.split.cells, column)
	if kind := kindOf(cell); kind != wktCell {
		why := damaged
		if kind == missingCell {
			why = missing
		}
		return t.out.invalid(why, errorAt(t.split.line, "column %s is %s, which is not WKT", t.title(column), quote(cell)))
	}
	return readGeometries(over(cell, t.split.line), t.out)
}

func (t *delimited) finish() error {
	if err := t.checkPromise(); err != nil {
		return err
	}
	if t.summaries > 0 && t.summariesEnd == len(t.out.points) && t.summaries < t.summariesEnd {
		t.out.remove(t.summariesEnd-t.summaries, t.summariesEnd)
		t.out.assume("left out %s from line %d to the end, labelled as a total or an average", plural(t.summaries, "row"), t.summaryLine)
		t.out.lose("its totals")
	}
	if t.commas && t.separator == spaces && t.header == nil && t.out.Reading == "" && len(t.data) > 0 && commaPairs.Match(trim(t.firstText)) {
		t.out.assume("took each line as one point; if a comma stands between x and y, use --read-as pairs")
	}
	t.report(t.out)
	return nil
}
