package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/figures"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// link is a view line. It is applied last, so that later stops inherit nothing from it.
type link struct {
	line     int
	settings []view.Setting
}

func (p *parser) setForStop(key, value string) (err error) {
	s := p.stop
	switch key {
	case "at":
		s.at, err = parsePlace(value)
		s.at.line = p.line
		if s.at.end {
			err = p.since(2, `"at: end"`)
		}
		if s.at.next && p.version >= 3 {
			err = errors.New(`a stop stands alone, so at cannot say "next": count from the start, as in "at: push 4"`)
		}
	case "until":
		s.until, err = parsePlace(value)
		s.until.line = p.line
		err = cmp.Or(p.since(3, key), err)
	case "figure":
		err = cmp.Or(p.since(2, key), s.figure(value))
	case "exercise":
		err = cmp.Or(p.since(3, key), s.exercise(value))
	case "view":
		err = cmp.Or(p.since(2, key), s.link(p.line, value))
	case "right", "wrong":
		err = cmp.Or(p.since(2, key), s.choice(value, key == "right"))
	case "show":
		err = s.show(strings.Fields(value))
	case "camera":
		_, err = oneOf(key, value, "follow", "whole", "flat")
		s.View.Camera = map[string]view.Camera{"whole": {Framing: view.Whole}, "flat": {Flat: true}}[value]
	case "order":
		_, err = oneOf(key, value, "serial", "parallel")
		s.View.Parallel = value == "parallel"
	case "ask":
		_, err = oneOf(key, value, "yes", "no")
		s.View.Quiz = view.Quiz{On: value == "yes", Posed: value == "yes"}
	case "rule":
		s.View.Rule = check.Rule(value)
	case "select":
		var i int
		i, err = whole(key, value)
		s.selected = trace.PointID(i)
	default:
		return fmt.Errorf("unknown key %q", key)
	}
	if len(p.Stops) == 0 {
		return fmt.Errorf("%s must come after a stop line", key)
	}
	return err
}

func (s *Stop) show(names []string) error {
	panels := &s.View.Panels
	for _, name := range names {
		_, err := oneOf("show", name, "tree", "code", "rules", "memory", "cost")
		switch {
		case err != nil:
			return err
		case name == "memory":
			panels.Rows = true
		case name == "cost":
			s.View.Scene, s.View.Measure.Chart, s.View.Measure.On = view.Measure, view.SpeedUpChart, view.OnOwn
		case panels.Side || (name != "tree" && slices.Contains(names, "tree")):
			return errors.New("a stop has room for only one of tree, code and rules")
		case name == "tree":
			panels.Rows = true
		default:
			panels.Side, panels.Tab = true, view.Tab(name)
		}
	}
	if s.View.Scene == view.Measure && slices.Contains(names, "memory") {
		s.View.Measure.Chart = view.MemoryChart
	}
	return nil
}

func (s *Stop) figure(value string) error {
	name, handles, _ := strings.Cut(value, " ")
	s.View.Scene, s.View.Figure = view.Touch, view.Figure{Name: name, Handles: strings.TrimSpace(handles)}
	return checkFigure(s.View.Figure)
}

func (s *Stop) exercise(value string) error {
	topic, mode, _ := strings.Cut(value, " ")
	if mode = strings.TrimSpace(mode); mode != "" && mode != "homework" {
		return fmt.Errorf("an exercise is a topic and then homework or nothing, not %q", mode)
	}
	v, err := view.Blank().With(view.Setting{Name: "exercise", Value: topic})
	s.View.Hand = view.Hand{Topic: v.Hand.Topic, Homework: mode != ""}
	return err
}

func checkFigure(chosen view.Figure) error {
	f, err := figures.Find(chosen.Name)
	if err != nil {
		return err
	}
	return f.Check(chosen.Handles)
}

// placeInLesson are the keys that name what only a session has.
var placeInLesson = []string{"doc", "against-doc", "lesson", "stop", "choice", "present", "welcome"}

func (s *Stop) link(line int, value string) error {
	if _, fragment, ok := strings.Cut(value, "#"); ok {
		value = fragment
	}
	settings, err := view.Split(value)
	for _, setting := range settings {
		if slices.Contains(placeInLesson, setting.Name) {
			return fmt.Errorf("a stop's view cannot set %s", setting.Name)
		}
	}
	s.links = append(s.links, link{line, settings})
	return err
}

func (s *Stop) choice(value string, right bool) error {
	text, why, _ := strings.Cut(value, " | ")
	if text == "" {
		return errors.New(`an answer is written "ANSWER | WHY"`)
	}
	s.Choices = append(s.Choices, card.Choice{Text: strings.TrimSpace(text), Why: strings.TrimSpace(why), Right: right})
	return nil
}

// finish completes a stop once all the lesson's lines are read.
func (s *Stop) finish(version int, sets *maker) error {
	var lines []string
	for _, l := range s.source {
		if l.part == wordsPart {
			lines = append(lines, strings.TrimSpace(strings.TrimSpace(l.text)[1:]))
		}
	}
	s.Text, s.Words = card.Parse(lines, version >= 2), strings.Join(card.Unwrap(lines, version >= 2), "\n")
	s.leans = version < 3
	if s.until.line != 0 && s.View.Scene != view.Replay {
		return fmt.Errorf("line %d: until is for a stop that shows a run", s.until.line)
	}
	for _, l := range s.links {
		if err := s.follow(l.settings, sets); err != nil {
			return fmt.Errorf("line %d: %w", l.line, err)
		}
	}
	if len(s.Choices) > 0 && s.RightChoice() == 0 {
		return fmt.Errorf("line %d: this stop's question has no right answer", s.line)
	}
	switch {
	case s.Set != nil:
		return nil
	case version < 2 || (s.View.Scene == view.Replay && s.View.Hand.Topic == ""):
		return fmt.Errorf("line %d: this stop has no points: put a line such as \"points: disk 48 1\" before it", s.line)
	}
	s.View = s.View.Completed()
	var err error
	s.Set, err = sets.make(s.View.Input)
	return err
}

// follow applies a view line. One that names points replaces the lesson's.
func (s *Stop) follow(settings []view.Setting, sets *maker) (err error) {
	before := s.View.Input
	if slices.ContainsFunc(settings, func(k view.Setting) bool { return k.Name == "gen" || k.Name == "example" }) {
		s.View.Input = view.Input{}
	}
	s.View, err = s.View.With(settings...)
	if err == nil && s.View.Input != before {
		s.Set, err = sets.make(s.View.Input)
	}
	if err == nil && s.View.Scene == view.Touch {
		err = checkFigure(s.View.Figure)
	}
	return err
}
