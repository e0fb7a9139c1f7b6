package job

import (
	"context"
	"slices"
	"testing"
)

// gate is work that ends when it is opened or cancelled.
type gate chan struct{}

func (g gate) work(ctx context.Context, _ func(float64)) (int, error) {
	select {
	case <-g:
		return 1, nil
	case <-ctx.Done():
		return 0, ctx.Err()
	}
}

func done(context.Context, func(float64)) (int, error) { return 1, nil }

func TestUnaskedWorkIsCancelledAndStartsAgain(t *testing.T) {
	var q Queue
	var m Memo[string, int]
	g := make(gate)
	m.Need(&q, "a", Prompt, g.work)
	if !q.End() || q.End() {
		t.Error("only a frame that asked has something to wait for")
	}
	q.Wait() // which would never return if it ran on
	close(g)
	m.Need(&q, "a", Prompt, g.work)
	q.Wait()
	if value, state := m.Need(&q, "a", Prompt, nil); value != 1 || !state.OK() {
		t.Errorf("got %d, %+v", value, state)
	}
}

func TestATimingRunsAlone(t *testing.T) {
	var q Queue
	var m Memo[string, int]
	timing, tracing := make(gate), make(gate)
	timed := func() bool {
		_, state := m.Need(&q, "timing", Timing, timing.work)
		return state.Running
	}
	timed()
	q.End()
	if !timed() {
		t.Fatal("it did not start on an idle queue")
	}
	for range 3 {
		m.Need(&q, "trace", Prompt, tracing.work)
		if timed() {
			t.Fatal("it runs beside a trace")
		}
		q.End()
	}
	close(tracing)
	q.Wait()
	timed()
	q.End()
	if !timed() {
		t.Error("it did not start again")
	}
	q.Stop()
}

func TestLongWorkTakesTurns(t *testing.T) {
	var q Queue
	var m Memo[int, int]
	var order []int
	for busy := true; busy; q.Wait() {
		for k := range 3 {
			m.Need(&q, k, Long, func(context.Context, func(float64)) (int, error) {
				order = append(order, k)
				return k, nil
			})
		}
		busy = q.End()
		if len(q.running) > 1 {
			t.Fatalf("%d run at once", len(q.running))
		}
	}
	if !slices.Equal(order, []int{0, 1, 2}) {
		t.Errorf("they ran in the order %v", order)
	}
}

func TestOrderedWorkRunsOnUnasked(t *testing.T) {
	var q Queue
	g := make(gate)
	j := Start(&q, g.work)
	q.End()
	q.End()
	close(g)
	q.Wait()
	if _, state := j.Result(); !state.OK() {
		t.Errorf("got %+v", state)
	}
}

func TestOnlyTheLatestResultsAreKept(t *testing.T) {
	var q Queue
	m := Memo[int, int]{Keep: 1}
	for k := range 6 {
		m.Need(&q, 0, Prompt, done)
		m.Need(&q, k, Prompt, done)
		q.Wait()
		q.End()
	}
	var kept []int
	for k := range m.All {
		kept = append(kept, k)
	}
	if !slices.Equal(kept, []int{0, 3, 4, 5}) {
		t.Errorf("kept %v, not those of the last two frames and one more", kept)
	}
}
