package points

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/geom"
)

func TestUndoAndRedoRetraceEveryState(t *testing.T) {
	set, err := Example("buckets-14")
	if err != nil {
		t.Fatal(err)
	}
	d, random := NewDoc(set, Origin{Name: "mine"}), rand.New(rand.NewPCG(1, 1))
	states := [][]geom.Point{slices.Clone(d.Set.Points)}
	for range 60 {
		switch p, i := (geom.Point{X: random.Float64()}), d.Set.ID(random.IntN(len(d.Set.Points))); random.IntN(3) {
		case 0:
			d.Add(p)
		case 1:
			d.Delete(i)
		default:
			d.Move(i, geom.Point{Y: 1}, false)
			d.Move(i, p, true)
		}
		states = append(states, slices.Clone(d.Set.Points))
	}
	for _, want := range slices.Backward(states[:len(states)-1]) {
		d.Undo()
		if !slices.Equal(d.Set.Points, want) {
			t.Fatalf("undo gave %v, not %v", d.Set.Points, want)
		}
	}
	if d.Unsaved() || d.Describe().Name != "mine" || !slices.Equal(set.Points, states[0]) {
		t.Errorf("all undone, the set is %q, unsaved: %v", d.Describe().Name, d.Unsaved())
	}
	for _, want := range states[1:] {
		d.Redo()
		if !slices.Equal(d.Set.Points, want) {
			t.Fatalf("redo gave %v, not %v", d.Set.Points, want)
		}
	}
}

func TestAnotherEditIsNotTheSavedOne(t *testing.T) {
	d := NewDoc(New(nil), Origin{})
	d.Add(geom.Point{X: 1})
	d.Saved(d.Set, Origin{"a.csv", []string{"a.csv"}})
	if d.Unsaved() {
		t.Error("saved points count as unsaved")
	}
	d.Undo()
	d.Add(geom.Point{X: 2})
	if !d.Unsaved() || d.Describe().Args != nil {
		t.Errorf("other points pass for those in %v", d.Describe().Args)
	}
}
