package scenes_test

import (
	"flag"
	"fmt"
	"image"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/recovery"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

var (
	wanderSeed  = flag.Uint64("wander", 1, "seed of TestWander")
	wanderMoves = flag.Int("wander.moves", 0, "moves from each start of TestWander (default 250, or 750 under CI)")

	thorough = os.Getenv("CI") != ""
	// slowControl starts work of some seconds, which only a thorough wander waits for.
	slowControl = regexp.MustCompile(`(?i)search|find`)
)

// TestWander knows no feature by name. It works whatever controls a frame has, the least tried first.
// Now and then it takes one of the round trips of wander_trips_test.go, each of which must give the same run back.
func TestWander(t *testing.T) {
	moves := 250
	if *wanderMoves > 0 {
		moves = *wanderMoves
	} else if thorough {
		moves = 750
	}
	starts := []string{
		"", "gen=disk&n=0&edit=1", "procs=3&time=200", "against=chain&gen=disk&n=40&step=0",
		"gen=line&n=30" + allPanels, "gen=grid&n=60&algo=multiway" + allPanels,
	}
	walks := make([]*wanderer, len(starts))
	t.Cleanup(func() { wantCoverage(t, walks) })
	for i, link := range starts {
		t.Run("from #"+link, func(t *testing.T) {
			t.Parallel()
			w := &wanderer{
				t: t, random: rand.New(rand.NewPCG(uint64(i), *wanderSeed)), shelf: host.FolderShelf(t.TempDir()),
				tried: map[string]int{}, done: map[string]int{}, body: scenes.NewBody(),
			}
			walks[i] = w
			w.start(link)
			w.walk(moves)
		})
	}
}

// wantCoverage fails a wander that has got stuck, and so checks little.
func wantCoverage(t *testing.T, walks []*wanderer) {
	if t.Failed() || slices.Contains(walks, nil) {
		return
	}
	done, tried := map[string]int{}, map[string]int{}
	for _, w := range walks {
		maps.Copy(tried, w.tried)
		for name, n := range w.done {
			done[name] += n
		}
	}
	t.Logf("%d controls; %v", len(tried), done)
	wanted := slices.Collect(maps.Keys(trips))
	for _, scene := range view.Scenes() {
		wanted = append(wanted, string(scene))
	}
	for _, name := range wanted {
		if done[name] == 0 {
			t.Errorf("the wander never came to %q", name)
		}
	}
}

type wanderer struct {
	*apptest.Driver
	t      *testing.T
	random *rand.Rand
	shelf  host.Shelf
	keeper *recovery.Keeper
	// body has drawn every view that was spelled, so it would show any state that a scene should not keep.
	body session.Scene
	// tried counts the uses of each control, and done the trips and the moves in each scene.
	tried, done map[string]int
	log         []string
}

// ownClipboard keeps the wander off the system's.
type ownClipboard struct {
	host.Host
	text chan string
}

func (c ownClipboard) Copy(text string) error {
	<-c.text
	c.text <- text
	return nil
}

func (c ownClipboard) Paste() (string, error) {
	text := <-c.text
	c.text <- text
	return text, nil
}

func (w *wanderer) start(link string) {
	w.Driver = apptest.Start(w.t, link)
	clipboard := ownClipboard{w.Host, make(chan string, 1)}
	clipboard.text <- siteTable
	w.Host = clipboard
	w.App.Context().ReadOut()
	keeper := recovery.Start(w.Session, w.shelf)
	w.keeper = keeper
	w.t.Cleanup(func() { _ = keeper.Close() })
	w.Settle()
}

func (w *wanderer) walk(moves int) {
	const movesToATrip, lastMoves = 8, 12
	defer func() {
		if r := recover(); r != nil { // so that the other walks go on
			w.t.Errorf("panic: %v\n%s", r, debug.Stack())
		}
		if w.t.Failed() {
			w.t.Logf("after %d moves, at #%v, by way of\n%s", len(w.log), w.View, strings.Join(w.log[max(0, len(w.log)-lastMoves):], "\n"))
		}
	}()
	names := slices.Sorted(maps.Keys(trips))
	for i := 0; i < moves && !w.t.Failed(); i++ {
		w.move()
		w.rest()
		w.done[string(w.View.Scene)]++
		if flaw := impossibleNumber(w.Text()); flaw != "" {
			w.t.Errorf("the screen says %q", flaw)
		}
		if w.Dialog == nil && w.random.IntN(movesToATrip) == 0 {
			name := pick(w, names...)
			w.note("the trip %q", name)
			if trips[name](w) {
				w.done[name]++
			}
		}
	}
}

func (w *wanderer) note(format string, args ...any) {
	w.log = append(w.log, fmt.Sprintf(format, args...))
}

func pick[T any](w *wanderer, options ...T) T { return options[w.random.IntN(len(options))] }

// rest ends a move. It keeps off the disk and away from large sets, and waits for a replay, which makes a seed repeatable.
func (w *wanderer) rest() {
	const mostPoints = 300
	w.Input(ui.Input{})
	switch w.Dialog.(type) {
	case *dialog.Save, *dialog.Open:
		w.Dialog = nil
	}
	if d := w.Doc(w.View.Input); w.View.Input.Recipe.N > mostPoints || (d != nil && len(d.Set.Points) > mostPoints) {
		w.Do(session.Use{Recipe: view.Recipe{Distribution: "disk", N: 40, Seed: w.random.Uint64N(100)}})
	}
	if w.View.Scene == view.Replay || w.Busy() {
		_ = w.Finish() // a refusal is on screen
	}
	w.Input(ui.Input{})
}

func (w *wanderer) move() {
	anywhere := func() viz.Vec { return viz.V(w.random.Float64()*w.Size().X, w.random.Float64()*w.Size().Y) }
	controls := slices.DeleteFunc(w.App.Context().Elements(), func(e ui.Element) bool {
		return e.ID == "" || e.Off || (!thorough && slowControl.MatchString(e.Name))
	})
	w.Mouse = anywhere()
	switch roll := w.random.IntN(100); {
	case roll < 56 && len(controls) > 0:
		w.work(w.leastTried(controls))
	case roll < 80:
		stroke := w.stroke()
		w.note("the key %+v", stroke)
		w.Input(ui.Input{Strokes: []ui.Stroke{stroke}})
	case roll < 94:
		w.note("a press at %v", w.Mouse)
		w.Input(ui.Input{Pressed: true, Down: true})
		for range max(0, roll-90) {
			w.Mouse = anywhere()
			w.Input(ui.Input{Down: true})
		}
	case roll < 97:
		w.note("the wheel or the right button at %v", w.Mouse)
		w.Input(ui.Input{Wheel: w.random.NormFloat64() * 4, RightPressed: roll == 96})
	case roll < 98:
		w.Pixels = pick(w, append(apptest.Screens, apptest.NarrowScreens[0], image.Pt(1000+w.random.IntN(1000), 400+w.random.IntN(800)))...)
		w.note("a window of %v", w.Pixels)
	case w.View.Scene == view.Replay:
		content := pick(w, siteTable, "# no names\n3 1\n0 0\n1 5\n2 2\n0 4\n")
		w.note("a drop of %q", content)
		w.Drop("dropped.csv", content)
	}
}

var digits = regexp.MustCompile(`\d+`)

// leastTried takes the least tried of a random third of the controls. The rows of a list count as one control.
func (w *wanderer) leastTried(controls []ui.Element) ui.Element {
	key := func(e ui.Element) string {
		if e.Role == ui.AMenuItem {
			return digits.ReplaceAllString(e.Name, "")
		}
		return digits.ReplaceAllString(string(e.ID), "")
	}
	w.random.Shuffle(len(controls), func(i, j int) { controls[i], controls[j] = controls[j], controls[i] })
	chosen := slices.MinFunc(controls[:1+len(controls)/3], func(a, b ui.Element) int { return w.tried[key(a)] - w.tried[key(b)] })
	w.tried[key(chosen)]++
	return chosen
}

func (w *wanderer) work(control ui.Element) {
	w.note("the %s %q, called %q", control.Role, control.ID, control.Name)
	w.Mouse = control.Rect.At(w.random.Float64(), 0.5)
	w.Input(ui.Input{Pressed: true, Down: true})
	if control.Role == ui.AHandle || control.Role == ui.ASlider {
		w.Mouse = control.Rect.At(w.random.Float64(), w.random.Float64())
		w.Input(ui.Input{Down: true})
	}
	w.Input(ui.Input{})
	if control.Role == ui.AField {
		text := pick(w, "0", "1", "2", "3", "5", "8", "64", "-", "", "Tangent & $x^2$: 50%")
		w.note("typing %q", text)
		w.Input(ui.Input{Strokes: []ui.Stroke{ui.Ctrl('a')}})
		for _, r := range text {
			w.Input(ui.Input{Strokes: []ui.Stroke{ui.Press(ui.Key(r))}})
		}
		w.Input(ui.Input{Strokes: []ui.Stroke{ui.Press(ui.KeyEnter)}})
	}
}

func (w *wanderer) stroke() ui.Stroke {
	const typed = " +-=?[],.11223456abbcdeefghijklmnopqrstuvwxyzz"
	s := ui.Press(ui.Key(typed[w.random.IntN(len(typed))]))
	if w.random.IntN(2) == 0 {
		s.Key = ui.KeyLeft - ui.Key(w.random.IntN(int(ui.KeyLeft-ui.KeyF5)+1))
	}
	s.Shift, s.Ctrl = w.random.IntN(10) == 0, w.random.IntN(12) == 0
	return s
}

// Coordinates, slopes and differences may be negative, so a negative number is known to be wrong by the word beside it.
const (
	counted = `step|point|vertex|vertice|time|slot|divider|bucket|list|level|depth|round|processor|node|block|steal|miss|misse|seed`
	units   = `%|×|[nµm]?s\b|[kKMG]i?B\b`
)

var (
	notANumber = regexp.MustCompile(`\bNaN\b|\bInf\b|%!|<nil>`)
	negative   = regexp.MustCompile(`(?i:\b(` + counted + `|work|span) [-−]\d)|\[[-−]\d| [-−]\d[\d,.]* ?(` + units + `|/ \d|(` + counted + `)s\b)`)
	percentage = regexp.MustCompile(`(UI scale )?(\d[\d,]*(?:\.\d+)?) ?%( more| slower| faster| above| over| longer)?`)
)

// impossibleNumber returns the words around the first number that cannot be right, if there is one.
func impossibleNumber(text string) string {
	at := notANumber.FindStringIndex(text)
	if at == nil {
		at = negative.FindStringIndex(text)
	}
	for _, m := range percentage.FindAllStringSubmatchIndex(text, -1) {
		value, _ := strconv.ParseFloat(strings.ReplaceAll(text[m[4]:m[5]], ",", ""), 64)
		if isShare := m[2] < 0 && m[6] < 0; isShare && value > 100 {
			at = m
		}
	}
	if at == nil {
		return ""
	}
	const around = 60
	return text[max(0, at[0]-around):min(len(text), at[1]+around)]
}

func TestImpossibleNumbersAreSeen(t *testing.T) {
	for text, impossible := range map[string]bool{
		"took -3 ms": true, "busy 104% of the time": true, "speed-up NaN×": true, "+Inf": true, "to point -1": true, "A[-1]": true,
		"with −2 misses": true, "%!d(string=a)": true,
		"x, y -3.5, 2": false, "100% of 250% more": false, "Information on island-48 steps": false,
	} {
		if got := impossibleNumber(text) != ""; got != impossible {
			t.Errorf("%q is impossible: %v", text, got)
		}
	}
}
