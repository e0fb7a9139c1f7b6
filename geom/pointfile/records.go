package pointfile

import (
	"bytes"
	"fmt"
	"slices"
)

var errTooLong = fmt.Errorf("lists of coordinates are longer than the limit of %d MB: write the points as pairs, or one to a row", maxHeld>>20)

// cellCost is what a cell counts towards maxHeld besides its text: its end, and a share of a matrix's breaks.
const cellCost = 12

// cellList holds copies of some cells compactly, in memory that can be used again.
type cellList struct {
	store []byte
	ends  []int32
}

func (c *cellList) reset()    { c.store, c.ends = c.store[:0], c.ends[:0] }
func (c *cellList) len() int  { return len(c.ends) }
func (c *cellList) size() int { return len(c.store) + cellCost*len(c.ends) }

func (c *cellList) push(cell []byte) {
	c.store = append(c.store, cell...)
	c.ends = append(c.ends, int32(len(c.store)))
}

// pop takes off the last cell, which lasts until the next push.
func (c *cellList) pop() []byte {
	last := c.at(c.len() - 1)
	c.store, c.ends = c.store[:len(c.store)-len(last)], c.ends[:c.len()-1]
	return last
}

func (c *cellList) dropFirst() {
	size := c.ends[0]
	c.store, c.ends = c.store[size:], c.ends[1:]
	for i := range c.ends {
		c.ends[i] -= size
	}
}

func (c *cellList) at(i int) []byte {
	if i == 0 {
		return c.store[:c.ends[0]]
	}
	return c.store[c.ends[i-1]:c.ends[i]]
}

func (c *cellList) appendTo(cells [][]byte) [][]byte {
	for i := range c.ends {
		cells = append(cells, c.at(i))
	}
	return cells
}

// first returns the first n cells, or all if there are fewer.
func (c *cellList) first(n int) [][]byte {
	start := cellList{c.store, c.ends[:min(n, c.len())]}
	return start.appendTo(nil)
}

func (c *cellList) clone() cellList { return cellList{bytes.Clone(c.store), slices.Clone(c.ends)} }

// record is a list of plain values, or an object of them. It may turn out to be a point, or one coordinate of every point.
type record struct {
	line         int
	name         string   // the key or the variable that it stands under
	keys, values cellList // a list has no keys
	// breaks are the places in values at which a semicolon or a new line starts a row, as in MATLAB.
	breaks    []int
	semicolon bool
}

// recordSize is about what a record takes besides its cells.
const recordSize = 160

func (r *record) reset(line int, name string) {
	r.keys.reset()
	r.values.reset()
	r.line, r.name, r.breaks, r.semicolon = line, name, r.breaks[:0], false
}

// records makes points of the records that a reader finds. It holds them back until there are
// enough to show that they are rows, or until the end, when their whole shape is known.
type records struct {
	out *collector
	matrix
	held int // the size of the matrix's rows

	grid   grid
	pick   *picker
	column map[string]int // for each key; nil if the rows are lists
	cells  [][]byte
}

func (t *records) started() bool { return t.pick != nil || len(t.rows) > 0 }

// add takes a record, which the caller may then use again.
func (t *records) add(r *record) error {
	const fewRows = 100
	if t.pick != nil {
		return t.addPoint(r)
	}
	if !t.started() && t.header == nil && r.name == "" && r.keys.len() == 0 && r.values.len() > 1 && all(r.values.first(maxColumns), isText) {
		t.header = namesOf(r.values.appendTo(nil))
		return nil
	}
	t.rows = append(t.rows, &record{r.line, r.name, r.keys.clone(), r.values.clone(), slices.Clone(r.breaks), r.semicolon})
	t.held += r.keys.size() + r.values.size()
	switch {
	case t.out.Reading != AsColumns && t.out.Reading != AsPairs && (len(t.rows) == sampleRows || (t.held > maxHeld && len(t.rows) > fewRows)):
		return t.flush()
	case t.held+recordSize*len(t.rows) > maxHeld:
		return errorAt(r.line, "%w", errTooLong)
	}
	return nil
}

// addCells is add for a row that is not a record yet.
func (t *records) addCells(line int, cells [][]byte) error {
	if t.pick != nil && len(cells) <= t.grid.width {
		return t.pick.add(t.out, line, cells)
	}
	r := record{line: line}
	for _, cell := range cells {
		r.values.push(cell)
	}
	return t.add(&r)
}

// flush takes the records as rows: it chooses the columns, and adds the rows that were held back.
func (t *records) flush() (err error) {
	if t.pick != nil || len(t.rows) == 0 {
		return nil
	}
	t.nameRows()
	if t.out.Reading == AsHeader && t.header == nil && t.rows[0].keys.len() == 0 {
		t.header, t.rows = namesOf(t.rows[0].values.appendTo(nil)), t.rows[1:]
	}
	if err := t.shapeGrid(); err != nil {
		return err
	}
	t.pick, err = t.grid.newPicker(t.out)
	if err != nil {
		return err
	}
	for _, r := range t.rows {
		if err := t.addPoint(r); err != nil {
			return err
		}
	}
	t.rows, t.grid.rows = nil, nil
	return nil
}

// shapeGrid finds the columns of the rows held back. Their names, if they have any, come last.
func (t *records) shapeGrid() error {
	g := &t.grid
	g.header, g.semicolons, g.positional = slices.Clone(t.header), t.semicolons, t.header == nil && !t.fromTable
	if len(t.rows) > 0 && t.rows[0].keys.len() > 0 {
		t.column, g.header, g.positional = map[string]int{}, []string{}, false
	}
	for _, r := range t.rows {
		if r.values.len() > maxColumns {
			return errorAt(r.line, "a point has more values than the limit of %d", maxColumns)
		}
		for _, key := range r.keys.appendTo(nil) {
			if _, known := t.column[string(key)]; !known && t.column != nil && len(g.header) < maxColumns {
				t.column[string(key)], g.header = len(g.header), append(g.header, decode(key))
			}
		}
		if g.header == nil {
			g.width = max(g.width, r.values.len())
		}
	}
	g.width = max(2, g.width, len(g.header))
	if len(t.rows) > 0 && t.rows[0].name != "" {
		if g.header != nil {
			g.header = append(g.header, make([]string, g.width+1-len(g.header))...)
		}
		g.rowNames, g.width = g.width, g.width+1
	}
	for _, r := range t.rows {
		g.rows = append(g.rows, t.spread(nil, r))
	}
	return nil
}

// spread puts a record's values in their columns.
func (t *records) spread(cells [][]byte, r *record) [][]byte {
	if t.column == nil {
		cells = r.values.appendTo(cells)
	}
	for i := range r.keys.len() {
		if column, known := t.column[string(r.keys.at(i))]; known {
			for len(cells) <= column {
				cells = append(cells, nil)
			}
			cells[column] = r.values.at(i)
		}
	}
	if at := t.grid.rowNames; at > 0 {
		for len(cells) < at {
			cells = append(cells, nil)
		}
		cells = append(cells[:at], []byte(r.name))
	}
	return cells
}

func (t *records) addPoint(r *record) error {
	width := t.grid.width - min(1, t.grid.rowNames)
	switch isObject := r.keys.len() > 0; {
	case isObject && t.column == nil:
		return t.out.invalid(misfit, errorAt(r.line, "an object stands among lists"))
	case !isObject && t.column != nil && r.values.len() > 0:
		return t.out.invalid(misfit, errorAt(r.line, "a list stands among objects"))
	case !isObject && r.values.len() > width:
		return t.out.invalid(misfit, errorAt(r.line, "the list has %d values, but those before it have %d", r.values.len(), width))
	case r.semicolon && len(r.breaks) > 0:
		return errorAt(r.line, "there are several matrices: keep one in the file")
	}
	t.cells = t.spread(t.cells[:0], r)
	return t.pick.add(t.out, r.line, t.cells)
}

// finish reads the records that are still held, in whichever way their shape says.
func (t *records) finish() error {
	if t.pick == nil && len(t.rows) > 0 {
		t.nameRows()
		if err := t.cutMatrix(); err != nil {
			return err
		}
		reading, err := t.orient(t.out)
		if err != nil {
			return err
		}
		if reading != AsRows {
			return t.read(reading, t.out)
		}
	}
	return t.finishRows()
}

func (t *records) finishRows() error {
	err := t.flush()
	if t.pick != nil {
		t.pick.report(t.out)
	}
	return err
}
