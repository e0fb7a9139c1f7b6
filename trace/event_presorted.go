package trace

// The events of Algorithm 1, the serial chain and Atallah and Goodrich's algorithm.
// A node's events come in this order:
//
//	leaf:  Fork, then Push, Pop and Ghost or else one Scan, Join
//	merge: Fork, its children, Subhulls, the tangent events, then
//	       Dividers..., Order, Wrap..., Mark... or else one Compact, Join

// Fork opens the subproblem on the indices from Lo up to, but excluding, Hi.
// A node's children divide its range between them, left to right.
type Fork struct {
	Lo PointID `json:"lo"`
	Hi PointID `json:"hi"`
}

// Join closes the node that a [Fork] opened.
type Join struct{}

// Push puts Point on a leaf's stack.
type Push struct {
	Point PointID `json:"point"`
}

// Pop kills Point, the top of the stack, which is not above the line from Prev to By.
type Pop struct {
	Point PointID `json:"point"`
	Prev  PointID `json:"prev"`
	By    PointID `json:"by"`
}

// Ghost kills Point, which repeats the point before it.
type Ghost struct {
	Point PointID `json:"point"`
}

// Scan is a whole leaf in one step. It kills all of the leaf but Live, which ascends.
type Scan struct {
	Live []PointID `json:"live"`
}

// Subhulls begins a merge with the outermost live points of each child that has any.
// The tangent events number the subhulls by their place here.
type Subhulls struct {
	Hulls []Range `json:"hulls"`
}

// Dividers adds one interval to D: the indices strictly between the two Landings.
// Each new divider is its own Wrapper.
type Dividers struct {
	Left         Slot    `json:"left"`
	Right        Slot    `json:"right"`
	LeftLanding  PointID `json:"left_landing"`
	RightLanding PointID `json:"right_landing"`
}

// Order gives the node's dividers, old and new, merged from left to right.
type Order struct {
	Slots []Slot `json:"slots"`
}

// Wrap sets the Wrapper of the divider in Slot.
type Wrap struct {
	Slot    Slot `json:"slot"`
	Wrapper Slot `json:"wrapper"`
}

// Mark kills the points First to Last, both included, and sets their parents.
type Mark struct {
	First    PointID `json:"first"`
	Last     PointID `json:"last"`
	LeftPar  Slot    `json:"left_par"`
	RightPar Slot    `json:"right_par"`
}

// Compact is Atallah and Goodrich's packing. It kills all of the node but the live
// points in the Kept ranges, which ascend. Points keep their first indices in the trace.
type Compact struct {
	Kept []Range `json:"kept"`
}
