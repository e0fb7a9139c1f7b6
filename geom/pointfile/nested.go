package pointfile

import (
	"bytes"
	"regexp"
	"slices"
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

var (
	// geoMembers lead to GeoJSON's coordinates. Anything under "properties", "bbox" or "crs" does not.
	geoMembers = []string{"coordinates", "geometry", "geometries", "features"}
	// listMembers are the keys under which an outermost object may keep its list of points.
	listMembers = []string{"points", "vertices", "nodes", "coords", "hull", "data", "rows", "values", "items"}
	numberCall  = regexp.MustCompile(`^((np|numpy)\.(float|u?int)\d*|float|Decimal)$`)
)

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

func (r *nestedReader) object(outermost bool) {
	line, followed, geo, feature := r.line, false, false, false
	r.keys.reset()
	r.values.reset()
	for r.advance(); r.token != '}' && r.err == nil; {
		if r.token != stringToken && r.token != wordToken {
			r.unexpected(`a key or "}"`)
		}
		r.keys.push(r.lexer)
		r.advance()
		r.expect(':')
		last := len(r.keys.cells) - 1
		key := r.keys.cells[last]
		if closers[r.token] != 0 {
			r.keys.cells = r.keys.cells[:last]
			followed = r.member(string(key), outermost && !geo) || followed
		} else {
			if string(key) == "type" {
				feature = string(r.text) == "Feature"
				geo = feature || string(r.text) == "FeatureCollection"
			}
			if !r.scalar('}') {
				r.unexpected("a value")
			}
		}
		if r.token != '}' && !r.accept(',') {
			r.unexpected(`"," or "}"`)
		}
	}
	switch {
	case followed || r.err != nil:
	case feature:
		r.unlocated++
	case outermost && len(r.values.cells) < 2:
		r.check(errorAt(line, `found no points in this object: expected GeoJSON, x and y, or a list under a key such as "points"`))
	default:
		r.check(r.table.addObject(line, r.keys.cells, r.values.cells))
	}
	r.advance()
}

// member reads a list or an object under a key, and reports whether it looked for points in it.
func (r *nestedReader) member(key string, mayHoldList bool) bool {
	isList := mayHoldList && slices.Contains(listMembers, key)
	switch {
	case key == "coordinates":
		r.geometries++
		r.container(false)
		r.geometries--
	case slices.Contains(geoMembers, key):
		r.container(r.token == '[')
	case isList && !r.table.started():
		r.out.note("took the points under the key %q", key)
		r.container(true)
	default:
		r.skip()
		return false
	}
	return true
}

// skip passes over a list or an object.
func (r *nestedReader) skip() {
	closer := closers[r.token]
	for r.advance(); r.token != closer && r.err == nil; {
		switch r.token {
		case '[', '(', '{':
			r.skip()
		case ']', ')', '}', endToken:
			r.expect(closer)
		default:
			r.advance()
		}
	}
	r.advance()
}
