package trace

// The events that both algorithms use to join hulls that lie side by side. For each
// pair I < J in turn come its Follow and Probe events and then its Tangent; after all
// the pairs comes one Survive for each hull. The hulls are those of the node's latest
// [Subhulls] or [Chains] event.

// Path is the pointers followed from a dead point to the nearest live one.
type Path struct {
	From PointID `json:"from"`
	// Right is true for the right path, through RightPar, and false for the left.
	Right bool `json:"right"`
	// Leaf is where From's leaf link led, or None if From has parents of its own.
	Leaf PointID `json:"leaf"`
	// Parent is the LeftPar or RightPar taken and Wrapper is that divider's Wrapper.
	// Both are None if the leaf link was enough.
	Parent  Slot    `json:"parent"`
	Wrapper Slot    `json:"wrapper"`
	To      PointID `json:"to"`
	// Climbs counts the further intervals left one by one, in a run with [NoWrappers]. Wrapper is then the last divider reached.
	Climbs int32 `json:"climbs,omitempty"`
}

// Follow says that the midpoint of a search range was dead, and where its path led.
type Follow struct {
	I    int32 `json:"i"`
	J    int32 `json:"j"`
	Path Path  `json:"path"`
}

// Class says how the line through a probe's two points meets one of the hulls.
type Class string

// The classes of a probed point.
const (
	// Supporting: the line touches the hull here and has it all below.
	Supporting Class = "SUP"
	// Outer: the neighbour further from the other hull is on or above the line.
	Outer Class = "OUT"
	// Inner: the neighbour nearer to the other hull is above the line.
	Inner Class = "IN"
)

// Look is one hull's side of a [Probe].
type Look struct {
	At PointID `json:"at"`
	// Prev and Next are At's neighbours on its hull, or None at an end.
	Prev  PointID `json:"prev"`
	Next  PointID `json:"next"`
	Class Class   `json:"class"`
	// Before and After are the candidates for this end of the tangent.
	Before Range `json:"before"`
	After  Range `json:"after"`
}

// Probe is one round of the search for the tangent of hulls I and J.
// In the last round both classes are Supporting and each After is just At.
type Probe struct {
	I int32 `json:"i"`
	J int32 `json:"j"`
	P Look  `json:"p"`
	Q Look  `json:"q"`
	// Paths are the look-ups that passed over dead points to find Prev and Next.
	Paths []Path `json:"paths,omitempty"`
}

// Tangent is the result of a search: P on hull I and Q on hull J.
type Tangent struct {
	I int32   `json:"i"`
	J int32   `json:"j"`
	P PointID `json:"p"`
	Q PointID `json:"q"`
}

// Survive decides the fate of one hull.
type Survive struct {
	Hull int32 `json:"hull"`
	// In is the least steep tangent from the left and Out the steepest to the right,
	// each as its two ends. They are {None, None} for the first and the last hull.
	In    Range `json:"in"`
	Out   Range `json:"out"`
	Alive bool  `json:"alive"`
	// Kept is the part of the hull that stays. It is {None, None} unless Alive.
	Kept Range `json:"kept"`
}
