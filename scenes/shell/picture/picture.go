// Package picture draws any scene into a file, with the same code as the window but with no controls.
// It is part of the app.
package picture

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/export"
	"github.com/hullscope/hullscope/viz/ui"
)

// MostFrames is the longest run of positions that goes into one animation.
const MostFrames = 1000

// The least room, in layout pixels, for a whole scene and for the plane alone.
var (
	sceneRoom = viz.V(1280, 720)
	bareRoom  = viz.V(800, 450)
)

// Options describe a picture.
type Options struct {
	Size  image.Point
	Theme *viz.Theme
	// Bare draws a replay's plane alone.
	Bare bool
	// Moves is how many positions an animation goes on for, and Stay how long it rests on each.
	Moves int
	Stay  time.Duration

	// room, if set, replaces the least room of a scene.
	room viz.Vec
}

// Animated reports whether a file name stands for an animation.
func Animated(name string) bool { return strings.EqualFold(filepath.Ext(name), ".gif") }

// Check refuses an impossible size, or a file name that stands for no kind of picture.
func (o Options) Check(name string) error {
	if !slices.Contains(export.Stills, strings.ToLower(filepath.Ext(name))) && !Animated(name) {
		return fmt.Errorf("a figure's name must end in .png, .svg, .pdf or .gif, not %q", filepath.Ext(name))
	}
	return export.CheckSize(o.Size)
}

// Draw draws what a session has ready, at rest.
func Draw(s *session.Session, scene session.Scene, o Options) export.Figure {
	if s.View.Quiz.Asking() {
		return draw(s, scene, o, 0, 0)
	}
	return draw(s, scene, o, 1, 0)
}

// draw shows a part of the step's outcome. The camera glides for the elapsed time, or with none is in place.
func draw(s *session.Session, scene session.Scene, o Options, ease float64, elapsed time.Duration) export.Figure {
	u, room := new(ui.Context), cmp.Or(o.room, sceneRoom)
	f := s.Frame(u)
	f.Still, f.Ease, f.View.Bare = true, ease, f.View.Bare || o.Bare
	if f.View.Bare {
		room = bareRoom
	}
	scale := min(float64(o.Size.X)/room.X, float64(o.Size.Y)/room.Y)
	area := viz.R(0, 0, float64(o.Size.X)/scale, float64(o.Size.Y)/scale)
	u.Begin(ui.Input{Elapsed: elapsed, Mouse: viz.V(-1, -1)}, viz.V(area.W, area.H), o.Theme)
	u.Inert = true
	if !f.View.Bare {
		area = area.Inset(ui.Gap, ui.Gap)
	}
	scene.Draw(f, area)
	return export.Figure{Shapes: u.Shapes, Size: o.Size, Scale: scale}
}

// Settle waits until all that a scene asks for has been computed, and draws it. The session must be the caller's alone.
func Settle(ctx context.Context, s *session.Session, scene session.Scene, o Options) (export.Figure, error) {
	for {
		s.Update(0)
		figure := Draw(s, scene, o)
		if !s.Jobs.End() || ctx.Err() != nil {
			s.Jobs.Stop()
			if ctx.Err() != nil {
				return figure, ctx.Err()
			}
			return figure, s.Pending.Err
		}
		s.Jobs.Wait()
	}
}

// Write is [Settle], and then writes the kind of file that name stands for.
func Write(ctx context.Context, w io.Writer, name string, s *session.Session, scene session.Scene, o Options, progress func(float64)) error {
	if err := o.Check(name); err != nil {
		return err
	}
	figure, err := Settle(ctx, s, scene, o)
	switch {
	case err != nil:
		return err
	case !Animated(name):
		return export.Encode(w, name, figure)
	}
	return animate(ctx, w, s, scene, o, progress)
}

func animate(ctx context.Context, w io.Writer, s *session.Session, scene session.Scene, o Options, progress func(float64)) error {
	const tweens, tween, lastStays = 4, 60 * time.Millisecond, 3
	moves := 0
	if line := s.Shown.Timeline; s.Ready() {
		moves = min(o.Moves, line.Len()-line.Pos(s.View))
	}
	if moves < 0 || moves >= MostFrames {
		return fmt.Errorf("an animation takes 1 to %d steps in order, not %d", MostFrames, moves+1)
	}
	var gif export.GIF
	for done := 0; done <= moves; done++ {
		progress(float64(done) / float64(moves+1))
		if done > 0 {
			s.Do(session.Move{Unit: trace.ByStep, Forwards: true})
			s.Update(0)
		}
		for k := 1; k < tweens && done > 0; k++ {
			if err := gif.Add(draw(s, scene, o, float64(k)/tweens, tween), tween); err != nil {
				return err
			}
		}
		stay := max(o.Stay-(tweens-1)*tween, tween)
		if done == moves {
			stay *= lastStays
		}
		figure, err := Settle(ctx, s, scene, o)
		if err == nil {
			err = gif.Add(figure, stay)
		}
		if err != nil {
			return err
		}
	}
	return gif.Write(w)
}
