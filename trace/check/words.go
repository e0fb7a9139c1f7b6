package check

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
)

// Names spells what a violation refers to. Each gives a bare label, such as "17" or "D6":
// the sentence supplies the noun. A nil function gives the label of [Violation.Expected].
type Names struct {
	// Point takes an index of the pass with the given turn. The default is that index.
	Point func(trace.Turn, trace.PointID) string
	// Divider defaults to the number of the slot.
	Divider func(trace.Slot) string
	// Subhull takes a hull's number in the trace, which counts from 0. The default is H1 for the first.
	Subhull func(int) string
}

// Words is Expected and Actual in the names of a front end.
func (v Violation) Words(names Names) (expected, actual string) {
	if v.expected.format == "" {
		return v.Expected, v.Actual // not made by Run
	}
	return v.expected.spell(names, v.Turn), v.actual.spell(names, v.Turn)
}

// phrase is a sentence whose references are still values: an argument that is a PointID, a
// Slot, a hullNumber or another phrase is spelled late, and takes the verb %v.
type phrase struct {
	format string
	args   []any
}

// hullNumber is the place of a subhull in its node's Subhulls or Chains event.
type hullNumber int32

func say(format string, args ...any) phrase { return phrase{format, args} }

func (p phrase) spell(names Names, turn trace.Turn) string {
	args := make([]any, len(p.args))
	for i, arg := range p.args {
		args[i] = arg
		switch arg := arg.(type) {
		case phrase:
			args[i] = arg.spell(names, turn)
		case trace.PointID:
			if names.Point != nil && arg != trace.None {
				args[i] = names.Point(turn, arg)
			}
		case trace.Slot:
			if names.Divider != nil && arg != trace.None {
				args[i] = names.Divider(arg)
			}
		case hullNumber:
			args[i] = fmt.Sprintf("H%d", arg+1)
			if names.Subhull != nil {
				args[i] = names.Subhull(int(arg))
			}
		}
	}
	return fmt.Sprintf(p.format, args...)
}

// point names a point that may be None.
func point(id trace.PointID) phrase {
	if id == trace.None {
		return say("no point")
	}
	return say("point %v", id)
}

// divider names a divider that may be None.
func divider(slot trace.Slot) phrase {
	if slot == trace.None {
		return say("no divider")
	}
	return say("divider %v", slot)
}

// fromTo names a range or a line by its two points, which may be None.
func fromTo(r trace.Range) phrase {
	if r == noRange {
		return say("none")
	}
	return say("from point %v to point %v", r.First, r.Last)
}

// mentioned lists the points, or the slots, that a phrase refers to.
func mentioned[T trace.PointID | trace.Slot](p phrase) (found []T) {
	for _, arg := range p.args {
		switch arg := arg.(type) {
		case phrase:
			found = append(found, mentioned[T](arg)...)
		case T:
			found = append(found, arg)
		}
	}
	return found
}
