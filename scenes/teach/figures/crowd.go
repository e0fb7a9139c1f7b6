package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// crowdFigure lets three lists be slid and squeezed, to try for a huge bucket.
var crowdFigure = Figure{
	Name: "crowd", least: viz.V(phone.X, tallSheet), draw: drawCrowd,
	handles: []handle{
		number("a", 17, 83, 20), number("b", 17, 83, 50), number("c", 17, 83, 80),
		number("width", 8, 32, 32), choice("cuts", "sample", "even"),
	},
}

// Sorting 81 numbers ends in a merge of three lists of 27.
const crowdLength = 27

var crowdLists = []string{"a", "b", "c"}

// crowdNumbers are the lists in turn. Each is set off a little, so that no two numbers are equal.
func crowdNumbers(at positions) (xs []float64) {
	for k, list := range crowdLists {
		for i := range crowdLength {
			xs = append(xs, float64(at[list])+float64(at["width"])*(float64(i)/(crowdLength-1)-0.5)+float64(k+1)/128)
		}
	}
	return xs
}

func crowdRun(xs []float64) *trace.Trace {
	return record(onArc(xs), algo.Options{Algorithm: algo.Multiway, Sample: algo.StrideHalfR, Pivot: algo.StrideTwoR, Base: 8})
}

func drawCrowd(s *sheet) {
	xs, even := crowdNumbers(s.now), s.is("cuts", "even")
	t := crowdRun(xs)
	node := t.Node(lastPartition(t))
	var sampled []float64
	for _, i := range own[trace.Rank](t, node)[0].Points {
		sampled = append(sampled, t.Points[i].X)
	}
	pivots, cuts := own[trace.Pivots](t, node)[0].Points, []float64{0}
	for k, i := range pivots {
		cuts = append(cuts, pick(even, 100*float64(k+1)/float64(len(pivots)+1), t.Points[i].X))
	}
	sizes := make([]int, len(cuts))
	cuts = append(cuts, 100)
	for _, x := range xs {
		after, _ := slices.BinarySearch(cuts, x)
		sizes[after-1]++
	}
	most, bound := slices.Max(sizes), int(t.Event(node.Open).(trace.Call).Bound)
	largest, col := slices.Index(sizes, most), pick(most > bound, s.Theme.Bad, s.Theme.Good)

	s.heading("Try to make a huge bucket", "Drag the lists, and squeeze them")
	s.keepLegend()
	s.verdict(col, fmt.Sprintf("The largest bucket has %d of the %d numbers. ", most, len(xs))+pick(even,
		"These pivots take no notice of where the numbers are.",
		fmt.Sprintf("Here there are r = 3 lists, one in s = 2 numbers is sampled, and one in t = 6 samples is a pivot. "+
			"So no bucket can have over %d.",
			bound)))
	s.slider(s.controlRow(), "width", "Squeeze ↔ spread")
	s.tabs(s.controlRow(), "cuts", "Sampled pivots", "Even pivots")
	row := s.room.CutBottom(rowHeight)
	for b, size := range sizes {
		s.Cell(row.Column(b, len(sizes), 0), diagram.Cell{Name: itoa(size), Ink: pick(b == largest, col, viz.Color{})})
	}
	s.Text(s.room.CutBottom(rowHeight), viz.Left, "The sizes of the buckets, from left to right", viz.Small, s.Theme.Muted)
	p := s.Plane(s.room, len(xs))
	at := func(list int, x float64) viz.Vec { return s.room.At(x/100, (float64(list)+0.5)/3) }
	p.Band(at(0, cuts[largest]).X, at(0, cuts[largest+1]).X, s.ExplainFill(diagram.AsBand, "the largest bucket", col.Fade(0.2)))
	for _, x := range cuts[1:len(sizes)] {
		p.Upright(at(0, x).X, 1, s.PivotPen())
	}
	for i, x := range xs {
		list := i / crowdLength
		s.Line(at(list, x).Sub(viz.V(0, gap)), at(list, x).Add(viz.V(0, gap)), viz.Solid(s.InkOf(list), thin))
		if !even && slices.Contains(sampled, x) {
			inside := x > cuts[largest] && x <= cuts[largest+1]
			ink := s.ExplainFill(diagram.AsDot, pick(inside, "its samples", "other samples"), pick(inside, s.Theme.Focus, s.Theme.Faint))
			s.Disc(at(list, x).Sub(viz.V(0, margin)), pick(inside, 4.0, 2.5), ink)
		}
	}
	for k, list := range crowdLists {
		first, last := at(k, xs[k*crowdLength]), at(k, xs[(k+1)*crowdLength-1])
		s.grip(list, func(x int) viz.Vec { return at(k, float64(x)) }, first, last)
	}
}
