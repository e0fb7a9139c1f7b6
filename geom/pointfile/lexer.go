package pointfile

import "bytes"

// JSON, Python's lists and WKT share one lexer. It streams, knows the line of every token, and lets
// a NaN through to be reported or skipped like any bad row. The libraries for those formats each
// lack at least one of these.

// token is a punctuation mark itself, or one of the constants.
type token byte

const (
	endToken token = iota
	wordToken
	stringToken
)

// lexer holds one token of lookahead.
type lexer struct {
	in    *source
	token token
	text  []byte // of a word, or of a string without its quotes; valid until the next advance
	line  int
	depth int
	err   error // after which every token is endToken
}

var breaksWord = func() (set [256]bool) {
	for _, b := range []byte(" \t\r\n\f\x1a[](){},:;=\"") {
		set[b] = true
	}
	return set
}()

func newLexer(in *source) *lexer {
	l := &lexer{in: in}
	l.advance()
	return l
}

func (l *lexer) advance() {
	l.token, l.text = endToken, nil
	if l.err != nil || !l.skipBlanks() {
		return
	}
	l.line = l.in.line
	switch c := l.in.rest()[0]; {
	case c == '"' || c == '\'':
		l.scanString(c)
	case breaksWord[c]:
		l.token, l.text = token(c), l.in.rest()[:1]
		l.in.pos++
		l.nest(c)
	default:
		l.scanWord()
	}
}

func (l *lexer) nest(c byte) {
	switch c {
	case '[', '(', '{':
		l.depth++
		if l.depth > maxDepth {
			l.fail("brackets are nested deeper than the limit of %d", maxDepth)
		}
	case ']', ')', '}':
		l.depth--
	}
}

// skipBlanks passes over comments and code fences too, and reports whether anything is left.
func (l *lexer) skipBlanks() bool {
	for in := l.in; ; {
		next := in.peek(2)
		switch {
		case len(next) == 0:
			return false
		case isBlank(next[0]):
			in.pos++
		case next[0] == '\n' || next[0] == '\r':
			in.pos += endingLength(next)
			in.line++
		case next[0] == '#' || next[0] == '`' || (next[0] == '/' && string(next) == "//"):
			_, l.err = in.readLine()
			if l.err != nil {
				return false
			}
		default:
			return true
		}
	}
}

func (l *lexer) scanWord() {
	end := 0
	for {
		rest := l.in.rest()
		for end < len(rest) && !breaksWord[rest[end]] {
			end++
		}
		if end > maxLine {
			l.fail("a value is longer than the limit of %d bytes", maxLine)
			return
		}
		if end < len(rest) || !l.in.more() {
			break
		}
	}
	l.token, l.text = wordToken, l.in.rest()[:end]
	l.in.pos += end
}

// scanString leaves escapes as they are: strings are only ever keys, labels or numbers here.
func (l *lexer) scanString(closer byte) {
	for end := 1; end <= maxLine; end++ {
		text := l.in.peek(end + 1)
		switch {
		case len(text) <= end || text[end] == '\n' || text[end] == '\r':
			l.fail("a quote is opened and not closed")
			return
		case text[end] == '\\':
			end++
		case text[end] == closer:
			l.token, l.text = stringToken, bytes.TrimSpace(text[1:end])
			l.in.pos += end + 1
			return
		}
	}
	l.fail("a string is longer than the limit of %d bytes", maxLine)
}

// accept moves past the token if it is t.
func (l *lexer) accept(t token) bool {
	if l.token != t {
		return false
	}
	l.advance()
	return true
}

func (l *lexer) expect(t token) {
	if !l.accept(t) {
		l.unexpected(`"` + string(rune(t)) + `"`)
	}
}

func (l *lexer) unexpected(wanted string) {
	if l.token == endToken {
		l.fail("expected %s, but the text ends: is it cut short?", wanted)
	} else {
		l.fail("expected %s, but found %s", wanted, quote(l.text))
	}
}

func (l *lexer) fail(format string, args ...any) { l.check(errorAt(l.line, format, args...)) }

// check keeps the first error, and ends the input there.
func (l *lexer) check(err error) {
	if err != nil && l.err == nil {
		l.err, l.token, l.text = err, endToken, nil
	}
}

// cellList holds copies of some tokens' text, in memory that is used again and again.
type cellList struct {
	cells [][]byte
	store []byte
}

func (c *cellList) reset() { c.cells, c.store = c.cells[:0], c.store[:0] }

// push appends a copy of the lexer's text.
func (c *cellList) push(l *lexer) {
	switch {
	case len(c.cells) == maxColumns:
		l.fail("more than the limit of %d values are in one list: points must be pairs, as in [[1, 2], [3, 4]]", maxColumns)
	case len(c.store) > maxLine:
		l.fail("the values of one point are longer than the limit of %d bytes", maxLine)
	}
	from := len(c.store)
	c.store = append(c.store, l.text...)
	c.cells = append(c.cells, c.store[from:])
}
