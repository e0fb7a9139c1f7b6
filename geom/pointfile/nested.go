package pointfile

import (
	"bytes"
	"regexp"
)

// nestedReader reads JSON, GeoJSON and what Python prints. A list of plain values, or an object
// of them, is a row of a table. Under the key "coordinates", a list is a GeoJSON position.
type nestedReader struct {
	*lexer
	out          *collector
	table        records
	position     *picker
	keys, values cellList
	// geometries counts the "coordinates" members being read, and unlocated the features without any.
	geometries, unlocated int
}

var numberCall = regexp.MustCompile(`^((np|numpy)\.(float|u?int)\d*|float|Decimal)$`)

var closers = [256]token{'[': ']', '(': ')', '{': '}'}

func readNested(in *source, out *collector) error {
	r := nestedReader{lexer: newLexer(in), out: out, table: records{out: out}, position: firstTwo()}
	for r.token != endToken {
		// A word here is the name in "points = [" or "array([".
		for r.token == wordToken && isName(r.text) {
			r.advance()
			_ = r.accept('=') || r.accept(':')
		}
		if closers[r.token] == 0 {
			r.unexpected("a point or a list of points in brackets")
		}
		r.container(true)
		_ = r.accept(',') || r.accept(';')
	}
	if r.err != nil {
		return r.err
	}
	if r.unlocated > 0 {
		out.note("skipped %s without a geometry", plural(r.unlocated, "feature"))
	}
	r.position.report(out)
	return r.table.finish()
}

func isName(word []byte) bool { return word[0] >= 'A' && word[0] <= 'z' && kindOf(word) == textCell }

func (r *nestedReader) container(outermost bool) {
	if r.token == '{' && !r.atSet() {
		r.object(outermost)
	} else {
		r.list(outermost)
	}
}

// atSet tells Python's {(1, 2)}, and the {{1, 2}} of C and Mathematica, from an object.
func (r *nestedReader) atSet() bool {
	r.text = []byte("{") // looking ahead may move the buffer
	next := bytes.TrimLeft(r.in.peek(64), " \t\r\n")
	return len(next) > 0 && bytes.IndexByte([]byte("({-.0123456789"), next[0]) >= 0
}

// list allows NumPy's habit of leaving out the commas, and a comma before the closing bracket.
func (r *nestedReader) list(outermost bool) {
	closer, line, nested := closers[r.token], r.line, false
	r.values.reset()
	for r.advance(); r.token != closer && r.err == nil; r.accept(',') {
		valueLine := r.line
		if closers[r.token] == 0 && r.scalar(closer) {
			if nested {
				r.strays(valueLine)
			}
			continue
		}
		if closers[r.token] != 0 {
			r.strays(line)
			r.container(false)
			r.values.reset()
			nested = true
		}
	}
	switch empty := len(r.values.cells) == 0; {
	case nested || r.err != nil || (empty && (outermost || r.geometries > 0)):
	case r.geometries > 0:
		r.out.noColumns("GeoJSON")
		r.check(r.table.flush())
		r.check(r.position.add(r.out, line, r.values.cells))
	default:
		r.check(r.table.addList(line, r.values.cells))
	}
	r.advance()
}

// strays reports plain values in a list of points.
func (r *nestedReader) strays(line int) {
	for _, cell := range r.values.cells {
		r.check(r.out.invalid(errorAt(line, "%s stands where a point should", quote(cell))))
	}
	r.values.reset()
}

// scalar adds a plain value to r.values. It returns false if it passed over something else:
// the name in array(...) or Point(...), or a dtype=.
func (r *nestedReader) scalar(closer token) bool {
	word := r.token == wordToken
	if !word && r.token != stringToken {
		r.unexpected(`a value or "` + string(rune(closer)) + `"`)
		return false
	}
	if word && string(r.text) == "..." {
		r.fail(`the list is abbreviated with "...": print all of it, or write it with numpy.savetxt`)
	}
	r.values.push(r.lexer)
	r.advance()
	last := len(r.values.cells) - 1
	name := r.values.cells[last]
	if !word || (r.token != '(' && r.token != '=') || r.err != nil || !isName(name) {
		return true
	}
	r.values.cells = r.values.cells[:last]
	switch {
	case r.token == '=' && string(name) == "dtype":
		r.advance()
		r.advance()
	case r.token == '(' && numberCall.Match(name):
		r.advance()
		r.values.push(r.lexer)
		r.advance()
		r.expect(')')
		return true
	}
	return false
}
