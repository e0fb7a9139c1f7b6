package lesson

import (
	"context"

	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz/replay"
)

// heldBytes is what a lesson is charged for a point. It is several times the true size, since the runs need room too.
const heldBytes = 100

// maker makes a lesson's sets, each of them once, and no more than fit in memory together.
type maker struct {
	ctx     context.Context
	account *budget.Account
	made    map[view.Input]*points.Set
}

func newMaker(ctx context.Context) *maker {
	return &maker{ctx, budget.Open(ctx), map[view.Input]*points.Set{}}
}

func (m *maker) make(in view.Input) (set *points.Set, err error) {
	if m.made[in] == nil {
		if err := m.hold(in.Recipe.N); err != nil {
			return nil, err
		}
		m.made[in], err = points.Make(in)
	}
	return m.made[in], err
}

func (m *maker) hold(n int) error {
	if !m.account.Spend(heldBytes * int64(n)) {
		return budget.Refusal(m.ctx, "give the lesson fewer large sets of points")
	}
	return m.ctx.Err()
}

// charge counts a run that had to be made to find a stop. They are not kept, but together they are the time that a lesson takes to open.
func charge(ctx context.Context, runs *budget.Account, run *replay.Run) error {
	const share = 2 // so two of the largest runs fit
	if !runs.Spend((budget.PointBytes*int64(len(run.Points)) + budget.EventBytes*int64(run.Len())) / share) {
		return budget.Refusal(ctx, "give the lesson fewer stops within large runs")
	}
	return nil
}
