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
	oddPairs   = regexp.MustCompile(`^(` + plainNumber + `,` + plainNumber + ` +){2,}` + plainNumber + `$`)
	pairsName  = regexp.MustCompile(`^[A-Za-z]\w+ *[:=] *`)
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
	starts := h.lineStarts()
	if len(starts) == 1 && spacePairs.Match(starts[0]) && bytes.Count(starts[0], []byte(",")) > 1 {
		return surelyPairs
	}
	var lines [][][]byte // the pairs of each
	for _, text := range starts {
		pairs := pairsIn(text)
		if pairs == nil {
			break
		}
		lines = append(lines, pairs)
	}
	cells := slices.Concat(lines...)
	switch {
	case len(lines) == 0 || len(lines[0]) < 2:
		return notPairs
	case slices.ContainsFunc(lines[0], isText):
		return surelyPairs // and a later line of something else gets its error
	case len(lines) < len(starts) || h.Decimal == DecimalComma:
		return notPairs
	case slices.ContainsFunc(cells, isText), len(lines) == 1 && len(cells) > 2 && h.Decimal == "":
		return surelyPairs
	case h.Decimal != "":
		return notPairs
	case len(lines) == 1, len(lines[0]) > 2 && (len(lines) == 2 || len(cells) != len(lines)*len(lines[0])):
		return maybePairs
	case !sameDecimals(lines) && !bytes.ContainsAny(h.start, ";\t") && (len(lines[0]) > 3 || slices.ContainsFunc(cells, endsInZero)):
		return maybePairs // decimals are written to a fixed length, or else with no zero at the end
	}
	return notPairs
}

// pairsIn returns nil unless a line is nothing but pairs.
func pairsIn(line []byte) [][]byte {
	switch {
	case commaPairs.Match(line):
		return commaPair.FindAll(line, -1)
	case oddPairs.Match(line) && slices.ContainsFunc(commaPair.FindAll(line, -1), isText):
		return commaPair.FindAll(line, -1) // and the reader will say what is missing
	case spacePairs.Match(line) && !all(bytes.Fields(line), isNumber): // as "1 2,5 3" would be
		return bytes.FieldsFunc(line, func(r rune) bool { return r == ',' || r == ';' })
	case spacePairs.Match(line) && len(bytes.Fields(line)) == 2:
		return [][]byte{line}
	}
	return nil
}

func endsInZero(cell []byte) bool {
	return bytes.HasSuffix(cell, []byte("0")) && !bytes.HasSuffix(cell, []byte(",0"))
}

// sameDecimals reports whether each column has a fixed number of digits after its commas.
func sameDecimals(lines [][][]byte) bool {
	decimals := func(cell []byte) int { return len(cell) - 1 - bytes.IndexByte(cell, ',') }
	return !slices.ContainsFunc(lines, func(cells [][]byte) bool {
		return !slices.EqualFunc(cells, lines[0], func(a, b []byte) bool { return decimals(a) == decimals(b) })
	})
}

// lineStarts gives the first lines that are not empty or comments. A long one is cut after a pair.
func (h *head) lineStarts() (starts [][]byte) {
	const most, longest = 50, 1000
	for text := h.fromPairs(); len(text) > 0 && len(starts) < most; {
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

// fromPairs is the head from where the first pair would be, after any comments and a name for them all.
func (h *head) fromPairs() []byte {
	text := afterComments(h.text)
	return text[len(pairsName.Find(h.start)):]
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
		starts := h.lineStarts()
		return len(starts) > 0 && (len(pairsIn(starts[0])) > 1 || (spacePairs.Match(starts[0]) && bytes.Contains(starts[0], []byte(","))))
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
	if l.token == wordToken && isName(l.text) {
		l.advance()
		l.advance()
	}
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
		if l.line != line || l.token == endToken || comma != commas {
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
