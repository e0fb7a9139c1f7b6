package session

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

// SetPointer changes a Landing, a Wrapper or a parent after the step on screen, and runs on from there.
// Changes after that step belonged to another future, so they go, until this one is undone.
type SetPointer trace.Set

// Apply implements [Action].
func (a SetPointer) Apply(s *Session) {
	if !s.Ready() {
		return
	}
	if why := s.Shown.refuses(trace.Set(a)); why != "" {
		s.Notice = why
		return
	}
	was, after := s.View.Setup.Changes, s.Shown.Step()
	if s.Shown.Opened() {
		after = view.StepWhenRerun(s.Shown.Run.Trace, after)
	}
	var kept []trace.Change
	for _, c := range was.List() {
		// Each change is itself a step, so the second of two after one step comes a step later.
		if len(kept) > 0 {
			c.After = max(c.After, kept[len(kept)-1].After+1)
		}
		if c.After < after {
			kept = append(kept, c)
		} else {
			s.Notice = "The changes at later steps are dropped. Undo brings them back."
		}
	}
	if len(kept) == trace.MaxChanges {
		s.Notice = "This run has as many changes as it can hold. Undo one first."
		return
	}
	now := view.ChangesOf(append(kept, trace.Change{After: after, Set: trace.Set(a)}))
	if now != was {
		s.changesBefore[now] = was
	}
	s.showChanges(now, after+1)
}

// refuses says why a pointer cannot be set at the replay's step, or nothing.
func (r Replay) refuses(e trace.Set) string {
	step := r.Step()
	n, state := r.Run.Node(r.Run.Owner(step)), r.Run.At(step)
	made := func(slot int32) bool { _, ok := state.Divider(n.Turn, trace.Slot(slot)); return ok }
	switch {
	case r.Opened() && !slices.Contains(r.Run.Kinds, trace.Probe{}.Kind()):
		return "This trace is another program's, which hullscope cannot run on from a step."
	case n.Depth < 2 && r.Run.Event(step) != nil && r.Run.Event(step).Kind() != e.Kind(), step == 0, step == r.Run.Len():
		return "No pass is under way at this step, so there is nothing to change."
	case e.Field.OfDivider() && !made(e.Item), e.Field != trace.FieldLanding && !made(e.Value):
		return "That divider has not been made by this step."
	case !e.Field.OfDivider() && state.Point(n.Turn, trace.PointID(e.Item)).Marks == 0:
		return "That point has not been marked by this step, so it has no parents."
	case e.Field == trace.FieldWrapper && r.Run.WhatIf.Has(trace.NoWrappers):
		return "This run keeps no Wrappers."
	}
	return ""
}

// UndoChange takes back the latest [SetPointer], or the last change that came in a link or a file.
type UndoChange struct{}

// Apply implements [Action].
func (UndoChange) Apply(s *Session) {
	list := s.View.Setup.Changes.List()
	if len(list) == 0 {
		return
	}
	before, known := s.changesBefore[s.View.Setup.Changes]
	if !known {
		before = view.ChangesOf(list[:len(list)-1])
	}
	delete(s.changesBefore, s.View.Setup.Changes)
	s.showChanges(before, list[len(list)-1].After)
}

// showChanges plays in the order of the steps' numbers, which is the order that a change is made in.
func (s *Session) showChanges(changes view.Changes, step trace.Step) {
	v := s.View
	v.Setup.Changes, v.Step, v.Parallel, v.Machine.Time, v.Quiz = changes, step, false, 0, view.Quiz{On: v.Quiz.On}
	s.place(v, 1)
	s.carry = false
}

// dropChanges goes with other points or other settings, in whose run the changes would name other things.
func (s *Session) dropChanges() {
	if s.View.Setup.Changes != "" {
		s.Notice = "The changes to the state belonged to the last run, and are dropped."
	}
	s.View.Setup.Changes = ""
	clear(s.changesBefore)
	for a, setup := range s.setups {
		setup.Changes = ""
		s.setups[a] = setup
	}
}
