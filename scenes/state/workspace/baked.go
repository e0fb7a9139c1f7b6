package workspace

import (
	"context"

	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
)

// Baked is what a view calls the lesson that a web page was built with.
const Baked = "baked"

// BakedFile is what the page calls that lesson's file. Its points files keep their own names.
const BakedFile = "baked.lesson"

// Bake gives the workspace those files, to be read when they are first wanted.
func (w *Workspace) Bake(open lesson.Opener) { w.baked = open }

// HasBaked reports whether there is one.
func (w *Workspace) HasBaked() bool { return w.baked != nil }

func (w *Workspace) bakedLesson() (*lesson.Lesson, job.State) {
	open := w.baked
	return w.builtIn.Need(&w.Jobs, Baked, job.Prompt, func(ctx context.Context, _ func(float64)) (*lesson.Lesson, error) {
		r, err := open(BakedFile)
		if err != nil {
			return nil, err
		}
		defer r.Close() //nolint:errcheck // nothing was written
		return lesson.ReadBeside(ctx, r, BakedFile, open)
	})
}
