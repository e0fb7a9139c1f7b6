package main

import (
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/trace/cost"
)

func TestOnlyTheNamedTableIsReplaced(t *testing.T) {
	p := page{"<!-- costplots: a -->kept<!-- end -->\n<!-- costplots: b -->old<!-- end -->\nprose"}
	want := "<!-- costplots: a -->kept<!-- end -->\n<!-- costplots: b -->\n\n| n | v |\n|---|--:|\n| 1 | 2 |\n\n<!-- end -->\nprose"
	if err := p.setTable("b", [][]string{{"n", "v"}, {"1", "2"}}); err != nil || p.text != want {
		t.Errorf("error %v, and the page is %q", err, p.text)
	}
	if err := p.setTable("c", [][]string{{"n"}}); err == nil || p.text != want {
		t.Errorf("a missing table gave error %v and the page %q", err, p.text)
	}
}

func TestACostThatOutgrowsItsBoundIsAnError(t *testing.T) {
	b := bounds{study.Sweep{Theorem: study.Theorems[0], Sizes: []int{16, 256}}, map[study.Trial]cost.Totals{}}
	for _, n := range b.Sizes {
		linear := int64(n)
		b.totals[b.Trial(algo.Presorted, n)] = cost.Totals{Work: linear, Span: linear, Traffic: cost.Traffic{Misses: linear}}
	}
	if err := b.check(); err == nil || strings.TrimSpace(err.Error()) != "Span of Algorithm 1 grows 8.00× as fast as log n" {
		t.Errorf("got %v", err)
	}
}
