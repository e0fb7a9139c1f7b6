package trace

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Field is a pointer in the state of Algorithm 1.
type Field string

// The first two belong to a divider, and the others to a point.
const (
	FieldLanding  Field = "landing"
	FieldWrapper  Field = "wrapper"
	FieldLeftPar  Field = "left_par"
	FieldRightPar Field = "right_par"
)

// OfDivider reports whether the field is a divider's, and not a point's.
func (f Field) OfDivider() bool { return f == FieldLanding || f == FieldWrapper }

// Set is no step of the algorithm: someone changed a pointer of the open pass, and the run went on from there.
type Set struct {
	// Item is the slot or the point that has the field.
	Item  int32 `json:"item"`
	Field Field `json:"field"`
	// Value is a point for a Landing, and otherwise a slot.
	Value int32 `json:"value"`
}

// String is such as "D4.landing=8" or "A12.left_par=D4".
func (e Set) String() string {
	switch e.Field {
	case FieldLanding:
		return fmt.Sprintf("D%d.%s=%d", e.Item, e.Field, e.Value)
	case FieldWrapper:
		return fmt.Sprintf("D%d.%s=D%d", e.Item, e.Field, e.Value)
	}
	return fmt.Sprintf("A%d.%s=D%d", e.Item, e.Field, e.Value)
}

// MaxChanges is the most [Set] events in a run.
const MaxChanges = 64

// Change asks for a [Set] after a step. It is then the next step, so it moves the later ones on by one.
type Change struct {
	After Step
	Set   Set
}

// String is such as "47:D4.landing=8".
func (c Change) String() string { return fmt.Sprintf("%d:%s", c.After, c.Set) }

var (
	changeSyntax = regexp.MustCompile(`^(\d{1,9}):([dap]?)(\d{1,9})\.([a-z_-]+)=([dap]?)(\d{1,9})$`)
	fieldNames   = map[string]Field{"landing": FieldLanding, "wrapper": FieldWrapper, "leftpar": FieldLeftPar, "rightpar": FieldRightPar}
)

// UnmarshalText reads what [Change.String] writes, in either case. The letters before the numbers may be left out.
func (c *Change) UnmarshalText(text []byte) error {
	parts := changeSyntax.FindStringSubmatch(strings.ToLower(strings.ReplaceAll(string(text), " ", "")))
	if parts == nil {
		return fmt.Errorf("a change is STEP:ITEM.FIELD=VALUE, as in 47:D4.landing=8 or 47:A12.left_par=D4, not %q", excerpt(text))
	}
	itemLetter, name, valueLetter := parts[2], parts[4], parts[5]
	field, known := fieldNames[strings.NewReplacer("_", "", "-", "").Replace(name)]
	switch {
	case !known || (itemLetter != "" && (itemLetter == "d") != field.OfDivider()):
		return fmt.Errorf("in %q: a divider, such as D4, has a landing and a wrapper, and a point, such as A12, a left_par and a right_par",
			excerpt(text))
	case valueLetter != "" && (valueLetter == "d") == (field == FieldLanding):
		return fmt.Errorf("in %q: a landing is a point, and a wrapper or a parent is a divider", excerpt(text))
	}
	number := func(digits string) int32 {
		n, _ := strconv.ParseInt(digits, 10, 32) // nine digits always fit
		return int32(n)
	}
	*c = Change{Step(number(parts[1])), Set{Item: number(parts[3]), Field: field, Value: number(parts[6])}}
	return nil
}

// Changes lists the run's [Set] events, as they would be asked for again.
func (t *Trace) Changes() (all []Change) {
	for _, pass := range t.Node(0).Children {
		for _, step := range t.passes[t.nodes[pass].Turn].sets {
			all = append(all, Change{step - 1, t.Event(step).(Set)})
		}
	}
	return all
}

func (e Set) index(b *builder) {
	if b.Algorithm != Presorted {
		b.failf("%s has no such event", b.Algorithm)
	}
	if !b.inside("pass", "fork") {
		return
	}
	h := b.history()
	switch e.Field {
	case FieldLanding:
		b.made(Slot(e.Item))
		b.points(PointID(e.Value))
	case FieldWrapper:
		b.made(Slot(e.Item), Slot(e.Value))
	case FieldLeftPar, FieldRightPar:
		if b.points(PointID(e.Item)) && b.made(Slot(e.Value)) && h.points[e.Item].marks == 0 {
			b.failf("point %d has no parents to change", e.Item)
		}
	default:
		b.failf("field %q is not %s, %s, %s or %s", excerpt([]byte(e.Field)), FieldLanding, FieldWrapper, FieldLeftPar, FieldRightPar)
	}
	if len(h.sets) == MaxChanges {
		b.failf("a run has at most %d such events", MaxChanges)
	}
	h.sets = append(h.sets, b.step)
}

// override gives a field the value of its latest Set, if that came after the step that the algorithm wrote it in.
// It returns the step of that Set, or 0.
func override[T ~int32](s State, h *history, item int32, field Field, written Step, value *T) Step {
	for _, step := range slices.Backward(h.sets) {
		if e := s.trace.Event(step).(Set); e.Item == item && e.Field == field && step > written && s.Done(step) {
			*value = T(e.Value)
			return step
		}
	}
	return 0
}
