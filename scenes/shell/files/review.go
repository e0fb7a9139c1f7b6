package files

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/trace"
)

// Review shows how a file is read. If the user changes that, the result is a new set, and the old one keeps its edits.
type Review struct {
	// File has no points if it could not be read without a choice.
	File points.File
	// Refusal is then the reader's error.
	Refusal error
	// Offered says that the points are not in use yet, so that Cancel leaves the user's own.
	Offered bool
}

// Apply implements [session.Action].
func (a Review) Apply(s *session.Session) {
	f := a.File
	known := func(o pointfile.Options) bool { return a.Refusal == nil && o == a.File.Options }
	d := &dialog.Reading{Name: Origin(f).Name, Jobs: &s.Jobs, Options: f.Options, Fixed: f.Reopen == nil}
	if question, ok := errors.AsType[*pointfile.ReadingError](a.Refusal); ok {
		d.Question, d.Options.Reading = question, question.Readings[0]
	}
	d.Read = func(ctx context.Context, o pointfile.Options, progress func(float64)) (p dialog.Preview, err error) {
		p.Input = a.File.Input
		if !known(o) {
			p.Input, err = reread(ctx, a.File, o, progress)
		}
		if err == nil {
			p.Hull, err = algo.Hull(p.Points, algo.Options{Algorithm: trace.Multiway})
		}
		return p, err
	}
	d.Use = func(in load.Input, o pointfile.Options) {
		if a.Offered || !known(o) {
			f.Input, f.Options = in, o
			s.Do(session.Adopt{Set: points.FromFile(f), Origin: Origin(f)}, showRows(f))
		}
	}
	s.Do(session.Ask{Dialog: d})
}

func reread(ctx context.Context, f points.File, o pointfile.Options, progress func(float64)) (load.Input, error) {
	r, err := f.Reopen()
	if err != nil {
		return load.Input{}, err
	}
	defer func() { _ = r.Close() }() // nothing was written
	return load.Follow(ctx, r, Origin(f).Name, o, progress)
}

// NeedsChoice reports whether an error is one that [Review] can get past.
func NeedsChoice(err error) bool {
	_, columns := errors.AsType[*pointfile.ColumnsError](err)
	_, reading := errors.AsType[*pointfile.ReadingError](err)
	return columns || reading || errors.Is(err, pointfile.ErrDecimalMark) || errors.Is(err, pointfile.ErrPreamble)
}

// Present follows [Adopt] as a window opens: it shows any choice that the reader made, and lists labelled rows.
func Present(f points.File) session.Action {
	if f.Guessed {
		return session.Sequence{showRows(f), session.Tell(""), Review{File: f}}
	}
	return showRows(f)
}

func showRows(f points.File) session.Action {
	return session.Change(func(v *view.View) {
		if f.Labelled() && !v.Presenting {
			v.Panels.Side, v.Panels.Tab = true, view.RowsTab
		}
	})
}

// Paste opens the clipboard's text as a link, or else as if it were a file.
type Paste struct{}

// Apply implements [session.Action].
func (Paste) Apply(s *session.Session) {
	h := s.Host
	s.Do(session.Task{
		Title: "Pasting", Failed: session.Complain("Nothing was pasted"),
		Work: func(context.Context, func(float64)) (session.Action, error) {
			text, err := h.Paste()
			switch {
			case err != nil:
				return nil, fmt.Errorf("the clipboard gave no text: %w", err)
			case strings.TrimSpace(text) == "":
				return nil, errors.New("the clipboard has no text: copy some points, a link or a lesson first")
			case lesson.Sniff([]byte(strings.TrimSpace(text))):
				text = strings.TrimSpace(text)
			case link.Is(text):
				return link.Open(text), nil
			}
			a := Open{pasted: true}
			a.File.Name, a.File.Open = "pasted text", func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
			return a, nil
		},
	})
}
