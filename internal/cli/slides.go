package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/shell/picture"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
)

// slides draws one stop of a lesson, or all into a PDF, or each into a file of its own.
func (c *renderCmd) slides(e *env, o picture.Options) error {
	inOneFile := strings.EqualFold(filepath.Ext(c.Output), ".pdf") && c.Stop == nil
	switch {
	case c.Lesson == "":
		return usagef("--stop and --handout go with --lesson")
	case c.Handout && !inOneFile:
		return usagef("--handout makes one .pdf of all the stops")
	case c.chooses() || c.Steps != "" || c.Parallel:
		return usagef("a lesson brings its own points, algorithm and steps: with --lesson, give only --stop and the flags for the picture")
	}
	s := session.New(host.Desktop{})
	name, err := openLesson(e, s, c.Lesson)
	if err != nil {
		return err
	}
	deck := picture.Deck{Session: s, NewScene: scenes.NewBody, Lesson: name, Options: o, Looks: c.withLooks}
	l, err := deck.Open()
	if err != nil {
		return err
	}
	if inOneFile {
		write := deck.Slides
		if c.Handout {
			write = deck.Handout
		}
		return e.working("drawing", func(progress func(float64)) error {
			return e.save(c.Output, func(w io.Writer) error { return write(e.ctx, w, progress) })
		})
	}
	first, last := 1, len(l.Stops)
	if c.Stop != nil {
		if *c.Stop < first || *c.Stop > last {
			return fmt.Errorf("there is no stop %d: this lesson has %s, counted from 1", *c.Stop, viz.Counted(last, "stop"))
		}
		first, last = *c.Stop, *c.Stop
	}
	err = e.working("drawing", func(progress func(float64)) error {
		for k := first; k <= last; k++ {
			progress(float64(k-first) / float64(last-first+1))
			deck.Show(k - 1)
			file := c.slideName(k, last)
			if err := e.save(file, func(w io.Writer) error {
				return picture.Write(e.ctx, w, file, s, scenes.NewBody(), o, func(float64) {})
			}); err != nil {
				return fmt.Errorf("stop %d: %w", k, err)
			}
		}
		return nil
	})
	if err == nil && c.Stop == nil {
		e.note("wrote %s, %s to %s", viz.Counted(last, "slide"), c.slideName(first, last), c.slideName(last, last))
	}
	return err
}

// slideName numbers the slides so that they sort in order: talk-01.png, talk-02.png.
func (c *renderCmd) slideName(k, last int) string {
	if c.Stop != nil {
		return c.Output
	}
	extension := filepath.Ext(c.Output)
	return fmt.Sprintf("%s-%0*d%s", strings.TrimSuffix(c.Output, extension), max(2, len(fmt.Sprint(last))), k, extension)
}
