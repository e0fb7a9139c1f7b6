package explore

import (
	"slices"
	"testing"

	"github.com/hullscope/hullscope/scenes/state/view"
)

func TestEveryQuestionCanBeRunAndHasItsSetInAHistogram(t *testing.T) {
	for _, q := range questions {
		if i, ok := asked(questionViews()[q].Explore); !ok || (questions[i] != q && questionViews()[q].Explore.Page != view.OwnPage) {
			t.Errorf("%s is not known by its experiment", q.text)
		}
		v, err := view.Parse(q.link)
		spec, set := v.Explore.Spec(), v.Input.Recipe
		if err != nil || spec.Validate() != nil || !slices.Contains(spec.Sizes, set.N) || !slices.Contains(spec.Distributions, set.Distribution) {
			t.Errorf("%s: %v, %v, with %v", q.text, err, spec.Validate(), set)
		}
	}
}

func TestTheSliderStopsAtEverySizeOfTheMenus(t *testing.T) {
	for _, n := range ladder {
		if _, found := slices.BinarySearch(sliderStops, n); !found {
			t.Errorf("it passes %d", n)
		}
	}
}
