package viz

import (
	"regexp"
	"strings"
	"unicode"
)

// Typeset mathematics is an ordinary string, in which each italic, raised or lowered character is moved
// into a private plane of Unicode. So whatever measures, wraps or writes text takes formulas too.

// style is how one character is set. The zero value is plain.
type style struct {
	italic bool
	// script is 1 for a superscript and -1 for a subscript.
	script int
}

// styles are in the order of their ranges in the private plane.
var styles = [...]style{{true, 0}, {false, 1}, {true, 1}, {false, -1}, {true, -1}}

const (
	privatePlane = 0xF0000
	// styleRange holds the Latin and Greek letters, and the mathematical signs.
	styleRange = 0x3000

	// These are shares of the text's size.
	scriptSize, scriptRise, scriptDrop = 0.72, 0.36, 0.16
)

func styled(r rune, s style) rune {
	for k, known := range styles {
		if s == known && r < styleRange {
			return privatePlane + rune(k)*styleRange + r
		}
	}
	return r
}

func unstyled(r rune) (rune, style) {
	k := int(r-privatePlane) / styleRange
	if r < privatePlane || k >= len(styles) {
		return r, style{}
	}
	return (r - privatePlane) % styleRange, styles[k]
}

// in is the font of a styled character, and how far its baseline rises.
func (s style) in(f Font) (font Font, rise float64) {
	switch s.script {
	case 1:
		rise = scriptRise * f.Size
	case -1:
		rise = -scriptDrop * f.Size
	}
	if s.script != 0 {
		f.Size *= scriptSize
	}
	if s.italic && f.Face == Regular {
		f.Face = Italic
	}
	return f, rise
}

// Dollars must hug their formula, and no digit may follow, so that "$5 or $10" is left alone.
var betweenDollars = regexp.MustCompile(`\$([^$\s](?:[^$]*[^$\s])?)\$(\d?)`)

// Typeset sets each formula that stands between dollar signs, as in "about $n^{1/6}$ groups".
func Typeset(text string) string {
	return betweenDollars.ReplaceAllStringFunc(text, func(found string) string {
		parts := betweenDollars.FindStringSubmatch(found)
		if parts[2] != "" {
			return found
		}
		return Math(parts[1])
	})
}

var plainPower = regexp.MustCompile(`\b[a-zA-Z]\^(\([^()]*\)|[-−]?\d+(\.\d+)?)`)

// Powers sets the powers in text that was written for a terminal, such as "fan-out n^(1/6)".
func Powers(text string) string { return plainPower.ReplaceAllStringFunc(text, Math) }

// commands are those of TeX that stand for a sign. Any other, such as \log, is its own name.
var commands = map[string]string{
	"cdot": "·", "times": "×", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "approx": "≈", "pm": "±",
	"to": "→", "infty": "∞", "sum": "∑", "sqrt": "√", "ldots": "…", "dots": "…", "left": "", "right": "",
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "mu": "μ", "nu": "ν", "pi": "π", "sigma": "σ",
	"Theta": "Θ", "Omega": "Ω",
}

var uprightWords = regexp.MustCompile(`^(log|ln|lg|exp|min|max|sin|cos|[a-zA-Z]{4,})`)

// Math sets a formula in a small part of TeX: ^, _, braces, \sqrt, \frac, \text, and the usual signs and Greek letters.
func Math(formula string) string {
	f := formulaReader{rest: []rune(formula)}
	var set strings.Builder
	for len(f.rest) > 0 {
		set.WriteString(f.atom(0))
	}
	return set.String()
}

type formulaReader struct{ rest []rune }

// take removes the longest start whose characters all pass a test.
func (f *formulaReader) take(test func(rune) bool) string {
	n := 0
	for n < len(f.rest) && test(f.rest[n]) {
		n++
	}
	taken := string(f.rest[:n])
	f.rest = f.rest[n:]
	return taken
}

func (f *formulaReader) skip(r rune) bool {
	found := len(f.rest) > 0 && f.rest[0] == r
	if found {
		f.rest = f.rest[1:]
	}
	return found
}

func upright(text string, script int) string {
	return strings.Map(func(r rune) rune { return styled(r, style{script: script}) }, text)
}

// until sets all up to a closing bracket, which it drops.
func (f *formulaReader) until(closing rune, script int) string {
	var set strings.Builder
	for len(f.rest) > 0 && !f.skip(closing) {
		set.WriteString(f.atom(script))
	}
	return set.String()
}

// atom sets the next character, number, word, command or group.
func (f *formulaReader) atom(script int) string {
	switch {
	case len(f.rest) == 0:
		return ""
	case f.skip('{'):
		return f.until('}', script)
	case f.skip('^'):
		if f.skip('(') {
			return f.until(')', 1)
		}
		if f.skip('-') || f.skip('−') {
			return upright("−", 1) + f.atom(1)
		}
		return f.atom(1)
	case f.skip('_'):
		return f.atom(-1)
	case f.skip('\\'):
		return f.command(script)
	case f.skip('-'):
		return upright("−", script)
	case unicode.IsDigit(f.rest[0]):
		return upright(f.take(func(r rune) bool { return unicode.IsDigit(r) || r == '.' }), script)
	}
	if word := uprightWords.FindString(string(f.rest)); word != "" {
		f.rest = f.rest[len(word):]
		return upright(word, script)
	}
	r := f.rest[0]
	f.rest = f.rest[1:]
	return string(styled(r, style{italic: r < unicode.MaxASCII && unicode.IsLetter(r), script: script}))
}

func (f *formulaReader) command(script int) string {
	// operand has brackets unless it is one number or one letter.
	operand := func() string {
		f.take(unicode.IsSpace)
		set := f.atom(script)
		if strings.ContainsAny(Plain(set), " +−/·") {
			return upright("(", script) + set + upright(")", script)
		}
		return set
	}
	name := f.take(unicode.IsLetter)
	switch sign, known := commands[name]; {
	case name == "sqrt":
		return upright(sign, script) + operand()
	case name == "frac":
		above := operand()
		return above + upright("/", script) + operand()
	case (name == "text" || name == "mathrm") && f.skip('{'):
		defer f.skip('}')
		return upright(f.take(func(r rune) bool { return r != '}' }), script)
	case known:
		return upright(sign, script)
	case name == "" && (f.skip(',') || f.skip(';')):
		return " "
	case name == "" && len(f.rest) > 0: // an escaped sign, such as \{
		name, f.rest = string(f.rest[0]), f.rest[1:]
	}
	return upright(name, script)
}

// piece is a stretch of text in one style.
type piece struct {
	text string
	style
}

func pieces(text string) (all []piece) {
	for _, r := range text {
		r, s := unstyled(r)
		if len(all) == 0 || all[len(all)-1].style != s {
			all = append(all, piece{style: s})
		}
		all[len(all)-1].text += string(r)
	}
	return all
}

func isTypeset(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r >= privatePlane })
}

// Plain spells typeset text with no styles, as "n^(1/6)", for a terminal or a screen reader.
func Plain(text string) string {
	if !isTypeset(text) {
		return text
	}
	var plain strings.Builder
	script := 0
	for _, p := range append(pieces(text), piece{}) {
		if p.script != script && script != 0 {
			plain.WriteString(")")
		}
		if p.script != script {
			plain.WriteString([]string{"_(", "", "^("}[p.script+1])
		}
		script = p.script
		plain.WriteString(p.text)
	}
	return plain.String()
}
