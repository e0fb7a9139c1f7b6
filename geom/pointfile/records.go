package pointfile

import (
	"bytes"
	"errors"
	"slices"
)

// records makes a table of the lists or objects that a nestedReader finds. It holds back the first
// rows until there are enough to choose the columns by.
type records struct {
	out *collector
	grid
	lines  []int // of the rows held back
	held   int   // their size, counting a cell as at least a byte
	pick   *picker
	column map[string]int // for each key; nil if the rows are lists
	cells  [][]byte
}

func (t *records) started() bool { return t.pick != nil || len(t.rows) > 0 || t.header != nil }

func (t *records) addList(line int, cells [][]byte) error {
	switch {
	case t.column != nil:
		return t.out.invalid(errorAt(line, "a list stands among objects"))
	case !t.started() && len(cells) > 1 && !slices.ContainsFunc(cells, func(c []byte) bool { return kindOf(c) != textCell }):
		t.header = namesOf(cells)
		return nil
	}
	return t.add(line, cells)
}

func (t *records) addObject(line int, keys, values [][]byte) error {
	if t.column == nil {
		if t.started() {
			return t.out.invalid(errorAt(line, "an object stands among lists"))
		}
		t.column, t.header = map[string]int{}, []string{}
	}
	t.cells = t.cells[:0]
	for i, key := range keys {
		column, known := t.column[string(key)]
		if !known {
			if t.pick != nil || len(t.header) == maxColumns {
				continue
			}
			column = len(t.header)
			t.column[string(key)], t.header = column, append(t.header, decode(key))
		}
		for len(t.cells) <= column {
			t.cells = append(t.cells, nil)
		}
		t.cells[column] = values[i]
	}
	return t.add(line, t.cells)
}

func (t *records) add(line int, cells [][]byte) error {
	if t.pick != nil {
		return t.addPoint(line, cells)
	}
	row := make([][]byte, len(cells))
	for i, cell := range cells {
		row[i] = bytes.Clone(cell)
		t.held += 1 + len(cell)
	}
	t.rows, t.lines = append(t.rows, row), append(t.lines, line)
	if len(t.rows) < sampleRows && t.held < maxLine {
		return nil
	}
	return t.flush()
}

func (t *records) addPoint(line int, cells [][]byte) error {
	if t.column == nil && len(cells) > t.width {
		return t.out.invalid(errorAt(line, "the list has %d values, but those before it have %d", len(cells), t.width))
	}
	return t.pick.add(t.out, line, cells)
}

// flush chooses the columns, and adds the rows that were held back.
func (t *records) flush() (err error) {
	if t.pick != nil || len(t.rows) == 0 {
		return nil
	}
	t.width = max(2, len(t.header))
	if t.header == nil {
		t.positional = true
		for _, row := range t.rows {
			t.width = max(t.width, len(row))
		}
		if len(t.rows) <= 2 && t.width > 2+len(t.rows) && t.out.Columns == [2]string{} {
			return errors.New("cannot tell how these long lists of numbers pair up: write the points as pairs, as in [[1, 2], [3, 4]]")
		}
	}
	t.pick, err = t.newPicker(t.out)
	if err != nil {
		return err
	}
	for i, row := range t.rows {
		if err := t.addPoint(t.lines[i], row); err != nil {
			return err
		}
	}
	return nil
}

func (t *records) finish() error {
	err := t.flush()
	if t.pick != nil {
		t.pick.report(t.out)
	}
	return err
}
