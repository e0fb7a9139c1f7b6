package stage

import (
	"context"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/export"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// MostFrames is the longest run of steps that goes into one animation.
const MostFrames = 1000

// Cue is how a lesson or a figure wants the stage.
type Cue struct {
	Step trace.Step
	// Whole shows all the points, where the camera would follow the node.
	Whole bool
	// Flat shears a quarter level, and Together plays a level at a time.
	Flat, Together bool
	// Ask poses the step as a question, if it makes one.
	Ask  bool
	Rule check.Rule
	// Point is selected, unless it is None.
	Point trace.PointID
}

// Show sets up a ready stage.
func (s *Stage) Show(c Cue) {
	s.player.SetTogether(c.Together)
	s.Go(c.Step)
	s.camera.following, s.camera.flat, s.camera.goal = !c.Whole, c.Flat, replay.Shot{View: viz.Home}
	s.debugger.rule, s.selected = c.Rule, replay.Item{}
	if s.quiz.on != c.Ask {
		s.togglePredict()
	}
	s.quiz.forget()
	s.ask()
	if c.Point != trace.None {
		s.selected = replay.PointItem(s.run.Node(s.run.Owner(c.Step)).Turn, c.Point)
	}
}

// Thumbnail draws the plane alone, small and at rest.
func (s *Stage) Thumbnail(u *ui.Context, area viz.Rect) {
	s.sync()
	if !s.Ready() {
		if s.failure == nil {
			u.Again()
		}
		return
	}
	s.ease, s.camera.cut = 1, true
	s.view = replay.View{Canvas: &u.Canvas, Moment: s.moment(), Wordless: true}
	s.aim(u, area)
	s.view.Plane(area, &s.camera.lens)
}

// Figure describes a picture of a stage.
type Figure struct {
	Size      image.Point
	Theme     *viz.Theme
	PlaneOnly bool
	// Last is where an animation ends, and Stay how long it rests on each step. It starts at the step on show.
	Last trace.Step
	Stay time.Duration
}

// Copy is a ready stage as it stands, which another goroutine may draw.
func (s *Stage) Copy() *Stage {
	c, r := New(nil, points.NewDoc(s.Doc.Set), s.Setup), *s.result
	r.run, r.from.doc, r.from.revision = replay.NewRun(s.run.Trace), c.Doc, 0
	c.result, c.report, c.camera, c.selected, c.debugger.rule = &r, s.report, s.camera, s.selected, s.debugger.rule
	return c
}

// FigureKinds are the extensions that [Stage.WriteFigure] knows.
var FigureKinds = []string{".png", ".svg", ".gif"}

// CheckFigureName refuses a file name that stands for no kind of figure.
func CheckFigureName(name string) error {
	if !slices.Contains(FigureKinds, strings.ToLower(filepath.Ext(name))) {
		return fmt.Errorf("a figure's name must end in .png, .svg or .gif, not %q", filepath.Ext(name))
	}
	return nil
}

// WriteFigure draws a ready stage in the form that name's extension stands for.
func (s *Stage) WriteFigure(ctx context.Context, w io.Writer, name string, f Figure, progress func(float64)) error {
	if err := CheckFigureName(name); err != nil {
		return err
	}
	if err := export.CheckSize(f.Size); err != nil {
		return err
	}
	s.ease, s.camera.cut = 1, true
	switch strings.ToLower(filepath.Ext(name)) {
	case ".png":
		return export.PNG(w, s.picture(f, 0))
	case ".svg":
		return export.SVG(w, s.picture(f, 0))
	}
	return s.animate(ctx, w, f, progress)
}

func (s *Stage) animate(ctx context.Context, w io.Writer, f Figure, progress func(float64)) error {
	const tweens, tween = 4, 60 * time.Millisecond
	from, to := s.player.Pos(), s.player.PosOf(f.Last)
	if to < from || to-from >= MostFrames {
		return fmt.Errorf("an animation takes 1 to %d steps in order, not steps %d to %d", MostFrames, s.Step(), f.Last)
	}
	var gif export.GIF
	for pos := from; pos <= to; pos++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		progress(float64(pos-from) / float64(to-from+1))
		if pos > from {
			s.player.Seek(pos)
		}
		for k := 1; k < tweens && pos > from; k++ {
			s.ease = float64(k) / tweens
			if err := gif.Add(s.picture(f, tween), tween); err != nil {
				return err
			}
		}
		stay := max(f.Stay-(tweens-1)*tween, tween)
		s.ease, s.camera.cut = 1, true
		if pos == to {
			stay *= 3
		}
		if err := gif.Add(s.picture(f, 0), stay); err != nil {
			return err
		}
	}
	return gif.Write(w)
}

// picture draws the stage with the same code as the window, but with no controls.
func (s *Stage) picture(f Figure, elapsed time.Duration) export.Figure {
	scale := min(float64(f.Size.X)/1280, float64(f.Size.Y)/720)
	if f.PlaneOnly {
		scale = min(float64(f.Size.X)/800, float64(f.Size.Y)/450)
	}
	area := viz.R(0, 0, float64(f.Size.X)/scale, float64(f.Size.Y)/scale)
	u := new(ui.Context)
	u.Begin(ui.Input{Elapsed: elapsed, Mouse: viz.V(-1, -1)}, viz.V(area.W, area.H), f.Theme)
	u.Inert = true
	s.view = replay.View{Canvas: &u.Canvas, Moment: s.moment()}
	if f.PlaneOnly {
		u.Fill(area, f.Theme.Panel)
		s.aim(u, area)
		s.view.Plane(area, &s.camera.lens)
	} else {
		area = area.Inset(gap, gap)
		heading := area.CutTop(30).Inset(4, 0)
		heading.CutRight(u.Text(heading, viz.Right, fmt.Sprintf("step %d of %d", s.Step(), s.run.Len()), viz.Body, f.Theme.Muted).W + gap)
		heading.CutLeft(u.Text(heading, viz.Left, string(s.run.Algorithm), viz.Strong, f.Theme.Ink).W + 12)
		u.Text(heading, viz.Left, s.Doc.Name, viz.Body, f.Theme.Muted)
		s.draw(u, area, Layout{still: true})
	}
	return export.Figure{Shapes: u.Shapes, Size: f.Size, Scale: scale}
}

// StepAfter is where the playback will be after a number of moves.
func (s *Stage) StepAfter(moves int) trace.Step {
	ahead := s.player
	ahead.Seek(ahead.Pos() + moves)
	return ahead.Step()
}
