package points

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/geom"
)

func TestUndoAndRedoRetraceEveryState(t *testing.T) {
	set, err := Sample("buckets-14")
	if err != nil {
		t.Fatal(err)
	}
	d, random := NewDoc(set), rand.New(rand.NewPCG(1, 1))
	states := [][]geom.Point{slices.Clone(d.Points)}
	for range 60 {
		switch p, i := (geom.Point{X: random.Float64()}), random.IntN(len(d.Points)); random.IntN(3) {
		case 0:
			d.Add(p)
		case 1:
			d.Delete(i)
		default:
			d.Move(i, geom.Point{Y: 1}, false)
			d.Move(i, p, true)
		}
		states = append(states, slices.Clone(d.Points))
	}
	for _, want := range slices.Backward(states[:len(states)-1]) {
		d.Undo()
		if !slices.Equal(d.Points, want) {
			t.Fatalf("undo gave %v, not %v", d.Points, want)
		}
	}
	if d.Unsaved() || d.Name != set.Name || !slices.Equal(set.Points, states[0]) {
		t.Errorf("all undone, the set is %q, unsaved: %v", d.Name, d.Unsaved())
	}
	for _, want := range states[1:] {
		d.Redo()
		if !slices.Equal(d.Points, want) {
			t.Fatalf("redo gave %v, not %v", d.Points, want)
		}
	}
}

func TestAnotherEditIsNotTheSavedOne(t *testing.T) {
	d := NewDoc(Set{})
	d.Add(geom.Point{X: 1})
	d.Saved("a.csv", "a.csv")
	if d.Unsaved() {
		t.Error("saved points count as unsaved")
	}
	d.Undo()
	d.Add(geom.Point{X: 2})
	if !d.Unsaved() || d.Args != nil {
		t.Errorf("other points pass for those in %v", d.Args)
	}
}
