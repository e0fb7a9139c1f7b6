package pointfile

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"
)

var (
	// nestedStart matches a bracket, perhaps after "points =" or "array", and what may open a list
	// or an object. It leaves a title such as [Survey], or a header such as (x),(y), to the table reader.
	nestedStart = regexp.MustCompile(`^([A-Za-z_][\w.]*( +[A-Za-z_]\w*)* *([=:]|<-)\s*)?([A-Za-z_][\w.]*)?` +
		`(\{|[\[(]\s*([-+.\d\[\](){"'#/%\x{2212}]|$|(?i:nan|inf|null|none)|[A-Za-z_][\w.]*( *=|\()))`)
	// tableOfPairs matches (1,5; 2,5), whose commas are decimal marks, and A(1, 2), which has a label.
	tableOfPairs = regexp.MustCompile(`^(\([^()]*;|[A-Z]\d* *[=:]? *\([^(\[])`)
)

func isNested(h *head) bool { return nestedStart.Match(h.start) && !tableOfPairs.Match(h.start) }

// nestedReader reads JSON, GeoJSON, and the lists of Python, R and MATLAB. It looks for records: lists or
// objects of plain values. Under the key "coordinates", a list is a GeoJSON position instead.
type nestedReader struct {
	*lexer
	out *collector
	// unnamed takes the records in a list, and named those under a variable or a key of the outermost object.
	unnamed, named records
	// sets counts the named lists of points, and objects the outermost objects that had their points under keys.
	sets, objects int
	record, spare record // the one being read, and memory for one inside it
	key           []byte // of the member being read
	// headed says that the latest record stood alone after a name, which may turn out to be the heading of a list.
	headed bool
	geoJSON
}

// place is where a list or an object stands.
type place struct {
	name      string
	outermost bool
	// aside says that it is under a key that does not promise points. A record is of interest, but nothing deeper.
	aside bool
}

var closers = [256]token{'[': ']', '(': ')', '{': '}'}

func readNested(in *source, out *collector) error {
	r := nestedReader{lexer: newLexer(in), out: out, unnamed: records{out: out}, named: records{out: out}}
	r.named.variables, r.position = true, firstTwo()
	for r.token != endToken {
		r.statement()
		_ = r.accept(',') || r.accept(';')
	}
	if r.err != nil {
		return r.err
	}
	r.finishGeoJSON()
	switch {
	case r.unnamed.started() || out.count() > 0 && r.named.pick == nil:
		if r.named.pick != nil {
			return errSeveralSets
		}
		r.describeRows()
		for _, other := range r.named.rows {
			out.lose(other.title())
			if r.objects == 0 && !r.located && other.name != "columns" && other.name != "index" {
				out.assume("left out %s, which is not in the list of points", other.title())
			}
		}
		return r.unnamed.finish()
	case r.objects > 1:
		return errSeveralSets
	}
	r.named.transposed = r.unnamed.transposed
	return r.named.finish()
}

var errSeveralSets = errors.New("there are several sets of points, which have no one hull: keep one in the file")

// statement reads a value, with any "points =" or "const points =" before it.
func (r *nestedReader) statement() {
	at, call := place{outermost: true}, ""
	for r.token == wordToken && isName(r.text) {
		call = string(r.text)
		r.advance()
		if r.accept('=') || r.accept(':') {
			at.name, call = call, ""
		}
	}
	switch {
	case closers[r.token] != 0:
		before := r.unnamed.total()
		r.call(call, at)
		if at.name != "" && r.unnamed.total() > before {
			r.sets++
		}
		if r.sets > 1 {
			r.check(errSeveralSets)
		}
	case at.name != "":
		r.check(errorAt(r.line, "%w", errCode))
	default:
		r.unexpected("a point or a list of points in brackets")
	}
}

func (t *records) total() int { return len(t.rows) + t.out.rows() }

// describeRows takes the names that pandas lists apart from the rows.
func (r *nestedReader) describeRows() {
	for _, other := range r.named.rows {
		switch {
		case !slices.Contains([]string{"columns", "fields", "header", "index"}, other.name) || other.keys.len() > 0:
		case other.name == "index" && other.values.len() <= sampleRows && other.values.len() == len(r.unnamed.rows):
			r.unnamed.index = namesOf(other.values.appendTo(nil))
		case other.name == "index" || r.unnamed.header != nil:
		case r.unnamed.pick == nil:
			r.unnamed.header = namesOf(other.values.appendTo(nil))
		case r.out.Columns[0] == "":
			r.check(errorAt(other.line, "the names of the columns come after more than %d rows: put them first, or choose by number with --columns A,B", sampleRows))
		}
	}
}

func isName(word []byte) bool { return word[0] >= 'A' && word[0] <= 'z' && isText(word) }

func (r *nestedReader) container(at place) {
	if r.token == '{' && !r.atSet() {
		r.object(at)
	} else {
		r.list(at, false)
	}
	r.suffix()
}

// suffix reads a transposition after a closing bracket. Any other method would have to be run.
func (r *nestedReader) suffix() {
	if r.token == wordToken && (string(r.text) == transposeMark || string(r.text) == ".'") {
		r.unnamed.transposed = true
		r.advance()
	} else if r.token == wordToken && r.text[0] == '.' && len(r.text) > 1 && isName(r.text[1:]) {
		r.check(errorAt(r.line, "%w", errCode))
	}
}

var (
	setStart  = regexp.MustCompile(`^\s*[-({.\d]`)
	numberKey = regexp.MustCompile(`^\s*-?[\d.]+\s*:`)
)

// atSet tells Python's {(1, 2)}, and the {{1, 2}} of C and Mathematica, from an object.
func (r *nestedReader) atSet() bool {
	r.text = []byte("{") // looking ahead may move the buffer
	next := r.in.peek(64)
	return len(next) > 0 && next[0] != '"' && setStart.Match(next) && !numberKey.Match(next)
}

// list allows NumPy's habit of leaving out the commas, MATLAB's rows, and a comma before the closing bracket.
// If it wraps, it is the brackets of a call such as array(...), and what it holds takes its place.
func (r *nestedReader) list(at place, wraps bool) {
	closer, line, nested, inner := closers[r.token], r.line, false, place{}
	if wraps {
		inner = at
	}
	r.record.reset(line, at.name)
	r.advance()
	for parted := true; r.token != closer && r.err == nil; {
		if n := r.record.values.len(); n > 0 && !parted && r.startsLine && closer == ']' {
			r.breakRow()
		}
		valueLine := r.line
		name, call, isValue := r.item(closer)
		switch {
		case isValue && nested && name == "":
			r.strays(valueLine)
		case isValue || r.err != nil:
		case at.aside && !wraps:
			r.skip()
			nested = true
		default:
			r.strays(line)
			if name != "" {
				inner = place{name: name, aside: !at.outermost || !slices.Contains(listMembers, name)}
			}
			r.call(call, inner)
			r.record.reset(line, at.name)
			nested = true
		}
		parted = r.accept(',')
		if closer == ']' && r.accept(';') {
			r.breakRow()
			r.record.semicolon = true
		}
	}
	if n := len(r.record.breaks); n > 0 && r.record.breaks[n-1] == r.record.values.len() {
		r.record.breaks = r.record.breaks[:n-1]
	}
	if !nested && r.err == nil {
		r.deliver(at)
	}
	r.advance()
}

func (r *nestedReader) breakRow() {
	if n := r.record.values.len(); n > 0 && !slices.Contains(r.record.breaks[max(0, len(r.record.breaks)-1):], n) {
		r.record.breaks = append(r.record.breaks, n)
	}
}

// deliver hands on the record that has just been read.
func (r *nestedReader) deliver(at place) {
	switch rec := &r.record; {
	case rec.keys.len() > 0 && rec.keys.len() != rec.values.len():
		r.check(errorAt(rec.line, "%w", errCode))
	case rec.values.len() == 0 && (at.outermost || at.name != "" || r.geometries > 0):
	case r.geometries > 0:
		r.addPosition()
	case at.name != "":
		r.check(r.named.add(rec))
	default:
		if r.headed && at.outermost {
			r.takeHeaded()
		}
		r.check(r.unnamed.add(rec))
	}
	r.headed = at.outermost && at.name != ""
}

// takeHeaded makes a point of the record before this one, as of the first pair in "Hull: (1, 2) (3, 4)".
func (r *nestedReader) takeHeaded() {
	last := len(r.named.rows) - 1
	if last < 0 || r.named.rows[last].values.len() != r.record.values.len() {
		return
	}
	if r.unnamed.started() {
		r.check(errorAt(r.named.rows[last].line, "%w", errSeveralSets))
	}
	first := r.named.rows[last]
	first.name, r.named.rows = "", r.named.rows[:last]
	r.sets++
	r.check(r.unnamed.add(first))
}

// strays reports plain values in a list of points.
func (r *nestedReader) strays(line int) {
	for _, cell := range r.record.values.appendTo(nil) {
		why := misfit
		if kindOf(cell) == missingCell {
			why = missing
		}
		if r.record.keys.len() == 0 { // else they are options of a call
			r.check(r.out.invalid(why, errorAt(line, "%s stands where a point should", quote(cell))))
		}
	}
	r.record.values.reset()
	r.record.keys.reset()
}

// item reads a plain value into the record, or else stops at the bracket of a list, an object or a call.
// name is that of a keyword argument.
func (r *nestedReader) item(closer token) (name, call string, isValue bool) {
	for closers[r.token] == 0 {
		word := r.token == wordToken
		switch {
		case !word && r.token != stringToken:
			r.unexpected(`a value or "` + string(rune(closer)) + `"`)
			return "", "", true
		case word && r.text[0] == '.' && bytes.HasPrefix(r.text, []byte("...")):
			r.fail(`the list is abbreviated with "...": print all of it, or write it with numpy.savetxt`)
		}
		r.push(&r.record.values)
		r.advance()
		text := r.record.values.at(r.record.values.len() - 1)
		if word && len(text) > 1 && text[len(text)-1] == 'L' && isWhole(text[:len(text)-1]) { // R's integers
			text = r.record.values.pop()
			r.record.values.push(text[:len(text)-1])
		}
		if !word || r.err != nil || (r.token != '(' && r.token != '=') || !isName(text) {
			if name == "dtype" || name == "device" || name == "stringsAsFactors" {
				r.record.values.pop()
			} else if name != "" {
				r.record.keys.push([]byte(name))
			}
			return name, "", true
		}
		text = r.record.values.pop()
		switch {
		case r.token == '=':
			name = string(text)
			r.advance()
		case numberCall.Match(text):
			r.advance()
			r.push(&r.record.values)
			r.advance()
			r.expect(')')
			if name != "" {
				r.record.keys.push([]byte(name))
			}
			return name, "", true
		default:
			return name, string(text), false
		}
	}
	return name, "", false
}

// The calls that only spell out data. Any other would have to be run.
var (
	numberCall    = regexp.MustCompile(`^((np|numpy)\.(float|u?int|str_)\d*|float|Decimal)$`)
	wrappingCall  = regexp.MustCompile(`^(\w+\.)*(array|asarray|[tT]ensor|DataFrame|from_dict|Series|matrix|tuple|set|float(32|64)|int32|vstack)$`)
	transposeCall = regexp.MustCompile(`^(\w+\.)*(zip|cbind|column_stack|c_|transpose|t)$`)
	groupingCall  = regexp.MustCompile(`^(\w+\.)*(c|list|dict|rbind|data\.frame|data\.table|tibble|p|pt|point\w*|vec\w*|coord\w*|pair|make_pair|[A-Z]\w*)$`)
)

// opens reports whether the call at the current token starts with a text.
func (r *nestedReader) opens(function, text string) bool {
	inside, ok := strings.CutPrefix(text, function+"(")
	r.text = []byte("(") // looking ahead may move the buffer
	return ok && string(r.in.peek(len(inside))) == inside
}

// call reads the brackets after a function's name, which may be empty.
func (r *nestedReader) call(function string, at place) {
	switch {
	case function == "" || r.token == '{':
	case r.token == '(' && r.opens(function, "matrix(c("): // whose order depends on its other arguments
		r.check(errorAt(r.line, "%w", errCode))
	case transposeCall.MatchString(function):
		r.unnamed.transposed = true
	case r.token == '(' && (wrappingCall.MatchString(function) || r.opens(function, "list([") || r.opens(function, "structure(list(")):
		r.list(at, true)
		r.suffix()
		return
	case r.token == '(' && !groupingCall.MatchString(function):
		r.check(errorAt(r.line, "%w", errCode))
	}
	r.container(at)
}
