package trace

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// WhatIf is a set of changes to an algorithm, each of which replaces one of its steps.
// They combine with |. The zero value is the algorithm itself.
type WhatIf uint16

// The changes. All but the last are to Algorithm 1.
const (
	// NoWrappers keeps none, so a search climbs out of one interval at a time.
	NoWrappers WhatIf = 1 << iota
	// NoLeafLinks keeps none, so a search walks past the points that died in a leaf.
	NoLeafLinks
	// WithPacking makes the algorithm [Packing].
	WithPacking
	// NeighboursOnly judges a subhull's survival from its two neighbours alone.
	NeighboursOnly
	// CutBoth cuts the candidates on both hulls when both probes are [Inner].
	CutBoth
	// NeighbourParents gives the points between two old intervals the dividers beside them as parents.
	NeighbourParents
	// StaleWrapper re-wraps only the intervals that were outermost.
	StaleWrapper
	// DoubleMark marks leftwards from a new Right divider as well, and so its last gap twice.
	DoubleMark
	// EqualSlopes lets a subhull survive whose tangents in and out lie on one line.
	EqualSlopes
	// NoCopies gives the buckets of Algorithm 2 no copies of the edges that reach back into them.
	NoCopies

	// EveryWhatIf is all of them.
	EveryWhatIf = NoCopies<<1 - 1
)

// whatIfNames are in the order of the bits.
var whatIfNames = []string{
	"no-wrappers", "no-leaf-links", "packing", "neighbours-only", "cut-both",
	"neighbour-parents", "stale-wrapper", "double-mark", "equal-slopes", "no-copies",
}

// Has reports whether w holds any of the given changes.
func (w WhatIf) Has(changes WhatIf) bool { return w&changes != 0 }

// Each lists the single changes.
func (w WhatIf) Each() (all []WhatIf) {
	for w &= EveryWhatIf; w != 0; w &= w - 1 {
		all = append(all, w&-w)
	}
	return all
}

// Unsound is those of the changes that break a rule on some input.
func (w WhatIf) Unsound() WhatIf { return w &^ (NoWrappers | NoLeafLinks | WithPacking) }

// Of is those of the changes that replace a step that an algorithm has.
func (w WhatIf) Of(a Algorithm) WhatIf {
	switch {
	case a == Presorted:
		return w & EveryWhatIf &^ NoCopies
	case a == Packing:
		return w & (NeighboursOnly | CutBoth | EqualSlopes)
	case a.MergesLists():
		return w & NoCopies
	}
	return 0
}

// Apply returns what runs when the changes are made to an algorithm. [WithPacking] turns Algorithm 1 into
// [Packing], which has no dividers, so the changes to those drop out.
func (w WhatIf) Apply(a Algorithm) (Algorithm, WhatIf) {
	if a == Packing || (a == Presorted && w.Has(WithPacking)) {
		return Packing, w&^w.Of(Presorted) | w.Of(Packing)
	}
	return a, w
}

// String names the changes, with commas between them.
func (w WhatIf) String() string {
	var names []string
	for _, one := range w.Each() {
		names = append(names, whatIfNames[bits.TrailingZeros16(uint16(one))])
	}
	return strings.Join(names, ",")
}

// UnmarshalText adds to w the changes that [WhatIf.String] names.
func (w *WhatIf) UnmarshalText(text []byte) error {
	for name := range strings.FieldsFuncSeq(string(text), func(r rune) bool { return r == ',' || r == ' ' }) {
		i := slices.Index(whatIfNames, name)
		if i < 0 {
			return fmt.Errorf("unknown what-if %q: choose from %s", excerpt([]byte(name)), strings.Join(whatIfNames, ", "))
		}
		*w |= 1 << i
	}
	return nil
}

// noted is the fault that the Note names. Version 1 of the file has no other place for one.
func (h Header) noted() WhatIf {
	for _, fault := range (NeighbourParents | StaleWrapper | DoubleMark | EqualSlopes).Of(h.Algorithm).Each() {
		if h.Note == fault.String() {
			return fault
		}
	}
	return 0
}

// Split says that a node of n points has n^(P/Q) children, rounded up. The zero value is the paper's 1/6.
type Split struct{ P, Q int }

// Validate refuses a split outside the range from 1/12 to 1/2.
func (s Split) Validate() error {
	const mostQ = 1000
	switch {
	case s == Split{}:
	case s.Q > mostQ:
		return fmt.Errorf("a split's denominator is at most %d, not %d", mostQ, s.Q)
	case s.P < 1 || s.P > s.Q || 12*s.P < s.Q || 2*s.P > s.Q:
		return fmt.Errorf("a split is from 1/12 to 1/2, not %s", s)
	}
	return nil
}

// String is "P/Q", or "" for the zero value.
func (s Split) String() string {
	if s == (Split{}) {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.P, s.Q)
}

// UnmarshalText reads what [Split.String] writes, and validates it.
func (s *Split) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		*s = Split{}
		return nil
	}
	above, below, _ := strings.Cut(string(text), "/")
	p, badP := strconv.Atoi(strings.TrimSpace(above))
	q, badQ := strconv.Atoi(strings.TrimSpace(below))
	if badP != nil || badQ != nil || q == 0 {
		return fmt.Errorf("a split is a fraction such as 1/3, not %q", excerpt(text))
	}
	*s = Split{p, q}
	return s.Validate()
}
