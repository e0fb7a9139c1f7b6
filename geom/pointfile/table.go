package pointfile

import (
	"slices"
)

// table reads the data of delimited text, once its layout is known.
type table struct {
	*layout
	*picker
	split splitter
	out   *collector
	// labelled says that x and y come first, and only words follow, so that rows may differ in length.
	labelled bool
	// quick says that rows may be plain numbers, which the fast path can take.
	quick bool
	// summaries are the latest run of points labelled like a total, which ends at summariesEnd.
	summaries, summariesEnd, summaryLine int
	commentNoted                         bool
}

func readTable(in *source, out *collector, positional bool) error {
	s, err := bestExcerpt(in)
	if err != nil {
		return err
	}
	l, err := findLayout(s, out)
	if err != nil {
		return err
	}
	if len(s.comments) > 0 {
		out.lose("its comments")
	}
	l.positional = l.positional || positional
	t := &table{layout: l, split: splitter{in: in, separator: l.separator}, out: out, picker: firstTwo()}
	add := t.addRow
	if column, ok := t.geometryColumn(); ok {
		add = func() error { return t.addGeometry(column) }
	} else if len(l.rows) == 0 && l.header == nil {
		l.width = 2
	} else if err := t.pickColumns(); err != nil {
		return err
	}
	if len(s.rows) == sampleRows {
		// A little over, since a short estimate costs a copy of everything.
		out.reserve(int(min(1.03*float64(in.size)*sampleRows/float64(s.bytes), maxPoints/4)))
	}
	if err := in.skipTo(l.start); err != nil {
		return err
	}
	if err := t.readRows(add); err != nil {
		return err
	}
	return t.finish()
}

func (t *table) pickColumns() (err error) {
	t.picker, err = t.newPicker(t.out)
	if err != nil {
		return err
	}
	t.labelled = max(t.x, t.y) == 1 && len(t.ofKind(numberCell)) <= 2
	t.quick = t.mark != t.separator
	return nil
}

func (t *table) readRows(add func() error) error {
	for {
		if t.quick {
			t.quickRows()
		}
		if err := t.split.next(); err != nil {
			return unlessEOF(err)
		}
		if t.split.comment {
			t.noteComment()
			t.out.lose("its comments")
		} else if err := add(); err != nil {
			return err
		}
	}
}

func (t *table) addRow() error {
	r := &t.split.row
	if t.isRagged(r) {
		return t.out.invalid(t.raggedError(r))
	}
	before := len(t.out.points)
	err := t.add(t.out, r.line, r.cells)
	if len(t.out.points) > before && slices.ContainsFunc(r.cells, isSummaryLabel) {
		if t.summariesEnd != before || t.summaries == 0 {
			t.summaries, t.summaryLine = 0, r.line
		}
		t.summaries, t.summariesEnd = t.summaries+1, before+1
	}
	return err
}

// isRagged reports whether the row's cells may have slipped out of their columns.
func (t *table) isRagged(r *row) bool {
	if len(r.cells) > t.width {
		return !t.labelled || kindOf(r.cells[2]) != textCell
	}
	// A row too short to hold both coordinates gets the plainer error, that one is missing.
	return r.width < t.least && !t.labelled && len(r.cells) > max(t.x, t.y)
}

func (t *table) raggedError(r *row) error {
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
func (t *table) noteComment() {
	r := &t.split.row
	if !t.commentNoted && min(t.x, t.y) > 0 && kindOf(cellAt(r.cells, t.x)) == numberCell && kindOf(cellAt(r.cells, t.y)) == numberCell {
		t.commentNoted = true
		t.out.note("took line %d, and any like it, as a comment, although it has coordinates; quote its first cell to keep it", r.line)
	}
}

// geometryColumn finds the one column of WKT, as GIS programs export it, unless x and y are there too.
func (t *table) geometryColumn() (int, bool) {
	columns := t.ofKind(wktCell)
	if xs, _ := named(t.header); len(columns) != 1 || len(xs) > 0 || t.out.Columns != [2]string{} {
		return 0, false
	}
	t.out.note("took the vertices of the geometries in column %s", t.title(columns[0]))
	return columns[0], true
}

func (t *table) addGeometry(column int) error {
	cell := cellAt(t.split.cells, column)
	if kindOf(cell) != wktCell {
		return t.out.invalid(errorAt(t.split.line, "column %s is %s, which is not WKT", t.title(column), quote(cell)))
	}
	return readWKT(over(cell, t.split.line), t.out)
}

func (t *table) finish() error {
	if t.countLine > 0 {
		if err := t.out.checkCount(t.countLine, t.count); err != nil {
			return err
		}
	}
	if t.summaries > 0 && t.summariesEnd == len(t.out.points) {
		t.out.points = t.out.points[:t.summariesEnd-t.summaries]
		t.out.note("left out %s from line %d to the end, labelled as a total or an average", plural(t.summaries, "row"), t.summaryLine)
	}
	t.report(t.out)
	return nil
}
