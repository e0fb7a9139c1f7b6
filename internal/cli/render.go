package cli

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"strings"
	"time"

	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/shell/picture"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

type renderCmd struct {
	stageFlags
	Output  string        `short:"o" required:"" placeholder:"FILE" help:"The figure to write: .png, .svg, .pdf or .gif."`
	Steps   string        `placeholder:"A:B" help:"The steps of a .gif, both included (default: all)."`
	Delay   time.Duration `default:"1s" help:"How long a .gif rests on each step."`
	Size    string        `default:"1280x720" placeholder:"WxH" help:"Size in pixels (default: 1280x720)."`
	Theme   string        `default:"light" enum:"light,dark" help:"light or dark."`
	Plane   bool          `help:"Draw the plane alone."`
	Whole   bool          `help:"Show all the points, rather than follow the current node."`
	Flatten bool          `help:"Shear Algorithm 2's quarter level, to show small differences."`

	Lesson  string `placeholder:"NAME" help:"Draw a lesson's stops as slides, in one .pdf or numbered from FILE: a file of your own, or one of ${lessons}."`
	Stop    *int   `placeholder:"K" help:"Draw only this stop of the lesson, counted from 1."`
	Handout bool   `help:"Lay the lesson out for paper, with the answers at the end. It needs a .pdf."`

	TrueScale bool `help:"Keep both axes at the same scale, even where stretching would show the step better."`
	NoNumbers bool `help:"Name only the points that the step is about."`
}

// span returns the first and the last step to draw.
func (c *renderCmd) span() (first, last trace.Step, err error) {
	animated := picture.Animated(c.Output)
	switch {
	case c.Steps != "" && (c.Step != "" || !animated):
		return 0, 0, usagef("--steps goes with a .gif, in place of --step")
	case c.Step != "":
		first, err = parseStep("--step", c.Step)
		return first, first, err
	case !animated:
		return view.End, view.End, nil
	case c.Steps == "":
		return 0, view.End, nil
	}
	from, to, ok := strings.Cut(c.Steps, ":")
	if !ok || to == "" {
		return 0, 0, usagef("--steps needs two steps with a colon between them, as in 10:40, not %q", c.Steps)
	}
	first, err = parseStep("--steps", cmp.Or(from, "0"))
	if err == nil {
		last, err = parseStep("--steps", to)
	}
	if err == nil && last != view.End && (last < first || first == view.End) {
		err = usagef("--steps %s ends before it starts", c.Steps)
	}
	return first, last, err
}

func (c *renderCmd) figure() (picture.Options, error) {
	f := picture.Options{Theme: viz.Light, Bare: c.Plane, Stay: c.Delay}
	if c.Theme == "dark" {
		f.Theme = viz.Dark
	}
	var w, h int
	if _, err := fmt.Sscanf(c.Size+"\n", "%dx%d\n", &w, &h); err != nil {
		return f, usagef("--size needs a width and a height, as in 1920x1080, not %q", c.Size)
	}
	if c.Delay <= 0 || c.Delay > time.Minute {
		return f, usagef("--delay is %v, but must be above 0 and at most a minute", c.Delay)
	}
	f.Size = image.Pt(w, h)
	if err := f.Check(c.Output); err != nil {
		return f, usageError{err}
	}
	return f, c.spare(c.Output)
}

func (c *renderCmd) Run(e *env) error {
	e.guard()
	figure, err := c.figure()
	if err != nil {
		return err
	}
	if c.Lesson != "" || c.Stop != nil || c.Handout {
		return c.slides(e, figure)
	}
	first, last, err := c.span()
	if err != nil {
		return err
	}
	s := session.New(host.Desktop{})
	v, err := c.view(e, s, c.usualAlgorithm())
	if err != nil {
		return err
	}
	s.Do(session.Show(c.withLooks(v)))
	return e.working("drawing", func(progress func(float64)) error {
		if err := s.Finish(); err != nil {
			return err
		}
		line, end := s.Shown.Timeline, s.Shown.Run.Len()
		if step := max(first, last); step > end {
			return fmt.Errorf("there is no step %d: this run ends at step %d", step, end)
		}
		if refusal := s.Shown.Refusal; refusal != "" {
			return errors.New(strings.ToLower(refusal[:1]) + strings.TrimSuffix(refusal[1:], "."))
		}
		s.Do(session.Go(last))
		figure.Moves = line.Pos(s.View)
		s.Do(session.Go(first))
		if c.Time != nil {
			if _, end := s.Shown.Clock(); *c.Time > end {
				return fmt.Errorf("there is no time %d: this run ends at time %d", *c.Time, end)
			}
			s.Do(session.GoTime{Time: *c.Time, Proc: s.Shown.Machine.ProcOf(first)})
		}
		figure.Moves -= line.Pos(s.View)
		if figure.Moves < 0 && c.Time != nil && c.Steps != "" {
			return fmt.Errorf("step %d is over before time %d, at which the animation starts", last, *c.Time)
		}
		return e.save(c.Output, func(w io.Writer) error {
			return picture.Write(e.ctx, w, c.Output, s, scenes.NewBody(), figure, progress)
		})
	})
}

// usualAlgorithm is the one drawn without --algo. Constants that only Algorithm 1 has choose it, as in the window.
func (c *renderCmd) usualAlgorithm() trace.Algorithm {
	if c.Leaf != 0 || c.Fanout != 0 {
		return trace.Presorted
	}
	return trace.Multiway
}

// withLooks adds the flags that say how to draw a view.
func (c *renderCmd) withLooks(v view.View) view.View {
	v.Camera.Flat, v.NoNumbers = v.Camera.Flat || c.Flatten, v.NoNumbers || c.NoNumbers
	if c.Whole {
		v.Camera.Framing = view.Whole
	}
	if c.TrueScale {
		v.Camera.Stretch = view.TrueScale
	}
	return v
}
