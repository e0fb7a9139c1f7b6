package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/lesson"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/settings"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/window"
)

// stageFlags choose a run and a step of it, for the window and for figures.
type stageFlags struct {
	inputFlags
	Example string `group:"Input" placeholder:"NAME" help:"Use a built-in point set: ${examples}."`
	traceFlags
	Step     string `placeholder:"K" help:"The step to show: a number, or end."`
	Parallel bool   `help:"Advance all the nodes of a level together."`
}

// prepared is the algorithm's example, under whatever settings the flags give.
func (f *stageFlags) prepared(setup stage.Setup) (points.Set, stage.Setup, error) {
	set, own, err := stage.Example(setup.Algorithm)
	if f.Example != "" {
		set, err = points.Sample(f.Example)
		if err != nil {
			err = usageError{err}
		}
	} else {
		setup.Leaf, setup.Fanout = cmp.Or(setup.Leaf, own.Leaf), cmp.Or(setup.Fanout, own.Fanout)
	}
	return set, setup, err
}

// run returns the points and the settings. Points that could not be read still come with their settings.
func (f *stageFlags) run(e *env, fallback algo.Algorithm) (set points.Set, setup stage.Setup, err error) {
	setup.Options, err = f.options(e, fallback)
	if err != nil {
		return set, setup, err
	}
	setup.Paper, setup.Fault, setup.Fold = true, f.Fault, f.recording().Fold
	reading, err := f.fileOptions()
	switch {
	case err != nil:
		return set, setup, err
	case !f.given():
		return f.prepared(setup)
	case f.Example != "":
		return set, setup, usagef("give either --example or other input, not both")
	}
	in, err := f.load(e)
	switch {
	case err != nil:
	case f.Gen != "":
		set = (points.Recipe{Distribution: f.Gen, N: *f.Count, Seed: f.Seed}).Name(in.Points)
		if f.Sorted {
			set = points.Set{Points: in.Points, Name: set.Name + ", sorted", Args: append(set.Args, "--sorted")}
		}
	case f.File == standard:
		set = points.Set{Points: in.Points, Name: f.name(), Trace: in.Trace}
	default:
		set = scenes.FileSet(in, f.File, reading)
	}
	if in.Trace != nil && (f.traceFlags == traceFlags{} || f.traceFlags == traceFlags{algoFlags: algoFlags{Algo: in.Trace.Algorithm}}) {
		setup = stage.SetupOf(in.Trace)
	} else if in.Trace != nil {
		e.note("%s is a trace: running its points again with these flags", f.name())
	}
	return set, setup, err
}

// lastStep stands for the end of a run whose length is not yet known.
const lastStep trace.Step = -1

func parseStep(flag, text string) (trace.Step, error) {
	if text == "end" {
		return lastStep, nil
	}
	n, err := strconv.ParseInt(cmp.Or(text, "0"), 10, 32)
	if err != nil || n < 0 {
		return 0, usagef("%s needs a step number or end, not %q", flag, text)
	}
	return trace.Step(n), nil
}

func stepOf(t *trace.Trace, step trace.Step) (trace.Step, error) {
	if step > t.Len() {
		return t.Len(), fmt.Errorf("there is no step %d: this run ends at step %d", step, t.Len())
	}
	if step == lastStep {
		step = t.Len()
	}
	return step, nil
}

type windowCmd struct {
	stageFlags
	Lesson string `placeholder:"NAME" help:"Start a lesson: a file of your own, or one of ${lessons}."`
}

func (c *windowCmd) Run(e *env) error {
	app, err := scenes.New(settings.Path())
	if err == nil {
		err = c.prepare(e, app)
	}
	if err == nil {
		err = window.Run(app)
	}
	if errors.Is(err, window.ErrNoDisplay) {
		return fmt.Errorf("%w. These commands work without one: hull, gen, trace, check, render, bench and cost", err)
	}
	return err
}

func (c *windowCmd) prepare(e *env, app *scenes.App) error {
	step, err := parseStep("--step", c.Step)
	if err != nil {
		return err
	}
	if c.Lesson != "" {
		return c.teach(e, app)
	}
	set, setup, err := c.run(e, trace.Presorted)
	_, choosing := errors.AsType[*pointfile.ColumnsError](err)
	switch {
	case choosing && c.File != standard && window.Available():
		reading, _ := c.fileOptions() // run has checked them
		app.Open(c.File, reading)
	case err != nil:
		return err
	case c.given() || c.Example != "":
		app.Adopt(set, nil)
	default:
		app.Replay(setup.Algorithm).Doc = points.NewDoc(set)
	}
	s := app.Replay(setup.Algorithm)
	s.Setup = setup
	s.Then(func() {
		at, err := stepOf(s.Run().Trace, step)
		s.Show(stage.Cue{Step: at, Together: c.Parallel, Point: trace.None})
		if err != nil {
			app.Tell("Showing the end, since " + err.Error() + ".")
		}
	})
	return nil
}

func (c *windowCmd) teach(e *env, app *scenes.App) error {
	if c.given() || c.Example != "" || c.Step != "" || c.traceFlags != (traceFlags{}) {
		return usagef("a lesson brings its own points, algorithm and steps: give --lesson alone")
	}
	l, err := c.lesson(e)
	if err == nil {
		app.Teach(l)
	}
	return err
}

func (c *windowCmd) lesson(e *env) (*lesson.Lesson, error) {
	if slices.Contains(lesson.Names(), c.Lesson) {
		return lesson.BuiltIn(e.ctx, c.Lesson)
	}
	file, err := os.Open(c.Lesson)
	if err != nil {
		return nil, fmt.Errorf("%w. The built-in lessons are %s", err, list(lesson.Names()))
	}
	defer file.Close() //nolint:errcheck // nothing was written
	return lesson.Read(e.ctx, file, c.Lesson)
}
