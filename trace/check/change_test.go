package check_test

import (
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

func TestAChangeIsJudgedAtItsOwnStep(t *testing.T) {
	// When the upper pass is done, D0 and D1 land on points 1 and 3, inside D2 and D3 on 0 and 4. D4 and D5 land on 5 and 7.
	var points []geom.Point
	for x, y := range []float64{0, 2, 1, 3, 9, 8, 0, 1} {
		points = append(points, geom.Point{X: float64(x), Y: y})
	}
	o := algo.Options{Algorithm: trace.Presorted, Leaf: 2, Fanout: 2}
	sound := record(t, points, o, algo.TraceOptions{})
	done := sound.Node(2).Close
	for text, want := range map[string][]check.Rule{
		"D0.wrapper=D2":   nil,
		"D0.wrapper=D0":   {check.Wrappers},
		"D0.landing=0":    nil,
		"D0.landing=2":    {check.Parents},
		"D1.landing=6":    {check.Nesting, check.Parents},
		"D2.landing=1":    {check.Parents, check.LiveLandings, check.Bridges},
		"D3.landing=5":    {check.Parents, check.Bridges},
		"D4.landing=7":    {check.Nesting, check.Parents, check.Bridges},
		"A2.left_par=D0":  nil,
		"A2.right_par=D5": {check.Parents},
	} {
		var c trace.Change
		if err := c.UnmarshalText([]byte("1:" + text)); err != nil {
			t.Fatal(err)
		}
		c.After = done
		var got []check.Rule
		for _, v := range run(t, record(t, points, o, algo.TraceOptions{Changes: []trace.Change{c}})).Violations {
			if v.Step == done+1 {
				got = append(got, v.Rule)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s breaks %v, not %v", text, got, want)
		}
	}
}
