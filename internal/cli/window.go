package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/recovery"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/output/window"
)

// stageFlags choose a run and a step of it, for the window and for figures.
type stageFlags struct {
	inputFlags
	traceFlags
	Step     string `placeholder:"K" help:"The step to show: a number, or end (the default)."`
	Parallel bool   `help:"Advance together all the tasks that the code forks."`
	machineFlags

	// opens says that with no points and no step the run starts on the example made for its picture. A figure keeps the usual one.
	opens bool
}

// view spells the flags as a view, and gives the session any file that they name.
// If the file cannot be read, the view still has the rest.
func (f *stageFlags) view(e *env, s *session.Session, fallback algo.Algorithm) (v view.View, err error) {
	v = view.Blank()
	v.Parallel = f.Parallel
	if f.Step != "" {
		v.Step, err = parseStep("--step", f.Step)
		if err != nil {
			return v, err
		}
	}
	options, err := f.options(e, f.opponent(fallback))
	if err != nil {
		return v, err
	}
	v.Setup = view.SetupFrom(options)
	v.Setup.Changes, v.Setup.Fold = f.Set, f.recording().Fold
	if err := f.equip(&v); err != nil {
		return v, err
	}
	if err := f.input(e, s, &v); err != nil {
		return v.Completed(), err
	}
	if f.opens && f.Step == "" && f.Time == nil {
		v = v.Opened()
	}
	v = v.Completed()
	err = f.openRival(e, s, &v)
	return v, err
}

func (f *stageFlags) input(e *env, s *session.Session, v *view.View) error {
	reading, err := f.fileOptions()
	switch {
	case err != nil:
		return err
	case f.Example != "":
		v.Input.Example = f.Example
		if _, err := f.example(); err != nil {
			return err
		}
	case f.Gen != "":
		if err := f.check(e, &f.Gen); err != nil {
			return err
		}
		v.Input.Recipe = view.Recipe{Distribution: f.Gen, N: *f.Count, Seed: f.Seed, Sorted: f.Sorted}
	case f.File != "":
		return f.file(e, s, v, reading)
	}
	return nil
}

func (f *stageFlags) file(e *env, s *session.Session, v *view.View, reading pointfile.Options) error {
	f.keepRows, reading.KeepRows = true, true
	in, err := f.load(e)
	if err != nil {
		return err
	}
	file := points.File{Input: in, Path: f.File, Options: reading}
	if f.File == standard {
		file.Path = ""
	} else {
		file.Reopen = func() (io.ReadCloser, error) { return os.Open(f.File) }
	}
	s.Do(files.Adopt(file))
	v.Input = s.View.Input
	if in.Trace != nil && (f.traceFlags == traceFlags{} || f.traceFlags == traceFlags{algoFlags: algoFlags{Algo: in.Trace.Algorithm}}) {
		v.Setup = s.Doc(v.Input).Set.Setup
	} else if in.Trace != nil {
		e.note("%s is a trace: running its points again with these flags", f.name())
	}
	return nil
}

func parseStep(flag, text string) (trace.Step, error) {
	step, err := view.ParseStep(text)
	if err != nil {
		return 0, usagef("%s %v", flag, err)
	}
	return step, nil
}

type windowCmd struct {
	stageFlags
	Lesson string `placeholder:"NAME" help:"Start a lesson: a file of your own, or one of ${lessons}."`
}

func (c *windowCmd) Run(e *env) error {
	e.guard()
	desktop := host.NewDesktop()
	s := session.New(desktop)
	s.Timed, s.Flows = true, true
	err := c.prepare(e, s)
	if err == nil {
		app := scenes.New(s)
		app.Reloader.Wake = window.Wake
		keeper := recovery.Start(s, desktop.Shelf())
		err = window.Run(app)
		if lost := keeper.Close(); lost != nil && !s.Leaving {
			e.note("no recovery copy of your work could be kept: %v", lost)
		}
	}
	if errors.Is(err, window.ErrNoDisplay) {
		return fmt.Errorf("%w. These commands work without one: hull, gen, trace, check, diff, render, bench, cost and experiment", err)
	}
	return err
}

func (c *windowCmd) prepare(e *env, s *session.Session) error {
	if c.Lesson == "" && strings.HasSuffix(c.File, ".lesson") {
		c.Lesson, c.File = c.File, ""
	}
	if c.Lesson != "" {
		return c.teach(e, s)
	}
	c.opens = true
	if exercise.Sniff(c.File, nil) {
		s.Do(files.OpenPath{Path: c.File})
		return nil
	}
	v, err := c.view(e, s, trace.Presorted)
	switch {
	case files.NeedsChoice(err) && c.File != standard && window.Available():
		reading, _ := c.fileOptions() // view has checked them
		s.Do(session.Show(s.WithOwnPanels(v)), files.OpenPath{Path: c.File, Options: reading})
	case err != nil:
		return err
	case c.chooses() || c.Parallel:
		s.Do(session.Show(s.WithOwnPanels(v)))
	}
	if d := s.Doc(v.Input); d != nil && d.Set.FromPointFile() {
		s.Do(files.Present(*d.Set.File))
	}
	return nil
}

// chooses reports whether the flags say anything of the points, the algorithm or the step.
func (f *stageFlags) chooses() bool {
	return f.given() || f.Step != "" || f.traceFlags != (traceFlags{}) || f.machineFlags != (machineFlags{})
}

func (c *windowCmd) teach(e *env, s *session.Session) error {
	if c.chooses() {
		return usagef("a lesson brings its own points, algorithm and steps: give --lesson alone")
	}
	name, err := openLesson(e, s, c.Lesson)
	if err == nil {
		s.Do(session.Teach{Name: name})
	}
	return err
}

// openLesson returns the name that the session knows a lesson by.
func openLesson(e *env, s *session.Session, name string) (string, error) {
	if slices.Contains(lesson.Names(), name) {
		return name, nil
	}
	file, err := os.Open(name)
	if err != nil {
		return "", fmt.Errorf("%w. The built-in lessons are %s", err, list(lesson.Names()))
	}
	defer file.Close() //nolint:errcheck // nothing was written
	version := points.Version{Path: name, Stamp: s.Host.Disk().Stamp(name)}
	l, err := lesson.ReadBeside(e.ctx, file, name, func(path string) (io.ReadCloser, error) { return os.Open(path) })
	if err != nil {
		return "", err
	}
	known := s.AddLesson(name, l)
	s.SavedLesson(known, l, version)
	return known, nil
}
