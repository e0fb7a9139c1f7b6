package board_test

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/board"
	"github.com/hullscope/hullscope/scenes/board/boardtest"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// asker is a scene that wants a measurement for each of its keys.
type asker struct {
	boardtest.Driver
	worker board.Worker
	memo   board.Memo[int, int]
	keys   []int
}

func newAsker(t *testing.T, measure func(context.Context, int) (int, error), keys ...int) *asker {
	a := &asker{keys: keys}
	a.Driver = boardtest.Driver{T: t, Size: viz.V(900, 30), Scene: func(u *ui.Context, r viz.Rect) {
		a.worker.Begin()
		for _, key := range a.keys {
			a.memo.Need(&a.worker, key, "Busy", func(ctx context.Context) (int, error) { return measure(ctx, key) })
		}
		a.worker.Status(u, r, "Idle")
	}}
	return a
}

func TestEachKeyIsMeasuredOnceAndInOrder(t *testing.T) {
	var order []int
	a := newAsker(t, func(_ context.Context, key int) (int, error) { order = append(order, key); return key * key, nil }, 3, 1, 3, 2)
	a.Settle()
	a.keys = []int{2, 4}
	a.Settle()
	if got, _ := a.memo.Get(3); got != 9 || !slices.Equal(order, []int{3, 1, 2, 4}) {
		t.Errorf("measured %v, and 3 gave %d", order, got)
	}
	a.Says("Idle")
}

func TestAnUnwantedMeasurementEndsBeforeTheNextBegins(t *testing.T) {
	var running atomic.Int32
	began := make(chan struct{})
	a := newAsker(t, func(ctx context.Context, key int) (int, error) {
		together := running.Add(1)
		defer running.Add(-1)
		if key == 1 {
			close(began)
			<-ctx.Done()
			time.Sleep(20 * time.Millisecond)
		}
		return int(together), nil
	}, 1)
	a.Frame(ui.Input{})
	<-began
	a.keys = []int{2}
	a.Settle()
	if together, _ := a.memo.Get(2); together != 1 || a.memo.Len() != 1 {
		t.Errorf("%d ran at once, and %d results were kept", together, a.memo.Len())
	}
}

func TestCancelHoldsUntilResume(t *testing.T) {
	release := make(chan struct{})
	a := newAsker(t, func(ctx context.Context, _ int) (int, error) {
		select {
		case <-release:
		case <-ctx.Done():
		}
		return 0, ctx.Err()
	}, 1, 2)
	a.Frame(ui.Input{})
	a.Press("Cancel")
	a.Settle()
	a.Says("Cancelled with 0 of 2")
	close(release)
	a.Press("Cancel")
	a.Settle()
	a.Says("Idle")
}

func TestAFailureIsShownAndNotRetried(t *testing.T) {
	tries := 0
	a := newAsker(t, func(context.Context, int) (int, error) { tries++; return 0, errors.New("no room") }, 1)
	a.Settle()
	a.Says("failed: no room")
	if _, ok := a.memo.Get(1); ok || tries != 1 {
		t.Errorf("kept: %v, after %d tries", ok, tries)
	}
}

func TestSortedCopiesAndCanBeCancelled(t *testing.T) {
	points, _ := sample.Generate(sample.Disk, 50_000, 1)
	sorted, err := board.Sorted(t.Context(), points)
	if err != nil || !slices.IsSortedFunc(sorted, geom.Compare) || slices.IsSortedFunc(points, geom.Compare) {
		t.Errorf("the copy must be sorted and the input not; error %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if partial, err := board.Sorted(ctx, points); err == nil || slices.IsSortedFunc(partial, geom.Compare) {
		t.Errorf("a cancelled sort ran to its end; error %v", err)
	}
}
