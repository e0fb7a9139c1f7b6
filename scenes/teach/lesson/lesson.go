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
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

const (
	magic   = "hullscope lesson"
	version = 2
	// maxBytes leaves room for some hundred thousand points written out.
	maxBytes = 16 << 20
)

// Lesson is a sequence of stops.
type Lesson struct {
	Title, Summary string
	Stops          []Stop
}

// Stop is one thing to look at.
type Stop struct {
	Title string
	Text  card.Text
	// Choices make the text a question.
	Choices []card.Choice
	// View has no input if the points are listed in the lesson.
	View view.View
	// Set is shared by the stops that have the same points.
	Set *points.Set

	line  int
	lines []string
	at    place
	links []link
	// selected is an index in the pass of the stop's step, or None.
	selected trace.PointID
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
	l, err := parse(r, func(file string) (*points.Set, error) { return readPoints(ctx, name, file, open) })
	if err == nil {
		err = l.find(ctx)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return l, nil
}

// needsRun reports whether anything of a stop has to be looked up in its run.
func (s *Stop) needsRun() bool { return s.at.kind != "" || s.selected != trace.None || s.View.Step > 0 }

func (l *Lesson) find(ctx context.Context) (err error) {
	var run *replay.Run
	var previous Stop
	var traced *points.Set
	for i := range l.Stops {
		s := &l.Stops[i]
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
		if int(s.selected) >= len(run.Points) {
			return fmt.Errorf("line %d: this stop selects point %d, but there are only %d points", s.line, s.selected, len(run.Points))
		}
		if s.selected != trace.None {
			s.View.Selected = view.Select(run, replay.PointItem(run.TurnAt(s.View.StepIn(run.Trace)), s.selected))
		}
		if rules := check.Rules(run.Algorithm); s.View.Rule != "" && !slices.Contains(rules, s.View.Rule) {
			return fmt.Errorf("line %d: %s has no rule %q: choose one of %s", s.line, run.Algorithm, s.View.Rule, list(rules))
		}
		previous = *s
	}
	return nil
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
