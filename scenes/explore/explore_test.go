package explore_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/stats"
	"github.com/hullscope/hullscope/viz/ui"
)

// small is an experiment that takes a few milliseconds.
const small = "scene=explore&sizes=10,30,100&trials=100&gen=disk&n=30&menus"

func results(t *testing.T, d *apptest.Driver) experiment.Results {
	t.Helper()
	r, err := experiment.Run(t.Context(), d.View.Explore.Spec(), 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// shown is the points that the view names, and their hull.
func shown(t *testing.T, d *apptest.Driver) (points, hull []geom.Point) {
	t.Helper()
	r := d.View.Input.Recipe
	points, err := experiment.Draw{Distribution: r.Distribution, N: r.N, Seed: r.Seed}.Points(t.Context())
	if err == nil {
		hull, err = algo.Hull(points, algo.Options{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return points, hull
}

// press clicks a control without waiting for the work under way.
func press(d *apptest.Driver, id ui.ID) {
	d.Mouse = d.Control(id).Centre()
	d.Input(ui.Input{Pressed: true, Down: true})
	d.Input(ui.Input{})
	d.Mouse = apptest.Away
	d.Settle()
}

func saveCSV(d *apptest.Driver) string {
	return d.Saved("experiment.csv", func(path string) {
		press(d, "bar/Save")
		d.Click("Results", "name")
		d.Enter(path)
	})
}

func TestTheDoorLeadsToTheFirstQuestionAndItsAnswer(t *testing.T) {
	d := apptest.Start(t, "")
	d.View.Explore.Trials = 200
	d.Click("welcome/Explore")
	d.WantText("How does the hull grow", "disk: 3.", "square: 2.", "ln", "agrees with theory", "Efron", "Buchta")
	d.WantNoText("Greatest")
	d.WantNoText("n from")
	for _, d.Pixels = range apptest.NarrowScreens {
		d.Settle()
		d.WantText("How does the hull grow", "disk: 3.")
		d.WantTidy(fmt.Sprint(d.Pixels))
	}
}

func TestEveryPageIsTidy(t *testing.T) {
	d := apptest.Start(t, "")
	links := []string{
		"gen=disk&n=0", "gen=line&n=3&layers&overlay&linear-n&log-mean", "gen=annulus&n=20000&seed=18446744073709551615&overlay",
		"gen=arcs&n=30&dists=square,disk,gaussian,kuzmin,arcs&measure=misses&of=atallah-goodrich,multiway&layers&with=leaf=2",
		"gen=student:0.1&n=30&dists=student:0.1,mix:disk%2Bgrid&measure=area&variance&log-mean",
		"gen=beta:2&n=30&dists=beta:0,2,disk&by-parameter",
	}
	for _, m := range experiment.Measures() {
		links = append(links, "gen=disk&n=10&measure="+string(m))
	}
	for _, link := range links {
		d.Follow("scene=explore&sizes=4,10,30&trials=5&menus&" + link)
		for _, d.Settings.Scale = range []int{130, 100} {
			for _, page := range view.ExplorePages() {
				d.Send(session.Change(func(v *view.View) { v.Explore.Page = page }))
				d.WantTidy(fmt.Sprint(page, " of ", link, " at ", d.Settings.Scale))
				d.WantNoText("Measuring")
			}
		}
	}
}

func TestTheSetFollowsItsControls(t *testing.T) {
	d := apptest.Start(t, "scene=explore&explore-page=set")
	slider := d.Control("n")
	for _, change := range []func(){
		func() { d.Pick("distribution", "gaussian") },
		func() { d.Click("next seed") },
		func() { d.Keys('n') },
		func() { d.Click("seed"); d.Enter("77") },
		func() { d.Drag(slider.Centre(), slider.At(0.7, 0.5), slider.At(0.6, 0.5)) },
		func() { d.ClickAt(slider.At(0.001, 0.5)) },
	} {
		before := d.View.Input
		change()
		_, hull := shown(t, d)
		if d.View.Input == before || d.View.Scene != view.Explore {
			t.Errorf("%v became %v", before, d.View)
		}
		d.WantText(d.View.Input.Recipe.String(), fmt.Sprintf("%d vertices, area %s", len(hull), stats.Figure(geom.Area(hull))))
	}
	if got := d.View.Input.Recipe.String(); got != "gaussian, 3 points, seed 77" {
		t.Errorf("the controls led to %s", got)
	}
	d.ClickAt(slider.At(0.999, 0.5))
	d.WantText("gaussian, 1,000,000 points")
}

func TestLayersAndOtherSeeds(t *testing.T) {
	d := apptest.Start(t, "scene=explore&explore-page=set&gen=square&n=200")
	points, _ := shown(t, d)
	layers, err := experiment.Peel(t.Context(), points)
	if err != nil {
		t.Fatal(err)
	}
	for control, legend := range map[ui.ID]string{"Layers": fmt.Sprint(len(layers), " layers"), "Other seeds": "the next 30 seeds"} {
		before := len(d.Shapes)
		d.Click(control)
		d.WantText(legend)
		if len(d.Shapes) < before+len(points)/2 {
			t.Errorf("%s added %d shapes", control, len(d.Shapes)-before)
		}
	}
}

func TestTheMenusSetTheExperimentThatIsSaved(t *testing.T) {
	d := apptest.Start(t, small)
	d.Pick("trials", "10 seeds")
	d.Pick("distributions", "Remove disk")
	d.Pick("distributions", "Add gaussian")
	d.Pick("least size", "30")
	d.Pick("greatest size", "300")
	d.WantText("-n 30,100,300 ")
	d.Pick("greatest size", "100")
	d.Pick("measure", "Span")
	d.Pick("algorithms", "Add Algorithm 1")
	d.Pick("algorithms", "Add Gift wrapping")
	d.Pick("algorithms", "Remove Algorithm 2")
	d.Pick("constants", "leaf=2 fanout=2")
	d.WantText("hullscope experiment square gaussian -n 30,100 --measure span --trials 10 --algo presorted,gift-wrapping --leaf 2")
	d.WantText("Gift wrapping, gaussian", "come sorted, at no cost, to Algorithm 1")
	var want bytes.Buffer
	if err := results(t, d).WriteCSV(&want); err != nil || saveCSV(d) != want.String() {
		t.Errorf("error %v; saved\n%s\nwant\n%s", err, saveCSV(d), &want)
	}
	d.Pick("measure", "Hull area")
	d.WantText("Hull area: the mean against n", "too few trials")
}

func TestABarShowsOneOfItsSets(t *testing.T) {
	d := apptest.Start(t, small+"&explore-page=histogram&seed=1000")
	d.WantNoText("the set on show")
	cell := results(t, d).Cells[1]
	d.WantText("disk, n = 30: 100 sets", "Efron")
	// The axis names the even numbers of vertices, and each has its bar above it.
	for _, vertices := range []int{8, 12} {
		label := slices.MaxFunc(slices.DeleteFunc(slices.Clone(d.Shapes), func(s viz.Shape) bool { return s.Text != fmt.Sprint(vertices) }),
			func(a, b viz.Shape) int { return int(a.Rect.Y - b.Rect.Y) })
		d.ClickAt(label.Rect.Centre().Sub(viz.V(0, 100)))
		if _, hull := shown(t, d); len(hull) != vertices {
			t.Errorf("the bar of %d showed %v, which has %d", vertices, d.View.Input.Recipe, len(hull))
		}
		d.WantText("the set on show")
	}
	for end, want := range map[view.Extreme]experiment.Trial{view.Least: cell.Min, view.Greatest: cell.Max} {
		d.Click(ui.ID(end))
		if _, hull := shown(t, d); float64(len(hull)) != want.Value || d.View.Input.Recipe.Seed != want.Seed {
			t.Errorf("the %s is %v, but %v is shown", end, want, d.View.Input.Recipe)
		}
	}
	d.Click("next seed")
	d.Pick("greatest size", "10")
	d.WantText("disk, n = 10: 100 sets", "disk, 10 points")
}

func TestAMeanShowsASetOfItsKindAndSize(t *testing.T) {
	d := apptest.Start(t, small)
	// The last mark in the colour of the square is the mean of its largest sets.
	var mark viz.Rect
	for _, s := range d.Shapes {
		if s.Color == d.Theme().Series(1) && s.Rect.X > mark.X && s.Rect.W < ui.Row {
			mark = s.Rect
		}
	}
	d.ClickAt(mark.Centre())
	d.WantText("square, n = 100: 100 sets", "square, 100 points, seed 1")
}

func TestTheDeepestNestingOpensInEitherReplay(t *testing.T) {
	d := apptest.Start(t, "scene=explore&measure=nesting&dists=disk&sizes=48&trials=150&follow=greatest&gen=disk&n=48&leaf=2&fanout=2")
	deepest := results(t, d).Cells[0].Max
	d.WantText("Deepest nesting: " + stats.Figure(deepest.Value))
	points, _ := shown(t, d)
	for _, a := range []algo.Algorithm{algo.Presorted, algo.Multiway} {
		d.Click("replay " + ui.ID(a))
		if got := d.Shown; !d.Ready() || got.View.Setup != (view.Setup{Algorithm: a}) || got.View.Input.Recipe.Seed != deepest.Seed || !slices.Equal(got.Set.Points, points) {
			t.Errorf("seed %d opened as %v", deepest.Seed, d.View)
		}
		if _, onDividers := d.Shown.Run.Event(d.Shown.Step()).(trace.Dividers); onDividers != (a == algo.Presorted) {
			t.Errorf("%s opens at step %d", a, d.Shown.Step())
		}
		d.Click("bar/Explore")
	}
	d.Click("next seed")
	if d.View.Input.Recipe.Seed != deepest.Seed+1 {
		t.Errorf("the set stays at %v", d.View.Input.Recipe)
	}
}

func TestAQuestionTakesTwoClicks(t *testing.T) {
	d := apptest.Start(t, small)
	d.Impatient = true
	d.Pick("questions", "Which of 10,000 seeds nests the deepest in Algorithm 1?")
	if e := d.View.Explore; e.Measure != experiment.Nesting || e.Trials != 10_000 || e.Follow != view.Greatest {
		t.Errorf("it asks %v", d.View)
	}
}

func TestALongExperimentAsksFirstAndKeepsWhatItHasWhenStopped(t *testing.T) {
	d := apptest.Start(t, "scene=explore&sizes=100,1000&trials=1000000000&explore-page=all&menus")
	d.WantText("This would take about")
	d.WantNoText("Running")
	d.Impatient = true
	press(d, "Run it")
	trials := func() string {
		for !strings.Contains(d.Text(), "Greatest") {
			time.Sleep(time.Millisecond)
			d.Settle()
		}
		press(d, "Stop")
		d.Impatient = false
		defer func() { d.Impatient = true }()
		d.Settle()
		d.WantText("Stopped.", "Greatest")
		return strings.Split(strings.Split(saveCSV(d), "\n")[1], ",")[6]
	}
	first := trials()
	press(d, "Resume")
	time.Sleep(20 * time.Millisecond)
	var before, after int
	if _, err := fmt.Sscan(first+" "+trials(), &before, &after); err != nil || before == 0 || after < before {
		t.Errorf("%d trials became %d: %v", before, after, err)
	}
	d.Pick("measure", "Hull area")
	d.Jobs.Wait()
	d.Settle()
	d.WantText("This would take about")
}

func TestAnImpossibleExperimentIsRefused(t *testing.T) {
	d := apptest.Start(t, "scene=explore&measure=nesting&sizes=1000000")
	d.WantText("needs n from 3 to 100000, not 1000000")
	for link, want := range map[string]string{"sizes=10,2": "sizes needs a whole number from 3", "dists=disk,blob": `dists cannot be "blob"`, "trials=0": "trials needs"} {
		if _, err := view.Parse(link); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", link, err)
		}
	}
}

func TestAVisitLeavesTheOtherScenesAlone(t *testing.T) {
	d := apptest.Start(t, "")
	d.View.Explore.Trials = 2
	visit := func() {
		t.Helper()
		before := d.View
		d.Click("bar/Explore", "page set", "next seed")
		d.Keys('n')
		set := d.View.Input
		d.Click("bar/Algorithm 1")
		if before.Explore = d.View.Explore; d.View != before {
			t.Errorf("%v became %v", before, d.View)
		}
		if d.Click("bar/Explore"); d.View.Input != set {
			t.Errorf("Explore's %v became %v", set, d.View.Input)
		}
		d.Click("bar/Algorithm 1")
	}
	d.Click("bar/Algorithm 1")
	d.Keys(ui.KeyHome, ui.KeyRight, ui.KeyRight)
	visit()
	d.Drop("mine.csv", "0,0\n1,0\n0,1\n")
	visit()
	d = apptest.Start(t, small)
	if d.Click("bar/Algorithm 2"); d.View.Input.Example == "" {
		t.Errorf("after a link to Explore, Algorithm 2 shows %v", d.View)
	}
}

func TestASavedPlotIsAFigureAndItsPointsAndTrialsCanBeSaved(t *testing.T) {
	d := apptest.Start(t, "scene=explore&sizes=10,30,100&trials=20&gen=disk&n=100000&explore-page=all")
	save := func(product ui.ID, name string) string {
		return d.Saved(name, func(path string) { d.SaveAs(product, path) })
	}
	figure := save("Figure", "plot.svg")
	for text, want := range map[string]bool{
		"Hull vertices, mean": true, "rotate(-90": true, "the number of points": true, `font-style="italic"`: true,
		"^": false, "on show": false, "Greatest": false, "hullscope experiment": false,
	} {
		if strings.Contains(figure, text) != want {
			t.Errorf("the figure has %q: %v", text, !want)
		}
	}
	if rows := strings.Count(save("Trials", "trials.csv"), "\n"); rows != 1+2*3*20 {
		t.Errorf("the trials have %d rows", rows)
	}
	if bytes := len(save("Points", "points.f64")); bytes != 16*100_000 {
		t.Errorf("the points have %d bytes", bytes)
	}
}

func TestTheCommandIsTheExperimentsAndOpensAgain(t *testing.T) {
	for _, keys := range []string{
		"dists=beta:-0.5,mix:2*disk%2Binside:0,0/1,0/0,1&variance&first-seed=9",
		"measure=work&of=presorted,multiway&with=leaf=3+what-if=no-wrappers&explore-page=histogram",
	} {
		d := apptest.Start(t, "scene=explore&sizes=4,9&trials=2&"+keys)
		want, command := d.View.Explore, d.Command()
		d.Follow("")
		d.Send(link.Open(command))
		if !strings.HasPrefix(command, "hullscope experiment") || d.View.Scene != view.Explore || d.View.Explore != want {
			t.Errorf("%s opened as %v", command, d.View)
		}
	}
}

func TestTheSetAndThePlotFollowAParameter(t *testing.T) {
	d := apptest.Start(t, "scene=explore&sizes=10,30,100&trials=30&gen=polygon:6&n=30&dists=polygon:6,disk&menus")
	d.ClickAt(d.Control("parameter").At(0.001, 0.5))
	d.WantText("polygon:3: ", "How many sides")
	d.WantText("polygon:3, 30 points")
	d.Pick("across", "K, the number of sides")
	d.WantText("the mean against K", "polygon:3 polygon:4 polygon:6")
	d.Pick("statistic", "variance")
	d.Pick("across", "n")
	d.WantText("the variance against n", "experiment polygon:3 disk -n 10,")
}

func TestADrawnPolygonIsMixedAndTravels(t *testing.T) {
	d := apptest.Start(t, small)
	d.Pick("distributions", "Your own…")
	pad := viz.R(200, 200, 400, 400)
	for _, at := range []viz.Vec{pad.At(0, 0), pad.At(1, 1), pad.At(1, 0), pad.At(0, 1)} {
		d.ClickAt(at)
	}
	d.WantText("the edge after corner 1 meets the edge after corner 3")
	d.Drag(pad.At(1, 1), pad.At(0.7, 0.7), pad.At(0.2, 0.3))
	d.WantNoText("crosses")
	d.WantTidy("a drawing")
	d.Pick("mix in", "gaussian")
	d.ClickAt(d.Control("part 1/weight").At(0.4, 0.5))
	d.WantText("90%", "10%")
	d.WantTidy("a mixture")
	d.Click("Explore it")
	d.WantText("mix:9*drawn polygon+gaussian, n = 30: 100 sets")
	d.WantNoText("square")
	if l, err := link.Parse(link.Of(d.Session).String()); err != nil || l.View != d.View {
		t.Errorf("%v came back as %v: %v", d.View, l.View, err)
	}
}

func TestAnOpenedFileMakesADistribution(t *testing.T) {
	d := apptest.Start(t, small+"&explore-page=own")
	d.Drop("bow.csv", "0,0\n1,1\n1,0\n0,1\n")
	d.Click("1/Inside")
	d.WantText("crosses itself")
	d.Click("Close")
	var many strings.Builder
	for i := range 600 {
		fmt.Fprintln(&many, i, i*i%97)
	}
	d.Drop("many.csv", many.String())
	d.Click("2/Samples", "Explore it")
	points, _ := shown(t, d)
	if slices.ContainsFunc(points, func(p geom.Point) bool { return int(p.Y) != int(p.X*p.X)%97 }) {
		t.Errorf("%v are not all from the file", points)
	}
	if l := link.Of(d.Session); l.Lacks != link.LargeDistribution {
		t.Errorf("the link is %s", l)
	}
}

func TestWorseBeatsTheGreatestAndOpensWithItsConstants(t *testing.T) {
	d := apptest.Start(t, "scene=explore&measure=hops&dists=disk&sizes=7&trials=5&with=leaf=2+fanout=2")
	spec, cell := d.View.Explore.Spec(), results(t, d).Cells[0]
	d.Click("Make it worse")
	if !d.Ready() || d.View.Setup != (view.Setup{Algorithm: algo.Presorted, Leaf: 2, Fanout: 2}) {
		t.Fatalf("it opened %v", d.View)
	}
	value, err := spec.Gauge(algo.Presorted).Take(t.Context(), slices.Clone(d.Shown.Set.Points))
	if err != nil || value <= cell.Max.Value {
		t.Errorf("the points have %v hops, and the greatest seed %v: %v", value, cell.Max.Value, err)
	}
	d.WantText(fmt.Sprintf("%v hops, against a mean of %v and at most %v among", value, cell.Mean, cell.Max.Value))
}
