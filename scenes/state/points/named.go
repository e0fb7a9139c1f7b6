package points

import (
	"math"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

// Names is what each point is called on screen.
func (s *Set) Names() []string {
	names := make([]string, len(s.Points))
	for i := range names {
		names[i] = strconv.Itoa(int(s.ID(i)))
		if s.HasLabels() {
			names[i] = s.File.name(s.ID(i))
		}
	}
	return names
}

// Named is the inverse of [Set.Names]. Names that are distinct whole numbers become the points' IDs.
func Named(points []geom.Point, names []string) *Set {
	const mostID = math.MaxInt32 / 2 // which leaves room for points that are added
	var ids []replay.ID
	for _, name := range names {
		if n, err := strconv.Atoi(name); err == nil && n >= 0 && n <= mostID && strconv.Itoa(n) == name {
			ids = append(ids, replay.ID(n))
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(ids)))) == len(points) {
		return Numbered(points, ids)
	}
	return Labelled(points, names)
}

// HasLabels reports whether the points go by names other than their IDs.
func (s *Set) HasLabels() bool { return s.File != nil && s.File.namesPoints() }

// Labelled makes a set whose points have labels, which are kept as a trace file's are, though there is no run to replay.
func Labelled(points []geom.Point, names []string) *Set {
	s := New(points)
	s.File = &File{added: lastAdded(names)}
	s.File.Points, s.File.Trace = points, &trace.Trace{Header: trace.Header{Names: names}}
	return s
}

// Renumber numbers the points from left to right, from 0, in place of any labels.
func (d *Doc) Renumber() {
	next := New(slices.SortedFunc(slices.Values(d.Set.Points), geom.Compare))
	next.World = d.Set.World
	d.become(next)
}
