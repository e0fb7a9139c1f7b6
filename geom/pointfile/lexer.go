package pointfile

import (
	"bytes"
	"encoding/json"
	"regexp"
)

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
	// startsLine says that the token is the first of its line, unless that continues the one before.
	startsLine, continued bool
	depth                 int
	err                   error // after which every token is endToken
}

var breaksWord = func() (set [256]bool) {
	for _, b := range []byte(" \t\r\n\f\x1a[](){},:;=<\"") {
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
	closed := l.token == ']' || l.token == ')'
	l.token, l.text, l.continued = endToken, nil, false
	if l.err != nil || !l.skipBlanks() {
		return
	}
	l.startsLine = l.in.line > l.line && !l.continued
	l.line = l.in.line
	switch c := l.in.rest()[0]; {
	case c == '\'' && closed && !l.startsLine && !opensString(l.in.peek(2)):
		l.token, l.text = wordToken, []byte(transposeMark)
		l.in.pos++
	case c == '<' && string(l.in.peek(2)) == "<-":
		l.token, l.text = '=', []byte("<-")
		l.in.pos += 2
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

// transposeMark is NumPy's, and stands for MATLAB's apostrophe too.
const transposeMark = ".T"

func opensString(next []byte) bool { return len(next) > 1 && !breaksWord[next[1]] }

// continuation matches the end of a line that MATLAB joins to the next. NumPy puts its "..." on a line of its own.
var continuation = regexp.MustCompile(`^\.\.\. *(\r\n?|\n)`)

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
		case next[0] == '.' && string(next) == "..":
			if in.line > l.line || !continuation.Match(in.peek(16)) {
				return true
			}
			_, l.err = in.readLine()
			l.continued = true
		case next[0] == '#' || next[0] == '%' || next[0] == '`' || (next[0] == '/' && string(next) == "//"):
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
			l.token, l.text = stringToken, unescape(bytes.TrimSpace(text[1:end]))
			l.in.pos += end + 1
			return
		}
	}
	l.fail("a string is longer than the limit of %d bytes", maxLine)
}

// unescape knows JSON's escapes, and leaves a string with any others as it is.
func unescape(text []byte) []byte {
	if bytes.IndexByte(text, '\\') < 0 {
		return text
	}
	var plain string
	if json.Unmarshal([]byte(`"`+string(text)+`"`), &plain) != nil {
		return text
	}
	return []byte(plain)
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

// push appends a copy of the token's text to a list.
func (l *lexer) push(list *cellList) {
	list.push(l.text)
	if list.size() > maxHeld {
		l.check(errorAt(l.line, "%w", errTooLong))
	}
}
