package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/shell/picture"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/publish"
)

type publishCmd struct {
	Lesson string `arg:"" help:"A lesson file of your own, or one of ${lessons}."`
	Output string `short:"o" required:"" placeholder:"FILE" help:"The page to write, as .html."`
	Page   string `placeholder:"FILE" help:"The app's own page (default: hullscope.html beside the program, or in this folder)."`
}

func (c *publishCmd) Run(e *env) error {
	if ending := strings.ToLower(filepath.Ext(c.Output)); !slices.Contains([]string{".html", ".htm"}, ending) {
		return usagef("a page's name must end in .html, not %q. For a PDF, use render --lesson", ending)
	}
	s := session.New(host.Desktop{})
	name, err := openLesson(e, s, c.Lesson)
	if err != nil {
		return err
	}
	l, err := picture.Deck{Session: s, Lesson: name}.Open()
	if err != nil {
		return err
	}
	open := s.Host.Page
	if c.Page != "" {
		open = func() (io.ReadCloser, error) { return os.Open(c.Page) }
	}
	page, err := publish.Page(e.ctx, open, l)
	if errors.Is(err, host.ErrNoPage) {
		return fmt.Errorf("%w, name one with --page, or build it in a checkout with: go run ./scripts/web", err)
	}
	if err != nil {
		return err
	}
	return e.save(c.Output, func(w io.Writer) error {
		_, err := w.Write(page)
		return err
	})
}
