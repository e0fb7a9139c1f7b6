package workspace

import (
	"context"
	"io"

	"github.com/hullscope/hullscope/scenes/job"
	"github.com/hullscope/hullscope/scenes/lesson"
)

// Baked is what a view calls the lesson that a web page was built with.
const Baked = "baked"

// Bake gives the workspace that lesson, to be read when it is first wanted.
func (w *Workspace) Bake(open func() (io.ReadCloser, error)) { w.baked = open }

// HasBaked reports whether there is one.
func (w *Workspace) HasBaked() bool { return w.baked != nil }

func (w *Workspace) bakedLesson() (*lesson.Lesson, job.State) {
	open := w.baked
	return w.builtIn.Need(&w.Jobs, Baked, job.Prompt, func(ctx context.Context, _ func(float64)) (*lesson.Lesson, error) {
		r, err := open()
		if err != nil {
			return nil, err
		}
		defer r.Close() //nolint:errcheck // nothing was written
		return lesson.Read(ctx, r, "this page's lesson")
	})
}
