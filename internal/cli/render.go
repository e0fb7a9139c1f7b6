package cli

import (
	"fmt"
	"image"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/export"
)

type renderCmd struct {
	stageFlags
	Output  string        `short:"o" required:"" placeholder:"FILE" help:"The figure to write: .png, .svg or .gif."`
	Steps   string        `placeholder:"A:B" help:"The steps of a .gif, both included (default: all)."`
	Delay   time.Duration `default:"1s" help:"How long a .gif rests on each step."`
	Size    string        `default:"1280x720" placeholder:"WxH" help:"Size in pixels (default: 1280x720)."`
	Theme   string        `default:"light" enum:"light,dark" help:"light or dark."`
	Plane   bool          `help:"Draw the plane alone."`
	Whole   bool          `help:"Show all the points, rather than follow the current node."`
	Flatten bool          `help:"Shear Algorithm 2's quarter level, to show small differences."`
}

// span returns the first and the last step to draw.
func (c *renderCmd) span() (first, last trace.Step, err error) {
	animated := strings.EqualFold(filepath.Ext(c.Output), ".gif")
	switch {
	case c.Steps != "" && (c.Step != "" || !animated):
		return 0, 0, usagef("--steps goes with a .gif, in place of --step")
	case c.Step != "":
		first, err = parseStep("--step", c.Step)
		return first, first, err
	case !animated:
		return lastStep, lastStep, nil
	case c.Steps == "":
		return 0, lastStep, nil
	}
	from, to, ok := strings.Cut(c.Steps, ":")
	if !ok || to == "" {
		return 0, 0, usagef("--steps needs two steps with a colon between them, as in 10:40, not %q", c.Steps)
	}
	first, err = parseStep("--steps", from)
	if err == nil {
		last, err = parseStep("--steps", to)
	}
	if err == nil && last != lastStep && (last < first || first == lastStep) {
		err = usagef("--steps %s ends before it starts", c.Steps)
	}
	return first, last, err
}

func (c *renderCmd) figure() (stage.Figure, error) {
	f := stage.Figure{Theme: viz.Light, PlaneOnly: c.Plane, Stay: c.Delay}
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
	for _, err := range []error{export.CheckSize(f.Size), stage.CheckFigureName(c.Output)} {
		if err != nil {
			return f, usageError{err}
		}
	}
	return f, c.spare(c.Output)
}

func (c *renderCmd) Run(e *env) error {
	figure, err := c.figure()
	if err != nil {
		return err
	}
	first, last, err := c.span()
	if err != nil {
		return err
	}
	set, setup, err := c.run(e, trace.Multiway)
	if err != nil {
		return err
	}
	s := stage.New(nil, points.NewDoc(set), setup)
	return e.working("drawing", func(progress func(float64)) error {
		if err := s.Finish(); err != nil {
			return err
		}
		first, err = stepOf(s.Run().Trace, first)
		if err != nil {
			return err
		}
		figure.Last, err = stepOf(s.Run().Trace, last)
		if err != nil {
			return err
		}
		s.Show(stage.Cue{Step: first, Whole: c.Whole, Flat: c.Flatten, Together: c.Parallel, Point: trace.None})
		return e.save(c.Output, func(w io.Writer) error { return s.WriteFigure(e.ctx, w, c.Output, figure, progress) })
	})
}
