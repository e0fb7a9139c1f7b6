package study

import (
	"slices"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/catalog"
)

// Correct lists the algorithms that are worth comparing, in the order of their colours and markers.
func Correct() (all []algo.Algorithm) {
	for _, m := range catalog.All() {
		if !m.Doubtful {
			all = append(all, m.ID)
		}
	}
	return all
}

// Style is the colour and marker of one of [Correct], the same in every plot.
func Style(a algo.Algorithm) int { return slices.Index(Correct(), a) }

// Name is an algorithm's name on its own.
func Name(a algo.Algorithm) string { return catalog.Of(a).Name }

// Phrase is its name inside a sentence.
func Phrase(a algo.Algorithm) string { return catalog.Of(a).Phrase }

// Capital begins a sentence with s, which starts with an ASCII character.
func Capital(s string) string { return strings.ToUpper(s[:min(1, len(s))]) + s[min(1, len(s)):] }
