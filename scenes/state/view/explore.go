package view

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/stats"
)

// ExplorePage says which of the Explore scene's cards are shown. With the zero value, the scene chooses.
type ExplorePage string

// The pages.
const (
	GrowthPage    ExplorePage = "growth"
	HistogramPage ExplorePage = "histogram"
	SetPage       ExplorePage = "set"
	AllCards      ExplorePage = "all"
	// OwnPage is where the user makes a distribution.
	OwnPage ExplorePage = "own"
)

// ExplorePages lists those that have a button.
func ExplorePages() []ExplorePage { return []ExplorePage{GrowthPage, HistogramPage, SetPage, AllCards} }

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
	stats.Axes
	// Menus shows those that change the experiment.
	Menus bool
	// Chosen is the algorithm whose histogram is shown, where there are several.
	Chosen trace.Algorithm
	// Draft is the spelling of the distribution that the user is making. It need not be sound.
	Draft string
	// Layers draws the set's convex layers, and Overlay the hulls of the next seeds.
	Layers, Overlay bool
	// Follow keeps the set at that end of its histogram, as the trials come in.
	Follow Extreme
}

// FirstSet is what Explore shows until it is given generated points.
var FirstSet = Recipe{Distribution: sample.Disk, N: 1000, Seed: 1}

var blankExplore = ExploreSettings{Experiment: Experiment{
	Distributions: "disk,square", Sizes: "10,30,100,300,1000,3000,10000", Measure: experiment.Vertices, Trials: 1000, FirstSeed: 1,
}}

// axisKeys are also flags of the experiment command.
var axisKeys = []key{
	onOff("variance", func(v *View) *bool { return &v.Explore.Variance }),
	onOff("by-parameter", func(v *View) *bool { return &v.Explore.ByParameter }),
	onOff("linear-n", func(v *View) *bool { return &v.Explore.LinearN }),
	onOff("log-mean", func(v *View) *bool { return &v.Explore.LogMean }),
}

var exploreKeys = slices.Concat([]key{
	oneOf("explore-page", func(v *View) *ExplorePage { return &v.Explore.Page }, append(ExplorePages(), OwnPage)...),
	listOf("dists", func(v *View) *string { return &v.Explore.Distributions }, distribution.List[string], genKey()),
	listOf("sizes", func(v *View) *string { return &v.Explore.Sizes }, atCommas,
		whole("", func(v *View) *int { return &v.Input.Recipe.N }, experiment.MinSize, MostPoints)),
	oneOf("measure", func(v *View) *experiment.Measure { return &v.Explore.Measure }, experiment.Measures()...),
	listOf("of", func(v *View) *string { return &v.Explore.Algorithms }, atCommas,
		oneOf("", func(v *View) *trace.Algorithm { return &v.Setup.Algorithm }, trace.Algorithms()...)),
	constantsKey(),
	whole("trials", func(v *View) *int { return &v.Explore.Trials }, 1, experiment.MaxTrials),
	seedKey("first-seed", func(v *View) *uint64 { return &v.Explore.FirstSeed }),
}, axisKeys, []key{
	onOff("menus", func(v *View) *bool { return &v.Explore.Menus }),
	oneOf("chosen", func(v *View) *trace.Algorithm { return &v.Explore.Chosen }, trace.Algorithms()...),
	word("draft", func(v *View) *string { return &v.Explore.Draft }),
	onOff("layers", func(v *View) *bool { return &v.Explore.Layers }),
	onOff("overlay", func(v *View) *bool { return &v.Explore.Overlay }),
	oneOf("follow", func(v *View) *Extreme { return &v.Explore.Follow }, Least, Greatest),
})

func constantsKey() key {
	k := word("with", func(v *View) *string { return &v.Explore.Constants })
	k.set = func(v *View, text string) error {
		setup, err := ParseConstants(text)
		if err != nil {
			return fmt.Errorf("cannot be %q: %w", text, err)
		}
		v.Explore.Constants = ConstantsOf(setup).Text
		return nil
	}
	return k
}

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
