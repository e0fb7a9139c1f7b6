package explore

import (
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// question is one that the scene can answer at once. Its link has the experiment, and the set to show beside it.
type question struct{ text, link string }

var questions = []question{
	{"How does the hull grow, in a disk and in a square?", "gen=disk&n=1000"},
	{"Does a long tail make the hull smaller?", "gen=kuzmin&n=1000&dists=gaussian,kuzmin"},
	{"How often are four points in convex position?", "gen=square&n=4&dists=square,disk,gaussian&sizes=4&measure=convex&trials=100000"},
	{"How much of the region does the hull cover?", "gen=square&n=100&overlay&measure=area"},
	{"How many layers does a set have?", "gen=disk&n=300&layers&measure=layers&trials=100&log-mean"},
	{"Which of 10,000 seeds nests the deepest in Algorithm 1?", "gen=disk&n=50&dists=disk&sizes=50&measure=nesting&trials=10000&follow=greatest"},
	{"Which of 10,000 seeds makes Algorithm 2 copy the most?", "gen=arcs&n=60&dists=arcs&sizes=60&measure=copies&trials=10000&follow=greatest"},
	{"How does the span of Algorithm 1 grow?", "gen=disk&n=1000&dists=disk,circle&measure=span&of=presorted&trials=10"},
}

func (q question) words() string { return q.text }

// Apply implements [session.Action].
func (q question) Apply(s *session.Session) {
	v, err := view.Parse(q.link)
	if err != nil {
		s.Notice = err.Error()
		return
	}
	s.View.Explore = v.Explore
	s.Do(session.ShowSet{Recipe: v.Input.Recipe, Follow: v.Explore.Follow})
}
