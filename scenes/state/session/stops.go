package session

import (
	"cmp"
	"slices"
	"sort"

	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
)

// stop is a place on the timeline at which a breakpoint fires, in the view's run or in the one beside it.
type stop struct {
	// at is its position or, in a race, its time.
	at int64
	// step is the one to bring into focus. It is 0 for a stop of the second run in a race.
	step trace.Step
}

func (a stop) compare(b stop) int {
	return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.step, b.step))
}

// here is the replay's own place, as a stop.
func (r Replay) here() stop {
	if race, racing := r.Timeline.(raceOrder); racing {
		return stop{race.time(r.View), r.Step()}
	}
	return stop{int64(r.Timeline.Pos(r.View)), r.Step()}
}

func (r Replay) stopAt(step trace.Step) stop {
	if race, racing := r.Timeline.(raceOrder); racing {
		return stop{race.own.TimeOf(step), step}
	}
	return stop{int64(r.Timeline.PosOf(step)), step}
}

// rivalStopAt is the place at which the second run shows one of its steps, or the nearest to it.
func (r Replay) rivalStopAt(step trace.Step) stop {
	if race, racing := r.Timeline.(raceOrder); racing {
		return stop{at: race.other.TimeOf(step)}
	}
	if r.Difference.Parted && step == r.Difference.B.Step {
		return r.stopAt(r.Difference.A.Step)
	}
	return r.stopAt(cmp.Or(max(0, matching(r.Rival.Run.Trace, step, r.Run.Trace)), r.Run.Len()))
}

// stops lists where some breakpoints fire, in the order of play.
func (r Replay) stops(breakpoints []Breakpoint) (all []stop) {
	search := func(in Replay, b Breakpoint, place func(trace.Step) stop) {
		fires := b.test(in)
		for step := trace.Step(1); step <= in.Run.Len(); step++ {
			if fires(step) {
				all = append(all, place(step))
			}
		}
	}
	for _, b := range breakpoints {
		search(r, b, r.stopAt)
		if r.Rival != nil && (b.On != OnLine || r.Rival.Run.Algorithm == r.Run.Algorithm) {
			search(*r.Rival, b, r.rivalStopAt)
		}
	}
	slices.SortFunc(all, stop.compare)
	return all
}

// stopList keeps the stops from frame to frame, since finding them takes a pass over the run.
type stopList struct {
	of          stopsKey
	breakpoints []Breakpoint
	stops       []stop
}

type stopsKey struct {
	timeline            Timeline
	report, rivalReport *check.Report
}

func (s *Session) stops() []stop {
	r, kept := s.Shown, &s.Playhead.stops
	key := stopsKey{timeline: r.Timeline, report: r.Report}
	if r.Rival != nil {
		key.rivalReport = r.Rival.Report
	}
	if key != kept.of || !slices.Equal(kept.breakpoints, s.Breakpoints) {
		*kept = stopList{key, slices.Clone(s.Breakpoints), r.stops(s.Breakpoints)}
	}
	return kept.stops
}

// goTo pauses at a stop.
func (s *Session) goTo(to stop) {
	if race, racing := s.Shown.Timeline.(raceOrder); racing && to.step == 0 {
		s.place(race.seekTime(s.View, to.at, 0), 1)
		return
	}
	s.Do(Go(to.step))
}

// stopAfter pauses at the first stop that playing has reached since it was at a place, if there is one.
func (s *Session) stopAfter(from stop) {
	s.Shown.View = s.View
	stops := s.stops()
	k := sort.Search(len(stops), func(k int) bool { return stops[k].at > from.at })
	if k < len(stops) && stops[k].at <= s.Shown.here().at && !s.View.Quiz.Asking() {
		s.goTo(stops[k])
	}
}

// RunTo goes to the nearest breakpoint or bookmark in the order of play. Its direction is 1 or -1.
type RunTo int

// Apply implements [Action].
func (a RunTo) Apply(s *Session) {
	if !s.Ready() {
		return
	}
	stops, here := slices.Clone(s.stops()), s.Shown.here()
	for _, step := range s.MarkedSteps() {
		stops = append(stops, s.Shown.stopAt(step))
	}
	stops = slices.DeleteFunc(stops, func(to stop) bool { return to.compare(here) != int(a) || (to.step == 0 && to.at == here.at) })
	switch {
	case len(stops) == 0:
		s.Notice = "There is no breakpoint or bookmark in that direction."
	case a > 0:
		s.goTo(slices.MinFunc(stops, stop.compare))
	default:
		s.goTo(slices.MaxFunc(stops, stop.compare))
	}
}

// rivalViolation goes to the first broken rule of the second run. Where it can, it makes that run the first, whose rules are listed.
func (s *Session) rivalViolation(first check.Violation) {
	if !s.Shown.CanSwap() {
		s.goTo(s.Shown.rivalStopAt(first.Step))
		s.Notice = "The run on the right breaks “" + first.Rule.Title() + "” at its step " + viz.Count(first.Step) + "."
		return
	}
	s.Do(SwapRuns{})
	s.View.Step = first.Step
	s.showRule(first.Rule)
	s.Notice = "The run on the right breaks a rule, so it is now on the left."
}

// showRule opens the rules at one. What if stays open instead, since it lists the damage and has Undo.
func (s *Session) showRule(rule check.Rule) {
	v := &s.View
	v.Parallel = false
	if !v.Panels.Side || v.Panels.Tab != view.WhatIfTab {
		v.Rule, v.Panels.Side, v.Panels.Tab = rule, true, view.RulesTab
	}
}
