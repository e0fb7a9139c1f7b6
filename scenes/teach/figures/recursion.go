package figures

import (
	"fmt"
	"sync"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// recursionFigure goes down one path of Algorithm 2's calls, with the paper's constants.
var recursionFigure = Figure{
	Name: "recursion", draw: drawRecursion, prepare: func() { recursionPath() },
	handles: []handle{number("depth", 1, recursionDepth, 1)},
}

const recursionDepth = 8

// call is one row of the figure.
type call struct {
	r, n    int
	lengths []int
	// move is what the call does in a few words, and story is that in full.
	move, story string
}

// recursionPath follows the last merge of each call, and the first bucket of a partition.
var recursionPath = sync.OnceValue(func() (path []call) {
	const n, shuffle, base = 4096, 1237, 24
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = float64(i*shuffle%n) / 64
	}
	t := record(onArc(xs), algo.Options{Algorithm: algo.Multiway, Paper: true})
	id := firstPass(t).Children[0]
	var opened trace.Call
	for len(path) < recursionDepth {
		node, lead := t.Node(id), "We follow one bucket. It has a slice of each list, so r is as it was. "
		if e, ok := t.Event(node.Open).(trace.Call); ok {
			opened, lead = e, pick(len(path) == 0, "Each number is a list of its own. ", "Now the results of the groups are the lists. ")
		}
		c := call{r: int(opened.R), n: node.Size}
		for _, list := range t.Lists(id) {
			c.lengths = append(c.lengths, len(list.Heads))
		}
		limit := viz.Math("3r^3") + " = " + viz.Count(opened.Bound)
		id = node.Children[len(node.Children)-1]
		switch runs := own[trace.Runs](t, node); {
		case c.n <= base:
			c.move, c.story = "small: one processor merges it", fmt.Sprintf("With %d numbers or fewer, one processor finishes alone.", base)
		case len(runs) > 0:
			c.move = fmt.Sprintf("short: merge groups of %d lists", runs[0].G)
			c.story = fmt.Sprintf("n is at most %s, so the lists are short. Merge them in groups of %d, all groups at once.", limit, runs[0].G)
		default:
			c.move, id = fmt.Sprintf("long: cut into %d buckets", len(node.Children)), node.Children[0]
			c.story = fmt.Sprintf("n is over %s, so the lists are long. Cut them into buckets, and merge all the buckets at once.", limit)
		}
		c.story = lead + c.story
		path = append(path, c)
	}
	return path
})

func drawRecursion(s *sheet) {
	const mostCells = 64
	path := recursionPath()[:s.get("depth")]
	s.heading("What shrinks: r, or n", "Drag the slider")
	s.note("A real run. Each box is a list, and shows its length.")
	s.verdict(s.Theme.Accent, path[len(path)-1].story)
	s.slider(s.controlRow(), "depth", fmt.Sprintf("Move %d of %d", len(path), recursionDepth))
	height := s.room.H / recursionDepth
	for k, c := range path {
		row, ink := s.room.CutTop(height).Inset(0, 3), pick(k == len(path)-1, s.Theme.Accent, s.Theme.Ink)
		s.Text(row.CutLeft(90), viz.Left, "r = "+viz.Count(c.r), viz.Strong, ink)
		s.Text(row.CutLeft(90), viz.Left, "n = "+viz.Count(c.n), viz.Strong, ink)
		s.Text(row.CutRight(205), viz.Right, c.move, viz.Small, ink)
		if len(c.lengths) > mostCells {
			s.cell(row, viz.Count(len(c.lengths))+" lists of 1", 0, true)
			continue
		}
		for i, length := range c.lengths {
			s.cell(row.Column(i, len(c.lengths), 0), viz.Count(length), 0, true)
		}
	}
}
