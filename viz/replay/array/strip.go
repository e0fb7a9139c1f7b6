package array

import (
	"math"
	"slices"
	"sort"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

const (
	// headroom is where the lines from the points slant to their cells.
	headroom   = 16
	cellHeight = 30
	// StripHeight is what [DrawStrip] takes from the top of the rows.
	StripHeight = headroom + cellHeight
)

// Strip is the sorted array, drawn under its points.
type Strip struct {
	*replay.Rows
	Axis diagram.Axis
	// Row holds the cells, and Below is the rest of the rows.
	Row, Below viz.Rect
	// inPlay are the ranges of the subhulls in play, from left to right.
	inPlay []part
}

type part struct {
	lo, hi trace.PointID
	ink    viz.Color
}

// DrawStrip draws the array, and joins the points in play to their cells.
func DrawStrip(r *replay.Rows) *Strip {
	s := &Strip{Rows: r, Below: r.Area, Axis: diagram.Spread(len(r.Points), r.Area)}
	if r.Above.Lens.Turn() == float64(r.Turn()) { // while the plane swings round, its points are in no order
		s.Axis = diagram.Under(len(r.Points), func(i int) float64 { return r.Above.Spot(trace.PointID(i)).X }, r.Area)
	}
	s.Below.CutTop(headroom)
	s.Row = s.Below.CutTop(cellHeight)
	s.Title(s.Row, "array", s.Theme.Muted, false)
	s.findParts()
	s.drops()
	defer s.Clip(s.Area.Inset(-3, 0))()
	if s.Axis.Pitch < diagram.NarrowestCell {
		s.columns()
	} else {
		s.cells()
	}
	return s
}

// Box is the cell of a point.
func (s *Strip) Box(i trace.PointID) viz.Rect { return s.Axis.Cell(int(i), s.Row) }

// Boxes is the cells from one point to another.
func (s *Strip) Boxes(r trace.Range) viz.Rect { return s.Axis.Cells(int(r.First), int(r.Last), s.Row) }

// Extent is where a node's cells begin and end.
func (s *Strip) Extent(n trace.Node) (left, right float64) {
	return s.Box(n.Lo).X, s.Box(n.Hi - 1).Right()
}

func (s *Strip) findParts() {
	seen := map[trace.NodeID]bool{}
	for _, step := range s.DrawnSteps() {
		id := s.Owner(step)
		n := s.Node(id)
		if n.Depth < 2 || seen[id] {
			continue
		}
		seen[id] = true
		if len(n.Children) == 0 || step == n.Close {
			s.inPlay = append(s.inPlay, part{n.Lo, scanned(s.Run, step), s.Theme.Series(s.Place(id))})
			continue
		}
		series := 0
		for _, child := range n.Children {
			if step == n.Open || len(s.Chain(child)) > 0 {
				s.inPlay = append(s.inPlay, part{s.Node(child).Lo, s.Node(child).Hi, s.Theme.Series(series)})
				series++
			}
		}
	}
	slices.SortFunc(s.inPlay, func(a, b part) int { return int(a.lo - b.lo) })
}

// PointInk is the colour that a point has in the plane. It is unset for one that is not in play.
func (s *Strip) PointInk(i trace.PointID) viz.Color {
	if look, inPlay := s.Above.Looks[i]; inPlay && look.Ink.A > 0 {
		return look.Ink
	}
	if _, packed := s.Event(s.Step).(trace.Pack); packed || s.Ended() {
		return s.ResultInk(s.Theme)
	}
	k := sort.Search(len(s.inPlay), func(k int) bool { return s.inPlay[k].hi > i })
	if k < len(s.inPlay) && s.inPlay[k].lo <= i && s.Assignment == nil {
		return s.inPlay[k].ink
	}
	return viz.Color{}
}

func (s *Strip) cells() {
	const namedDeadEvery = 5
	// In tight cells the numbers would run together, so few of the dead keep theirs.
	tight := viz.Small.Width(replay.Number(len(s.Points)-1)) > s.Axis.Pitch
	s.Above.OverCells = !tight && s.Names.Label == nil
	for i := trace.PointID(s.Axis.Lo); int(i) < s.Axis.Hi; i++ {
		box, dead := s.Box(i), s.deadness(i)
		s.Cell(box, diagram.Cell{
			Key: s.PointKey(i), Name: s.NameIn(box, i), Ink: s.PointInk(i), Dead: dead,
			Unnamed: s.Axis.Pitch < viz.Small.Size || (tight && dead == 1 && i%namedDeadEvery != 0),
		})
		if math.Abs(s.Above.Spot(i).X-box.Centre().X) > box.W/2 {
			s.Above.OverCells = false
		}
	}
}

// deadness is how far a cell has emptied. Once both passes are over, its point must have died in both.
// At the end the result decides, since a trace may leave out a pass, or disagree with its own.
func (s *Strip) deadness(i trace.PointID) float64 {
	switch {
	case s.Here() != 0:
		return s.Deadness(s.Turn(), i)
	case !s.Ended() || len(s.Hull) > replay.MostMarks:
		return min(s.Deadness(trace.Upper, i), s.Deadness(trace.Lower, s.Source(trace.Lower, i)))
	case slices.Contains(s.Vertices(), i):
		return 0
	}
	return 1
}

// columns draws many cells to a column, with a bar where any of them is live.
func (s *Strip) columns() {
	row := s.Boxes(trace.Range{First: trace.PointID(s.Axis.Lo), Last: trace.PointID(s.Axis.Hi - 1)}).Meet(s.Row)
	s.Outline(row, 3, 1, s.Theme.Border)
	count := int(row.W / diagram.NarrowestCell)
	for c := range count {
		at := func(c int) trace.PointID { return trace.PointID(s.Axis.Lo + (s.Axis.Hi-s.Axis.Lo)*c/count) }
		i, found := s.anyLive(at(c), at(c+1))
		if !found {
			continue
		}
		ink, box := s.PointInk(i), row.Column(c, count, 0)
		if ink.A == 0 {
			ink = s.Theme.Faint
		}
		s.Fill(box.Inset(0.5, 2), s.ExplainFill(diagram.AsBand, "a bar: some cells are live", ink))
		s.Note(diagram.Mark{Key: s.PointKey(i), Box: box})
	}
}

// anyLive finds a live point in a range. Between the passes, a point lives if it does in either.
func (s *Strip) anyLive(lo, hi trace.PointID) (trace.PointID, bool) {
	if s.Here() != 0 {
		return s.liveUnder(s.PassOf(s.Here()), lo, hi)
	}
	for _, pass := range s.Node(0).Children {
		turn := s.Node(pass).Turn
		a, b := s.Source(turn, lo), s.Source(turn, hi-1)
		if i, found := s.liveUnder(pass, min(a, b), max(a, b)+1); found {
			return s.Source(turn, i), true
		}
	}
	return lo, lo < hi && len(s.Node(0).Children) == 0
}

// liveUnder looks in the chains of the nodes that have ended, since a live point is rare late in a run.
func (s *Strip) liveUnder(id trace.NodeID, lo, hi trace.PointID) (trace.PointID, bool) {
	n := s.Node(id)
	if s.State.Done(n.Close) {
		chain := s.Chain(id)
		for k, _ := slices.BinarySearch(chain, lo); k < len(chain) && chain[k] < hi; k++ {
			if !s.State.Dead(n.Turn, chain[k]) {
				return chain[k], true
			}
		}
		return 0, false
	}
	if len(n.Children) == 0 {
		for i := max(lo, n.Lo); i < min(hi, n.Hi); i++ {
			if !s.State.Dead(n.Turn, i) {
				return i, true
			}
		}
	}
	first := sort.Search(len(n.Children), func(k int) bool { return s.Node(n.Children[k]).Hi > lo })
	for _, child := range n.Children[first:] {
		if s.Node(child).Lo >= hi {
			break
		}
		if i, found := s.liveUnder(child, lo, hi); found {
			return i, true
		}
	}
	return 0, false
}

func (s *Strip) drops() {
	defer s.Clip(s.Area.Union(s.Above.Area))()
	for _, p := range s.Above.Pointed {
		if at := s.Above.Spot(p.Point); p.Named && s.Above.Area.Has(at) {
			s.Drop(at.Add(viz.V(0, s.Above.Radius+6)), s.Above.Area.Bottom(), s.Box(p.Point).At(0.5, 0), p.Ink)
		}
	}
}

// FramePointed outlines the cells of the points that the steps are about. The first to name a point gives the colour.
func (s *Strip) FramePointed(box func(trace.PointID) viz.Rect) {
	for _, p := range slices.Backward(s.Above.Pointed) {
		s.Frame(box(p.Point), p.Ink)
	}
}

// Ranges draws over a row what a search has left of its candidates, or what a subhull keeps.
func (s *Strip) Ranges(boxes func(trace.Range) viz.Rect) {
	bar := func(left, width, top float64, ink viz.Color) { s.Round(viz.R(left, top-8, width, 4), 2, ink) }
	switch e := s.Event(s.Step).(type) {
	case trace.Probe:
		for _, l := range []trace.Look{e.P, e.Q} {
			before, after := boxes(l.Before), boxes(l.After)
			bar(viz.Lerp(before.X, after.X, s.Ease), viz.Lerp(before.W, after.W, s.Ease), after.Y, s.Above.CandidateInk())
		}
	case trace.Survive:
		if e.Alive {
			kept := boxes(e.Kept)
			bar(kept.X, kept.W, kept.Y, s.Theme.Tint(s.Theme.Good, 0.5).Fade(s.Ease))
		}
	}
}
