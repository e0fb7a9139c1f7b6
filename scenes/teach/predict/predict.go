// Package predict is the easy level of doing a run by hand: it turns steps of a trace into questions. It is part of the app.
package predict

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

// MostOptions is how many answers are offered as buttons.
const MostOptions = 4

// Topic is a kind of question.
type Topic string

// The topics.
const (
	Class    Topic = "class"
	Cut      Topic = "cut"
	Survival Topic = "survival"
	Landing  Topic = "landing"
	Home     Topic = "home"
	Copy     Topic = "copy"
	Tail     Topic = "tail"
)

// Question asks for the outcome of a step.
type Question struct {
	Topic   Topic
	Text    string
	Options []Option
	// Answer indexes Options.
	Answer int
	// About is the point in question, or None.
	About trace.PointID
	// Why explains the answer in words, and reason in a drawing.
	Why    string
	reason replay.Reason
	// Fair says that the picture lets one judge the answer, and does not give it away.
	Fair bool
}

// Option is a possible answer: a button's label, and the things that may be clicked in its place.
type Option struct {
	Label string
	Items []replay.Item
}

// Match is the option that a click on item chooses, or -1.
func (q Question) Match(item replay.Item) int {
	return slices.IndexFunc(q.Options, func(o Option) bool { return slices.Contains(o.Items, item) })
}

// Reason is what to draw for someone who has given an option.
func (q Question) Reason(given int) replay.Reason {
	reason := q.reason
	if given == q.Answer || given >= len(q.Options) {
		return reason
	}
	for _, item := range q.Options[given].Items {
		if item.Thing == replay.APoint {
			reason.Mistaken = append(reason.Mistaken, item.Point)
		}
	}
	return reason
}

// Ask makes a question of a step, if it has an outcome to predict. A lesson may pose any of them.
func Ask(r *replay.Run, s trace.Step) (q Question, ok bool) {
	a := asker{r, s, r.TurnAt(s)}
	switch e := r.Event(s).(type) {
	case trace.Probe:
		q = a.probe(e)
	case trace.Survive:
		q = a.survival(e)
	case trace.Follow:
		q = a.landing(e)
	case trace.Fill:
		q = a.fill(e)
	case trace.Base:
		q = a.merge(e.Kept)
	case trace.Splice:
		q = a.merge(e.Kept)
	case trace.Relink:
		q = a.relink(e)
	}
	if len(q.Options) < 2 || q.Answer < 0 {
		return Question{}, false
	}
	if q.Why == "" {
		q.Why = r.Sentence(s)
	}
	return q, true
}

// Recent is what has been asked.
type Recent struct {
	// topics are the last two, the latest first.
	topics [2]Topic
	// points are the questions about a point, which a later merge would ask again word for word.
	points []string
}

// With adds a question.
func (r Recent) With(q Question) Recent {
	r.topics = [2]Topic{q.Topic, r.topics[0]}
	if q.About != trace.None {
		r.points = append(slices.Clip(r.points), q.Text)
	}
	return r
}

// admits refuses a third TAIL in a row, since most of Algorithm 2's steps are base cases.
func (r Recent) admits(q Question) bool {
	return q.Fair && !slices.Contains(r.points, q.Text) && (q.Topic != Tail || r.topics != [2]Topic{Tail, Tail})
}

// staleness is 0 for a topic that was not asked lately, and highest for the latest.
func (r Recent) staleness(t Topic) int {
	if i := slices.Index(r.topics[:], t); i >= 0 {
		return len(r.topics) - i
	}
	return 0
}

// Choose is Ask for Predict itself. It passes over a question that is not fair or was asked before, and one on a
// recent topic if a fresher one comes soon. It looks furthest to avoid the very latest topic.
func Choose(r *replay.Run, s trace.Step, recent Recent) (Question, bool) {
	const soon = 30
	q, _ := Ask(r, s)
	if !recent.admits(q) {
		return Question{}, false
	}
	stale := recent.staleness(q.Topic)
	for later := s + 1; stale > 0 && later <= min(s+trace.Step(soon*stale*stale), r.Len()); later++ {
		if other, _ := Ask(r, later); recent.admits(other) && recent.staleness(other.Topic) < stale {
			return Question{}, false
		}
	}
	return q, true
}

type asker struct {
	*replay.Run
	step trace.Step
	turn trace.Turn
}

func (a asker) name(i trace.PointID) string { return a.Name(a.turn, i) }

func (a asker) items(ids ...trace.PointID) (items []replay.Item) {
	for _, i := range ids {
		if i != trace.None {
			items = append(items, replay.PointItem(a.turn, i))
		}
	}
	return items
}

// around is a few of the ids about the answer, which does not always take the same place among them.
func (a asker) around(ids []trace.PointID, answer trace.PointID) []trace.PointID {
	first := max(0, min(slices.Index(ids, answer)-int(a.step)%MostOptions, len(ids)-MostOptions))
	return ids[first:min(len(ids), first+MostOptions)]
}

// offer makes options of points.
func (a asker) offer(ids []trace.PointID, answer trace.PointID) (options []Option, right int) {
	for _, i := range ids {
		options = append(options, Option{"Point " + a.name(i), a.items(i)})
	}
	return options, slices.Index(ids, answer)
}
