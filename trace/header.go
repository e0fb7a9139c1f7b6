package trace

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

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
	Packing         Algorithm = "packing"
	Serial          Algorithm = "serial"
	Quickhull       Algorithm = "quickhull"
	GiftWrapping    Algorithm = "gift-wrapping"
)

// Algorithms lists every algorithm.
func Algorithms() []Algorithm {
	return []Algorithm{
		Presorted, Multiway, MultiwayPrinted, AtallahGoodrich, Chain, HullTree, HullTreeSixth,
		Packing, Serial, Quickhull, GiftWrapping,
	}
}

// MergesLists reports whether a is a form of Algorithm 2.
func (a Algorithm) MergesLists() bool { return a == Multiway || a == MultiwayPrinted }

func (a Algorithm) goesRound() bool { return a == Quickhull || a == GiftWrapping }

func (a Algorithm) needsOrder() bool { return !a.MergesLists() && !a.goesRound() }

func (a Algorithm) keepsTrees() bool { return a == HullTree || a == HullTreeSixth }

// Header says what was run.
type Header struct {
	Algorithm Algorithm
	// Points is the input: in its own order for Algorithm 2, Quickhull and gift wrapping, and otherwise sorted by (x, y).
	Points []geom.Point
	// Leaf is the number of points in a full leaf. Those three have none.
	Leaf int
	// Fanout is the most children that a node has, or 0 for the algorithm's own rule.
	Fanout int
	// Base is the size up to which Algorithm 2 merges serially.
	Base int
	// Fold is the size up to which subproblems were recorded as single steps, or 0.
	Fold int
	// Note is free text for the reader, such as the name of an injected fault.
	Note string

	// Sample and Pivot name Algorithm 2's strides. Where both are empty, its events are left to show them.
	Sample, Pivot string
	// WhatIf is the changes that the algorithm ran with, and Split its split if that was chosen.
	WhatIf WhatIf
	Split  Split
	// IDs and Names are empty, or say what each of Points is called on screen. Events always use the indices.
	IDs   []int32
	Names []string
}

// fileVersion is the oldest version of the file format that can hold the run.
func (h Header) fileVersion() int {
	switch {
	case h.Sample != "", h.Pivot != "", len(h.IDs) > 0, len(h.Names) > 0:
		return 3
	case h.WhatIf != h.noted(), h.Split != Split{}:
		return 3
	case h.Algorithm == Packing, h.Algorithm == Serial, h.Algorithm.goesRound():
		return 3
	case h.Algorithm.keepsTrees():
		return 2
	}
	return 1
}

// validateNames makes sure that every point can be told from the others.
func (h Header) validateNames() error {
	const mostID = 1 << 30
	n := len(h.Points)
	switch ids := slices.Sorted(slices.Values(h.IDs)); {
	case len(h.Names) > 0 && len(ids) > 0:
		return errors.New("give either ids or names, not both")
	case len(h.Names) > 0 && len(h.Names) != n:
		return fmt.Errorf("there are %d names for %d points", len(h.Names), n)
	case len(ids) == 0:
	case len(ids) != n:
		return fmt.Errorf("there are %d ids for %d points", len(ids), n)
	case ids[0] < 0 || ids[n-1] > mostID || len(slices.Compact(ids)) != n:
		return fmt.Errorf("the ids must all differ, and be from 0 to %d", mostID)
	}
	return nil
}
