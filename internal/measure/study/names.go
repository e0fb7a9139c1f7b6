package study

import (
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/catalog"
)

// Correct lists the algorithms that are worth comparing.
func Correct() (all []algo.Algorithm) {
	for _, m := range catalog.All() {
		if !m.Doubtful {
			all = append(all, m.ID)
		}
	}
	return all
}

// styles pair relatives: from 6 on, a style has the colour of the one 6 before it, and a hollow marker.
var styles = map[algo.Algorithm]int{
	algo.Presorted: 0, algo.Multiway: 1, algo.AtallahGoodrich: 2, algo.Serial: 3, algo.Quickhull: 4,
	algo.GiftWrapping: 8, algo.Chain: 9, algo.HullTree: 10, algo.HullTreeSixth: 11,
}

// Style is the colour and marker of one of [Correct], the same in every plot.
func Style(a algo.Algorithm) int {
	if style, ok := styles[a]; ok {
		return style
	}
	return 5
}

// Name is an algorithm's name on its own.
func Name(a algo.Algorithm) string { return catalog.Of(a).Name }

// Phrase is its name inside a sentence.
func Phrase(a algo.Algorithm) string { return catalog.Of(a).Phrase }

// Capital begins a sentence with s, which starts with an ASCII character.
func Capital(s string) string { return strings.ToUpper(s[:min(1, len(s))]) + s[min(1, len(s)):] }
