package job

import (
	"maps"
	"slices"

	"github.com/hullscope/hullscope/internal/sys/budget"
)

// Memo holds results by key. The zero value is empty, and keeps every result.
type Memo[K comparable, V any] struct {
	// Keep, unless it is 0, is how many results stay besides those in use.
	Keep int

	jobs map[K]*Job[V]
	// order has the keys, oldest first.
	order []K
}

// Need returns the result for a key if there is one, and otherwise asks q for it. Equal keys must mean equal work.
func (m *Memo[K, V]) Need(q *Queue, key K, class Class, work Work[V]) (V, State) {
	j := m.jobs[key]
	if j == nil || j.cancelled {
		if q.Shed != nil && budget.Crowded() {
			q.Shed()
		}
		m.makeRoom(q.frame)
		j = newJob(class, work)
		m.jobs[key], m.order = j, append(m.order, key)
	}
	q.want(&j.task)
	return j.Result()
}

func (m *Memo[K, V]) makeRoom(frame int) {
	if m.jobs == nil {
		m.jobs = map[K]*Job[V]{}
	}
	var idle []int
	for _, j := range m.jobs {
		if j.wanted < frame-1 && j.finished() && !j.cancelled {
			idle = append(idle, j.wanted)
		}
	}
	slices.Sort(idle)
	oldest := 0
	if m.Keep > 0 && len(idle) > m.Keep {
		oldest = idle[len(idle)-m.Keep]
	}
	m.Forget(func(key K) bool {
		j := m.jobs[key]
		return j.cancelled || j.wanted < oldest || (!j.begun() && j.wanted < frame-1)
	})
}

// DropSpares forgets the results that are not in use.
func (m *Memo[K, V]) DropSpares(q *Queue) {
	m.Forget(func(key K) bool { return m.jobs[key].wanted < q.frame-1 && m.jobs[key].finished() })
}

// Get is Need without the asking.
func (m *Memo[K, V]) Get(key K) (value V, ok bool) {
	j := m.jobs[key]
	if j == nil || j.cancelled {
		return value, false
	}
	value, state := j.Result()
	return value, state.OK()
}

// All yields the results, in the order in which they were first asked for.
func (m *Memo[K, V]) All(yield func(K, V) bool) {
	for _, key := range m.order {
		if value, ok := m.Get(key); ok && !yield(key, value) {
			return
		}
	}
}

// Forget drops the results whose keys are stale.
func (m *Memo[K, V]) Forget(stale func(K) bool) {
	m.order = slices.DeleteFunc(m.order, func(key K) bool {
		drop := stale(key)
		if drop {
			delete(m.jobs, key)
		}
		return drop
	})
}

// Copy has the same results, for another goroutine with a queue of its own.
func (m *Memo[K, V]) Copy() Memo[K, V] {
	c := Memo[K, V]{Keep: m.Keep, jobs: map[K]*Job[V]{}}
	for key, value := range m.All {
		c.jobs[key] = &Job[V]{task: task{done: m.jobs[key].done}, value: value}
	}
	c.order = slices.Collect(maps.Keys(c.jobs))
	return c
}
