package trace

import "github.com/hullscope/hullscope/geom"

// Algorithm names a hull algorithm, as the command line and trace files spell it.
type Algorithm string

// The algorithms.
const (
	Presorted       Algorithm = "presorted"
	Multiway        Algorithm = "multiway"
	MultiwayPrinted Algorithm = "multiway-printed"
	AtallahGoodrich Algorithm = "atallah-goodrich"
	Chain           Algorithm = "chain"
	HullTree        Algorithm = "hull-tree"
	HullTreeSixth   Algorithm = "hull-tree-sixth"
)

// Algorithms lists every algorithm.
func Algorithms() []Algorithm {
	return []Algorithm{Presorted, Multiway, MultiwayPrinted, AtallahGoodrich, Chain, HullTree, HullTreeSixth}
}

// MergesLists reports whether a is a form of Algorithm 2. The others work on a sorted array.
func (a Algorithm) MergesLists() bool { return a == Multiway || a == MultiwayPrinted }

func (a Algorithm) keepsTrees() bool { return a == HullTree || a == HullTreeSixth }

// fileVersion is the oldest version of the file format that can hold a run of a.
func (a Algorithm) fileVersion() int {
	if a.keepsTrees() {
		return 2
	}
	return 1
}

// Header says what was run.
type Header struct {
	Algorithm Algorithm
	// Points is the input: in its own order for Algorithm 2, and otherwise sorted by (x, y).
	Points []geom.Point
	// Leaf is the number of points in a full leaf. Algorithm 2 has none.
	Leaf int
	// Fanout is the most children that a node has, or 0 for the algorithm's own rule.
	Fanout int
	// Base is the size up to which Algorithm 2 merges serially.
	Base int
	// Fold is the size up to which subproblems were recorded as single steps, or 0.
	Fold int
	// Note is free text for the reader, such as the name of an injected fault.
	Note string
}
