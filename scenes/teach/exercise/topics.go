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
	// words say it to a student.
	words string
}

var topics map[Topic]topic

// The boards look themselves up in the table, so it cannot be a variable's initial value.
func init() {
	topics = map[Topic]topic{
		Scan: {
			title:  "Scan a leaf",
			stages: []string{"Take the points from left to right. List every push and pop, until the stack is the upper hull."},
			duties: []duty{{check.Scans, 0, Push, "The stack turns right"}, {check.NodeHull, 0, "", "It ends as the upper hull"}},
			board:  func(a *Attempt) board { return &scan{Attempt: a} },
			draft:  draftScan, worth: worthScanning,
		},
		Tangent: {
			title: "Find the tangent",
			stages: []string{"In each round, probe the middle of each subhull's candidates, hop left from a dead point, " +
				"and list the candidates that go, until the line between the probes p and q is the tangent. " +
				neighbourRule + " " + crossingRule},
			duties: []duty{
				{check.ProbeBound, 0, Probe, "Probes halve"}, {check.Paths, 0, Hop, "Hops reach a live point"},
				{check.Probes, 0, Cut, "Each cut is proved"}, {check.Tangents, 0, "", "No point is above pq"},
			},
			board: newSearch,
			draft: draftTangent, worth: worthSearching,
		},
		Dividers: {
			title: "Merge with dividers",
			stages: []string{
				"Say which subhulls die whole.",
				"Between each two survivors, give the Landings of the new pair of dividers.",
				"Give the new Wrapper of each old divider that needs one, and list the points to mark.",
			},
			duties: []duty{
				{check.Survival, 0, Drop, "Only survivors are left"},
				{check.Bridges, 1, Land, "Dividers end the tangents"},
				{check.LiveLandings, 1, Land, "They land on live points"},
				{check.DividerCount, 1, Land, "One pair to a gap"},
				{check.Nesting, 2, Wrap, "Intervals nest"},
				{check.Wrappers, 2, Wrap, "Wrappers are outermost"},
				{check.Parents, 2, Mark, "Cells inside have parents"},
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
			duties: []duty{
				{check.Pivots, 1, Pivot, "Pivots are evenly spaced"}, {check.Buckets, 2, Send, "Buckets have their points and copies"},
				{check.MergeHull, 3, Kill, "Each bucket keeps its hull"}, {check.Tails, 4, Tail, "The chains are joined"},
			},
			board: func(a *Attempt) board { return partition{a} },
			draft: draftBuckets, worth: worthPartitioning,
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

func (t Topic) duty(rule check.Rule) duty { return topics[t].duties[slices.Index(t.Rules(), rule)] }

// Says puts one of a topic's rules in a student's words.
func (t Topic) Says(rule check.Rule) string { return t.duty(rule).words }

// AtStake are the rules that this stage works towards. At the end they are all.
func (a *Attempt) AtStake() []check.Rule {
	stage := max(a.stage, topics[a.Topic].duties[0].stage) // a sample has no rule but that of its pivots
	return slices.DeleteFunc(a.Topic.Rules(), func(r check.Rule) bool { return !a.Ended() && a.Topic.duty(r).stage != stage })
}

// Status says how one of the topic's rules stands.
func (a *Attempt) Status(rule check.Rule) check.Status {
	d := a.Topic.duty(rule)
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
