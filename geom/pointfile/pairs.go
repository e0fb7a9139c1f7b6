package pointfile

import (
	"bytes"
	"regexp"
	"slices"
)

// Several points to a line, with no brackets: "0,0 4,0 4,3" as in SVG, "0,0; 4,0" or "0 0, 4 0".
// A comma inside a pair can pass for a decimal mark, and then the lines may be rows of a table.

const plainNumber = `(?:[-+]|\x{2212})?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`

var (
	commaPair  = regexp.MustCompile(plainNumber + `, ?` + plainNumber)
	commaPairs = regexp.MustCompile(`^(` + plainNumber + `, ?` + plainNumber + `([ \t]*;[ \t]*|[ \t]+|$))+$`)
	spacePairs = regexp.MustCompile(`^(` + plainNumber + ` +` + plainNumber + `( *[,;] *|$))+$`)
)

// pairing is how sure it is that the head of a file is lines of pairs.
type pairing int

const (
	notPairs pairing = iota
	maybePairs
	surelyPairs
)

func (h *head) pairing() pairing {
	var lines [][][]byte // the pairs of each
	for _, text := range h.lineStarts() {
		switch {
		case commaPairs.Match(text):
			lines = append(lines, commaPair.FindAll(text, -1))
		case spacePairs.Match(text):
			lines = append(lines, bytes.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' }))
			if isNumber(bytes.ReplaceAll(bytes.Fields(text)[1], []byte(";"), []byte("x"))) && bytes.Contains(bytes.Fields(text)[1], []byte(",")) {
				lines[len(lines)-1] = bytes.Fields(text) // as in "1 2,5 3"
			}
		case len(lines) == 0 || len(lines[0]) < 2 || !slices.ContainsFunc(lines[0], isText):
			return notPairs
		}
	}
	switch {
	case len(lines) == 0 || len(lines[0]) < 2:
		return notPairs
	case slices.ContainsFunc(lines[0], isText), len(lines) == 1 && len(lines[0]) > 2 && h.Decimal == "":
		return surelyPairs
	case h.Decimal == DecimalComma:
		return notPairs
	case slices.ContainsFunc(slices.Concat(lines...), isText):
		return surelyPairs
	case len(lines) == 1 || (len(lines[0]) > 3 && !sameDecimals(lines)), len(lines[0]) > 2 && len(lines[len(lines)-1]) != len(lines[0]):
		return maybePairs
	}
	return notPairs
}

// sameDecimals reports whether each column has a fixed number of digits after its commas, and more than one.
func sameDecimals(lines [][][]byte) bool {
	decimals := func(cell []byte) int { return len(cell) - 1 - bytes.IndexByte(cell, ',') }
	return !slices.ContainsFunc(lines, func(cells [][]byte) bool {
		return !slices.EqualFunc(cells, lines[0], func(a, b []byte) bool { return decimals(a) == decimals(b) })
	})
}

// lineStarts gives the first lines that are not empty or comments. A long one is cut after a pair.
func (h *head) lineStarts() (starts [][]byte) {
	const most, longest = 50, 1000
	for text := afterComments(h.text); len(text) > 0 && len(starts) < most; {
		line := firstLine(text)
		text = afterComments(text[len(line):])
		if len(line) > longest {
			line = line[:longest]
			if end := bytes.LastIndexByte(line, ';'); end > 0 {
				line = line[:end]
			} else if first := bytes.IndexAny(line, ", \t"); first > 0 {
				line = line[:lastBreak(line, line[first])]
			}
		}
		if _, comment := cutCommentMark(line); !comment {
			starts = append(starts, trim(line))
		}
	}
	return starts
}

// lastBreak finds the last place between two pairs, given what stands inside one.
func lastBreak(line []byte, inside byte) int {
	for i := len(line) - 1; i > 0; i-- {
		if (inside == ',' && isBlank(line[i]) && line[i-1] != ',') || (inside != ',' && line[i] == ',') {
			return i
		}
	}
	return len(line)
}

func isPairs(h *head) bool {
	if h.Reading == AsPairs {
		return h.pairing() != notPairs || (len(h.rows) > 0 && commaPairs.Match(trim(h.rows[0].text)))
	}
	return h.Reading == "" && h.pairing() != notPairs
}

func readPairs(in *source, out *collector) error {
	h := head{Options: out.Options}
	h.look(in)
	if out.Reading == "" && h.pairing() == maybePairs {
		return ask("a comma may stand between x and y, or be a decimal mark", AsPairs, AsRows)
	}
	out.noColumns("a line of pairs")
	out.lose("its layout, which is not a point to a row")
	l, pick := newLexer(in), firstTwo()
	var pair cellList
	var cells [][]byte
	number := func() {
		if l.token != wordToken {
			l.unexpected("a number")
		}
		l.push(&pair)
		l.advance()
	}
	for commas := false; l.token != endToken; pair.reset() {
		line := l.line
		number()
		comma := l.accept(',')
		if out.rows() == 0 {
			commas = comma
		}
		if l.line != line || comma != commas {
			l.check(errorAt(line, "%s has no y to make a pair like the others", quote(pair.at(0))))
		}
		number()
		if l.err == nil {
			cells = pair.appendTo(cells[:0])
			l.check(pick.add(out, line, cells))
		}
		_ = l.accept(';') || (!commas && l.accept(','))
	}
	return l.err
}
