package machine

import (
	"slices"

	"github.com/hullscope/hullscope/trace/cost"
)

// A run allocates thousands of small arrays and a handful of large ones. Each large one is
// drawn as a row of its own. The rest share a row, which holds just the blocks that they touch.

// Layout says where each array of a machine is drawn.
type Layout struct {
	Arrays []Array
	Rows   []Row
}

// Array is one allocation.
type Array struct {
	cost.Allocation
	// Row is an index into [Layout.Rows], or NoRow.
	Row int
}

// NoRow is the row of a temporary array.
const NoRow = -1

// Row is the arrays of one name, which live one after another: one for each pass, say.
type Row struct {
	Name   string
	arrays []int
}

// InputRow names the row of the points that the trace's indices refer to.
const InputRow = "A"

func (m *Machine) newLayout(allocations []cost.Allocation) Layout {
	l := Layout{Arrays: make([]Array, len(allocations))}
	for i, a := range allocations {
		if m.Sorts() {
			a.Name = renameAfterSort(a.Name)
		}
		l.Arrays[i] = Array{a, NoRow}
		if m.deservesRow(a) {
			l.addToRow(i)
		}
	}
	return l
}

// renameAfterSort gives the paper's name, A, to the sorted copy that the algorithm then works on.
func renameAfterSort(name string) string {
	switch name {
	case InputRow:
		return "input"
	case "sorted":
		return InputRow
	}
	return name
}

// deservesRow picks the arrays that a pass keeps from start to end, and that grow with the input.
func (m *Machine) deservesRow(a cost.Allocation) bool {
	const leastShareOfTime = 10
	begins := m.TimeOf(1)
	lasting := (a.Freed-max(a.Made, begins))*leastShareOfTime > m.Time-begins
	switch a.Name {
	case InputRow, "parents", "leaf links", "D":
		return a.Count > 0
	case "input", "children", "chain", "prefix sums", "lists":
		return false
	}
	return lasting && a.Count >= max(1, len(m.Trace.Points))
}

// addToRow leaves an array with the temporaries if another of its name is alive at the time.
func (l *Layout) addToRow(i int) {
	a := &l.Arrays[i]
	row := slices.IndexFunc(l.Rows, func(r Row) bool { return r.Name == a.Name })
	if row < 0 {
		row = len(l.Rows)
		l.Rows = append(l.Rows, Row{Name: a.Name})
	}
	if earlier := l.Rows[row].arrays; len(earlier) == 0 || l.Arrays[earlier[len(earlier)-1]].Freed <= a.Made {
		a.Row = row
		l.Rows[row].arrays = append(l.Rows[row].arrays, i)
	}
}

// InRow returns the array that a row shows at a time, and whether it exists then.
// If none does, it is the last one that did, or else the first to come.
func (l *Layout) InRow(row int, time int64) (a Array, alive bool) {
	for k, i := range l.Rows[row].arrays {
		if k == 0 || l.Arrays[i].Made <= time {
			a = l.Arrays[i]
		}
	}
	return a, a.Made <= time && time <= a.Freed
}

// End is the address after the array's last byte.
func (a Array) End() uint64 { return a.Address + uint64(a.Count*a.ElemBytes) }

// Cell is the index of the element that an address is in, or of the nearer end.
func (a Array) Cell(address uint64) int {
	return max(0, min(a.Count-1, int(int64(address-a.Address)/int64(a.ElemBytes))))
}

// beginningIn counts the elements whose first byte a touch covers, so that one which straddles two blocks counts once.
func (a Array) beginningIn(t Touch) int64 {
	size, from := int64(a.ElemBytes), int64(t.Address-a.Address)
	return (from+int64(t.Size)+size-1)/size - (from+size-1)/size
}
