package figures

import (
	"fmt"
	"slices"
	"sync"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/viz"
)

// treesFigure sets the misses of the two hull trees beside Algorithm 1's, as the blocks grow.
var treesFigure = Figure{
	Name:    "trees",
	least:   viz.V(phone.X, tallSheet),
	handles: []handle{{name: "block", high: 2, start: 2, words: []string{"4", "16", "32"}}},
	draw:    drawTrees,
	prepare: func() { treeCounts() },
}

const treesPoints, treesCache = 1 << 14, 1024

var (
	treesBlocks = []int{4, 16, 32}
	treesRivals = []struct {
		algo.Algorithm
		name string
	}{
		{algo.Presorted, "Algorithm 1: dividers"},
		{algo.HullTree, "Hull tree, with Goodrich's square-root split"},
		{algo.HullTreeSixth, "Hull tree, with Algorithm 1's split"},
	}
)

// treeCounts is misses ÷ (n/B), by block and then by rival.
var treeCounts = sync.OnceValue(func() (counts [3][3]float64) {
	points := sortedCircle(treesPoints)
	for b, block := range treesBlocks {
		for k, rival := range treesRivals {
			counts[b][k] = float64(measure(points, algo.Options{Algorithm: rival.Algorithm}, treesCache, block).Misses) * float64(block) / treesPoints
		}
	}
	return counts
})

func drawTrees(s *sheet) {
	const numberRoom = 60
	all := treeCounts()
	counts, longest := all[s.get("block")], slices.Max(all[len(all)-1][:])
	s.heading("Misses, as a multiple of n/B", "Choose the size of a block")
	s.note(fmt.Sprintf("Counted from real runs, on %s sorted points of a circle, with M = %s points.", viz.Count(treesPoints), viz.Count(treesCache)))
	s.verdict(s.Theme.Accent, fmt.Sprintf("With blocks of %d points, the square-root tree has %.1f times Algorithm 1's misses. With Algorithm 1's split, the same tree has %.1f times as many.",
		treesBlocks[s.get("block")], counts[1]/counts[0], counts[2]/counts[0]))
	s.tabs(s.controlRow(), "block", "B = 4", "B = 16", "B = 32")
	height := s.room.H / float64(len(counts))
	for k, count := range counts {
		row := s.room.CutTop(height).Inset(0, margin)
		s.caption(&row, rowHeight, treesRivals[k].name, s.Theme.Series(k))
		s.cell(row.CutLeft((row.W-numberRoom)*count/longest), "", noteFont, s.Theme.Series(k))
		s.Text(row.Inset(gap, 0), viz.Left, fmt.Sprintf("%.0f", count), nameFont, s.Theme.Ink)
	}
}
