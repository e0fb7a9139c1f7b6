package scenes_test

import (
	"slices"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/ui"
)

func TestAHullTreeIsNamedAndItsRulesAreDrawn(t *testing.T) {
	d := apptest.Start(t, "algo=hull-tree&step=235&tab=rules"+allPanels)
	d.WantText("Hull tree", "one tree of height 3")
	d.WantNoText("Algorithm 1")
	for _, rule := range []check.Rule{check.TreeOrder, check.TreeKeys, check.TreeHeight, check.TreeProbes} {
		if !slices.Contains(check.Rules(trace.HullTree), rule) {
			t.Fatalf("%s is not checked", rule)
		}
		d.WantNoText("in question")
		d.Click(ui.ID(rule))
		d.WantText("in question")
		d.WantTidy(string(rule))
		d.Click(ui.ID(rule))
	}
}
