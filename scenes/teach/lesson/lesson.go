// Package lesson reads and writes lessons: short tours of a run, as docs/lessons.md
// describes them. It is part of the app.
package lesson

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/assets"
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

// Version is that of the format that is written.
const Version = 3

const (
	magic = "hullscope lesson"
	// maxBytes leaves room for some hundred thousand points written out.
	maxBytes = 16 << 20
)

// Lesson is a sequence of stops. It never changes: see [Lesson.Edited].
type Lesson struct {
	Title, Summary string
	Stops          []Stop
	// Source is the file that it was read from, until it is edited.
	Source []byte

	// head is the lines before the first stop, and common the points that they give.
	head   []line
	common *points.Set
	sets   []namedSet
	// path is the lesson's, and open reads the files beside it, whose names are in files.
	path  string
	open  Opener
	files map[*points.Set]string
}

// Stop is one thing to look at.
type Stop struct {
	Title string
	// Words is the text as it is typed, with a paragraph to a line. [Stop.Say] sets both it and Text.
	Words string
	Text  card.Text
	// Choices make the text a question.
	Choices []card.Choice
	Picture

	// source is the stop's lines, and read the stop that they spell.
	source []line
	read   *Stop
	// leans says that those lines, being of an older version, leave the run to the stops before.
	leans bool

	line      int
	at, until place
	links     []link
	// selected is an index in the pass of the stop's step, or None.
	selected trace.PointID
}

// Picture is what a stop shows.
type Picture struct {
	// View has no input if the points are listed in the lesson.
	View view.View
	// Set is shared by the stops that have the same points.
	Set *points.Set
	// Until, unless it is 0, is the step that the stop plays up to, one press at a time.
	Until trace.Step
}

// Say sets a stop's text.
func (s *Stop) Say(words string) { s.Words, s.Text = words, card.Parse(card.Lines(words), true) }

// RightChoice is the first right answer, from 1, or 0 if the stop has no question.
func (s *Stop) RightChoice() int {
	return 1 + slices.IndexFunc(s.Choices, func(c card.Choice) bool { return c.Right })
}

// Edited is a copy of the lesson, whose title, summary and stops may be changed before anyone sees it.
func (l *Lesson) Edited() *Lesson {
	next := *l
	next.Stops, next.Source = slices.Clone(l.Stops), nil
	return &next
}

// Sniff reports whether a file that starts with head is a lesson.
func Sniff(head []byte) bool {
	return bytes.HasPrefix(decode(head), []byte(magic))
}

// Opener opens a file by its path.
type Opener func(path string) (io.ReadCloser, error)

// Read parses a lesson that stands alone, and finds its stops. An error names the file and the line.
func Read(ctx context.Context, r io.Reader, name string) (*Lesson, error) {
	return ReadBeside(ctx, r, name, nil)
}

// ReadBeside is [Read] for the lesson at a path, which may name points files in its own folder.
func ReadBeside(ctx context.Context, r io.Reader, name string, open Opener) (*Lesson, error) {
	l, err := parse(r, newMaker(ctx), func(file string) (*points.Set, error) { return readPoints(ctx, name, file, open) })
	if err == nil {
		l.path, l.open = name, open
		err = l.find(ctx)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return l, nil
}

// needsRun reports whether anything of a stop has to be looked up in its run.
func (s *Stop) needsRun() bool {
	return s.at.kind != "" || s.until.line != 0 || s.selected != trace.None || s.View.Step > 0
}

func (l *Lesson) find(ctx context.Context) (err error) {
	var run *replay.Run
	var previous Stop
	var traced *points.Set
	runs := budget.Open(ctx)
	for i := range l.Stops {
		s := &l.Stops[i]
		s.read = new(*s)
		if s.View.Scene == view.Touch {
			continue
		}
		if s.Set != previous.Set || s.View.Setup != previous.View.Setup {
			previous, traced = Stop{}, nil
		}
		if traced != s.Set {
			// A run on no points tests the settings, and a large set need not hold the lesson up.
			traced = points.New(nil)
			if s.needsRun() {
				traced = s.Set
			}
			run, err = traced.Run(ctx, s.View.Setup, nil)
			if err == nil {
				err = charge(ctx, runs, run)
			}
			if err != nil {
				return fmt.Errorf("line %d: %w", s.line, err)
			}
		}
		if s.at.line != 0 {
			s.View.Step, err = s.at.find(run, previous.View.StepIn(run.Trace))
			if err != nil {
				return fmt.Errorf("line %d: %w", s.at.line, err)
			}
		}
		if s.View.Step > run.Len() {
			return fmt.Errorf("line %d: this stop is at step %d, but the run ends at step %d", s.line, s.View.Step, run.Len())
		}
		if err := s.findUntil(run); err != nil {
			return fmt.Errorf("line %d: %w", s.until.line, err)
		}
		if int(s.selected) >= len(run.Points) {
			return fmt.Errorf("line %d: this stop selects point %d, but there are only %d points", s.line, s.selected, len(run.Points))
		}
		if s.selected != trace.None {
			s.View.Selected = view.Select(run, replay.PointItem(run.TurnAt(s.View.StepIn(run.Trace)), s.selected))
		}
		if rules := check.Rules(run.Algorithm); s.View.Rule != "" && !slices.Contains(rules, s.View.Rule) {
			return fmt.Errorf("line %d: %s has no rule %q: choose one of %s", s.line, run.Algorithm, s.View.Rule, list(rules))
		}
		previous, s.read.Picture = *s, s.Picture
	}
	return nil
}

func (s *Stop) findUntil(run *replay.Run) (err error) {
	if s.until.line == 0 {
		return nil
	}
	from := s.View.StepIn(run.Trace)
	s.Until, err = s.until.find(run, from)
	last := view.View{Step: s.Until}.StepIn(run.Trace)
	// In any other order, a step with a lower number may come later.
	if serial := !s.View.Parallel && !s.View.OnMachine(); err == nil && serial && last <= from {
		return fmt.Errorf("until is step %d, which is not after this stop's step %d", last, from)
	}
	return err
}

func list[T ~string](words []T) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(words), "[]"), " ", ", ")
}

func files() []string {
	all, _ := fs.Glob(assets.Files, "lessons/*.lesson") // the pattern is well formed
	return all
}

// Names lists the built-in lessons, in teaching order.
func Names() (names []string) {
	for _, file := range files() {
		_, name, _ := strings.Cut(strings.TrimSuffix(path.Base(file), ".lesson"), "-")
		names = append(names, name)
	}
	return names
}

// After is the built-in lesson that follows one, if any does.
func After(name string) (next string, ok bool) {
	names := Names()
	i := slices.Index(names, name)
	if i < 0 || i == len(names)-1 {
		return "", false
	}
	return names[i+1], true
}

// Before is the built-in lesson that one follows, if it follows any.
func Before(name string) (before string, ok bool) {
	if i := slices.Index(Names(), name); i > 0 {
		return Names()[i-1], true
	}
	return "", false
}

// BuiltIn reads one of the lessons that [Names] lists.
func BuiltIn(ctx context.Context, name string) (*Lesson, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return nil, fmt.Errorf("no built-in lesson is called %q: choose one of %s", name, list(Names()))
	}
	text, err := assets.Files.ReadFile(files()[i])
	if err != nil {
		return nil, err
	}
	return Read(ctx, bytes.NewReader(text), name)
}
