package pointfile

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// cellKind is what a cell looks like, before anything is known about the file.
type cellKind int

const (
	textCell    cellKind = iota
	numberCell           // with either decimal mark
	missingCell          // empty, or a word that stands where a number should
	wktCell
)

var missingWords = []string{"", "-", "?", "na", "n/a", "null", "none", "nan", "-nan", "inf", "+inf", "-inf", "infinity", "-infinity"}

// sheetError matches what a spreadsheet leaves in place of a value, such as #N/A or #DIV/0!.
var sheetError = regexp.MustCompile(`^#(N/A|NV\b|[A-Z/0]{3,8}[!?])`)

func kindOf(cell []byte) cellKind {
	cell = plain(cell)
	_, point := readNumber(cell, '.')
	_, comma := readNumber(cell, ',')
	switch {
	case point != noNumber || comma != noNumber:
		return numberCell
	case len(cell) < 10 && slices.Contains(missingWords, strings.ToLower(string(cell))), sheetError.Match(cell):
		return missingCell
	case wktStart.Match(cell):
		return wktCell
	}
	return textCell
}

// plain undoes typography: minus signs, full-width digits, degree signs and special spaces.
func plain(cell []byte) []byte {
	if !slices.ContainsFunc(cell, func(b byte) bool { return b >= utf8.RuneSelf }) {
		return cell
	}
	return []byte(strings.Map(func(r rune) rune {
		switch {
		case r == '\u2212' || r == '\u2013':
			return '-'
		case r == '\u00a0' || r == '\u202f' || r == '\u2009' || r == '\u2019':
			return '\'' // inside a number, these separate thousands
		case r >= '！' && r <= '～':
			return r - '！' + '!'
		}
		return r
	}, strings.Trim(decode(cell), " °\u00a0\u202f\u2009\u200b\u200e\u3000"+bom)))
}

type spelling int

const (
	noNumber spelling = iota
	bare
	grouped // with separators between thousands
)

var thousands = map[byte]*regexp.Regexp{
	'.': regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([,']\d{3})+(\.\d+)?$`),
	',': regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([.']\d{3})+(,\d+)?$`),
}

// readNumber reads a whole cell with one decimal mark.
func readNumber(cell []byte, mark byte) (float64, spelling) {
	v, end := scanNumber(cell, 0, mark)
	switch {
	case end == 0 || cell[0] == ',' || cell[len(cell)-1] == ',':
		return 0, noNumber
	case end == len(cell):
		return v, bare
	case !thousands[mark].Match(cell):
		return 0, noNumber
	}
	digits := bytes.Map(func(r rune) rune {
		if r != rune(mark) && strings.ContainsRune(".,'", r) {
			return -1
		}
		return r
	}, cell)
	v, _ = scanNumber(digits, 0, mark)
	return v, grouped
}

// notation is how a file writes its numbers. 1,234 and 1.234 each have two readings, so the
// choice is made once, from the cells that have only one.
type notation struct {
	mark    byte
	settled bool
	// grouping and commas are set by the first cell that needs a note.
	grouping, commas bool
}

// inferNotation looks at some coordinates. With semicolons between the cells, a comma is a
// decimal mark unless something shows otherwise: that is what the semicolons are for.
func inferNotation(cells [][]byte, semicolons bool) notation {
	var onlyPoint, onlyComma, eitherPoint, eitherComma int
	for _, cell := range cells {
		cell = plain(cell)
		_, point := readNumber(cell, '.')
		_, comma := readNumber(cell, ',')
		switch {
		case point == comma:
		case comma == noNumber:
			onlyPoint++
		case point == noNumber:
			onlyComma++
		case point == bare:
			eitherPoint++
		default:
			eitherComma++
		}
	}
	if onlyComma > onlyPoint || (semicolons && onlyPoint+eitherPoint == 0 && eitherComma > 0) {
		return notation{mark: ',', settled: true, commas: true}
	}
	return notation{mark: '.', settled: onlyPoint > 0}
}

// parse reads one coordinate. Its error completes a sentence that starts with the column's name.
func (n *notation) parse(cell []byte) (float64, error) {
	v, how := readNumber(cell, n.mark)
	if how != bare {
		var err error
		if v, err = n.parseUnusual(cell); err != nil {
			return 0, err
		}
	}
	if math.IsInf(v, 0) {
		return 0, fmt.Errorf("is %s, which is too large for a finite float64", quote(cell))
	}
	return v, nil
}

func (n *notation) parseUnusual(cell []byte) (float64, error) {
	text := plain(cell)
	v, how := readNumber(text, n.mark)
	other, otherHow := readNumber(text, '.'+','-n.mark)
	switch {
	case how == grouped && otherHow == bare && !n.settled:
		return 0, fmt.Errorf("is %s, which is ambiguous: the comma may mark decimals or thousands; "+
			"save the file with decimal points and no thousands separators", quote(cell))
	case how != noNumber:
		n.grouping = n.grouping || how == grouped
		return v, nil
	case otherHow != noNumber && !n.settled:
		n.commas = true
		return other, nil
	case otherHow != noNumber:
		return 0, fmt.Errorf("is %s, but the file's other numbers have %q as their decimal mark", quote(cell), n.mark)
	case len(text) == 0:
		return 0, errors.New("is missing")
	case kindOf(cell) == missingCell:
		return 0, fmt.Errorf("is %s, which is not a finite number", quote(cell))
	}
	return 0, fmt.Errorf("is %s, which is not a number", quote(cell))
}

func (n *notation) report(out *collector) {
	if n.commas {
		out.note("read commas in numbers as decimal marks")
	}
	if n.grouping {
		out.note("ignored the thousands separators in numbers")
	}
}
