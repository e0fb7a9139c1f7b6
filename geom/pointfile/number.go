package pointfile

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hullscope/hullscope/geom/pointfile/internal/decimal"
)

// cellKind is what a cell looks like, before anything is known about the file.
type cellKind int

const (
	textCell    cellKind = iota
	numberCell           // with either decimal mark
	missingCell          // empty, or a word that stands where a number should
	wktCell
)

var missingWords = []string{"", "-", "?", "na", "<na>", "n/a", "null", "none", "nan", "-nan", "inf", "+inf", "-inf", "infinity", "-infinity"}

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
	case isWKT(cell):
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

// isWhole reports whether a cell is an integer, written with nothing but a sign and digits.
func isWhole(cell []byte) bool {
	digits := bytes.TrimLeft(cell, "+-")
	return len(digits) > 0 && len(bytes.TrimLeft(digits, "0123456789")) == 0
}

func isNumber(cell []byte) bool { return kindOf(cell) == numberCell }

func isText(cell []byte) bool { return kindOf(cell) == textCell }

func all(cells [][]byte, is func([]byte) bool) bool {
	return !slices.ContainsFunc(cells, func(cell []byte) bool { return !is(cell) })
}

// counts reads cells that must all be integers from 0 up.
func counts(cells [][]byte) (numbers []int, ok bool) {
	for _, cell := range cells {
		n, err := strconv.Atoi(string(cell))
		if err != nil || n < 0 {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, len(numbers) > 0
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

var fortranExponent = regexp.MustCompile(`^[dD][-+]\d+$`)

// readNumber reads a whole cell with one decimal mark.
func readNumber(cell []byte, mark byte) (float64, spelling) {
	v, end := decimal.Scan(cell, 0, mark)
	switch {
	case end == 0 || cell[0] == ',' || cell[len(cell)-1] == ',':
		return 0, noNumber
	case end == len(cell):
		return v, bare
	case cell[end]|0x20 == 'd' && fortranExponent.Match(cell[end:]):
		return readNumber(slices.Concat(cell[:end], []byte("e"), cell[end+1:]), mark)
	case end > len("-999") || !thousands[mark].Match(cell):
		return 0, noNumber
	}
	digits := bytes.Map(func(r rune) rune {
		if r != rune(mark) && strings.ContainsRune(".,'", r) {
			return -1
		}
		return r
	}, cell)
	v, _ = decimal.Scan(digits, 0, mark)
	return v, grouped
}
