package exercise

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/diagram"
)

// board is one topic's state and rules.
type board interface {
	// turn is what can be done now. It is asked only until the last stage has ended.
	turn() turn
	// apply carries out a move that was on offer, right or wrong.
	apply(Move)
	picture(*Picture)
}

// turn is what a board says of one moment.
type turn struct {
	// prompt says what to do, tip how to decide, and instead where to turn from a mark that has no move.
	prompt, tip, instead string
	offers               []Offer
	// wants are the algorithm's moves, and allowed any others that are sound.
	wants, allowed []Move
	// why gives the truth about the thing that a move is made on.
	why func(Move) Reason
}

// Reason explains a move in words and in a drawing.
type Reason struct {
	Text string
	// Rulers are lines through two points. Points and Slots are ringed.
	Rulers        []Span
	Points, Slots []int
	// rule is set where it is not the one that the move's verb has.
	rule check.Rule
}

// Mistake is a move that breaks a rule.
type Mistake struct {
	// At counts the user's moves from 1.
	At   int
	Move Move
	Rule check.Rule
	Reason
}

// Attempt is a task, and the moves made on it so far.
type Attempt struct {
	*Task
	// Moves are the user's own.
	Moves    []Move
	Mistakes []Mistake
	// Wasted counts the sound moves that did what was done already.
	Wasted int

	board board
	now   turn
	stage int
	// made are the moves that stand, the given ones included.
	made []Move
	// useful counts the sound moves that were not wasted, and spoilt says that this stage has had a mistake.
	useful int
	spoilt bool
}

// Begin starts an attempt.
func (t *Task) Begin() *Attempt {
	a := &Attempt{Task: t}
	a.board = topics[t.Topic].board(a)
	a.look()
	for _, m := range t.Given {
		a.apply(m)
	}
	return a
}

// Replay makes some moves. If one is not on offer, the attempt stands as it was before that.
func (t *Task) Replay(moves []Move) (*Attempt, error) {
	a := t.Begin()
	for k, m := range moves {
		if !slices.ContainsFunc(a.now.offers, func(o Offer) bool { return o.Move == m }) {
			return a, fmt.Errorf("move %d, %s, cannot be made there", k+1, m)
		}
		a.play(m)
	}
	return a, nil
}

// Solved is the attempt that the algorithm makes.
func (t *Task) Solved() *Attempt {
	a := t.Begin()
	for !a.Ended() {
		a.play(a.Next())
	}
	return a
}

func (a *Attempt) play(m Move) {
	a.Moves = append(a.Moves, m)
	switch mistake, wrong := a.Judge(m); {
	case wrong:
		mistake.At = len(a.Moves)
		a.Mistakes, a.spoilt = append(a.Mistakes, mistake), true
	case m.Verb == Done:
	case a.Wastes(m):
		a.Wasted++
	default:
		a.useful++
	}
	a.apply(m)
}

func (a *Attempt) apply(m Move) {
	a.made = slices.DeleteFunc(a.made, func(old Move) bool {
		return old == m || (verbs[m.Verb].repeat == replaces && old.Verb == m.Verb && old.A == m.A)
	})
	a.made = append(a.made, m)
	if m.Verb == Done {
		a.stage, a.spoilt = a.stage+1, false
	}
	a.board.apply(m)
	a.look()
}

func (a *Attempt) look() {
	a.now = turn{}
	if a.Ended() {
		return
	}
	a.now = a.board.turn()
	if a.staged() {
		a.now.offers = append(a.now.offers, Offer{Move: Move{Verb: Done}})
	}
}

// staged reports whether the moves of a stage can come in any order, until the user says that it is done.
func (a *Attempt) staged() bool { return len(topics[a.Topic].stages) > 1 }

// did reports whether a move with one operand stands.
func (a *Attempt) did(verb Verb, operand int) bool {
	return slices.Contains(a.made, Move{Verb: verb, A: operand})
}

// setting is the second operand of the move that stands on a thing, or else what it was at first.
func (a *Attempt) setting(verb Verb, thing, first int) int {
	if k := slices.IndexFunc(a.made, func(m Move) bool { return m.Verb == verb && m.A == thing }); k >= 0 {
		return a.made[k].B
	}
	return first
}

// needs are the algorithm's moves that are still to be made.
func (a *Attempt) needs() []Move {
	return slices.DeleteFunc(slices.Clone(a.now.wants), func(m Move) bool { return a.staged() && slices.Contains(a.made, m) })
}

// Judge says what is wrong with a move that is on offer.
func (a *Attempt) Judge(m Move) (mistake Mistake, wrong bool) {
	about := m
	switch {
	case m.Verb == Done && (a.spoilt || len(a.needs()) == 0): // what a mistake left undone is not a second mistake
		return Mistake{}, false
	case m.Verb == Done:
		about = a.needs()[0]
	case a.sound(m):
		return Mistake{}, false
	}
	why := a.now.why(about)
	return Mistake{Move: m, Rule: cmp.Or(why.rule, verbs[about.Verb].rule), Reason: why}, true
}

func (a *Attempt) sound(m Move) bool {
	return slices.Contains(a.now.wants, m) || slices.Contains(a.now.allowed, m)
}

// Wastes reports whether a sound move would do what is done already.
func (a *Attempt) Wastes(m Move) bool {
	return a.staged() && m.Verb != Done && !slices.Contains(a.needs(), m)
}

// Next is the move that the algorithm would make now.
func (a *Attempt) Next() Move {
	if needs := a.needs(); len(needs) > 0 {
		return needs[0]
	}
	if a.staged() {
		return Move{Verb: Done}
	}
	return Move{Verb: Found} // a wrong cut has lost the tangent, and there is nothing else left to do
}

// Why explains a move that is on offer.
func (a *Attempt) Why(m Move) Reason {
	if m.Verb == Done {
		return Reason{Text: "Nothing is left to do in this stage."}
	}
	return a.now.why(m)
}

// Hint shows where to look, and says how to decide.
func (a *Attempt) Hint() Reason {
	hint := a.Why(a.Next())
	if a.Next().Verb != Done {
		hint.Text = a.now.tip
	}
	return hint
}

// Prompt says what to do now.
func (a *Attempt) Prompt() string { return a.now.prompt }

// Instead says where the next move is, if only one place has any.
func (a *Attempt) Instead() string { return a.now.instead }

// Offers are the moves that can be made now, right and wrong.
func (a *Attempt) Offers() []Offer { return a.now.offers }

// Stage counts the stages that have ended.
func (a *Attempt) Stage() int { return a.stage }

// Ended reports whether the last stage has.
func (a *Attempt) Ended() bool { return a.stage == len(topics[a.Topic].stages) }

// Count is the number of the user's moves. Ending a stage is not one.
func (a *Attempt) Count() int {
	return len(slices.DeleteFunc(slices.Clone(a.Moves), func(m Move) bool { return m.Verb == Done }))
}

// OutOf is full marks, and penalty what each mistake costs.
const OutOf, penalty = 10, 2

// Score is full marks for any sound way to the end. Otherwise it is the share of the work done, less the penalties.
func (a *Attempt) Score() int {
	if a.Ended() && len(a.Mistakes) == 0 {
		return OutOf
	}
	share := min(OutOf, OutOf*a.useful/max(1, a.Solved().Count()))
	return max(0, min(OutOf-1, share-penalty*len(a.Mistakes)))
}

// Describe names a mistake in a line of plain text.
func (t *Task) Describe(m Mistake) string {
	return diagram.Unlinked(fmt.Sprintf("Move %d, “%s”, breaks “%s”. %s", m.At, t.Words(m.Move), t.Topic.Says(m.Rule), m.Text))
}
