package trace

func (e Fork) index(b *builder) {
	if !b.Algorithm.needsOrder() {
		b.failf("%s has no such event", b.Algorithm)
	}
	if !b.inside("pass", "fork") {
		return
	}
	parent := b.top()
	switch {
	case parent.scanned || parent.merging:
		b.failf("a node's children must come before its own work")
	case e.Lo != parent.next || e.Hi <= e.Lo || e.Hi > b.node().Hi:
		b.failf("the range %d to %d must start at %d, hold a point and end by %d", e.Lo, e.Hi, parent.next, b.node().Hi)
	default:
		parent.next = e.Hi
		b.push(Node{Turn: b.node().Turn, Lo: e.Lo, Hi: e.Hi, Size: int(e.Hi - e.Lo)})
	}
}

func (Join) index(b *builder) {
	if !b.inside("fork") {
		return
	}
	if len(b.node().Children) == 0 {
		b.linkLeaf()
	} else if !b.inMerge() {
		return
	}
	b.pop()
}

// linkLeaf gives each point that died in the current leaf its surviving neighbours.
func (b *builder) linkLeaf() {
	n, points := b.node(), b.history().points
	left, right := PointID(None), PointID(None)
	for i, j := n.Lo, n.Hi-1; i < n.Hi; i, j = i+1, j-1 {
		if points[i].killed == 0 {
			left = i
		} else {
			points[i].leaf, points[i].leafL = b.top().id, left
		}
		if points[j].killed == 0 {
			right = j
		} else {
			points[j].leafR = right
		}
	}
}

// inLeaf checks that the current node is a leaf that holds the given points.
func (b *builder) inLeaf(ids ...PointID) bool {
	if b.inside("fork") && len(b.node().Children) > 0 {
		b.failf("it belongs in a leaf, but this node has children")
	}
	b.top().scanned = true
	return b.own(ids...)
}

// inMerge checks that the current node's children have covered its range.
func (b *builder) inMerge() bool {
	if b.inside("fork") && b.top().next != b.node().Hi {
		b.failf("no child of this node covers the points from %d up to %d", b.top().next, b.node().Hi)
	}
	b.top().merging = true
	return b.err == nil
}

// own checks that the points are in the current node's range.
func (b *builder) own(ids ...PointID) bool {
	for _, id := range ids {
		if n := b.node(); id < n.Lo || id >= n.Hi {
			b.failf("point %d is out of range: this node holds %d to %d", id, n.Lo, n.Hi-1)
		}
	}
	return b.err == nil
}

// made checks that each slot holds a divider.
func (b *builder) made(slots ...Slot) bool {
	for _, s := range slots {
		if d := b.history().dividers; s < 0 || int(s) >= len(d) || d[s].born == 0 {
			b.failf("slot %d holds no divider", s)
		}
	}
	return b.err == nil
}

func (b *builder) kill(i PointID) {
	if p := &b.history().points[i]; p.killed == 0 {
		p.killed = b.step
	}
}

// keepOnly kills the current node's points outside count ascending ranges.
func (b *builder) keepOnly(count int, kept func(int) Range) {
	if b.top().swept {
		b.failf("a node has only one such event")
		return
	}
	b.top().swept = true
	next := b.node().Lo
	for i := range count {
		r := kept(i)
		if b.own(r.First, r.Last) && (r.First < next || r.Last < r.First) {
			b.failf("the points must ascend, but do not at %d", r.First)
		}
		if b.err != nil {
			return
		}
		for ; next < r.First; next++ {
			b.kill(next)
		}
		next = r.Last + 1
	}
	for ; next < b.node().Hi; next++ {
		b.kill(next)
	}
}

// write adds this step to a point's or a divider's list.
func (b *builder) write(list *int32) {
	h := b.history()
	if len(h.writes) > maxWrites*(len(h.points)+len(h.dividers)) {
		b.failf("points and dividers have been rewritten over %d times each", maxWrites)
		return
	}
	h.push(list, b.step)
}

func (e Push) index(b *builder) { b.inLeaf(e.Point) }

func (e Pop) index(b *builder) {
	if b.inLeaf(e.Point, e.Prev, e.By) {
		b.kill(e.Point)
	}
}

func (e Ghost) index(b *builder) {
	if b.inLeaf(e.Point) {
		b.kill(e.Point)
	}
}

func (e Scan) index(b *builder) {
	if b.inLeaf() {
		b.keepOnly(len(e.Live), func(i int) Range { return Range{e.Live[i], e.Live[i]} })
	}
}

func (e Subhulls) index(b *builder) {
	if b.inMerge() {
		for _, h := range e.Hulls {
			b.own(h.First, h.Last)
		}
		b.top().hulls = len(e.Hulls)
	}
}

func (e Dividers) index(b *builder) {
	if !b.inMerge() || !b.points(e.LeftLanding, e.RightLanding) {
		return
	}
	h := b.history()
	for _, s := range []Slot{e.Left, e.Right} {
		if limit := 2 * len(b.Points); s < 0 || int(s) >= limit {
			b.failf("slot %d is out of range: %d points allow %d slots", s, len(b.Points), limit)
			return
		}
		if short := int(s) + 1 - len(h.dividers); short > 0 {
			h.dividers = append(h.dividers, make([]dividerHistory, short)...)
		}
		if born := h.dividers[s].born; born != 0 {
			b.failf("slot %d was already filled at step %d", s, born)
			return
		}
		h.dividers[s].born = b.step
	}
}

func (e Order) index(b *builder) {
	if b.inMerge() {
		b.made(e.Slots...)
	}
}

func (e Wrap) index(b *builder) {
	if b.inMerge() && b.made(e.Slot, e.Wrapper) {
		b.write(&b.history().dividers[e.Slot].wraps)
	}
}

func (e Mark) index(b *builder) {
	if b.inMerge() && b.own(e.First, e.Last) && b.made(e.LeftPar, e.RightPar) && e.Last < e.First {
		b.failf("the run ends at %d, before its start at %d", e.Last, e.First)
	}
	for i := e.First; i <= e.Last && b.err == nil; i++ {
		b.kill(i)
		b.write(&b.history().points[i].marks)
	}
}

func (e Compact) index(b *builder) {
	if b.inMerge() {
		b.keepOnly(len(e.Kept), func(i int) Range { return e.Kept[i] })
	}
}
