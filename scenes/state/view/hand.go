package view

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/hullscope/hullscope/scenes/teach/exercise"
)

// Hand is an exercise, which takes the replay's place. The zero value is none.
type Hand struct {
	// Topic is set for a generated input. TakenOver is for the replay's own, from the view's step.
	Topic     exercise.Topic
	TakenOver bool
	// Homework gives no feedback until it is HandedIn.
	Homework, HandedIn bool
	// Student picks the input.
	Student string
	// Moves are as [exercise.Spell] writes them.
	Moves string
	// Slips counts the wrong moves of a practice, and Shown those that were made for the user.
	Slips, Shown int
	Help         Help
	// Watch is the move of a hand-in that is on show, from 1, or 0 for its marks.
	Watch int
}

// Help is what the user has just asked for.
type Help string

// The kinds of help.
const (
	Hint   Help = "hint"
	ShowMe Help = "shown"
)

// ByHand reports whether the view is of an exercise.
func (v View) ByHand() bool { return v.Scene == Replay && (v.Hand.Topic != "" || v.Hand.TakenOver) }

// Who is the name or number that picks the input. Practice needs none.
func (h Hand) Who() string {
	if h.Homework {
		return h.Student
	}
	return cmp.Or(h.Student, "1")
}

// HandIn is what a student saves.
func (h Hand) HandIn() exercise.HandIn {
	return exercise.HandIn{Topic: h.Topic, Student: h.Student, Moves: h.Moves}
}

var handKeys = []key{
	oneOf("exercise", func(v *View) *exercise.Topic { return &v.Hand.Topic }, exercise.Topics()...),
	onOff("take-over", func(v *View) *bool { return &v.Hand.TakenOver }),
	onOff("homework", func(v *View) *bool { return &v.Hand.Homework }),
	word("student", func(v *View) *string { return &v.Hand.Student }),
	word("moves", func(v *View) *string { return &v.Hand.Moves }),
	whole("slips", func(v *View) *int { return &v.Hand.Slips }, 0, mostInt32),
	whole("shown", func(v *View) *int { return &v.Hand.Shown }, 0, mostInt32),
	oneOf("help", func(v *View) *Help { return &v.Hand.Help }, Hint, ShowMe),
	onOff("handed-in", func(v *View) *bool { return &v.Hand.HandedIn }),
	whole("watch", func(v *View) *int { return &v.Hand.Watch }, 0, exercise.MostMoves),
}

func (h Hand) check() error {
	moves, err := exercise.ParseMoves(h.Moves)
	switch {
	case h.TakenOver && h.Topic != "":
		return errors.New("give only one of exercise and take-over")
	case h.Homework && h.Topic == "":
		return errors.New("homework needs an exercise")
	case h.HandedIn && !h.Homework:
		return errors.New("only homework is handed in")
	case h.Student != "" && exercise.CheckName(h.Student) != nil:
		return exercise.CheckName(h.Student)
	case len(moves) > 0 && h.Topic != "":
		_, err = exercise.Generate(h.Topic, h.Who(), h.Homework).Replay(moves)
	}
	if err != nil {
		return fmt.Errorf("moves is refused: %w", err)
	}
	return nil
}
