package plot

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/viz"
)

func TestTicks(t *testing.T) {
	for name, c := range map[string]struct {
		axis         Axis
		values, want []float64
	}{
		"linear starts at zero": {Axis{}, []float64{62, 70}, []float64{0, 20, 40, 60, 80}},
		"linear below zero":     {Axis{}, []float64{-3, 4}, []float64{-4, -2, 0, 2, 4}},
		"a narrow ratio":        {Axis{Log: true}, []float64{3, 18}, []float64{2, 5, 10, 20}},
		"decades":               {Axis{Log: true}, []float64{3, 2000}, []float64{1, 10, 100, 1000, 10000}},
		"one value":             {Axis{Log: true}, []float64{1, 0, math.NaN()}, []float64{1, 2}},
	} {
		if got := c.axis.fit(c.values, 4).Ticks; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestFormats(t *testing.T) {
	got := []string{Short(999), Short(999.9), Short(2.5e6), PowerOfTwo(1 << 18), Times(1.5), Times(1234), Percent(0, 0), Percent(1, 900), Percent(2, 3)}
	if want := []string{"999", "1k", "2.5M", "2¹⁸", "1.50×", "1,234×", "0%", "<1%", "67%"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLargestKeepsTheWhole(t *testing.T) {
	parts := []Part{{"a", 1}, {"b", 5}, {"c", 2}, {"d", 4}}
	if got, want := Largest(parts, 3), []Part{{"b", 5}, {"d", 4}, {"2 others", 3}}; !slices.Equal(got, want) || parts[0].Name != "a" {
		t.Errorf("got %v from %v, want %v", got, parts, want)
	}
}

func TestChartsKeepTheirOrderAndStayInside(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		area := viz.R(50, 50, 250+random.Float64()*600, 130+random.Float64()*400)
		chart := Chart{X: Axis{Log: random.IntN(2) == 0}, Y: Axis{Log: random.IntN(2) == 0}, Series: []Series{{Name: "rising"}}}
		p := Point{X: 1, Y: math.Pow(10, random.Float64()*6-2)}
		for range 1 + random.IntN(8) {
			chart.Series[0].Points = append(chart.Series[0].Points, p)
			p.X, p.Y = p.X*(1.1+random.Float64()*5), p.Y*(1.1+random.Float64()*9)
		}
		var c viz.Canvas
		c.Reset(viz.V(1000, 700), viz.Light)
		spots := chart.Draw(&c, area)
		if len(spots) != len(chart.Series[0].Points) {
			t.Fatalf("%d spots for %+v", len(spots), chart)
		}
		for i, s := range spots {
			if !area.Has(s.At) || (i > 0 && (s.At.X <= spots[i-1].At.X || s.At.Y >= spots[i-1].At.Y)) {
				t.Fatalf("point %d of %+v is at %v in %v", i, chart, s.At, area)
			}
		}
		labels := slices.DeleteFunc(c.Shapes, func(s viz.Shape) bool { return s.Form != viz.Label })
		for i, s := range labels {
			if !area.Holds(s.Rect) || slices.ContainsFunc(labels[:i], func(o viz.Shape) bool { return !o.Rect.Meet(s.Rect).Empty() }) {
				t.Fatalf("%q of %+v is outside %v or overlaps", s.Text, chart, area)
			}
		}
	}
}
