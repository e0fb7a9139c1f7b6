package trace

// The events of Quickhull and gift wrapping, which version 3 of the file format added. Each makes one
// pass, counter-clockwise round the whole hull, over the points in their own order:
//
//	Quickhull:     Pass, Anchor, Farthest, Discard, its calls, Pack
//	  a call:      Outside, Farthest, Discard, its calls, Finish
//	  folded:      Outside, Discard, Finish
//	gift wrapping: Pass, Anchor, then Swing... and Edge for each vertex, Pack

// Anchor is the least point, from which the hull starts.
type Anchor struct {
	Point PointID `json:"point"`
}

// Outside opens Quickhull's call on the Points strictly to the right of an edge. There is at least one.
type Outside struct {
	From   PointID   `json:"from"`
	To     PointID   `json:"to"`
	Points []PointID `json:"points"`
}

// Farthest is the vertex that a call finds. For the pass it is the greatest point.
type Farthest struct {
	Point PointID `json:"point"`
}

// Discard kills the call's other points that are outside neither new edge. In a folded call it kills all but the vertices.
type Discard struct {
	Points []PointID `json:"points"`
}

// Finish closes the node that an [Outside] opened.
type Finish struct{}

// Swing turns gift wrapping's line from the last vertex to a better candidate for the next.
type Swing struct {
	From PointID `json:"from"`
	To   PointID `json:"to"`
}

// Edge is the hull's next edge, once gift wrapping has tested every point.
type Edge struct {
	From PointID `json:"from"`
	To   PointID `json:"to"`
}

// maxQuickhullDepth suffices because the area left shrinks fourfold at each level, and float64 spans 2^4196 in area.
const maxQuickhullDepth = 2200

// inClassic checks that the run is one of the given algorithm, that the event is in its pass, and that each id is a point.
func (b *builder) inClassic(a Algorithm, ids ...PointID) bool {
	if b.Algorithm != a {
		b.failf("%s has no such event", b.Algorithm)
	}
	return b.inside("pass", "outside") && b.points(ids...)
}

func (e Anchor) index(b *builder) {
	if !b.Algorithm.goesRound() {
		b.failf("%s has no such event", b.Algorithm)
	}
	if b.inside("pass") {
		b.points(e.Point)
	}
}

func (e Outside) index(b *builder) {
	if len(e.Points) == 0 {
		b.failf("a call must have a point")
	}
	if b.inClassic(Quickhull, e.From, e.To) && b.points(e.Points...) {
		b.push(Node{Hi: PointID(len(b.Points)), Size: len(e.Points)})
	}
}

func (e Farthest) index(b *builder) { b.inClassic(Quickhull, e.Point) }

func (e Discard) index(b *builder) {
	if b.inClassic(Quickhull, e.Points...) {
		for _, i := range e.Points {
			b.kill(i)
		}
	}
}

func (Finish) index(b *builder) {
	if b.inside("outside") {
		b.pop()
	}
}

func (e Swing) index(b *builder) { b.inClassic(GiftWrapping, e.From, e.To) }
func (e Edge) index(b *builder)  { b.inClassic(GiftWrapping, e.From, e.To) }
