package check_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// freeFields reads from the manual the fields that can differ and stay true.
func freeFields(t *testing.T) map[string]bool {
	t.Helper()
	page, err := os.ReadFile("../../docs/checking.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "### Fields that can differ")
	section, _, _ = strings.Cut(section, "\n#")
	free := map[string]bool{}
	for _, name := range regexp.MustCompile("`(\\w+\\.[\\w.]+)`").FindAllStringSubmatch(section, -1) {
		free[name[1]] = true
	}
	return free
}

func eventsOf(tr *trace.Trace) (events []trace.Event) {
	for step := range tr.Len() {
		events = append(events, tr.Event(step+1))
	}
	return events
}

// firstFault is the first violation in some events, which need not be well formed. Its step is 0 if there is none.
func firstFault(t *testing.T, h trace.Header, events []trace.Event) check.Violation {
	t.Helper()
	tr, err := trace.New(h, events)
	if bad, ok := errors.AsType[*trace.EventError](err); ok {
		tr, err = trace.New(h, append(slices.Clone(events[:bad.Step-1]), trace.Halt{}))
	}
	if err != nil {
		t.Fatal(err)
	}
	return append(run(t, tr).Violations, check.Violation{})[0]
}

// mutants calls yield with each field's name and copies of v in which that field is changed.
func mutants(name string, v reflect.Value, random *rand.Rand, points []geom.Point, yield func(string, reflect.Value)) {
	with := func(change func(reflect.Value)) reflect.Value {
		changed := reflect.New(v.Type()).Elem()
		changed.Set(v)
		change(changed)
		return changed
	}
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			tag, _, _ := strings.Cut(v.Type().Field(i).Tag.Get("json"), ",")
			if tag == "climbs" && v.Field(i).IsZero() {
				continue // it is left out of the file
			}
			mutants(name+"."+tag, v.Field(i), random, points, func(name string, field reflect.Value) {
				yield(name, with(func(c reflect.Value) { c.Field(i).Set(field) }))
			})
		}
	case reflect.Slice:
		if v.Len() == 0 {
			return
		}
		at := random.IntN(v.Len())
		replaced := func(by ...reflect.Value) reflect.Value {
			return reflect.AppendSlice(reflect.Append(v.Slice3(0, at, at), by...), v.Slice(at+1, v.Len()))
		}
		mutants(name, v.Index(at), random, points, func(name string, element reflect.Value) { yield(name, replaced(element)) })
		if v.Index(at).Kind() != reflect.Struct {
			yield(name, replaced())
			yield(name, replaced(v.Index(at), v.Index(at)))
		}
	case reflect.Bool:
		yield(name, reflect.ValueOf(!v.Bool()))
	case reflect.String:
		for _, class := range []trace.Class{trace.Supporting, trace.Outer, trace.Inner} {
			if string(class) != v.String() {
				yield(name, with(func(c reflect.Value) { c.SetString(string(class)) }))
			}
		}
	default:
		for _, n := range []int64{v.Int() - 1, v.Int() + 1, v.Int() + 2, -1, random.Int64N(int64(len(points)))} {
			if n != v.Int() {
				yield(name, with(func(c reflect.Value) { c.SetInt(n) }))
			}
		}
	}
}

// mutationRuns are sound runs that hold every kind of event. Only those on a sorted array have
// ties, since in a list any of several equal points may stand for them.
func mutationRuns(t *testing.T) (runs []*trace.Trace) {
	t.Helper()
	disk, arcs := generate(t, sample.Disk, 40, 1), generate(t, sample.Arcs, 44, 2)
	repeats := slices.Concat(disk[:20], disk[:4])
	for _, a := range []trace.Algorithm{trace.Presorted, trace.AtallahGoodrich, trace.Chain, trace.HullTree, trace.HullTreeSixth} {
		o := algo.Options{Algorithm: a, Leaf: 3, Fanout: 3}
		runs = append(runs, record(t, disk, o, algo.TraceOptions{}), record(t, repeats, o, algo.TraceOptions{}), record(t, arcs, o, algo.TraceOptions{Fold: 5}))
	}
	for _, a := range []trace.Algorithm{trace.Multiway, trace.MultiwayPrinted} {
		o, d, found := algo.Options{Algorithm: a, Sample: algo.StrideR, Pivot: algo.StrideHalfR, Base: 6}, sample.Arcs, 0
		if a == trace.MultiwayPrinted {
			d = sample.Circle // on which it is sometimes right
		}
		for seed := uint64(1); found < 3 && seed < 200; seed++ {
			tr := record(t, generate(t, d, 28, seed), o, algo.TraceOptions{Fold: []int{0, 0, 4}[found]})
			has := func(kind trace.Kind) bool {
				return slices.ContainsFunc(eventsOf(tr), func(e trace.Event) bool { return e.Kind() == kind })
			}
			if len(run(t, tr).Violations) == 0 && (has("boundary") || has("cut")) {
				runs, found = append(runs, tr), found+1
			}
		}
	}
	for _, a := range []trace.Algorithm{trace.Quickhull, trace.GiftWrapping} {
		o := algo.Options{Algorithm: a}
		runs = append(runs, record(t, disk, o, algo.TraceOptions{}), record(t, arcs, o, algo.TraceOptions{Fold: 5}))
	}
	climbing := algo.Options{Algorithm: trace.Presorted, Leaf: 2, Fanout: 2, WhatIf: trace.NoWrappers}
	return append(runs, record(t, disk, climbing, algo.TraceOptions{}))
}

// The manual names the fields of both looks, and both ends of a range, at once.
var lookSides = strings.NewReplacer(".p.", ".", ".q.", ".", "before.first", "before", "before.last", "before",
	"after.first", "after", "after.last", "after", "kept.first", "kept", "kept.last", "kept")

// mayStayTrue holds a change to the manual's reason for it, where that is easily done.
func mayStayTrue(tr *trace.Trace, step trace.Step, changed trace.Event) bool {
	n := tr.Node(tr.Owner(step))
	dead := func(ranges ...trace.Range) bool {
		return slices.ContainsFunc(ranges, func(r trace.Range) bool { return tr.At(step).Dead(n.Turn, r.First) || tr.At(step).Dead(n.Turn, r.Last) })
	}
	switch e := changed.(type) {
	case trace.Probe:
		return dead(e.P.Before, e.P.After, e.Q.Before, e.Q.After)
	case trace.Compact:
		return dead(e.Kept...)
	case trace.Hull:
		return slices.EqualFunc(e.Vertices, tr.Event(step).(trace.Hull).Vertices, func(a, b trace.PointID) bool { return tr.Points[a] == tr.Points[b] })
	case trace.Return:
		return tr.Event(n.Open).(trace.Call).Folded
	}
	return true
}

var numbers = regexp.MustCompile(`(no )?\b(points?|divider) -?\d+|no (point|divider)|-?\d+`)

// TestEveryChangedFieldIsCaughtAtItsStep also drops and repeats events. Each message in
// testdata/messages.txt must be the first of some damaged run, so no check can go unnoticed.
func TestEveryChangedFieldIsCaughtAtItsStep(t *testing.T) {
	const perField = 12
	free, random := freeFields(t), rand.New(rand.NewPCG(1, 2))
	kinds, messages := map[trace.Kind]bool{}, map[string]bool{}
	total, later := 0, 0
	for _, tr := range mutationRuns(t) {
		events, tried := eventsOf(tr), map[string]int{}
		try := func(name string, at int, in ...trace.Event) (step trace.Step, ok bool) {
			tried[name]++
			if tried[name] > perField {
				return 0, false
			}
			v := firstFault(t, tr.Header, slices.Concat(events[:at], in, events[at+1:]))
			messages[strings.TrimSpace(numbers.ReplaceAllString(fmt.Sprintf("%s: %s | %s", v.Rule, v.Expected, v.Actual), "#"))] = true
			return v.Step, true
		}
		for _, at := range random.Perm(len(events)) {
			event, step := events[at], trace.Step(at+1)
			kinds[event.Kind()] = true
			if at < len(events)-1 {
				try("drop "+string(event.Kind()), at)
				try("repeat "+string(event.Kind()), at, event, event)
			}
			mutants(string(event.Kind()), reflect.ValueOf(event), random, tr.Points, func(name string, changed reflect.Value) {
				caught, ok := try(name, at, changed.Interface().(trace.Event))
				if !ok {
					return
				}
				total++
				switch {
				case caught == step:
				case free[lookSides.Replace(name)] && mayStayTrue(tr, step, changed.Interface().(trace.Event)) && (caught == 0 || caught > step):
					later++
				default:
					t.Fatalf("%s, %s: %+v for %+v at step %d is caught at step %d", tr.Algorithm, name, changed, event, step, caught)
				}
			})
		}
	}
	t.Logf("%d changes, of which %d were true at their step", total, later)
	for _, kind := range trace.Kinds() {
		if !kinds[kind] && kind != "halt" && kind != "set" {
			t.Errorf("no run has a %s event", kind)
		}
	}
	wanted, err := os.ReadFile("testdata/messages.txt")
	if err != nil {
		t.Fatal(err)
	}
	for message := range strings.Lines(string(wanted)) {
		if !messages[strings.TrimSpace(message)] {
			t.Errorf("no damaged run began with %s", message)
		}
	}
}
