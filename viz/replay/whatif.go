package replay

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// FieldName is what the paper calls a pointer.
func FieldName(f trace.Field) string {
	return map[trace.Field]string{
		trace.FieldLanding: "Landing", trace.FieldWrapper: "Wrapper", trace.FieldLeftPar: "LeftPar", trace.FieldRightPar: "RightPar",
	}[f]
}

// WordChange says briefly what a change does, in the names that are on screen.
func (r *Run) WordChange(turn trace.Turn, e trace.Set) string {
	item, value := "point "+r.Name(turn, trace.PointID(e.Item)), DividerName(trace.Slot(e.Value))
	if e.Field.OfDivider() {
		item = DividerName(trace.Slot(e.Item))
	}
	if e.Field == trace.FieldLanding {
		value = r.Name(turn, trace.PointID(e.Value))
	}
	return fmt.Sprintf("%s's %s → %s", item, FieldName(e.Field), value)
}

// replacedLines gives each what-if's line of pseudocode, and the kind of event that lights the line which it replaces.
var replacedLines = map[trace.WhatIf]struct {
	kind trace.Kind
	text string
}{
	trace.NoWrappers:       {"wrap", "keep no Wrappers: searches climb"},
	trace.NoLeafLinks:      {"follow", "if the midpoint is dead, walk on"},
	trace.NeighboursOnly:   {"subhulls", "for each two neighbours:"},
	trace.CutBoth:          {"probe", "probe; if IN and IN, cut both"},
	trace.NeighbourParents: {"mark", "mark, with the nearest dividers"},
	trace.StaleWrapper:     {"wrap", "update the outermost Wrappers"},
	trace.DoubleMark:       {"mark", "mark the gaps, both ways"},
	trace.EqualSlopes:      {"survive", "keep those on no left turn"},
	trace.NoCopies:         {"fill", "fill the buckets, with no copies"},
}

func replaceLines(lines []Line, w trace.WhatIf) []Line {
	for _, one := range slices.Backward(w.Each()) {
		for i := range lines {
			if by := replacedLines[one]; slices.Contains(lines[i].tags, by.kind) {
				lines[i].Text, lines[i].Replaced = by.text, true
			}
		}
	}
	return lines
}
