package pointfile

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
)

// Variables as the consoles of MATLAB, Octave and R display them, or as people list them:
//
//	P =                        > x                  x = 1, 5, 2
//	   1.0e+03 *               [1] 1 5 2            y = 0, 2, 7
//	  Columns 1 through 2      > y
//	    1.5000    2.0000       [1] 0 2 7

var (
	promptLine   = regexp.MustCompile(`^(?:>>?|octave:\d+>|\$)\s*(?:\w+\$)?(.*)$`)
	variableLine = regexp.MustCompile(`^([A-Za-z][\w.]*) *([=:]) *(.*)$`)
	sizeLine     = regexp.MustCompile(`^\d+ ?(x|×) ?\d+( \w+ (matrix|\w+ vector))?$`)
	scaleLine    = regexp.MustCompile(`^(?:1\.0+e([-+]\d+) +\*|Common scale factor is 1\.?0*e([-+]\d+))$`)
	blockLine    = regexp.MustCompile(`^Columns? (\d+)( (through|and) \d+)?:?$`)
	vectorLine   = regexp.MustCompile(`^\[(\d+)\] +([-\d"N].*)$`)
)

func isDisplay(h *head) bool {
	rows := h.rows
	for len(rows) > 0 && promptLine.Match(trim(rows[0].text)) {
		rows = rows[1:]
	}
	if len(rows) == 0 {
		return false
	}
	first, second := trim(rows[0].text), trim(rows[min(1, len(rows)-1)].text)
	a, b := variableLine.FindSubmatch(first), variableLine.FindSubmatch(second)
	switch {
	case vectorLine.Match(first): // unless the brackets number the points
		return bytes.HasPrefix(first, []byte("[1]")) && (len(rows[0].cells) == 2 || !bytes.HasPrefix(second, []byte("[2]")))
	case a == nil:
		return isHeading(first)
	case len(a[3]) > 0 && !sizeLine.Match(a[3]):
		return b != nil && hasAxes([][]byte{a[1], b[1]}) && len(listed(a[3])) > 1 && all(listed(a[3]), isNumber) && all(listed(b[3]), isNumber)
	case a[2][0] == ':' && !bytes.EqualFold(a[1], []byte("x")):
		return false
	}
	// A very long matrix is better read as a table with a title, which need not be held whole.
	return isHeading(second) || sizeLine.Match(second) || (isBareRow(second) && (len(h.text) < maxLine || len(listed(second)) != 2))
}

func isHeading(text []byte) bool { return scaleLine.Match(text) || blockLine.Match(text) }

// isBareRow reports whether a line is numbers and blanks only.
func isBareRow(text []byte) bool {
	return !bytes.ContainsAny(text, ",;") && all(bytes.Fields(text), isNumber)
}

// listed cuts a list at blanks, and at commas or semicolons too unless those are decimal commas.
func listed(text []byte) [][]byte {
	separators := " \t;"
	if !bytes.Contains(text, []byte(";")) && (bytes.Contains(text, []byte(", ")) || !bytes.ContainsAny(text, " \t")) {
		separators += ","
	}
	return bytes.FieldsFunc(text, func(r rune) bool { return bytes.ContainsRune([]byte(separators), r) })
}

// variable is one matrix or vector of a display.
type variable struct {
	name string
	rows []*record
	// next is the row that the next line adds to, since a wide matrix comes in blocks of columns.
	next     int
	exponent []byte // such as e+03, for every number
}

// display is the variables so far.
type display struct {
	variables []*variable
	prompt    string // what was last typed, which is R's only name for a vector
	held      int
}

func readDisplay(in *source, out *collector) error {
	var d display
	for lines := wordsOf(in); ; {
		if err := lines.nextData(); err != nil {
			if unlessEOF(err) != nil {
				return err
			}
			return d.finish(out)
		}
		if err := d.addLine(lines.line, trim(lines.text)); err != nil {
			return err
		}
	}
}

func (d *display) begin(name string) { d.variables = append(d.variables, &variable{name: name}) }

func (d *display) addLine(line int, text []byte) error {
	if found := promptLine.FindSubmatch(text); found != nil {
		d.prompt = string(found[1])
		return nil
	}
	vector := vectorLine.FindSubmatch(text)
	if found := variableLine.FindSubmatch(text); found != nil {
		d.begin(string(found[1]))
		text = found[3]
	} else if len(d.variables) == 0 || (vector != nil && string(vector[1]) == "1") {
		d.begin(d.prompt)
	}
	v, width := d.variables[len(d.variables)-1], 0
	if len(v.rows) > 0 {
		width = v.rows[0].values.len()
	}
	scale, block := scaleLine.FindSubmatch(text), blockLine.FindSubmatch(text)
	if vector != nil {
		block = vector
	}
	switch {
	case len(text) == 0 || sizeLine.Match(text):
		return nil
	case scale != nil:
		v.exponent = slices.Concat([]byte("e"), scale[1], scale[2])
		return nil
	case block != nil && string(block[1]) != strconv.Itoa(width+1):
		return errorAt(line, "this goes on from value %s, but %d came before it: copy all of the display", block[1], width)
	case block != nil && vector == nil:
		v.next = 0
		return nil
	case vector != nil:
		v.next, text = 0, vector[2]
	}
	return d.addRow(v, line, listed(text))
}

func (d *display) addRow(v *variable, line int, cells [][]byte) error {
	if v.next == len(v.rows) {
		v.rows, d.held = append(v.rows, &record{line: line}), d.held+recordSize
	}
	for _, cell := range cells {
		switch {
		case isDots(cell):
			return errorAt(line, "the display is abbreviated: write the points with writematrix")
		case isText(cell):
			return errorAt(line, "%s is not a number: keep only the display of the points", quote(cell))
		case isNumber(cell):
			cell = slices.Concat(cell, v.exponent)
		}
		v.rows[v.next].values.push(cell)
		d.held += len(cell) + cellCost
	}
	v.next++
	if d.held > maxHeld {
		return errorAt(line, "%w", errTooLong)
	}
	return nil
}

// finish takes one variable as a matrix, and several as a list each.
func (d *display) finish(out *collector) error {
	out.lose("its layout as a display")
	t := records{out: out}
	t.variables = len(d.variables) > 1
	for _, v := range d.variables {
		if v.exponent != nil {
			out.note("multiplied the numbers by 1%s, as displayed: they have only the digits shown", v.exponent)
		}
		for _, r := range v.rows {
			if width := v.rows[0].values.len(); r.values.len() != width {
				return errorAt(r.line, "the row has %s, but the first has %d", plural(r.values.len(), "value"), width)
			}
		}
		if !t.variables || len(v.rows) == 0 {
			t.rows = append(t.rows, v.rows...)
			continue
		}
		list := v.rows[0]
		if len(v.rows) > 1 && list.values.len() > 1 {
			return errorAt(list.line, "there are several matrices: keep one in the file")
		}
		for _, r := range v.rows[1:] {
			list.values.push(r.values.at(0))
		}
		list.name, t.rows = v.name, append(t.rows, list)
	}
	if len(t.rows) > 0 && t.rows[0].values.len() == 1 && !t.variables {
		return errOneColumn
	}
	return t.finish()
}
