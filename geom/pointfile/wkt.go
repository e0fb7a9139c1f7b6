package pointfile

import (
	"bytes"
	"regexp"
	"sync"
)

const wktTypes = `(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|LINEARRING|` +
	`TRIANGLE|TIN|POLYHEDRALSURFACE|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON`

// These are compiled on first use, since they are large enough to slow the program's start.
var (
	// wktStart leaves alone Point(1, 2), which is Python, and Point (id), which is a header.
	wktStart = lazily(`(?i)^(SRID=\d+;\s*)?(` + wktTypes + `)\s*(ZM?|M)?\s*` +
		`(EMPTY\b|\(\s*(\(|$|EMPTY|NAN|` + wktTypes + `|[-+.\d\x{2212}][^\s,()]*(\s|\)|$)))`)
	wktType = lazily(`(?i)^(` + wktTypes + `)(ZM?|M)?$`)
)

func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

func isWKT(text []byte) bool {
	return len(text) >= len("POINT(") && bytes.IndexByte([]byte("cglmpst"), text[0]|0x20) >= 0 && wktStart().Match(text)
}

// wktReader takes every vertex of a series of geometries. It does not ask for rings to be closed.
type wktReader struct {
	*lexer
	out    *collector
	pick   *picker
	vertex cellList
	cells  [][]byte
	// dimension is the number of values in each vertex of this geometry, or 0 before the first.
	dimension int
}

func readWKT(in *source, out *collector) error {
	out.noColumns("WKT")
	return readGeometries(in, out)
}

func readGeometries(in *source, out *collector) error {
	r := wktReader{lexer: newLexer(in), out: out, pick: firstTwo()}
	for r.token != endToken {
		if r.acceptWord("SRID") {
			out.lose("its SRID")
			r.expect('=')
			if r.acceptWord("4326") {
				out.note(planar)
			} else {
				r.advance()
			}
			r.expect(';')
		}
		r.geometry()
		_ = r.accept(',') || r.accept(';')
	}
	return r.err
}

func (r *wktReader) acceptWord(word string) bool {
	return bytes.EqualFold(r.text, []byte(word)) && r.accept(wordToken)
}

func (r *wktReader) geometry() {
	if r.token != wordToken || !wktType().Match(r.text) {
		r.unexpected("a WKT geometry such as POINT or POLYGON")
	}
	if bytes.HasPrefix(bytes.ToUpper(r.text), []byte("CIRCULAR")) {
		r.out.note("arcs count only by their three vertices, and may bulge past the hull")
	}
	if !bytes.EqualFold(r.text, []byte("MULTIPOINT")) {
		r.out.lose("its WKT geometries")
	}
	r.advance()
	_ = r.acceptWord("Z") || r.acceptWord("M") || r.acceptWord("ZM")
	r.dimension = 0
	r.body()
}

func (r *wktReader) body() {
	if r.acceptWord("EMPTY") {
		return
	}
	r.expect('(')
	for more := r.err == nil; more; more = r.accept(',') {
		word := r.token == wordToken && r.text[0] >= 'A'
		switch {
		case r.token == '(' || (word && bytes.EqualFold(r.text, []byte("EMPTY"))):
			r.body()
		case word && wktType().Match(r.text):
			r.geometry()
		default:
			r.position()
		}
	}
	r.expect(')')
}

func (r *wktReader) position() {
	line := r.line
	for r.vertex.reset(); r.token == wordToken; r.advance() {
		r.push(&r.vertex)
	}
	n := r.vertex.len()
	switch {
	case n == 0 || r.token == endToken:
		r.unexpected(`a vertex followed by "," or ")"`)
	case n > 4 || (n > 1 && r.dimension > 0 && n != r.dimension):
		r.fail("a vertex has %d values, unlike WKT or the vertices before it: is a comma missing?", n)
	default:
		if n > 1 {
			r.dimension = n
		}
		r.cells = r.vertex.appendTo(r.cells[:0])
		r.check(r.pick.addPosition(r.out, line, r.cells))
	}
}
