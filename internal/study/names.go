package study

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/algo"
)

// entrant is how the plots present an algorithm.
type entrant struct {
	algorithm     algo.Algorithm
	article, name string
}

// entrants are in the order of their colours and markers.
var entrants = []entrant{
	{algo.Presorted, "", "presorted"},
	{algo.Multiway, "", "multiway"},
	{algo.AtallahGoodrich, "", "Atallah-Goodrich"},
	{algo.Chain, "the ", "serial chain"},
	{algo.HullTreeSixth, "the ", "sixth-root tree"},
	{algo.HullTree, "the ", "hull tree"},
	{algo.MultiwayPrinted, "", "multiway as printed"},
}

// Style is an algorithm's colour and marker, the same in every plot.
func Style(a algo.Algorithm) int {
	return slices.IndexFunc(entrants, func(e entrant) bool { return e.algorithm == cmp.Or(a, algo.Multiway) })
}

// Name is an algorithm's name inside a sentence.
func Name(a algo.Algorithm) string { return entrants[Style(a)].name }

// Subject is [Name] with its article, if it takes one.
func Subject(a algo.Algorithm) string { return entrants[Style(a)].article + Name(a) }

// Capital begins a sentence with s, which starts with an ASCII character.
func Capital(s string) string { return strings.ToUpper(s[:min(1, len(s))]) + s[min(1, len(s)):] }
