package replay

import (
	"slices"
	"strings"

	"github.com/hullscope/hullscope/assets"
	"github.com/hullscope/hullscope/trace"
)

// Line is a line of pseudocode.
type Line struct {
	Text   string
	Indent int
	// Replaced says that it is a what-if's.
	Replaced bool
	// tags are the kinds of event that light it. A leaf's fork and join have "leaf-" in front.
	tags []trace.Kind
}

// pseudocode reads an algorithm's file, whose lines are "TAGS | TEXT".
func pseudocode(a trace.Algorithm) (lines []Line) {
	file, _ := assets.Files.ReadFile("code/" + string(a) + ".txt") // a test finds a line for every event
	for row := range strings.Lines(string(file)) {
		tags, text, _ := strings.Cut(strings.TrimRight(row, "\r\n"), "| ")
		line := Line{Text: strings.TrimLeft(text, " ")}
		line.Indent = (len(text) - len(line.Text)) / 2
		for tag := range strings.FieldsSeq(tags) {
			line.tags = append(line.tags, trace.Kind(tag))
		}
		lines = append(lines, line)
	}
	return lines
}

// LineAt is the index in Code of the line that a step runs, or -1.
func (r *Run) LineAt(s trace.Step) int {
	e := r.Event(s)
	if e == nil || r.OnlyResult() {
		return -1
	}
	tag := e.Kind()
	switch e.(type) {
	case trace.Fork, trace.Join:
		if len(r.Node(r.Owner(s)).Children) == 0 {
			tag = "leaf-" + tag
		}
	}
	return slices.IndexFunc(r.Code, func(l Line) bool { return slices.Contains(l.tags, tag) })
}
