package exercise

import (
	"slices"

	"github.com/hullscope/hullscope/trace/check"
)

// topic describes a kind of task.
type topic struct {
	title string
	// stages say what each is for, to someone who has only a sheet of paper.
	stages []string
	duties []duty
	board  func(*Attempt) board
	// draft makes a random task, and worth says whether to set it.
	draft func(dice) *Task
	worth func(*Task) bool
}

// duty is a rule that the moves of one verb, in one stage, have to make true. With no verb, it is the whole stage's.
type duty struct {
	rule  check.Rule
	stage int
	verb  Verb
}

var topics map[Topic]topic

// The boards look themselves up in the table, so it cannot be a variable's initial value.
func init() {
	topics = map[Topic]topic{
		Scan: {
			title:  "Scan a leaf",
			stages: []string{"Take the points from left to right. List every push and pop, until the stack is the upper hull."},
			duties: []duty{{check.Scans, 0, Push}, {check.NodeHull, 0, ""}},
			board:  func(a *Attempt) board { return &scan{Attempt: a} },
			draft:  draftScan, worth: worthScanning,
		},
		Tangent: {
			title: "Find the tangent",
			stages: []string{"In each round, probe the middle of each subhull's candidates, hop left from a dead point, " +
				"and list the candidates that are ruled out. Go on until the line between the two probes is the tangent."},
			duties: []duty{{check.ProbeBound, 0, Probe}, {check.Paths, 0, Hop}, {check.Probes, 0, Cut}, {check.Tangents, 0, ""}},
			board:  newSearch,
			draft:  draftTangent, worth: worthSearching,
		},
		Dividers: {
			title: "Merge with dividers",
			stages: []string{
				"Say which subhulls die whole.",
				"Between each two survivors, give the Landings of the new pair of dividers.",
				"Give the new Wrapper of each old divider that needs one, and list the points to mark.",
			},
			duties: []duty{
				{check.Survival, 0, Drop}, {check.Bridges, 1, Land}, {check.DividerCount, 0, ""}, {check.Wrappers, 2, Wrap},
				{check.Nesting, 1, Land}, {check.Parents, 2, Mark}, {check.LiveLandings, 1, Land},
			},
			board: func(a *Attempt) board { return merge{a} },
			draft: draftDividers, worth: worthMerging,
		},
		Buckets: {
			title: "Merge through buckets",
			stages: []string{
				"Take the sample: every s-th point of each list.",
				"Take the pivots: every t-th point of the sample, from the left.",
				"List the points of each bucket, and the copies that it gets.",
				"Merge each bucket by itself, and list its points that die.",
				"Join the buckets' chains, and list each TAIL that changes.",
			},
			duties: []duty{{check.Pivots, 1, Pivot}, {check.Buckets, 2, Send}, {check.MergeHull, 3, Kill}, {check.Tails, 4, Tail}},
			board:  func(a *Attempt) board { return partition{a} },
			draft:  draftBuckets, worth: worthPartitioning,
		},
	}
}

// Stages say what each stage of a topic is for.
func (t Topic) Stages() []string { return topics[t].stages }

// Rules are those that a topic's moves are held to.
func (t Topic) Rules() (rules []check.Rule) {
	for _, d := range topics[t].duties {
		rules = append(rules, d.rule)
	}
	return rules
}

// Status says how one of the topic's rules stands.
func (a *Attempt) Status(rule check.Rule) check.Status {
	d := topics[a.Topic].duties[slices.Index(a.Topic.Rules(), rule)]
	has := func(moves []Move) bool {
		return slices.ContainsFunc(moves, func(m Move) bool { return m.Verb == d.verb })
	}
	switch {
	case slices.ContainsFunc(a.Mistakes, func(m Mistake) bool { return m.Rule == rule }):
		return check.Broken
	case d.verb == "" && !a.staged() && len(a.Mistakes) > 0: // the result is not judged apart from the moves
		return check.Pending
	case a.stage > d.stage:
		return check.Holds
	case a.stage < d.stage || d.verb == "":
		return check.Pending
	case a.staged() && !has(a.needs()), !a.staged() && has(a.made):
		return check.Holds
	}
	return check.Pending
}
