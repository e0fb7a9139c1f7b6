package exercise

import (
	"crypto/sha256"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace/check"
)

// students is how many each test takes. All 500 are left to CI.
func students() int {
	if os.Getenv("CI") == "true" {
		return 500
	}
	return 6
}

var homework = map[Topic][]*Task{}

func eachStudent(t *testing.T, test func(*testing.T, *Task, *rand.Rand)) {
	for _, topic := range Topics() {
		t.Run(string(topic), func(t *testing.T) {
			for n := range students() {
				if n == len(homework[topic]) {
					homework[topic] = append(homework[topic], Generate(topic, fmt.Sprint("student ", n), true))
				}
				test(t, homework[topic][n], rand.New(rand.NewPCG(uint64(n), 0)))
				if t.Failed() {
					t.Fatalf("that was student %d", n)
				}
			}
		})
	}
}

// choices are the distinct moves on offer that are sound, and those that are wrong.
func choices(a *Attempt) (sound, wrong []Move) {
	for _, o := range a.Offers() {
		if _, mistaken := a.Judge(o.Move); mistaken {
			wrong = append(wrong, o.Move)
		} else {
			sound = append(sound, o.Move)
		}
	}
	return slices.Compact(sound), slices.Compact(wrong)
}

func wander(t *Task, random *rand.Rand) *Attempt {
	a := t.Begin()
	for !a.Ended() {
		sound, _ := choices(a)
		sound = slices.DeleteFunc(sound, func(m Move) bool { return m.Verb != Done && a.staged() && slices.Contains(a.made, m) })
		a.play(sound[random.IntN(len(sound))])
	}
	return a
}

func TestInputsAreWorthDoing(t *testing.T) {
	eachStudent(t, func(t *testing.T, task *Task, _ *rand.Rand) {
		a, count := task.Begin(), map[Verb]int{}
		for !a.Ended() {
			m := a.Next()
			count[m.Verb]++
			if m.Verb == Hop {
				if parent, wrapper, _ := task.Path(a.Picture().Notes[len(a.Picture().Notes)-1].Point); parent != wrapper {
					count[Wrap]++
				}
			}
			// Whatever the algorithm's own reasons compare must be apart on screen.
			why := a.Why(m)
			if slices.Contains([]Verb{Push, Pop, Kill}, m.Verb) && len(why.Rulers) > 0 && gap(task, why.Rulers[0], why.Points[0]) < leastGap {
				t.Errorf("%s is decided by a gap of %.1f", m, gap(task, why.Rulers[0], why.Points[0]))
			}
			if slices.Contains([]Verb{Found, Land, Tail}, m.Verb) {
				for _, i := range slices.Concat(task.Hulls...) {
					if line := why.Rulers[0]; i != line.First && i != line.Last && gap(task, line, i) < leastGap/2 {
						t.Errorf("point %d is %.1f from the tangent of %s", i, gap(task, line, i), m)
					}
				}
			}
			a.play(m)
		}
		worth := map[Topic]bool{
			Scan:     count[Pop] >= 6,
			Tangent:  count[Again] >= 2 && count[Wrap] > 0,
			Dividers: count[Drop] == 1 && count[Wrap] >= 4 && count[Mark] > 0,
			Buckets:  count[Send] > len(task.Points) && count[Tail] > 0,
		}
		if !worth[task.Topic] || a.Count() < 10 || a.Count() > 40 {
			t.Errorf("the solution is %s", Spell(a.Moves))
		}
		if task.Topic == Buckets {
			uncopied, _ := task.Replay(slices.DeleteFunc(slices.Clone(a.Moves[:slices.IndexFunc(a.Moves, isVerb(Kill))]), func(m Move) bool {
				return m.Verb == Send && !a.Picture().Buckets[m.B].Range.Has(m.A)
			}))
			if len(uncopied.needs()) >= count[Kill] {
				t.Error("as many points die without the copies")
			}
		}
	})
}

func isVerb(verb Verb) func(Move) bool { return func(m Move) bool { return m.Verb == verb } }

func gap(t *Task, line Span, i int) float64 {
	a, b, p := t.Seen(line.First), t.Seen(line.Last), t.Seen(i)
	return math.Abs((b.X-a.X)*(p.Y-a.Y)-(b.Y-a.Y)*(p.X-a.X)) / math.Hypot(b.X-a.X, b.Y-a.Y)
}

func TestEverySoundWayGetsFullMarks(t *testing.T) {
	eachStudent(t, func(t *testing.T, task *Task, random *rand.Rand) {
		for _, a := range []*Attempt{task.Solved(), wander(task, random), wander(task, random)} {
			if broken := checked(t, a); a.Score() != OutOf || len(broken) > 0 {
				t.Errorf("%s gets %d, and the checker finds %v", Spell(a.Moves), a.Score(), broken)
			}
			for _, rule := range task.Topic.Rules() {
				if a.Status(rule) != check.Holds {
					t.Errorf("after %s, %s is %s", Spell(a.Moves), rule, a.Status(rule))
				}
			}
		}
		if a := task.Begin(); a.Score() != 0 || a.Status(task.Topic.Rules()[1]) != check.Pending {
			t.Errorf("no moves get %d", a.Score())
		}
	})
}

// Every wrong move along the solution is judged. One in twelve is also played out to the end, and shown to the checker.
func TestEachWrongMoveLosesMarksAndIsNamed(t *testing.T) {
	eachStudent(t, func(t *testing.T, task *Task, random *rand.Rand) {
		solution, tried := task.Solved().Moves, map[Move]bool{}
		for at := range solution {
			before, _ := task.Replay(solution[:at])
			_, wrong := choices(before)
			for _, m := range wrong {
				// Within a stage a move means the same whenever it is made.
				if task.Topic != Scan && task.Topic != Tangent && m.Verb != Done && tried[m] {
					continue
				}
				tried[m] = true
				named, _ := before.Judge(m)
				if !slices.Contains(task.Topic.Rules(), named.Rule) || named.Text == "" || len(named.Rulers)+len(named.Points)+len(named.Slots) == 0 {
					t.Fatalf("%s at move %d is explained as %+v", m, at+1, named)
				}
				if task.Topic != Scan && random.IntN(12) > 0 {
					continue
				}
				a, _ := task.Replay(append(slices.Clone(solution[:at]), m))
				if m.Verb == Done && len(a.Mistakes) == 0 {
					t.Fatalf("the stage ends after %s", Spell(a.Moves))
				}
				for turns := 0; !a.Ended(); turns++ {
					if turns > MostMoves {
						t.Fatalf("there is no end to %s", Spell(a.Moves))
					}
					if next := a.Next(); verbs[m.Verb].repeat == replaces && next.Verb == m.Verb && next.A == m.A {
						a.made = append(a.made, next) // as if it were made, so that the wrong one stands
					} else {
						a.play(next)
					}
				}
				first := a.Mistakes[0]
				if a.Score() >= OutOf || first.At != at+1 || a.Status(first.Rule) != check.Broken {
					t.Fatalf("%s at move %d gets %d, with %+v", m, at+1, a.Score(), a.Mistakes)
				}
				// Where a probe looks, and so where it hops, is no part of a trace's events.
				if m.Verb != Probe && m.Verb != Hop && (len(checked(t, a)) == 0) != strings.HasPrefix(first.Text, "True here") {
					t.Fatalf("the checker finds %v in %s, in which %s", checked(t, a), Spell(a.Moves), task.Describe(first))
				}
			}
		}
	})
}

// The edges from p and q cross left of the gap, in it, and right of it.
func TestTwoRisingEdgesCutByTheirCrossing(t *testing.T) {
	for height, want := range map[float64]string{1: "cut:0:0", 10: "cut:0:0,cut:3:3", 100: "cut:3:3"} {
		task := &Task{Topic: Tangent, Names: numbers, Hulls: [][]int{{0, 1}, {2, 3}}}
		task.Points = []geom.Point{{}, {X: 10, Y: 10}, {X: 20, Y: height}, {X: 30}}
		a, _ := task.Replay([]Move{{Verb: Probe}, {Verb: Probe, A: 3}})
		if sound, _ := choices(a); Spell(sound) != want || !strings.HasPrefix(a.Prompt(), crossingRule) {
			t.Errorf("at height %g, %q allows %s", height, a.Prompt(), Spell(sound))
		}
	}
}

func TestAnyMovesCanBeMarked(t *testing.T) {
	eachStudent(t, func(t *testing.T, task *Task, random *rand.Rand) {
		a := task.Begin()
		for range 60 {
			if !a.Ended() {
				_ = a.Hint()
				a.play(a.Offers()[random.IntN(len(a.Offers()))].Move)
				a.Picture()
			}
		}
		if len(a.Mistakes) > 0 && a.Score() == OutOf {
			t.Errorf("%s gets full marks", Spell(a.Moves))
		}
	})
}

func TestMarkingTwiceIsLegalAndWasteful(t *testing.T) {
	task := Generate(Dividers, "Ada", true)
	moves := task.Solved().Moves
	a, err := task.Replay(slices.Insert(moves, len(moves)-1, moves[len(moves)-2]))
	if err != nil || a.Score() != OutOf || a.Wasted != 1 || a.Count() != task.Solved().Count()+1 {
		t.Errorf("it gets %d, with %d wasted: %v", a.Score(), a.Wasted, err)
	}
}

func TestANamePicksTheInput(t *testing.T) {
	for _, topic := range Topics() {
		ada := Generate(topic, "Ada Byron", true).Points
		if !slices.Equal(ada, Generate(topic, " ada  BYRON", true).Points) {
			t.Errorf("%s: case or spacing changes the input", topic)
		}
		if slices.Equal(ada, Generate(topic, "Ada Byron", false).Points) || slices.Equal(ada, Generate(topic, "Ada Byrom", true).Points) {
			t.Errorf("%s: practice, or another student, has the same input", topic)
		}
	}
}

// If this fails, hand-ins that students have saved would be marked differently. Mend the code, and not the fixture.
func TestMarksNeverChange(t *testing.T) {
	var results []Result
	names, _ := filepath.Glob("testdata/*" + Ending)
	for _, name := range names {
		results = append(results, MarkFile(filepath.Base(name), func() (io.ReadCloser, error) { return os.Open(name) }))
	}
	var table strings.Builder
	want, err := os.ReadFile("testdata/marks-v1.csv")
	if err != nil || WriteTable(&table, results) != nil || table.String() != strings.ReplaceAll(string(want), "\r", "") {
		t.Errorf("the marks are now\n%s%v", &table, err)
	}
	sum := sha256.New()
	for _, topic := range Topics() {
		for n := range 8 {
			task, random := Generate(topic, fmt.Sprint(n), true), dice{rand.NewPCG(uint64(n), 0)}
			a := task.Begin()
			for !a.Ended() {
				m := a.Next()
				if random.roll(0, 11) == 0 {
					m = a.Offers()[random.roll(0, len(a.Offers())-1)].Move
				}
				a.play(m)
			}
			fmt.Fprintln(sum, task.Points, a.Moves, a.Score())
		}
	}
	if got := fmt.Sprintf("%.8x", sum.Sum(nil)); got != "7442005d01ae2efc" {
		t.Errorf("the inputs or their marks have changed: their sum is %s", got)
	}
}
