package pointfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/geom"
)

const (
	npyMagic = "\x93NUMPY"
	maxArray = 2<<30 - 1 // bytes
)

var (
	npyType  = regexp.MustCompile(`'descr':\s*(?:'([^']*)'|\[(.*)\])`)
	npyField = regexp.MustCompile(`\('([^']*)',\s*'([^']*)'(\)?)`)
	npyShape = regexp.MustCompile(`'shape':\s*\(([\d\s,L]*)\)`)
	npyOrder = regexp.MustCompile(`'fortran_order':\s*True`)
	// npyUnread matches the padding between aligned fields, and dates, which are passed over.
	npyUnread = regexp.MustCompile(`^.[VMm](\d{1,6})(\[\w+\])?$`)
	npySize   = regexp.MustCompile(`\d+`)
)

// array is a NumPy array seen as a table. The value in row i of a column is at i*step + its offset.
type array struct {
	rows, step int
	columns    []arrayColumn
	names      []string // nil unless the array is structured
	data       []byte
}

type arrayColumn struct {
	offset, size int
	kind         byte // as NumPy's: f, i, u or c for numbers, and U or S for text
	order        binary.ByteOrder
}

func isNPY(h *head) bool { return bytes.HasPrefix(h.text, []byte(npyMagic)) }

func readNPY(in *source, out *collector) error {
	header, err := npyHeader(in)
	if err != nil {
		return err
	}
	a, size, err := arrayOf(header, out)
	if err != nil {
		return err
	}
	a.data = make([]byte, 0, min(int64(size), in.size))
	for len(a.data) <= size && len(in.peek(1)) > 0 {
		a.data, in.pos = append(a.data, in.rest()...), len(in.buf)
	}
	switch {
	case len(a.data) < size:
		return fmt.Errorf("the array has %d of its %d bytes: is it cut short?", len(a.data), size)
	case len(a.data) > size:
		return errors.New("there is more after the array: save one array in the file")
	}
	out.lose("its NumPy format")
	return a.read(out)
}

func npyHeader(in *source) (string, error) {
	const version = len(npyMagic)
	start := slices.Concat(in.peek(version+6), make([]byte, 6))
	from, length := version+4, int(binary.LittleEndian.Uint16(start[version+2:]))
	if start[version] > 1 {
		from, length = version+6, int(min(maxLine, binary.LittleEndian.Uint32(start[version+2:])))
	}
	text := in.peek(from + length)
	if len(text) < from+length {
		return "", errors.New("the header of the NumPy array is cut short")
	}
	in.pos += len(text)
	return string(text[from:]), nil
}

// arrayOf lays out the array that a header describes, and gives the size of its data.
func arrayOf(header string, out *collector) (a array, size int, err error) {
	kind, dimensions := npyType.FindStringSubmatch(header), npyShape.FindStringSubmatch(header)
	if kind == nil || dimensions == nil {
		return a, 0, errors.New("the header of the NumPy array is damaged")
	}
	fields := npyField.FindAllStringSubmatch(kind[2], maxColumns)
	if fields == nil {
		fields = [][]string{{"", "", kind[1], ")"}}
	}
	for _, field := range fields {
		if unread := npyUnread.FindStringSubmatch(field[2]); unread != nil && field[3] != "" && kind[2] != "" {
			size, _ := strconv.Atoi(unread[1])
			a.step += size
			continue
		}
		c, ok := arrayColumnOf(field[2], a.step)
		if !ok || field[3] == "" {
			return a, 0, fmt.Errorf("the array holds %s, not plain numbers: save it as float64", quote([]byte(field[2])))
		}
		a.columns, a.step = append(a.columns, c), a.step+c.size
		if kind[2] != "" {
			a.names = append(a.names, field[1])
		}
	}
	if len(a.columns) == 0 {
		return a, 0, errors.New("the array has no fields of plain numbers")
	}
	var shape []int
	total := float64(a.step)
	for _, digits := range npySize.FindAllString(dimensions[1], -1) {
		n, _ := strconv.Atoi(digits) // too large a number gives the largest
		shape, total = append(shape, n), total*float64(n)
	}
	if len(shape) > 2 { // such as OpenCV's contours, which are n by 1 by 2
		shape = slices.DeleteFunc(shape, func(n int) bool { return n == 1 })
	}
	err = a.shape(shape, npyOrder.MatchString(header), out)
	switch {
	case err != nil:
	case a.rows > out.limit:
		err = out.tooMany()
	case total > maxArray:
		err = errors.New("the array is larger than the limit of 2 GiB: save only its x and y")
	}
	return a, int(min(total, maxArray)), err
}

func arrayColumnOf(dtype string, offset int) (arrayColumn, bool) {
	if len(dtype) < len("<f8") {
		return arrayColumn{}, false
	}
	size, err := strconv.Atoi(dtype[2:])
	c := arrayColumn{offset, size, dtype[1], binary.LittleEndian}
	if dtype[0] == '>' {
		c.order = binary.BigEndian
	}
	if c.kind == 'U' {
		c.size *= 4
	}
	sizes := map[byte][]int{'f': {2, 4, 8}, 'c': {8, 16}, 'i': {1, 2, 4, 8}, 'u': {1, 2, 4, 8}, 'b': {1}}
	return c, slices.Contains(sizes[c.kind], size) || (c.isText() && err == nil && size > 0 && size < maxLine)
}

// shape decides which way the points run. So far the columns are those of one element.
func (a *array) shape(shape []int, fortran bool, out *collector) error {
	element := a.columns[0]
	switch {
	case len(shape) == 1 && a.names != nil:
		a.rows = shape[0]
		return nil
	case len(shape) == 1 && element.kind == 'c':
		a.rows, a.names = shape[0], []string{"x", "y"}
		a.columns = []arrayColumn{{0, element.size / 2, 'f', element.order}, {element.size / 2, element.size / 2, 'f', element.order}}
		return nil
	case len(shape) == 1 && shape[0]%2 == 0 && (out.Reading == AsPairs || shape[0] <= 2):
		shape, fortran = []int{shape[0] / 2, 2}, false
	case len(shape) == 1 && shape[0]%2 == 0:
		return ask("the array has only one dimension, and a point needs two", AsPairs)
	case len(shape) != 2 || a.names != nil || element.kind == 'c':
		return fmt.Errorf("the array has the shape %v: save one with a row for each point", shape)
	}
	reading, err := out.Reading, error(nil)
	if reading == "" && shape[0] > 1 {
		reading, err = orientNumbers(shape[0], shape[1], out)
	}
	if reading == AsColumns {
		shape, fortran = []int{shape[1], shape[0]}, !fortran
	}
	if err == nil && shape[1] > maxColumns {
		err = fmt.Errorf("a point has more values than the limit of %d", maxColumns)
	}
	across := element.size
	a.rows, a.step, a.columns = shape[0], shape[1]*element.size, nil
	if fortran {
		across, a.step = shape[0]*element.size, element.size
	}
	for j := range min(shape[1], maxColumns) {
		element.offset = j * across
		a.columns = append(a.columns, element)
	}
	return err
}

// read has a picker choose the columns. It goes through text only for a row that is to be kept, or is invalid.
func (a *array) read(out *collector) error {
	g := grid{header: a.names, width: len(a.columns), positional: a.names == nil}
	for i := range min(a.rows, sampleRows, 1+sampleCells/max(1, g.width)) {
		g.rows = append(g.rows, a.cells(i))
	}
	pick, err := g.newPicker(out)
	if err != nil {
		return err
	}
	out.reserve(a.rows)
	for i := range a.rows {
		p := geom.Point{X: a.number(i, pick.x), Y: a.number(i, pick.y)}
		if p.Finite() && !out.KeepRows {
			err = out.add(p)
		} else {
			err = pick.addAt(out, spot{row: i + 1}, a.cells(i))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c arrayColumn) isText() bool { return c.kind == 'U' || c.kind == 'S' }

func (a *array) cells(row int) [][]byte {
	cells := make([][]byte, len(a.columns))
	for j, c := range a.columns {
		switch b := a.data[row*a.step+c.offset:][:c.size]; c.kind {
		case 'S':
			cells[j] = trim(b)
		case 'U':
			for letter := range slices.Chunk(b, 4) {
				cells[j] = append(cells[j], string(rune(c.order.Uint32(letter)))...)
			}
			cells[j] = trim(cells[j])
		default:
			cells[j] = appendNumber(nil, a.number(row, j))
		}
	}
	return cells
}

// number is NaN for text.
func (a *array) number(row, column int) float64 {
	c := &a.columns[column]
	if c.isText() || c.kind == 'c' {
		return math.NaN()
	}
	b := a.data[row*a.step+c.offset:]
	bits := uint64(b[0])
	switch c.size {
	case 2:
		bits = uint64(c.order.Uint16(b))
	case 4:
		bits = uint64(c.order.Uint32(b))
	case 8:
		bits = c.order.Uint64(b)
	}
	switch unused := 64 - 8*c.size; {
	case c.kind == 'i':
		return float64(int64(bits<<unused) >> unused)
	case c.kind != 'f':
		return float64(bits)
	case c.size == 2:
		return float16(bits)
	case c.size == 4:
		return float64(math.Float32frombits(uint32(bits)))
	}
	return math.Float64frombits(bits)
}

// float16 decodes a sign, 5 bits of exponent and 10 of fraction.
func float16(bits uint64) float64 {
	sign, exponent, fraction := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)
	switch exponent {
	case 0:
		return sign * math.Ldexp(fraction, -24)
	case 31:
		return math.NaN()
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}
