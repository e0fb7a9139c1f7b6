package view

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/trace"
)

// ExplorePage is one of the Explore scene's cards, or all of them.
type ExplorePage string

// The pages.
const (
	AllCards      ExplorePage = "all"
	SetPage       ExplorePage = "set"
	GrowthPage    ExplorePage = "growth"
	HistogramPage ExplorePage = "histogram"
)

// ExplorePages lists them.
func ExplorePages() []ExplorePage { return []ExplorePage{AllCards, SetPage, GrowthPage, HistogramPage} }

// Extreme is an end of a histogram, or with the zero value neither.
type Extreme string

// The ends.
const (
	Least    Extreme = "least"
	Greatest Extreme = "greatest"
)

// ExploreSettings are the Explore scene's. Its one set is the view's input.
type ExploreSettings struct {
	Page ExplorePage
	Experiment
	LinearN, LogMean bool
	// Layers draws the set's convex layers, and Overlay the hulls of the next seeds.
	Layers, Overlay bool
	// Follow keeps the set at that end of its histogram, as the trials come in.
	Follow Extreme
}

// Experiment is an [experiment.Spec] that can be compared: its lists are words with commas between them.
type Experiment struct {
	Distributions, Sizes string
	Measure              experiment.Measure
	Algorithm            trace.Algorithm
	Trials               int
	FirstSeed            uint64
}

// ExperimentOf is the inverse of [Experiment.Spec].
func ExperimentOf(s experiment.Spec) Experiment {
	return Experiment{commas(s.Distributions), commas(s.Sizes), s.Measure, s.Algorithm, s.Trials, s.Seed}
}

func commas[T any](list []T) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(list), "[]"), " ", ",")
}

// Spec spells the lists out. It need not be valid.
func (e Experiment) Spec() experiment.Spec {
	s := experiment.Spec{Measure: e.Measure, Algorithm: e.Algorithm, Trials: e.Trials, Seed: e.FirstSeed}
	s.Distributions = distribution.List[sample.Distribution](e.Distributions)
	for number := range strings.SplitSeq(e.Sizes, ",") {
		n, _ := strconv.Atoi(number) // 0 is no size, so the spec refuses it
		s.Sizes = append(s.Sizes, n)
	}
	return s
}

// FirstSet is what Explore shows until it is given generated points.
var FirstSet = Recipe{Distribution: sample.Disk, N: 1000, Seed: 1}

var blankExplore = ExploreSettings{Page: AllCards, Experiment: Experiment{
	Distributions: "disk,square", Sizes: "10,30,100,300,1000,3000,10000", Measure: experiment.Vertices, Trials: 1000, FirstSeed: 1,
}}

var exploreKeys = []key{
	oneOf("explore-page", func(v *View) *ExplorePage { return &v.Explore.Page }, ExplorePages()...),
	listOf("dists", func(v *View) *string { return &v.Explore.Distributions }, distribution.List[string], genKey()),
	listOf("sizes", func(v *View) *string { return &v.Explore.Sizes }, atCommas,
		whole("", func(v *View) *int { return &v.Input.Recipe.N }, experiment.MinSize, MostPoints)),
	oneOf("measure", func(v *View) *experiment.Measure { return &v.Explore.Measure }, experiment.Measures()...),
	oneOf("of", func(v *View) *trace.Algorithm { return &v.Explore.Algorithm }, trace.Algorithms()...),
	whole("trials", func(v *View) *int { return &v.Explore.Trials }, 1, experiment.MaxTrials),
	seedKey("first-seed", func(v *View) *uint64 { return &v.Explore.FirstSeed }),
	onOff("linear-n", func(v *View) *bool { return &v.Explore.LinearN }),
	onOff("log-mean", func(v *View) *bool { return &v.Explore.LogMean }),
	onOff("layers", func(v *View) *bool { return &v.Explore.Layers }),
	onOff("overlay", func(v *View) *bool { return &v.Explore.Overlay }),
	oneOf("follow", func(v *View) *Extreme { return &v.Explore.Follow }, Least, Greatest),
}

func atCommas(text string) []string { return strings.Split(text, ",") }

// listOf takes words with commas between them, each of which item would take.
func listOf(name string, field func(*View) *string, split func(string) []string, item key) key {
	k := word(name, field)
	k.set = func(v *View, text string) error {
		for _, w := range split(text) {
			if err := item.set(new(View), w); err != nil {
				return err
			}
		}
		*field(v) = text
		return nil
	}
	return k
}
