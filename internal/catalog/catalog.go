// Package catalog says, once, what each algorithm is called and what it can do.
package catalog

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// Family is a kind of algorithm. Its members emit the same events, and are drawn and worded by one package.
type Family string

// The families.
const (
	// Array deletes points from one sorted array.
	Array Family = "array"
	// Lists merges lists of unsorted points.
	Lists Family = "lists"
	// Trees keeps each hull in a search tree.
	Trees Family = "trees"
	// Classic goes round the whole hull in one pass over unsorted points.
	Classic Family = "classic"
)

// Algorithm is one algorithm, as the app names and offers it.
type Algorithm struct {
	ID trace.Algorithm
	// Name stands alone, and Phrase within a sentence.
	Name, Phrase string
	Family       Family
	// Opening is the sentence before its first step.
	Opening string
	// Example is the built-in point set of a command or a link that gives a step and no points.
	Example string
	// Showcase is the set that it opens on otherwise, which is made for its picture.
	Showcase string

	// Sorted says that it works on the points in order of x.
	Sorted bool
	// Serial says that it has one worker and no recursion.
	Serial bool
	// These say which settings it has: a leaf size and fan-out, and Algorithm 2's strides and base.
	HasLeaves, HasStrides bool
	HasDividers           bool
	// Packs says that it copies the live points together after every merge.
	Packs bool
	// Doubtful says that its result may be wrong. Twin is its repaired or printed form.
	Doubtful bool
	Twin     trace.Algorithm
	// Extra says that a menu lists it under "more".
	Extra bool
}

const treeOpening = "This reconstruction of Goodrich's idea keeps each hull in a search tree, which a merge trims and joins. "

// all is in the order of a menu.
var all = []*Algorithm{{
	ID: trace.Presorted, Name: "Algorithm 1", Phrase: "Algorithm 1", Family: Array, Example: "island-48", Showcase: "even-36",
	Sorted: true, HasLeaves: true, HasDividers: true,
	Opening: "Algorithm 1 finds many small hulls in parallel, then joins them by tangents, level by level.",
}, {
	ID: trace.Multiway, Name: "Algorithm 2", Phrase: "Algorithm 2", Family: Lists, Example: "crossing-36", Showcase: "woven-16",
	HasStrides: true, Twin: trace.MultiwayPrinted,
	Opening: "Algorithm 2 needs no sorting first. It merges many lists at once, a quarter of the hull at a time.",
}, {
	ID: trace.AtallahGoodrich, Name: "Atallah-Goodrich", Phrase: "Atallah-Goodrich", Family: Array, Example: "island-48", Showcase: "even-36",
	Sorted: true, HasLeaves: true, Packs: true,
	Opening: "Atallah-Goodrich joins small hulls by tangents, and copies the survivors together after every merge.",
}, {
	ID: trace.Chain, Name: "Textbook scan", Phrase: "the textbook scan", Family: Array, Example: "island-48", Showcase: "even-36",
	Sorted: true, Serial: true,
	Opening: "The textbook scan goes from left to right with a stack.",
}, {
	ID: trace.HullTree, Name: "Hull tree", Phrase: "the hull tree", Family: Trees, Example: "island-48", Showcase: "even-36",
	Sorted: true, HasLeaves: true, Extra: true,
	Opening: treeOpening + "Its own fan-out is the square root of the leaves.",
}, {
	ID: trace.HullTreeSixth, Name: "Sixth-root tree", Phrase: "the sixth-root tree", Family: Trees, Example: "island-48", Showcase: "even-36",
	Sorted: true, HasLeaves: true, Extra: true,
	Opening: treeOpening + "Its own fan-out is Algorithm 1's, the sixth root of the points.",
}, {
	ID: trace.Packing, Name: "Packing", Phrase: "packing", Family: Array, Example: "island-48", Showcase: "even-36",
	Sorted: true, HasLeaves: true, Packs: true,
	Opening: "Packing has Algorithm 1's leaves, split and searches, but copies the survivors together in place of dividers.",
}, {
	ID: trace.Serial, Name: "Best serial", Phrase: "the best serial hull", Family: Array, Example: "island-48", Showcase: "even-36",
	Sorted: true, Serial: true, Extra: true,
	Opening: "The best serial hull is this scan too. When timed it has the others' cull, sort and kernels.",
}, {
	ID: trace.Quickhull, Name: "Quickhull", Phrase: "Quickhull", Family: Classic, Example: "scatter-24", Showcase: "scatter-24",
	Opening: "Quickhull needs no sorting. It pushes each edge out to the farthest point, and discards what that encloses.",
}, {
	ID: trace.GiftWrapping, Name: "Gift wrapping", Phrase: "gift wrapping", Family: Classic, Example: "scatter-24", Showcase: "scatter-24",
	Serial: true, Extra: true,
	Opening: "Gift wrapping goes round the hull, and tests every point to find each next vertex.",
}, {
	ID: trace.MultiwayPrinted, Name: "Algorithm 2 as printed", Phrase: "Algorithm 2 as printed", Family: Lists, Example: "bridge-40", Showcase: "bridge-40",
	HasStrides: true, Doubtful: true, Twin: trace.Multiway,
	Opening: "This is Algorithm 2 as the paper prints it, so its result may be wrong.",
}}

// All lists the algorithms.
func All() []*Algorithm { return all }

// Of describes an algorithm. One with no entry is taken for a relative of Algorithm 1, under its flag's name.
func Of(id trace.Algorithm) *Algorithm {
	if i := slices.IndexFunc(all, func(a *Algorithm) bool { return a.ID == id }); i >= 0 {
		return all[i]
	}
	return &Algorithm{ID: id, Name: string(id), Phrase: string(id), Family: Array, Example: all[0].Example, Showcase: all[0].Showcase, Sorted: true}
}
