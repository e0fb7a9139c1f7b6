package par

// Offsets is the result of [PrefixSum]: entry i is the sum of the terms before i, and there
// is one more entry than there were terms.
type Offsets struct{ Array[int32] }

// At returns the sum of the terms before i.
func (o Offsets) At(t *Task, i int) int { return int(o.Get(t, i)) }

// Total returns the sum of all the terms.
func (o Offsets) Total(t *Task) int { return o.At(t, o.Len()-1) }

// PrefixSum sums term(0) to term(n-1), calling it once for each. The caller frees the result.
//
// The sweep up leaves each left half's sum at the index where its range was split, and the
// sweep down adds what came before that range. So the tree needs no array of its own, and it
// lies in order, which is what keeps both sweeps to O(n/B) misses.
func PrefixSum(t *Task, n, weight int, term func(t *Task, i int) int) Offsets {
	s := sweep{Ints.Alloc(t, "prefix sums", n+1), weight, term}
	total := s.up(t, 0, n)
	s.down(t, 0, n, 0)
	s.sums.Set(t, 0, 0)
	s.sums.Set(t, n, total)
	return Offsets{s.sums}
}

type sweep struct {
	sums   Array[int32]
	weight int
	term   func(t *Task, i int) int
}

func (s sweep) up(t *Task, lo, hi int) (total int32) {
	if t.splits(hi-lo, s.weight) {
		return s.forkUp(t, lo, hi)
	}
	t.Work(hi - lo)
	for i := lo; i < hi; i++ {
		t.Poll()
		if i > lo {
			s.sums.Set(t, i, total)
		}
		total += int32(s.term(t, i))
	}
	return total
}

func (s sweep) forkUp(t *Task, lo, hi int) int32 {
	var left, right int32
	mid := (lo + hi) / 2
	t.Fork(func(t *Task) { left = s.up(t, lo, mid) }, func(t *Task) { right = s.up(t, mid, hi) })
	t.Work(1)
	s.sums.Set(t, mid, left)
	return left + right
}

func (s sweep) down(t *Task, lo, hi int, before int32) {
	if t.splits(hi-lo, s.weight) {
		s.forkDown(t, lo, hi, before)
		return
	}
	for i := lo + 1; i < hi && before != 0; i++ {
		t.Work(1)
		s.sums.Set(t, i, s.sums.Get(t, i)+before)
	}
}

func (s sweep) forkDown(t *Task, lo, hi int, before int32) {
	mid := (lo + hi) / 2
	t.Work(1)
	middle := before + s.sums.Get(t, mid)
	s.sums.Set(t, mid, middle)
	t.Fork(func(t *Task) { s.down(t, lo, mid, before) }, func(t *Task) { s.down(t, mid, hi, middle) })
}

// Pack returns a new array of the elements of a that keep accepts, in order.
func Pack[T any](t *Task, name string, a Array[T], keep func(T) bool) Array[T] {
	if a.Len() <= SerialSteps {
		return packSerially(t, name, a, keep)
	}
	places := PrefixSum(t, a.Len(), 1, func(t *Task, i int) int { return Count(keep(a.Get(t, i))) })
	packed := Make[T](t, name, places.Total(t))
	t.Each(a.Len(), 1, func(t *Task, i int) {
		if v := a.Get(t, i); keep(v) {
			packed.Set(t, places.At(t, i), v)
		}
	})
	places.Free(t)
	return packed
}

func packSerially[T any](t *Task, name string, a Array[T], keep func(T) bool) Array[T] {
	packed, count := Make[T](t, name, a.Len()), 0
	t.Work(a.Len())
	for _, v := range a.Read(t, 0, a.Len()) {
		if keep(v) {
			packed.Set(t, count, v)
			count++
		}
	}
	return packed.Slice(0, count)
}

// Count is 1 for true and 0 for false. It compiles to no branch.
func Count(b bool) int {
	if b {
		return 1
	}
	return 0
}
