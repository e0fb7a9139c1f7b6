package lesson

import (
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// A lesson keeps the lines that it was read from, each marked with the part that it spells. Writing
// replaces only the parts that were edited, so comments and the author's own spelling survive.

// part is what some lines say together. Parts are written in this order.
type part uint8

const (
	// remark is a comment or an empty line.
	remark part = iota
	versionPart
	titlePart
	summaryPart
	stopPart
	runPart
	placePart
	looksPart
	wordsPart
	choicesPart
)

type line struct {
	text string
	part part
	// set is that of a line that names a file or a set, which may have to be named anew.
	set *points.Set
}

func partOf(key string) part {
	switch key {
	case "title":
		return titlePart
	case "summary":
		return summaryPart
	case "stop":
		return stopPart
	case "list", "points", "point", "world", "algorithm":
		return runPart
	case "at", "until":
		return placePart
	case "right", "wrong":
		return choicesPart
	}
	if view.SetsUp(key) && key != "algo" {
		return runPart
	}
	return looksPart
}

// keep stores the line that was just read.
func (p *parser) keep(text string) {
	l, bare := line{text: text}, strings.TrimSpace(text)
	key, _, _ := strings.Cut(bare, ":")
	key = strings.TrimSpace(key)
	switch {
	case p.line == 1:
		l.part = versionPart
	case bare == "" || bare[0] == '#':
	case bare[0] == '>':
		l.part = wordsPart
	default:
		l.part = partOf(key)
	}
	if key == "points" && p.listing == nil && p.stop.View.Input == (view.Input{}) {
		l.set = p.stop.Set
	}
	*p.source = append(*p.source, l)
}

// takeComments removes those just above the line being read, since they are about what it begins.
func (p *parser) takeComments() []line {
	lines := *p.source
	first := len(lines)
	for first > 0 && lines[first-1].part == remark && strings.TrimSpace(lines[first-1].text) != "" {
		first--
	}
	*p.source = lines[:first]
	return slices.Clone(lines[first:])
}

// replaced puts new lines where a part stood, or else before the parts that follow it.
func replaced(source []line, which part, fresh ...line) []line {
	is := func(l line) bool { return l.part == which }
	at := slices.IndexFunc(source, is)
	if at < 0 {
		at = slices.IndexFunc(source, func(l line) bool { return l.part > which })
	}
	if at < 0 {
		at = len(trimmed(source))
	}
	for i := range fresh {
		fresh[i].part = which
	}
	return slices.Insert(slices.DeleteFunc(slices.Clone(source), is), at, fresh...)
}

// trimmed drops the empty lines at the end.
func trimmed(source []line) []line {
	for len(source) > 0 && source[len(source)-1].part == remark && strings.TrimSpace(source[len(source)-1].text) == "" {
		source = source[:len(source)-1]
	}
	return source
}

func keyed(key, value string) line { return line{text: strings.TrimSpace(key + ": " + oneLine(value))} }

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
