// Package files has the actions that open and save files, and leave the app. It is part of the app.
package files

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/load"
	"github.com/hullscope/hullscope/scenes/dialog"
	"github.com/hullscope/hullscope/scenes/host"
	"github.com/hullscope/hullscope/scenes/lesson"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/session"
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
	s.Do(session.Ask{Dialog: &dialog.Open{Folder: &s.Folder, Read: func(path string, o pointfile.Options) { s.Do(OpenPath{path, o}) }}})
}

// OpenPath is [Open] for a file of the host's disk.
type OpenPath struct {
	Path    string
	Options pointfile.Options
}

// Apply implements [session.Action].
func (a OpenPath) Apply(s *session.Session) {
	disk := s.Host.Disk()
	s.Do(Open{ui.Drop{Name: a.Path, Open: func() (io.ReadCloser, error) { return disk.Open(a.Path) }}, a.Options, true})
}

// Open loads points, a trace or a lesson. If that fails, the view stays as it was.
type Open struct {
	File    ui.Drop
	Options pointfile.Options
	// onDisk says that the name is a path. A dropped file has only its name.
	onDisk bool
}

// Apply implements [session.Action].
func (a Open) Apply(s *session.Session) {
	disk := s.Host.Disk()
	s.Do(session.Task{
		Title: "Opening " + filepath.Base(a.File.Name), Work: func(ctx context.Context, progress func(float64)) (session.Action, error) {
			return a.read(ctx, disk, progress)
		},
		Failed: func(err error) session.Action { return session.Ask{Dialog: a.refusal(s, err)} },
	})
}

// refusal says why a file was not read and, where an option would help, offers to try again with it.
func (a Open) refusal(s *session.Session, err error) dialog.Dialog {
	name := filepath.Base(a.File.Name)
	if table, ok := errors.AsType[*pointfile.ColumnsError](err); ok && len(table.Columns) >= 2 {
		return &dialog.Columns{Why: name + " does not say which two of its columns hold the coordinates.", Names: table.Columns, Read: func(columns [2]string) {
			a.Options.Columns = columns
			s.Do(a)
		}}
	}
	m := &dialog.Message{Title: "Cannot open " + name, Text: err.Error() + "\n\nYour points are as they were."}
	switch {
	case errors.Is(err, pointfile.ErrDecimalMark):
		m.Text += " The Open panel can set the decimal mark."
	case errors.Is(err, pointfile.ErrSkippable):
		a.Options.SkipInvalid = true
		m.Choices = []dialog.Choice{{Label: "Skip such rows", Do: func() { s.Do(a) }}}
	}
	return m
}

func (a Open) read(ctx context.Context, disk host.Disk, progress func(float64)) (session.Action, error) {
	const sniffed = 64
	r, err := a.File.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // nothing was written
	buffered := bufio.NewReader(r)
	if head, _ := buffered.Peek(sniffed); lesson.Sniff(head) { // a read error comes back below
		var beside lesson.Opener
		if a.onDisk {
			beside = disk.Open
		}
		l, err := lesson.ReadBeside(ctx, buffered, a.File.Name, beside)
		return session.Then(func(s *session.Session) { s.Do(session.Teach{Name: s.AddLesson(a.File.Name, l)}) }), err
	}
	var content io.Reader = buffered
	if file, ok := r.(fs.File); ok {
		content = newProgressFile(file, buffered, progress)
	}
	in, err := load.Read(ctx, content, a.File.Name, a.Options)
	return Adopt(points.File{Input: in, Path: a.File.Name, Options: a.Options}), err
}

// progressFile reads a file through its buffer, and says how far it has come.
type progressFile struct {
	fs.File
	buffered   io.Reader
	size, done int64
	progress   func(float64)
}

func newProgressFile(file fs.File, buffered io.Reader, progress func(float64)) *progressFile {
	p := &progressFile{File: file, buffered: buffered, progress: progress}
	if info, err := file.Stat(); err == nil {
		p.size = info.Size()
	}
	return p
}

func (p *progressFile) Read(into []byte) (int, error) {
	n, err := p.buffered.Read(into)
	p.done += int64(n)
	p.progress(float64(p.done) / float64(max(p.size, p.done, 1)))
	return n, err
}

// Adopt shows what was read from a file, and passes on the reader's notes.
func Adopt(f points.File) session.Action {
	origin := Origin(f)
	adopt := session.Sequence{session.Adopt{Set: points.FromFile(f), Origin: origin}}
	if len(f.Notes) > 0 {
		adopt = append(adopt, session.Tell(origin.Name+": "+strings.Join(f.Notes, "\n")))
	}
	return adopt
}

// Origin names a file, and gives the arguments that read it in the same way.
func Origin(f points.File) points.Origin {
	if f.Path == "" {
		return points.Origin{Name: "standard input"}
	}
	args, o := []string{f.Path}, f.Options
	if o.Columns[0] != "" {
		for i, name := range o.Columns {
			if strings.ContainsAny(name, `,"`) {
				o.Columns[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
			}
		}
		args = append(args, "--columns", o.Columns[0]+","+o.Columns[1])
	}
	if o.Decimal != "" {
		args = append(args, "--decimal", string(o.Decimal))
	}
	if o.SkipInvalid {
		args = append(args, "--skip-invalid")
	}
	return points.Origin{Name: filepath.Base(f.Path), Args: args}
}
