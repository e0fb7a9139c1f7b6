package diff

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// value is one number, word or flag of an event.
type value struct {
	// name is the way to it, such as lists[2].tail.
	name string
	reflect.Value
	// at is set for a point that any equal point may stand for.
	at *geom.Point
	// untold is set for a first element's TAIL that is given as none, which a list may do whatever it was cut from.
	untold bool
}

func (v value) equals(w value) bool {
	if v.untold || w.untold {
		return v.name == w.name
	}
	if v.at != nil && w.at != nil {
		return v.name == w.name && *v.at == *w.at
	}
	return v.name == w.name && v.Equal(w.Value)
}

// values flattens an event, or a part of one. Reflection lets a new kind of event be compared as it is.
func (r run) values(step trace.Step, part reflect.Value) (all []value) {
	byPlace := r.Algorithm.MergesLists() || r.Event(step).Kind() == "hull"
	var walk func(name string, v reflect.Value)
	walk = func(name string, v reflect.Value) {
		switch v.Kind() {
		case reflect.Struct:
			for i := range v.NumField() {
				tag, _, _ := strings.Cut(v.Type().Field(i).Tag.Get("json"), ",")
				walk(strings.TrimPrefix(name+"."+tag, "."), v.Field(i))
			}
		case reflect.Slice:
			for i := range v.Len() {
				walk(fmt.Sprintf("%s[%d]", name, i), v.Index(i))
			}
		default:
			leaf := value{name: name, Value: v}
			id, isPoint := leaf.point()
			if isPoint && byPlace {
				leaf.at = &r.Points[id]
			}
			leaf.untold = !isPoint && (strings.HasSuffix(name, ".tail") || name == "old")
			all = append(all, leaf)
		}
	}
	walk("", part)
	return all
}

// point returns the point that a value names. The ends of a range of indices name none.
func (v value) point() (trace.PointID, bool) {
	id, ok := reflect.TypeAssert[trace.PointID](v.Value)
	return id, ok && id != trace.None && v.name != "lo" && v.name != "hi"
}

// differences lists the fields in which two facts of one kind differ, and each one's values to light.
func differences(a, b []value) (fields []Field, lit [2][]value) {
	sides := [2][]value{a, b}
	var byName [2]map[string]value
	for side, values := range sides {
		byName[side] = make(map[string]value, len(values))
		for _, v := range values {
			byName[side][v.name] = v
		}
	}
	told := map[string]bool{}
	for _, v := range slices.Concat(a, b) {
		x, y := byName[0][v.name], byName[1][v.name]
		// One insertion shifts the rest of a list, so only its first difference is told.
		list, _, _ := strings.Cut(v.name, "[")
		if !x.equals(y) && !told[list] {
			told[list] = true
			fields = append(fields, Field{v.name, x.text(), y.text()})
		}
	}
	for side, values := range sides {
		lit[side] = distinctive(values, sides[1-side], byName[1-side])
	}
	return fields, lit
}

// distinctive picks the values that say what a fact is about, those that differ, and the
// members of a list that the other's lacks.
func distinctive(values, others []value, byName map[string]value) (picked []value) {
	present := make(map[string]bool, len(others))
	for _, v := range others {
		present[v.member()] = true
	}
	for _, v := range values {
		_, _, listed := strings.Cut(v.name, "[")
		isSubject := v.name == "point" || v.name == "slot" || v.name == "head"
		if byName[v.name].untold {
			continue
		}
		if isSubject || (listed && !present[v.member()]) || (!listed && !v.equals(byName[v.name])) {
			picked = append(picked, v)
		}
	}
	return picked
}

// member identifies a value within its list, whatever its place.
func (v value) member() string {
	list, _, _ := strings.Cut(v.name, "[")
	if v.at != nil {
		return fmt.Sprint(list, *v.at)
	}
	return fmt.Sprint(list, v.Type(), v.Value)
}

func (v value) text() string {
	if !v.IsValid() {
		return "nothing"
	}
	return fmt.Sprint(v.Value)
}

// references picks out the points and the dividers, each once.
func references(values []value) (points []trace.PointID, slots []trace.Slot) {
	for _, v := range values {
		if id, ok := v.point(); ok {
			points = append(points, id)
		}
		if slot, ok := reflect.TypeAssert[trace.Slot](v.Value); ok && slot != trace.None {
			slots = append(slots, slot)
		}
	}
	slices.Sort(points)
	slices.Sort(slots)
	return slices.Compact(points), slices.Compact(slots)
}
