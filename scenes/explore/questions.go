package explore

import (
	"regexp"
	"strings"
	"sync"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// question is one that the scene can answer at once. Its link has the experiment, and the set to show beside it.
type question struct{ text, link string }

const asFarAs3000 = "&sizes=10,30,100,300,1000,3000"

var questions = []question{
	{"How does the hull grow, in a disk and in a square?", "gen=disk&n=1000"},
	{"How many sides make a polygon act like a disk?", "gen=polygon:6&n=1000&dists=polygon:6,disk&trials=200"},
	{"When does a long tail stop the hull from growing?", "gen=student:3&n=1000&dists=student:3,gaussian&trials=200"},
	{"How does the hull depend on the number of sides?", "gen=polygon:6&n=1000&dists=polygon:3,4,6,10,16,32,64,128,disk&sizes=1000"},
	{"How much does the hull vary from set to set?", "gen=disk&n=1000&dists=disk,square,kuzmin&variance"},
	{"How often are four points in convex position?", "gen=square&n=4&dists=square,disk,gaussian&sizes=4&measure=convex&trials=100000"},
	{"How often are all the points in convex position?",
		"gen=square&n=6&dists=square,triangle,disk&sizes=4,5,6,7,8,9,10&measure=convex&trials=100000&log-mean"},
	{"How much of the region does the hull cover?", "gen=square&n=100&overlay&measure=area"},
	{"How many layers does a set have?", "gen=disk&n=300&layers&measure=layers&trials=100&log-mean"},
	{"When does gift wrapping beat Algorithm 2?",
		"gen=student:1&n=300&dists=student:1,circle&measure=work&of=gift-wrapping,multiway&trials=10&log-mean" + asFarAs3000},
	{"How does the span of Algorithm 1 grow?", "gen=disk&n=1000&dists=disk,circle&measure=span&of=presorted&trials=10"},
	{"Which of 10,000 seeds nests the deepest in Algorithm 1?",
		"gen=disk&n=50&dists=disk&sizes=50&measure=nesting&trials=10000&follow=greatest"},
	{"Which of 10,000 seeds makes Algorithm 2 copy the most?",
		"gen=arcs&n=60&dists=arcs&sizes=60&measure=copies&trials=10000&follow=greatest"},
	{"How many hops past dead points can Algorithm 1 be made to take?",
		"gen=disk&n=30&dists=disk&sizes=30&measure=hops&follow=greatest"},
	{"What about a polygon, a mixture or points of my own?", "gen=disk&n=1000&explore-page=own"},
}

func (q question) words() string { return q.text }

var questionViews = sync.OnceValue(func() map[question]view.View {
	views := map[question]view.View{}
	for _, q := range questions {
		views[q], _ = view.Parse(q.link) // a test reads every link
	}
	return views
})

// parameter is what a slider changes.
var parameter = regexp.MustCompile(`:[-\d.]+`)

// asked finds the question that an experiment answers, whatever its trials, its range of sizes and its slider.
func asked(e view.ExploreSettings) (index int, ok bool) {
	gist := func(e view.ExploreSettings) view.ExploreSettings {
		e.Distributions = parameter.ReplaceAllString(e.Distributions, "")
		if e.Follow == "" {
			e.Trials = 0
		}
		if strings.Contains(e.Sizes, ",") {
			e.Sizes = ""
		}
		e.LinearN, e.LogMean = false, false
		return view.ExploreSettings{Experiment: e.Experiment, Axes: e.Axes}
	}
	for i, q := range questions {
		known := questionViews()[q].Explore
		e.Follow = known.Follow // a question about the extremes says how many seeds it has
		if gist(e) == gist(known) {
			return i, true
		}
	}
	return 0, false
}

// Apply implements [session.Action].
func (q question) Apply(s *session.Session) {
	v := questionViews()[q]
	v.Explore.Menus = s.View.Explore.Menus
	if v.Explore.Page == view.OwnPage {
		v.Explore.Draft = s.Own().Draft
	}
	s.View.Explore = v.Explore
	s.Do(session.ShowSet{Recipe: v.Input.Recipe, Follow: v.Explore.Follow})
}
