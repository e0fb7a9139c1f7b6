package experiment

import (
	"context"
	"math/bits"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// A million points in a disk have thousands of layers, so taking each hull afresh is too slow.
// Instead the sorted points are the leaves of a binary tree, in which every node keeps the chain
// of its live points. Peeling a layer spoils only the chains that held its vertices, and those
// are rebuilt from their children's, which are short.

// leafSize is the number of points in a leaf of that tree.
const leafSize = 16

// Peel returns the convex layers, outermost first.
// Each layer is the hull of the points that no earlier layer has as a vertex.
func Peel(ctx context.Context, points []geom.Point) ([][]geom.Point, error) {
	points = slices.Clone(points)
	sortPoints(ctx, points)
	points = slices.Compact(points)
	dead := make([]bool, len(points))
	lower, upper := newChainTree(points, dead, +1), newChainTree(points, dead, -1)
	var layers [][]geom.Point
	for left := len(points); left > 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		ring := slices.Clone(lower.chain(1))
		above := upper.chain(1)
		for i := len(above) - 2; i > 0; i-- {
			ring = append(ring, above[i])
		}
		layer := make([]geom.Point, len(ring))
		for k, i := range ring {
			layer[k], dead[i] = points[i], true
			lower.spoil(i)
			upper.spoil(i)
		}
		layers, left = append(layers, layer), left-len(ring)
	}
	return layers, nil
}

// chainTree is in heap order: the root is node 1, and the children of v are 2v and 2v+1.
type chainTree struct {
	points []geom.Point
	dead   []bool
	// turn is the way that a chain bends: +1 for the lower, -1 for the upper.
	turn   int
	leaves int
	chains [][]int32
	fresh  []bool
}

func newChainTree(points []geom.Point, dead []bool, turn int) *chainTree {
	leaves := 1 << bits.Len(uint(len(points)/leafSize))
	return &chainTree{points, dead, turn, leaves, make([][]int32, 2*leaves), make([]bool, 2*leaves)}
}

// chain returns the indices of a node's chain, in rising order.
func (t *chainTree) chain(node int) []int32 {
	if t.fresh[node] {
		return t.chains[node]
	}
	chain := t.chains[node][:0]
	if node < t.leaves {
		for _, child := range [...]int{2 * node, 2*node + 1} {
			for _, i := range t.chain(child) {
				chain = t.push(chain, i)
			}
		}
	} else {
		first := (node - t.leaves) * leafSize
		for i := first; i < min(first+leafSize, len(t.points)); i++ {
			if !t.dead[i] {
				chain = t.push(chain, int32(i))
			}
		}
	}
	t.chains[node], t.fresh[node] = chain, true
	return chain
}

// push is one step of the monotone chain.
func (t *chainTree) push(chain []int32, i int32) []int32 {
	for n := len(chain); n >= 2 && geom.Orient(t.points[chain[n-2]], t.points[chain[n-1]], t.points[i]) != t.turn; n-- {
		chain = chain[:n-1]
	}
	return append(chain, i)
}

// spoil marks the chains that hold point i. Once one lacks it, so do all those above.
func (t *chainTree) spoil(i int32) {
	for node := t.leaves + int(i)/leafSize; node >= 1; node /= 2 {
		if _, held := slices.BinarySearch(t.chains[node], i); !held {
			return
		}
		t.fresh[node] = false
	}
}
