package cost

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// Traffic is what the caches saw.
type Traffic struct {
	// Touches counts each block of each access, and Misses those that had to be fetched.
	Touches, Misses int64
	// FalseShares are the misses caused only by another processor's write to other bytes of the block.
	FalseShares int64
	// ByArray and ByPhase divide the touches and misses, most misses first.
	ByArray, ByPhase []Share
}

// Share is the part of the [Traffic] that one array name or one phase accounts for.
type Share struct {
	Name            string
	Touches, Misses int64
}

const maxNames = 256

// names numbers the distinct values it is given.
type names[T comparable] struct {
	list []T
	ids  map[T]uint8
}

// id fails only when there is no number left.
func (n *names[T]) id(name T) (uint8, bool) {
	id, ok := n.ids[name]
	if ok || len(n.list) == maxNames {
		return id, ok
	}
	if n.ids == nil {
		n.ids = map[T]uint8{}
	}
	id = uint8(len(n.list))
	n.ids[name], n.list = id, append(n.list, name)
	return id, true
}

type count struct{ touches, misses int64 }

// tally is [Traffic] while it is being counted.
type tally struct {
	byArray, byPhase [maxNames]count
	falseShares      int64
}

func (t *tally) add(array, phase uint8, touches, misses int64) {
	t.byArray[array].touches += touches
	t.byArray[array].misses += misses
	t.byPhase[phase].touches += touches
	t.byPhase[phase].misses += misses
}

func (t *tally) traffic(arrays []string, phases []trace.Phase) Traffic {
	out := Traffic{FalseShares: t.falseShares, ByArray: shares(arrays, &t.byArray), ByPhase: shares(phases, &t.byPhase)}
	for _, s := range out.ByArray {
		out.Touches += s.Touches
		out.Misses += s.Misses
	}
	return out
}

func shares[T ~string](names []T, counts *[maxNames]count) []Share {
	var all []Share
	for i, name := range names {
		if c := counts[i]; c.touches > 0 {
			all = append(all, Share{string(name), c.touches, c.misses})
		}
	}
	slices.SortStableFunc(all, func(a, b Share) int { return cmp.Compare(b.Misses, a.Misses) })
	return all
}
