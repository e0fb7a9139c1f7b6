package trace

// lists checks that no list is empty, and returns their total length.
func (b *builder) lists(lists []List) (total int) {
	for i, l := range lists {
		b.list(l)
		if len(l.Heads) == 0 {
			b.failf("list %d is empty", i)
		}
		total += len(l.Heads)
	}
	return total
}

func (b *builder) list(l List) bool {
	b.optional(l.Tail)
	return b.points(l.Heads...)
}

// inCall checks that the current node is a Call and that the ids are points.
func (b *builder) inCall(ids ...PointID) bool { return b.inside("call") && b.points(ids...) }

func (e Call) index(b *builder) {
	if !b.Algorithm.MergesLists() {
		b.failf("%s has no such event", b.Algorithm)
	}
	size := b.lists(e.Lists)
	if size == 0 {
		if e.Lo < 0 || e.Hi < e.Lo || int(e.Hi) > len(b.Points) {
			b.failf("the range %d to %d is out of range: there are %d points", e.Lo, e.Hi, len(b.Points))
		}
		size = int(e.Hi - e.Lo)
	}
	if b.inside("pass", "call", "bucket") {
		b.push(Node{Turn: b.node().Turn, Size: size})
	}
}

func (e Return) index(b *builder) {
	if b.inCall() && b.list(e.Out) {
		b.pop()
	}
}

func (e Runs) index(b *builder) {
	if b.inside("call", "bucket") && e.G < 1 {
		b.failf("a run cannot have %d lists", e.G)
	}
}

func (Gather) index(b *builder)   { b.inside("call", "bucket") }
func (e Base) index(b *builder)   { b.inCall(e.Kept...) }
func (e Sample) index(b *builder) { b.inCall(e.Points...) }
func (e Rank) index(b *builder)   { b.inCall(e.Points...) }
func (e Splice) index(b *builder) { b.inCall(e.Kept...) }
func (e Cut) index(b *builder)    { b.inCall(e.Dropped...) }

func (e Pivots) index(b *builder) {
	if b.inCall(e.Points...) && b.top().buckets > 0 {
		b.failf("a call has only one set of pivots")
	}
	b.top().buckets = len(e.Points) + 1
}

func (e Fill) index(b *builder) {
	if !b.inCall() {
		return
	}
	f := b.top()
	if int(e.Bucket) != f.fills || f.fills >= f.buckets {
		b.failf("bucket %d is out of turn: the pivots make %d and %d are filled", e.Bucket, f.buckets, f.fills)
	}
	f.fills++
	call, _ := b.Event(b.node().Open).(Call)
	for _, s := range e.Slices {
		length := 0
		switch {
		case s.List < 0:
		case int(s.List) < len(call.Lists):
			length = len(call.Lists[s.List].Heads)
		case len(call.Lists) == 0 && int(s.List) < b.node().Size:
			length = 1
		}
		if s.Lo < 0 || s.Hi < s.Lo || s.end() <= s.Lo || int(s.end()) > length {
			b.failf("list %d, of length %d, has no slice from %d to %d", s.List, length, s.Lo, s.end())
		}
	}
}

func (e Bucket) index(b *builder) {
	if !b.inCall() {
		return
	}
	fill, ok := b.fill(b.top().id, e.Index)
	if !ok {
		b.failf("bucket %d has not been filled", e.Index)
	}
	size := 0
	for _, s := range fill.Slices {
		size += int(s.end() - s.Lo)
	}
	b.push(Node{Turn: b.node().Turn, Size: size})
}

func (e Trim) index(b *builder) {
	if b.inside("bucket") && b.list(e.Kept) && b.points(e.Dropped...) {
		b.pop()
	}
}

func (e Chains) index(b *builder) {
	b.inCall()
	b.lists(e.Lists)
	b.top().hulls = len(e.Lists)
}

func (e Boundary) index(b *builder) {
	b.inCall(e.A, e.B)
	b.optional(e.Prev)
}

func (e Relink) index(b *builder) {
	b.inCall()
	for _, c := range e.Changes {
		b.points(c.Head)
		b.optional(c.Old, c.New)
	}
}
