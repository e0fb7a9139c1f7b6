package check

// Rule is something that every sound run obeys. Its value is its name in reports.
type Rule string

// The rules of Algorithm 1. The first five are the paper's invariants, in order.
const (
	DividerCount Rule = "divider-count"
	Wrappers     Rule = "wrappers"
	Nesting      Rule = "nesting"
	Parents      Rule = "parents"
	LiveLandings Rule = "live-landings"
	MarkedOnce   Rule = "marked-once"
	Scans        Rule = "scans"
	Paths        Rule = "paths"
	Bridges      Rule = "bridges"
	NodeHull     Rule = "node-hull"
)

// The rules of Algorithm 2.
const (
	QuarterHulls Rule = "quarter-hulls"
	Tails        Rule = "tails"
	CallSize     Rule = "call-size"
	BucketSize   Rule = "bucket-size"
	Calls        Rule = "calls"
	Pivots       Rule = "pivots"
	Buckets      Rule = "buckets"
	Joins        Rule = "joins"
	MergeHull    Rule = "merge-hull"
)

// The rules of both.
const (
	Probes     Rule = "probes"
	Survival   Rule = "survival"
	Tangents   Rule = "tangents"
	ProbeBound Rule = "probe-bound"
	Result     Rule = "result"
	// Form is listed only in the report on a trace that has a [trace.Trace.Break].
	Form Rule = "form"
)

var wording = map[Rule]struct{ title, text string }{
	DividerCount: {"Invariant 1: few dividers",
		"A node has at most two dividers for each boundary between its leaves, in the slots that those boundaries own."},
	Wrappers: {"Invariant 2: Wrappers",
		"A divider's Wrapper is the divider on the same side of the outermost interval that contains its own."},
	Nesting: {"Invariant 3: nesting",
		"Two intervals are disjoint, or one contains the other, so the dividers read as matched brackets."},
	Parents: {"Invariant 4: parents",
		"A point inside any interval has as LeftPar and RightPar the two dividers of one interval that contains it. No other point has parents."},
	LiveLandings: {"Invariant 5: live Landings",
		"Both Landings of an outermost interval are live points."},
	MarkedOnce: {"Points are marked once",
		"No point is given its parents twice, which keeps the work of marking linear."},
	Scans: {"Leaves scan truly",
		"A leaf pushes its points in order, skips those that repeat, and pops the top of its stack exactly when that is not above the line to the next point."},
	Paths: {"Paths reach live points",
		"A path from a dead point takes the leaf link, parent and Wrapper that are stored, and ends on the nearest live point."},
	Bridges: {"New intervals are bridges",
		"The two Landings of a new interval are neighbouring vertices of the node's hull."},
	Calls: {"Calls get their lists",
		"The first call gets every point, each run gets the next lists of its parent, and the last call gets the runs' results."},
	Pivots: {"Pivots are evenly spaced",
		"The sample is every s-th element of each list, RANK orders it by x, and the pivots are every t-th of those."},
	Buckets: {"Buckets follow the pivots",
		"A bucket gets the elements between its pivots and the copies that reach back into it, and is trimmed at its right pivot."},
	Joins: {"Joins pack what is left",
		"A join takes neighbouring chains as the buckets left them, and its splice and its cut keep just what survives."},
	Probes: {"Probes are true",
		"A probe looks at a candidate of each hull, names its true neighbours and class, and cuts the candidates there without losing the tangent."},
	Survival: {"Survivors are true",
		"A hull survives if its least steep tangent in is steeper than its steepest tangent out, and keeps what lies between their ends."},
	NodeHull: {"Live points are the hull",
		"When a node ends, its live points are exactly the upper hull of its range."},
	TreeOrder: {"Trees spell the hull",
		"A trim keeps just its tree's part of the hull, a join takes two neighbours, and a merge ends with one tree whose leaves spell its hull."},
	TreeKeys: {"Keys divide the vertices",
		"A tree node's key is the last vertex on its left, and is linked to the first on its right."},
	TreeHeight: {"Trees are shallow",
		"A trim never makes a tree taller, and joining k trees adds at most log₂ k to the tallest, rounded up."},
	TreeProbes: {"Searches follow the trees",
		"A search probes the highest key that is still a candidate or, once inside a leaf, the middle candidate."},
	QuarterHulls: {"Lists are quarter hulls",
		"Along every list x and y both rise, and every turn is strictly to the right."},
	Tails: {"TAILs are predecessors",
		"When a merge ends, the TAIL of each element is the element before it."},
	CallSize: {"Calls are small: n ≤ 3r⁶",
		"A merge has at most r lists, and they hold at most 3r⁶ points in all."},
	BucketSize: {"Buckets are small",
		"A bucket holds at most s(t+r) points, copies included, which is 3r³ with the paper's constants."},
	MergeHull: {"Merges give the hull",
		"The list that a merge returns is the quarter hull of the points that it was given."},
	Tangents: {"Tangents are true",
		"A tangent joins a point of each of its two hulls, and no point of either lies above it."},
	ProbeBound: {"Searches are logarithmic",
		"A tangent search over ranges of a and b places takes at most log₂ a + log₂ b + 1 probes, each logarithm rounded down."},
	Anchors: {"It starts at the least",
		"The first vertex is the least point, by x and then y."},
	Farthests: {"The farthest is a vertex",
		"A call picks its point that is farthest from its edge and, of several, one that is not between the others."},
	Splits: {"Splits follow the edges",
		"Each new edge gets just the points strictly outside it, and the rest are discarded."},
	Swings: {"The line swings outwards",
		"The points are tested in order, and the line swings to each that is on its right, or on it and farther."},
	Edges: {"Edges are the hull's",
		"Each edge goes from the last vertex to the next, counter-clockwise."},
	Form: {"The trace is well formed",
		"Every line of the file is an event that makes sense where it stands, and the file ends with its end line."},
	Result: {"The result is the hull",
		"Each pass ends with its chain of the hull, and the run ends with the whole hull."},
}

// Title names the rule in at most 26 characters.
func (r Rule) Title() string { return wording[r].title }

// Text states the rule in plain words.
func (r Rule) Text() string { return wording[r].text }
