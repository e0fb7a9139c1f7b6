package whatif

import "github.com/hullscope/hullscope/trace"

// Words name a change and explain it. Title completes "What if…".
type Words struct{ Title, Text string }

var words = map[trace.WhatIf]Words{
	trace.NoWrappers:       {"there were no Wrappers", "Wrappers guarantee a way out of any nesting in three hops. Now a search climbs."},
	trace.NoLeafLinks:      {"there were no leaf links", "A search walks past the points that died in a leaf."},
	trace.WithPacking:      {"merges packed the points", "The survivors are copied together, and there are no dividers."},
	trace.NeighboursOnly:   {"only neighbours were asked", "A subhull's two neighbours decide whether it survives."},
	trace.CutBoth:          {"IN against IN cut both hulls", "A search skips the test of where the inner edges cross."},
	trace.NeighbourParents: {"parents were the nearest dividers", "A marked point takes the dividers beside it, not the new pair."},
	trace.StaleWrapper:     {"nested Wrappers went stale", "Only the outermost of the covered intervals get new Wrappers."},
	trace.DoubleMark:       {"marking ran both ways", "An interval's last gap is marked twice."},
	trace.EqualSlopes:      {"equal slopes survived", "A subhull lives even if its tangents in and out are in line."},
	trace.NoCopies:         {"buckets got no copies", "An edge that crosses a pivot prunes nothing on its left."},
}

// Word gives the words for a single change.
func Word(one trace.WhatIf) Words { return words[one] }
