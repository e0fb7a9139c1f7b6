package lesson

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// place finds a step by what happens there, so that a lesson survives a change in the step numbers.
// The zero value is the start of the run.
type place struct {
	line int
	// next searches from the previous stop, or for the end of a range from its start.
	next       bool
	end        bool
	kind       trace.Kind
	count      int
	conditions []condition
}

type condition func(r *replay.Run, s trace.Step) bool

// is makes a condition on one type of event.
func is[E trace.Event](test func(E) bool) condition {
	return func(r *replay.Run, s trace.Step) bool {
		e, ok := r.Event(s).(E)
		return ok && test(e)
	}
}

var traits = map[string]condition{
	"wrapped": is(func(e trace.Follow) bool { return e.Path.Wrapper != e.Path.Parent }),
	"dies":    is(func(e trace.Survive) bool { return !e.Alive }),
	"deletes": is(func(e trace.Boundary) bool { return e.Deleted }),
	"drops":   is(func(e trace.Trim) bool { return len(e.Dropped) > 0 }),
	"covers":  is(func(e trace.Dividers) bool { return e.RightLanding > e.LeftLanding+1 }),
	"copies": is(func(e trace.Fill) bool {
		return slices.ContainsFunc(e.Slices, func(s trace.Slice) bool { return s.Copy })
	}),
	"partition": func(r *replay.Run, s trace.Step) bool {
		id, ok := r.Partition(r.Owner(s))
		return ok && id == r.Owner(s)
	},
}

func parseCondition(word string) (condition, error) {
	name, value, _ := strings.Cut(word, "=")
	n, err := strconv.Atoi(value)
	switch {
	case traits[word] != nil:
		return traits[word], nil
	case name == "level" && err == nil:
		return func(r *replay.Run, s trace.Step) bool { return r.Node(r.Owner(s)).Level == n }, nil
	case name == "pass" && err == nil:
		return func(r *replay.Run, s trace.Step) bool {
			return slices.Index(r.Node(0).Children, r.PassOf(r.Owner(s))) == n-1
		}, nil
	case name == "case":
		return is(func(e trace.Probe) bool { return string(e.P.Class+","+e.Q.Class) == value }), nil
	}
	return nil, fmt.Errorf("unknown condition %q: use level=N, pass=N, case=P,Q or one of %s", word, list(slices.Sorted(maps.Keys(traits))))
}

// parsePlace reads "start", "end" or "[next] KIND [COUNT] [CONDITION...]".
func parsePlace(text string) (place, error) {
	p, words := place{count: 1}, strings.Fields(text)
	if text == "start" || text == "end" {
		p.end = text == "end"
		return p, nil
	}
	p.next = len(words) > 0 && words[0] == "next"
	if p.next {
		words = words[1:]
	}
	if len(words) == 0 {
		return p, errors.New("at needs a kind of event, start or end")
	}
	p.kind = trace.Kind(words[0])
	if p.kind.Phase() == "" {
		return p, fmt.Errorf("unknown kind of event %q: choose start, end or one of %s", p.kind, list(trace.Kinds()))
	}
	for _, word := range words[1:] {
		if n, err := strconv.Atoi(word); err == nil && n > 0 {
			p.count = n
			continue
		}
		c, err := parseCondition(word)
		if err != nil {
			return p, err
		}
		p.conditions = append(p.conditions, c)
	}
	return p, nil
}

func (p place) find(r *replay.Run, previous trace.Step) (trace.Step, error) {
	if p.end {
		return view.End, nil
	}
	if p.kind == "" {
		return 0, nil
	}
	where, found := " after the previous stop", 0
	if !p.next {
		where, previous = "", 0
	}
	for s := previous + 1; s <= r.Len(); s++ {
		if r.Event(s).Kind() == p.kind && !slices.ContainsFunc(p.conditions, func(c condition) bool { return !c(r, s) }) {
			found++
			if found == p.count {
				return s, nil
			}
		}
	}
	return 0, fmt.Errorf("this stop is not in the run, which has %s%s", viz.Counted(found, "such "+string(p.kind)+" event"), where)
}

// placeOf writes the place of a step.
func placeOf(t *trace.Trace, step trace.Step) string {
	switch {
	case step == 0:
		return "start"
	case step == view.End || step >= t.Len():
		return "end"
	}
	kind, count := t.Event(step).Kind(), 0
	for s := trace.Step(1); s <= step; s++ {
		if t.Event(s).Kind() == kind {
			count++
		}
	}
	return fmt.Sprint(kind, " ", count)
}
