package machineview

import (
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// phaseWords is how one phase is spoken of.
type phaseWords struct {
	// does is a processor taking one of the phase's steps, and prepares one that is between them.
	does, prepares string
	// task is a piece of the phase on a deque.
	task string
}

var phases = map[trace.Phase]phaseWords{
	trace.PhaseInput:      {"has sorted the input", "reads the input", "input"},
	trace.PhaseDivide:     {"divides", "forks and joins", "collect"},
	trace.PhaseOutput:     {"gives the result", "writes out the result", "output"},
	trace.PhaseReturn:     {"finishes", "finishes", "return"},
	trace.PhaseLeaf:       {"scans", "scans", "scan"},
	trace.PhaseTangents:   {"merges", "forks and joins searches", "search"},
	trace.PhaseSurvival:   {"tests survival", "compares slopes", "slopes"},
	trace.PhaseDividers:   {"places dividers", "ranks dividers", "dividers"},
	trace.PhaseWrappers:   {"sets a Wrapper", "checks Wrappers", "wrap"},
	trace.PhaseMarking:    {"marks dead points", "writes parents", "mark"},
	trace.PhasePacking:    {"packs", "moves points", "pack"},
	trace.PhasePivots:     {"picks pivots", "ranks the sample", "rank"},
	trace.PhaseBuckets:    {"fills buckets", "slices the lists", "slice"},
	trace.PhaseTrim:       {"trims a hull", "trims a hull", "trim"},
	trace.PhaseBoundaries: {"checks a boundary", "checks boundaries", "check"},
	trace.PhaseGraft:      {"joins trees", "joins trees", "graft"},
	trace.PhaseFarthest:   {"finds a vertex", "looks for a vertex", "search"},
	trace.PhaseSplit:      {"discards points", "splits the points", "split"},
	trace.PhaseWrapping:   {"wraps", "tests points", "wrap"},
	trace.PhaseTails:      {"sets TAILs", "sets TAILs", "TAILs"},
}

// wordsFor falls back on a phase's own name.
func wordsFor(p trace.Phase) phaseWords {
	if words, ok := phases[p]; ok {
		return words
	}
	name := string(p)
	return phaseWords{"works on the " + name, "prepares the " + name, name}
}

// inPlace reports whether a run's nodes are ranges of one sorted array, which can then name them.
func inPlace(t *trace.Trace) bool { return catalog.Of(t.Algorithm).Sorted }

// places writes the places in A of a pass's points from lo up to hi.
func places(t *trace.Trace, turn trace.Turn, lo, hi trace.PointID) string {
	a, b := t.Source(turn, lo), t.Source(turn, hi-1)
	if a == b {
		return fmt.Sprint(a)
	}
	return fmt.Sprintf("%d–%d", min(a, b), max(a, b))
}

// subject is what a node works on, or "" for a whole pass.
func subject(t *trace.Trace, id trace.NodeID) string {
	switch n := t.Node(id); {
	case n.Depth < 2:
		return ""
	case !inPlace(t):
		return "among " + viz.Counted(n.Size, "point")
	default:
		return "in A[" + places(t, n.Turn, n.Lo, n.Hi) + "]"
	}
}

// StealBy returns the task that a processor has just stolen.
func StealBy(m *machine.Moment, proc int) (cost.Task, bool) {
	for _, steal := range m.Steals {
		if steal.Runner == proc && steal.Started == m.Time {
			return steal, true
		}
	}
	return cost.Task{}, false
}

// Activity says what a processor is doing, and then the same more briefly.
func Activity(m *machine.Moment, proc int) []string {
	p, t := m.Processors[proc], m.Machine.Trace
	if steal, ok := StealBy(m, proc); ok && p.Step == 0 {
		from := " from " + Name(steal.Owner)
		if opens(t, steal) && inPlace(t) {
			return []string{"steals A[" + taskLabel(t, steal) + "]" + from, "steals" + from, "steals"}
		}
		return []string{"steals a task" + from, "steals" + from, "steals"}
	}
	switch {
	case m.Time >= m.Machine.Time && p.Step == 0:
		return []string{"done"}
	case !p.Busy:
		return []string{"idle: looks for work to steal", "idle"}
	case p.Phase == trace.PhaseInput && p.Step == 0 && m.Machine.Sorts():
		return []string{"checks and sorts the input", "sorts"}
	}
	words := wordsFor(p.Phase)
	doing := words.prepares
	if p.Step != 0 {
		doing = words.does
	}
	if i, j, ok := replay.PairOf(t.Event(p.Step)); ok {
		doing = fmt.Sprintf("searches H%d–H%d", i+1, j+1)
	}
	if on := subject(t, p.Node); on != "" {
		return []string{doing + " " + on, doing, words.task}
	}
	return []string{doing, words.task}
}

// opens reports whether a task is one or more whole subproblems.
func opens(t *trace.Trace, task cost.Task) bool {
	return task.First < task.End && t.Node(t.Owner(task.First)).Open == task.First
}

// taskLabel names a task in a few characters.
func taskLabel(t *trace.Trace, task cost.Task) string {
	switch {
	case !opens(t, task):
		return wordsFor(task.Phase).task
	case !inPlace(t):
		return "call"
	}
	first, last := t.Node(t.Owner(task.First)), t.Node(t.Owner(task.End-1))
	return places(t, first.Turn, first.Lo, last.Hi)
}

// taskWords names a task in a sentence.
func taskWords(t *trace.Trace, task cost.Task) string {
	size := " (" + viz.Counted(task.Work, "unit") + " of work)"
	_, _, searches := replay.PairOf(t.Event(task.First))
	switch {
	case opens(t, task) && !inPlace(t):
		return "some of the calls" + size
	case opens(t, task):
		return "all the work on A[" + taskLabel(t, task) + "]" + size
	case searches && task.First < task.End:
		return "some of the tangent searches" + size
	}
	return "part of a loop that " + wordsFor(task.Phase).prepares + size
}

// StealSentence tells of the steals that happen at a moment, or is "".
func StealSentence(m *machine.Moment) string {
	var now []cost.Task
	for _, steal := range m.Steals {
		if steal.Started == m.Time {
			now = append(now, steal)
		}
	}
	if len(now) == 0 {
		return ""
	}
	first := now[0]
	text := fmt.Sprintf("%s was idle, so it steals the oldest task on %s's deque: %s.", Word(first.Runner), Word(first.Owner), taskWords(m.Machine.Trace, first))
	return text + otherSteals(now[1:])
}

func otherSteals(steals []cost.Task) string {
	switch len(steals) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf(" %s steals from %s too.", Word(steals[0].Runner), Word(steals[0].Owner))
	}
	return fmt.Sprintf(" %d others steal too.", len(steals))
}

// ShortSteal names the steal of a moment at which a step is told too, or is "".
func ShortSteal(m *machine.Moment) string {
	steals := m.Machine.StealsBetween(m.Time-1, m.Time)
	if len(steals) == 0 {
		return ""
	}
	first := steals[0]
	return fmt.Sprintf("%s steals %s from %s.", Word(first.Runner), taskWords(m.Machine.Trace, first), Word(first.Owner)) + otherSteals(steals[1:])
}

// Opening says what is about to be seen.
func Opening(m *machine.Machine) string {
	if m.Procs == 1 {
		return "One processor does all the work, in depth-first order. At a fork it puts one branch on its deque, and comes back to it later."
	}
	return "P1 begins alone. At a fork it runs one branch and puts the other on its deque, where an idle processor can steal it."
}

// Before is for the time before the first step.
func Before(m *machine.Machine) string {
	if m.Sorts() {
		return "The points are not in order of x, so they are sorted first. That is counted, but has no steps to show."
	}
	return "The input is being checked. That is counted, but has no steps to show."
}

// Closing sums up a run.
func Closing(m *machine.Machine) string {
	if m.Procs == 1 {
		return fmt.Sprintf("One processor takes as long as the work: time %s. The span is %s, so more processors could be at most %.1f times as fast.",
			viz.Count(m.Time), viz.Count(m.Span), float64(m.Work)/float64(max(1, m.Span)))
	}
	return fmt.Sprintf("%s did %s of work in time %s: %.1f times as fast as one. No number could beat the span, %s. Misses are counted, but take no time here.",
		viz.Counted(m.Procs, "processor"), viz.Counted(m.Work, "unit"), viz.Count(m.Time), float64(m.Work)/float64(max(1, m.Time)), viz.Count(m.Span))
}

// Describe gives a machine's size, such as "8 blocks of 4 points".
func Describe(cache, block int) string {
	size := viz.Counted(block, "byte")
	if block%machine.PointBytes == 0 {
		size = viz.Counted(block/machine.PointBytes, "point")
	}
	return viz.Counted(cache/block, "block") + " of " + size
}

// list joins phrases with commas and a last "and".
func list(phrases []string) string {
	last := len(phrases) - 1
	if last < 1 {
		return strings.Join(phrases, "")
	}
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}
