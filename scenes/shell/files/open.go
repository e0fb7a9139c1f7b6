// Package files has the actions that open and save files, and leave the app. It is part of the app.
package files

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz/ui"
)

// AskToOpen lets the user pick a file.
type AskToOpen struct{}

// Apply implements [session.Action].
func (AskToOpen) Apply(s *session.Session) {
	if s.Host.Disk() == nil {
		s.Host.Pick()
		return
	}
	s.Do(session.Ask{Dialog: &dialog.Open{
		Folder: &s.Folder, Read: func(path string, o pointfile.Options) { s.Do(OpenPath{path, o}) }, Paste: func() { s.Do(Paste{}) },
	}})
}

// OpenPath is [Open] for a file of the host's disk.
type OpenPath struct {
	Path    string
	Options pointfile.Options
}

// Apply implements [session.Action].
func (a OpenPath) Apply(s *session.Session) {
	disk := s.Host.Disk()
	s.Do(Open{File: ui.Drop{Name: a.Path, Open: func() (io.ReadCloser, error) { return disk.Open(a.Path) }}, Options: a.Options, onDisk: true})
}

// Open loads points, a trace or a lesson. If that fails, the view stays as it was.
type Open struct {
	File    ui.Drop
	Options pointfile.Options
	// onDisk says that the name is a path. A dropped file has only its name, and pasted text not even that.
	onDisk, pasted bool
}

// Apply implements [session.Action].
func (a Open) Apply(s *session.Session) {
	a.Options.KeepRows = true
	disk := s.Host.Disk()
	s.Do(session.Task{
		Title: "Opening " + filepath.Base(a.File.Name), Work: func(ctx context.Context, progress func(float64)) (session.Action, error) {
			return a.read(ctx, disk, progress)
		},
		Failed: func(err error) session.Action { return a.refusal(s, err) },
	})
}

func (a Open) file(in load.Input) points.File {
	f := points.File{Input: in, Path: a.File.Name, Options: a.Options, Reopen: a.File.Open}
	if a.pasted {
		f.Path, f.Name = "", a.File.Name
	}
	return f
}

// refusal says why a file was not read and, where an option would help, offers to try again with it.
func (a Open) refusal(s *session.Session, err error) session.Action {
	if NeedsChoice(err) {
		return Review{File: a.file(load.Input{}), Refusal: err}
	}
	m := &dialog.Message{Title: "Cannot open " + filepath.Base(a.File.Name), Text: err.Error() + "\n\nYour points are as they were."}
	if errors.Is(err, pointfile.ErrSkippable) {
		a.Options.SkipInvalid = true
		m.Text = strings.Replace(m.Text, " ("+pointfile.ErrSkippable.Error()+")", "", 1)
		m.Choices = []dialog.Choice{{Label: "Skip such rows", Do: func() { s.Do(a) }}}
	}
	return session.Ask{Dialog: m}
}

func (a Open) read(ctx context.Context, disk host.Disk, progress func(float64)) (session.Action, error) {
	const sniffed = 64
	if hasHandIn(a.File) {
		return mark(ctx, a.File.Together, progress)
	}
	r, err := a.File.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // nothing was written
	buffered := bufio.NewReader(r)
	switch head, _ := buffered.Peek(sniffed); { // a read error comes back below
	case lesson.Sniff(head):
		return a.readLesson(ctx, buffered, disk)
	case exercise.Sniff(a.File.Name, head):
		return mark(ctx, []ui.Drop{a.File}, progress)
	}
	var content io.Reader = buffered
	if file, ok := r.(io.Seeker); ok { // the file itself has a size, and can be looked through
		if _, err := file.Seek(0, io.SeekStart); err == nil {
			content = r
		}
	}
	in, err := load.Follow(ctx, content, a.File.Name, a.Options, progress)
	if in.Guessed {
		return Review{File: a.file(in), Offered: true}, err
	}
	return session.Sequence{Adopt(a.file(in)), showRows(a.file(in))}, err
}

func (a Open) readLesson(ctx context.Context, r io.Reader, disk host.Disk) (session.Action, error) {
	var beside lesson.Opener
	var file points.Version
	if a.onDisk {
		beside, file = disk.Open, points.Version{Path: a.File.Name, Stamp: disk.Stamp(a.File.Name)}
	}
	l, err := lesson.ReadBeside(ctx, r, a.File.Name, beside)
	return session.Then(func(s *session.Session) {
		name := s.AddLesson(a.File.Name, l)
		s.SavedLesson(name, l, file)
		if s.Desk.Lesson == name {
			s.Desk = session.Desk{}
		}
		s.Do(session.Teach{Name: name})
	}), err
}

// Adopt shows what was read from a file, and passes on the reader's notes.
func Adopt(f points.File) session.Action {
	origin := Origin(f)
	adopt := session.Sequence{session.Adopt{Set: points.FromFile(f), Origin: origin}}
	var notes []string
	for _, note := range f.Notes {
		notes = append(notes, dialog.Sentence(note))
	}
	if len(notes) > 0 {
		adopt = append(adopt, session.Tell(origin.Name+": "+strings.Join(notes, "\n")))
	}
	return adopt
}

// Origin names a file, and gives the arguments that read it in the same way.
func Origin(f points.File) points.Origin {
	if f.Path == "" {
		return points.Origin{Name: cmp.Or(f.Name, "standard input")}
	}
	args, o := []string{f.Path}, f.Options
	if o.Columns[0] != "" {
		for i, name := range o.Columns {
			if strings.ContainsAny(name, `,"`) {
				o.Columns[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
			}
		}
		args = append(args, "--columns", strings.TrimSuffix(o.Columns[0]+","+o.Columns[1], ","))
	}
	if o.Decimal != "" {
		args = append(args, "--decimal", string(o.Decimal))
	}
	if o.Reading != "" {
		args = append(args, "--read-as", string(o.Reading))
	}
	if o.SkipLines > 0 {
		args = append(args, "--skip-lines", strconv.Itoa(o.SkipLines))
	}
	if o.SkipInvalid {
		args = append(args, "--skip-invalid")
	}
	return points.Origin{Name: filepath.Base(f.Path), Args: args}
}
