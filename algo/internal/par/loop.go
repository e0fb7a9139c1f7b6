package par

import "sort"

// A loop's weight is a rough count of the steps that one index takes. It decides only where
// the splitting stops.

func (t *Task) splits(n, weight int) bool {
	return n > 1 && int64(n)*int64(max(weight, 1)) > int64(t.grain)
}

// Fork runs left and right in parallel and returns when both have ended.
func (t *Task) Fork(left, right func(*Task)) {
	t.Poll()
	if t.pool != nil {
		t.pool.fork(t, left, right)
		return
	}
	phase := t.phase
	t.meter.Fork()
	left(t)
	t.Phase(phase)
	t.meter.Switch()
	right(t)
	t.Phase(phase)
	t.meter.Join()
}

// For runs body in parallel on ranges that together cover 0 to n-1.
func (t *Task) For(n, weight int, body func(t *Task, lo, hi int)) {
	if n > 0 {
		t.Poll()
		t.span(0, n, weight, func(t *Task, lo, hi int) {
			t.Work(hi - lo)
			body(t, lo, hi)
		})
	}
}

func (t *Task) span(lo, hi, weight int, body func(t *Task, lo, hi int)) {
	mid := (lo + hi) / 2
	switch {
	case !t.splits(hi-lo, weight):
		phase := t.phase
		body(t, lo, hi)
		t.Phase(phase)
	case t.meter != nil:
		// Fork without its closures, which would be most of the time of a metered run.
		t.meter.Fork()
		t.span(lo, mid, weight, body)
		t.meter.Switch()
		t.span(mid, hi, weight, body)
		t.meter.Join()
	default:
		t.Fork(func(t *Task) { t.span(lo, mid, weight, body) }, func(t *Task) { t.span(mid, hi, weight, body) })
	}
}

// Each runs body in parallel for each index from 0 to n-1.
func (t *Task) Each(n, weight int, body func(t *Task, i int)) {
	if !t.splits(n, weight) {
		t.each(0, n, body)
		return
	}
	t.span(0, n, weight, func(t *Task, lo, hi int) { t.each(lo, hi, body) })
}

func (t *Task) each(lo, hi int, body func(t *Task, i int)) {
	phase := t.phase
	for i := lo; i < hi; i++ {
		t.Poll()
		t.Work(1)
		body(t, i)
		t.Phase(phase)
	}
}

// Grid runs body in parallel for each cell of a matrix, always halving the longer side. Like
// a recursive transpose, it is cache-efficient by rows and by columns at once.
func (t *Task) Grid(rows, columns, weight int, body func(t *Task, row, column int)) {
	if rows > 0 && columns > 0 {
		t.tile(tile{0, rows, 0, columns}, weight, body)
	}
}

type tile struct{ top, bottom, left, right int }

func (t *Task) tile(whole tile, weight int, body func(t *Task, row, column int)) {
	rows, columns := whole.bottom-whole.top, whole.right-whole.left
	if rows*columns == 1 {
		t.Work(1)
		body(t, whole.top, whole.left)
		return
	}
	a, b := whole, whole
	if rows >= columns {
		a.bottom, b.top = whole.top+rows/2, whole.top+rows/2
	} else {
		a.right, b.left = whole.left+columns/2, whole.left+columns/2
	}
	if t.splits(rows*columns, weight) {
		t.forkTiles(a, b, weight, body)
		return
	}
	t.tile(a, weight, body)
	t.tile(b, weight, body)
}

func (t *Task) forkTiles(a, b tile, weight int, body func(t *Task, row, column int)) {
	t.Fork(func(t *Task) { t.tile(a, weight, body) }, func(t *Task) { t.tile(b, weight, body) })
}

// Reduce applies part to ranges that cover 0 to n-1, and combines neighbouring results.
// If n is 0 the result is that of the empty range.
func Reduce[T any](t *Task, n, weight int, part func(t *Task, lo, hi int) T, combine func(left, right T) T) T {
	return reduce(t, 0, n, weight, part, combine)
}

func reduce[T any](t *Task, lo, hi, weight int, part func(t *Task, lo, hi int) T, combine func(left, right T) T) T {
	if !t.splits(hi-lo, weight) {
		t.Work(hi - lo)
		return part(t, lo, hi)
	}
	var left, right T
	mid := (lo + hi) / 2
	t.Fork(
		func(t *Task) { left = reduce(t, lo, mid, weight, part, combine) },
		func(t *Task) { right = reduce(t, mid, hi, weight, part, combine) },
	)
	t.Work(1)
	return combine(left, right)
}

// Sum adds up term(i) for i from 0 to n-1.
func Sum(t *Task, n, weight int, term func(t *Task, i int) int) int {
	if !t.splits(n, weight) {
		t.Work(n)
		return sum(t, 0, n, term)
	}
	part := func(t *Task, lo, hi int) int { return sum(t, lo, hi, term) }
	return Reduce(t, n, weight, part, func(a, b int) int { return a + b })
}

func sum(t *Task, lo, hi int, term func(t *Task, i int) int) (total int) {
	for i := lo; i < hi; i++ {
		total += term(t, i)
	}
	return total
}

// Search is a serial binary search: the least i below n for which found(i), or else n.
func (t *Task) Search(n int, found func(i int) bool) int {
	lo, hi := 0, n
	for lo < hi {
		t.Work(1)
		if mid := (lo + hi) / 2; found(mid) {
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return lo
}

// Search is [Task.Search] on the elements of an array from lo up to hi. It counts from lo.
func (a Array[T]) Search(t *Task, lo, hi int, found func(T) bool) int {
	items := a.items[lo:hi]
	if t.meter == nil {
		return sort.Search(len(items), func(i int) bool { return found(items[i]) })
	}
	return t.Search(len(items), func(i int) bool { return found(a.Get(t, lo+i)) })
}
