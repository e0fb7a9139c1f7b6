package replay

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// ID tells a point from the others of its set, in every pass and after every edit.
type ID int32

// Names says what the points of a trace are called. The zero value uses the trace's own indices.
type Names struct {
	// IDs has one for each of the trace's points.
	IDs []ID
	// Label, if set, gives a point's name. An empty one falls back on the ID.
	Label func(ID) string
}

// IDOf identifies point i of a pass.
func (r *Run) IDOf(turn trace.Turn, i trace.PointID) ID {
	if r.Names.IDs == nil {
		return ID(r.Source(turn, i))
	}
	return r.Names.IDs[r.Source(turn, i)]
}

// Find is the inverse of IDOf.
func (r *Run) Find(turn trace.Turn, id ID) (trace.PointID, bool) {
	i := int(id)
	if r.Names.IDs != nil {
		i = slices.Index(r.Names.IDs, id)
	}
	return r.Source(turn, trace.PointID(i)), i >= 0 && i < len(r.Points)
}

// Name is what every label and sentence calls point i of a pass, which may be none.
func (r *Run) Name(turn trace.Turn, i trace.PointID) string {
	if i < 0 || int(i) >= len(r.Points) {
		return "none"
	}
	id := r.IDOf(turn, i)
	if r.Names.Label != nil {
		if label := r.Names.Label(id); label != "" {
			return label
		}
	}
	return Number(id)
}

// DividerName is what they call the divider in a slot, which may be none.
func DividerName(slot trace.Slot) string {
	if slot == trace.None {
		return "none"
	}
	return "D" + Number(slot)
}

// HullName is what they call the i-th hull of a merge.
func HullName[N ~int | ~int32](i N) string { return "H" + Number(i+1) }

// Number writes an index or a count with no separators.
func Number[N ~int | ~int32](n N) string { return strconv.Itoa(int(n)) }

// NameIn shortens a label to fit a cell. A number is left whole, since a part of it would name another point.
func (m *Moment) NameIn(cell viz.Rect, i trace.PointID) string {
	name := m.PointName(i)
	if m.Names.Label == nil || strings.ContainsAny(name, "0123456789") {
		return name
	}
	return cmp.Or(strings.TrimPrefix(viz.Small.Fit(name, cell.W-3), "…"), name)
}
