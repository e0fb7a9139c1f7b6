package view

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
)

// Distributions are those that a menu offers: every name, and one member of each family.
func Distributions() []sample.Distribution {
	all := append(sample.All(), sample.Triangle)
	for _, family := range distribution.Families {
		all = append(all, sample.Distribution(family.Member(family.Usual)))
	}
	return all
}

func distributionKey(name string, field func(*View) *sample.Distribution) key {
	k := word(name, field)
	k.set = func(v *View, text string) error {
		if err := sample.Distribution(text).Validate(); err != nil {
			return fmt.Errorf("cannot be %q: %w", distribution.Short(text), err)
		}
		*field(v) = sample.Distribution(text)
		return nil
	}
	return k
}

// Travelling leaves out any distribution whose points only this hullscope has. It reports false if one is on screen.
func (v View) Travelling() (rest View, whole bool) {
	stays := func(d sample.Distribution) bool { return !distribution.Travels(d) }
	whole = !stays(v.Input.Recipe.Distribution)
	if !whole {
		v.Input = Input{}
	}
	if slices.ContainsFunc(v.Explore.Spec().Distributions, stays) {
		v.Explore.Distributions = blankExplore.Distributions
		whole = whole && v.Scene != Explore
	}
	return v, whole
}
