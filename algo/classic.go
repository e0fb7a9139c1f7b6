package algo

import (
	"context"
	"errors"
	"fmt"

	"github.com/hullscope/hullscope/algo/internal/giftwrap"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/quickhull"
	"github.com/hullscope/hullscope/geom"
)

// ErrTooSlow is the error of a run that is refused before it starts, because it would take too long.
var ErrTooSlow = errors.New("it would take too long")

// Gift wrapping's limits, in points times vertices. Each is some seconds of work.
const (
	mostWrapped = 1 << 31
	// mostWatched holds for a trace or a count, and mostSwings for a trace in which every test could be an event.
	mostWatched = 1 << 28
	mostSwings  = 1 << 23
	// swingsUpTo is the most points whose trace has every swing by default.
	swingsUpTo = 1000
)

// classic reports whether the algorithm goes round the hull in one pass, with no sort and no settings.
func (p plan) classic() bool { return p.Algorithm == Quickhull || p.Algorithm == GiftWrapping }

func (p plan) classicHull(ctx context.Context, t *par.Task, input par.Array[geom.Point]) ([]geom.Point, error) {
	if p.Algorithm == Quickhull {
		return quickhull.Config{Tuned: !p.Paper, Fold: p.fold}.Hull(t, input), nil
	}
	n, limit := int64(input.Len()), int64(mostWrapped)
	switch {
	case t.Recording() && p.fold == 0:
		limit = mostSwings
	case t.Recording() || t.Metered():
		limit = mostWatched
	}
	wrapping := giftwrap.Config{Folded: p.fold > 0}
	if n*n > limit || t.Recording() {
		// A fast algorithm counts the vertices, in about the time that wrapping takes to find one.
		hull, err := HullContext(ctx, input.Unmetered(), Options{Workers: 1})
		if err != nil {
			return nil, err
		}
		wrapping.Vertices = len(hull)
	}
	if tests := n * int64(wrapping.Vertices); tests > limit {
		return nil, fmt.Errorf("%w: gift wrapping tests all %d points for each of the %d vertices, which is %d million tests, "+
			"and the limit is %d million", ErrTooSlow, n, wrapping.Vertices, tests/1e6, limit/1e6)
	}
	return wrapping.Hull(t, input), nil
}
