package trace

// The events of the hull tree, which version 2 of the file format added. Its leaves and its
// tangent events are Algorithm 1's. A merge's events come in this order:
//
//	Fork, its children, Subhulls, the tangent events, Prune..., Graft..., Join

// TreeID names a leaf or a node of a hull tree, or is None. They are numbered together from
// left to right: leaf b is 2b, and node b, which the boundary after leaf b owns, is 2b + 1.
type TreeID int32

// IsLeaf tells a leaf from a node.
func (id TreeID) IsLeaf() bool { return id&1 == 0 }

// Number is b, for leaf b or node b.
func (id TreeID) Number() int { return int(id >> 1) }

// TreeLink gives a node its two children.
type TreeLink struct {
	Node  TreeID `json:"node"`
	Left  TreeID `json:"left"`
	Right TreeID `json:"right"`
}

// Prune trims the tree of one hull, which kills its points outside Kept.
// A hull that keeps all its points needs no such event.
type Prune struct {
	Hull int32 `json:"hull"`
	// Kept is {None, None} and Root is None if the whole tree is dropped.
	Kept Range  `json:"kept"`
	Root TreeID `json:"root"`
	// Links are the nodes that stay and whose children change.
	Links []TreeLink `json:"links,omitempty"`
}

// Graft joins two neighbouring trees under a new node.
type Graft struct {
	Node  TreeID `json:"node"`
	Left  TreeID `json:"left"`
	Right TreeID `json:"right"`
	// Key is the last vertex under Left, and Next the first under Right. They are linked as neighbours.
	Key  PointID `json:"key"`
	Next PointID `json:"next"`
}

// Kind implements [Event].
func (Prune) Kind() Kind { return "prune" }

// Kind implements [Event].
func (Graft) Kind() Kind { return "graft" }
