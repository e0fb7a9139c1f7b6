package pointfile

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"
)

// matrix is all the rows of a short table, or all the lists of a file, before it is known which way they run.
type matrix struct {
	rows   []*record
	header []string // names the values of every row; nil if there is none
	// index names the rows, where a file lists those names apart.
	index []string
	count int // of points, if the file says it
	// variables says that the rows' names are keys or variables, and not cells of a table.
	variables bool
	// transposed says that the text asks for that, as zip and MATLAB's apostrophe do.
	transposed bool
	// fromTable says that the first column may be an index, as it never is in a list.
	fromTable  bool
	semicolons bool
}

func (m *matrix) nameRows() {
	for i, r := range m.rows[:min(len(m.rows), len(m.index))] {
		r.name = m.index[i]
	}
}

// cutMatrix makes rows of a lone list that has semicolons or lines for them. Among other lists, it is one column.
func (m *matrix) cutMatrix() error {
	if len(m.rows) > 1 {
		for _, r := range m.rows {
			if r.semicolon && len(r.breaks) > 0 && len(r.breaks) < r.values.len()-1 {
				return errorAt(r.line, "there are several matrices: keep one in the file")
			}
			r.breaks = nil
		}
		return nil
	}
	whole := m.rows[0]
	if len(whole.breaks) == 0 {
		return nil
	}
	width, rows := whole.breaks[0], make([]record, len(whole.breaks)+1)
	m.rows, m.variables = nil, false
	for i, end := range append(whole.breaks, whole.values.len()) {
		if end != (i+1)*width {
			return errorAt(whole.line, "row %d of the matrix has %s, but those before it have %d", i+1, plural(end-i*width, "value"), width)
		}
		rows[i].line = whole.line
		if !whole.semicolon {
			rows[i].line += i
		}
		for j := i * width; j < end; j++ {
			rows[i].values.push(whole.values.at(j))
		}
		m.rows = append(m.rows, &rows[i])
	}
	if width == 1 {
		return errOneColumn
	}
	return nil
}

func (m *matrix) names() []string {
	names := make([]string, min(len(m.rows), sampleRows))
	for i := range names {
		names[i] = m.rows[i].name
	}
	return names
}

// keys returns the first names of the values, from the header or from the first row.
func (m *matrix) keys() []string {
	if m.header == nil && m.rows[0].keys.len() > 0 {
		return namesOf(m.rows[0].keys.first(sampleRows))
	}
	return m.header
}

// orient says whether the points are the rows, the columns or successive pairs. Names decide if they
// can, and else the shape: a point has two or three values, and a hull is of more points than that.
func (m *matrix) orient(out *collector) (Reading, error) {
	if out.Reading == AsColumns || out.Reading == AsPairs {
		return out.Reading, nil
	}
	names, keys := m.names(), m.keys()
	rows, width := len(m.rows), m.rows[0].values.len()
	named, keyed := names[0] != "" && !isNumbered(names), keys != nil && !isNumbered(keys)
	letters := !slices.ContainsFunc(names, func(name string) bool { return utf8.RuneCountInString(name) != 1 })
	doubt := eitherWay(rows, width)
	switch {
	case out.Reading != "", keyed && (namesAxes(keys) || out.chooses(keys)):
		return AsRows, nil
	case named && out.chooses(names):
		return AsColumns, nil
	case named && namesAxes(names) && rows == 3 && width == 2 && letters:
		return "", doubt
	case named && namesAxes(names) && (rows <= max(3, width) || (m.variables && !letters) || (keys != nil && !keyed && width > 3)):
		return AsColumns, nil
	case keyed && (!named || !m.variables):
		return AsRows, nil
	case m.variables && named && keys != nil && !keyed, m.transposed && rows <= max(2, width) && rows > 1:
		return AsColumns, nil
	case m.count > 0 && m.count == width && rows <= 3:
		return AsColumns, nil
	case m.count > 0 && 2*m.count == m.values():
		return AsPairs, nil
	case m.count > 0, out.Columns[0] != "" && !m.variables, out.extension == ".xyz" && width == 3:
		return AsRows, nil
	case m.variables && named && slices.ContainsFunc(m.rows, func(r *record) bool { return r.values.len() > 1 && all(r.values.first(sampleRows), isText) }):
		return AsColumns, nil
	case slices.ContainsFunc(m.rows[:min(rows, 3)], func(r *record) bool {
		return r.values.len() == 0 || slices.ContainsFunc(r.values.first(sampleRows), isText)
	}):
		return AsRows, nil
	}
	return m.orientByShape(out, named, doubt)
}

func (m *matrix) orientByShape(out *collector, named bool, doubt error) (Reading, error) {
	rows, width := len(m.rows), m.rows[0].values.len()
	hasGap := func(r *record) bool { return !all(r.values.first(widestPoint), isNumber) }
	switch {
	case (rows == 1 && width == widestPoint || rows == 2 && width == 3) && !named && slices.ContainsFunc(m.rows, hasGap):
		return AsRows, nil // the gap may be in a column that is not needed
	case rows == 1 && width > 3 && width%2 == 0 && !m.variables:
		return "", ask("all the numbers are in one row, with nothing to pair them", AsPairs, AsRows)
	case rows == 1 && width > 3 && width%2 == 0:
		return "", ask("there is only one list of numbers, and a point needs two", AsPairs)
	case rows == 1 && width > 5 && string(m.rows[0].values.at(0)) == strconv.Itoa(width/2):
		out.assume("took the first number as a count, and the others as x, y, x, y")
		m.rows[0].values.dropFirst()
		return AsPairs, nil
	case rows == 1 && width > widestPoint:
		return "", errorAt(m.rows[0].line, "there is only one row of %d numbers, which cannot be pairs", width)
	case rows == 2 && width != m.rows[1].values.len() && !m.variables && width <= widestPoint:
		return AsRows, nil // whose error says which is the odd one
	case rows == 2 && width > 2 && m.variables:
		return AsColumns, nil
	case named && rows == 2 && width == 3:
		return AsRows, nil
	case named && rows == 2 && width > 3, m.variables && rows > 1 && rows == width:
		return "", doubt
	case m.variables && rows > 1 && width > 3 && width > rows:
		return AsColumns, nil
	}
	return orientNumbers(rows, width, out)
}

// widestPoint is the most values that a point is thought to have when the rows are very few.
const widestPoint = 4

// orientNumbers is orient for numbers with no names.
func orientNumbers(rows, width int, out *collector) (Reading, error) {
	switch {
	case rows == 2 && width > 3:
		out.assume("took the first row as x and the second as y; --read-as rows takes each row as a point")
		return AsColumns, nil
	case rows == 2 && width == 3, rows == 3 && width > widestPoint:
		return "", eitherWay(rows, width)
	}
	return AsRows, nil
}

func eitherWay(rows, width int) error {
	return ask(fmt.Sprintf("%d rows of %d numbers can be read either way", rows, width), AsRows, AsColumns)
}

func (m *matrix) values() (n int) {
	for _, r := range m.rows {
		n += r.values.len()
	}
	return n
}

// read takes the points by columns or in pairs, by giving them to a reader of rows.
func (m *matrix) read(reading Reading, out *collector) error {
	out.lose("its layout, which is not a point to a row")
	t := records{out: out, matrix: matrix{semicolons: m.semicolons, fromTable: true}}
	options := out.Options
	defer func() { out.Options = options }()
	out.Reading = AsRows
	feed := m.feedColumns
	if reading == AsPairs {
		feed = m.feedPairs
	}
	if err := feed(&t); err != nil {
		return err
	}
	return t.finishRows()
}

func (m *matrix) feedPairs(t *records) error {
	var pair [][]byte
	for _, r := range m.rows {
		for i := range r.values.len() {
			pair = append(pair, r.values.at(i))
			if len(pair) == 2 {
				if err := t.addCells(r.line, pair); err != nil {
					return err
				}
				pair = pair[:0]
			}
		}
	}
	if len(pair) > 0 {
		return errorAt(m.rows[len(m.rows)-1].line, "there is an odd number of values, so the last has no y")
	}
	return nil
}

func (m *matrix) feedColumns(t *records) error {
	lists, err := m.alongside(t.out)
	if err != nil {
		return err
	}
	if names := (&matrix{rows: lists}).names(); names[0] != "" && !isNumbered(names) {
		t.header = names
	}
	first, point := lists[0], record{}
	places := make([]map[string]int, len(lists)) // for the objects whose keys are in another order
	for i := range first.values.len() {
		point.reset(first.line, "")
		if i < len(m.header) {
			point.name = m.header[i]
		} else if first.keys.len() > 0 {
			point.name = decode(first.keys.at(i))
		}
		for j, list := range lists {
			point.values.push(list.valueLike(first, i, &places[j]))
		}
		if err := t.add(&point); err != nil {
			return err
		}
	}
	return nil
}

// valueLike returns the value that belongs with the ith of another record: the one with the same key, or the same place.
func (r *record) valueLike(other *record, i int, places *map[string]int) []byte {
	if r.keys.len() == 0 || other.keys.len() == 0 || bytes.Equal(r.keys.at(i), other.keys.at(i)) {
		return r.values.at(i)
	}
	if *places == nil {
		*places = map[string]int{}
		for j := range r.keys.len() {
			(*places)[string(r.keys.at(j))] = j
		}
	}
	if j, ok := (*places)[string(other.keys.at(i))]; ok {
		return r.values.at(j)
	}
	return nil
}

// alongside returns the rows that have a value for every point. Where names tell x and y, lists of another length are about something else.
func (m *matrix) alongside(out *collector) ([]*record, error) {
	names := m.names()
	needed := slices.Concat(named(names))
	if x, y := slices.Index(names, out.Columns[0]), slices.Index(names, out.Columns[1]); out.Columns[0] != "" && min(x, y) >= 0 {
		needed = []int{x, y}
	}
	model := m.rows[0]
	if len(needed) > 0 {
		model = m.rows[needed[0]]
	}
	var lists []*record
	for i, r := range m.rows {
		switch {
		case r.values.len() == model.values.len():
			lists = append(lists, r)
		case len(needed) == 0 || slices.Contains(needed, i):
			return nil, errorAt(r.line, "%s has %s, but %s has %d", r.title(), plural(r.values.len(), "value"), model.title(), model.values.len())
		default:
			out.lose(r.title())
		}
	}
	if len(lists) < 2 {
		return nil, errOneColumn
	}
	return lists, nil
}

func (r *record) title() string {
	if r.name == "" {
		return fmt.Sprintf("the list on line %d", r.line)
	}
	return "the list " + quote([]byte(r.name))
}
