package hand

import (
	"slices"
	"testing"

	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/trace/check"
)

func TestAMistakeTouchesOnlyItsOwnRule(t *testing.T) {
	task := exercise.Generate(exercise.Dividers, "1", false)
	moves := task.Solved().Moves
	for k := range moves {
		was := momentOf(task, view.Hand{Moves: exercise.Spell(moves[:k])})
		for _, o := range was.shown.Offers() {
			mistake, wrong := was.shown.Judge(o.Move)
			if !wrong || (o.Verb != exercise.Done && o.Verb != exercise.Land) {
				continue
			}
			now := momentOf(task, view.Hand{Moves: exercise.Spell(append(slices.Clone(moves[:k]), o.Move))})
			for _, rule := range task.Topic.Rules() {
				want := was.status(rule)
				if rule == mistake.Rule {
					want = check.Broken
				}
				if now.status(rule) != want {
					t.Fatalf("%s as move %d leaves %s %s", o.Move, k+1, rule, now.status(rule))
				}
			}
		}
	}
}
