package scenes

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/load"
	"github.com/hullscope/hullscope/scenes/dialog"
	"github.com/hullscope/hullscope/scenes/job"
	"github.com/hullscope/hullscope/scenes/lesson"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// errand is the loading or saving that is going on. Its result is what to do next, on the frame's goroutine.
type errand struct {
	title  string
	job    job.Job[func()]
	failed func(error)
}

func (e *errand) start(title string, work job.Work[func()], failed func(error)) {
	e.title, e.failed = title, failed
	e.job.Start(work)
	e.job.Wait(5 * time.Millisecond)
}

func (e *errand) collect() {
	e.job.Collect(func(next func(), err error) {
		if err != nil {
			e.failed(err)
		} else {
			next()
		}
	})
}

func (a *App) complain(title string) func(error) {
	return func(err error) { a.dialog = &dialog.Message{Title: title, Text: err.Error()} }
}

// unlessUnsaved asks first if do would lose edits or bookmarks made on the stages.
func (a *App) unlessUnsaved(do func(), stages ...*stage.Stage) {
	for _, s := range stages {
		if s.Doc.Unsaved() {
			a.dialog = &dialog.Message{Title: "Discard your edits?", Text: "These points are not saved: " + s.Doc.Name + ".", Verb: "Discard", Do: do}
			return
		}
	}
	for _, s := range stages {
		if s.UnsavedBookmarks() {
			text := "You made " + viz.Counted(len(s.Bookmarks()), "bookmark") + " on " + s.Doc.Name + ". Save can keep bookmarks as a lesson."
			a.dialog = &dialog.Message{Title: "Discard your bookmarks?", Text: text, Verb: "Discard", Do: do}
			return
		}
	}
	do()
}

// Use gives both replays the points that get returns.
func (a *App) Use(get func() (points.Set, error), done func()) {
	a.errand.start("Making the points", func(context.Context, func(float64)) (func(), error) {
		set, err := get()
		return func() { a.Adopt(set, done) }, err
	}, a.complain("No new points"))
}

// Adopt gives both replays a set, and shows the trace that came with it. done may be nil.
func (a *App) Adopt(set points.Set, done func()) {
	a.unlessUnsaved(func() {
		doc := points.NewDoc(set)
		a.presorted.Doc, a.multiway.Doc = doc, doc
		if set.Trace != nil {
			a.Replay(set.Trace.Algorithm).Setup = stage.SetupOf(set.Trace)
		} else if a.scene == sceneLessons {
			a.Replay(a.replay.Setup.Algorithm)
		}
		if len(set.Notes) > 0 {
			a.Tell(set.Name + ": " + strings.Join(set.Notes, "\n"))
		}
		if done != nil {
			done()
		}
	}, a.presorted, a.multiway)
}

func (a *App) askToOpen() {
	a.dialog = &dialog.Open{Folder: &a.folder, Read: a.Open}
}

// Open loads points, a trace or a lesson, in the background.
func (a *App) Open(path string, o pointfile.Options) {
	a.open(ui.Drop{Name: path, Open: func() (io.ReadCloser, error) { return os.Open(path) }}, o)
}

func (a *App) openDropped(file *ui.Drop) { a.open(*file, pointfile.Options{}) }

func (a *App) open(file ui.Drop, o pointfile.Options) {
	name := filepath.Base(file.Name)
	a.errand.start("Opening "+name, func(ctx context.Context, progress func(float64)) (func(), error) {
		return a.read(ctx, file, o, progress)
	}, func(err error) {
		a.dialog = refusal(name, err, o, func(o pointfile.Options) { a.open(file, o) })
	})
}

// refusal says why a file was not read and, where an option would help, offers to try again with it.
func refusal(name string, err error, o pointfile.Options, retry func(pointfile.Options)) dialog.Dialog {
	if table, ok := errors.AsType[*pointfile.ColumnsError](err); ok && len(table.Columns) >= 2 {
		return &dialog.Columns{Why: name + " does not say which two of its columns hold the coordinates.", Names: table.Columns, Read: func(columns [2]string) {
			o.Columns = columns
			retry(o)
		}}
	}
	m := &dialog.Message{Title: "Cannot open " + name, Text: err.Error() + "\n\nYour points are as they were."}
	switch {
	case errors.Is(err, pointfile.ErrDecimalMark):
		m.Text += " The Open panel can set the decimal mark."
	case errors.Is(err, pointfile.ErrSkippable):
		o.SkipInvalid = true
		m.Verb, m.Do = "Skip such rows", func() { retry(o) }
	}
	return m
}

// read runs off the frame, and touches the app only in the function that it returns.
func (a *App) read(ctx context.Context, file ui.Drop, o pointfile.Options, progress func(float64)) (func(), error) {
	r, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // nothing was written
	buffered := bufio.NewReader(r)
	if head, _ := buffered.Peek(64); lesson.Sniff(head) { // a read error comes back below
		l, err := lesson.Read(ctx, buffered, file.Name)
		return func() { a.Teach(l) }, err
	}
	var in load.Input
	if info, missing := os.Stat(file.Name); missing == nil && info.Mode().IsRegular() && filepath.IsAbs(file.Name) {
		in, err = load.Open(ctx, file.Name, o, progress)
	} else {
		in, err = load.Read(ctx, buffered, file.Name, o)
	}
	return func() { a.Adopt(FileSet(in, file.Name, o), nil) }, err
}

// FileSet describes what was read from a file.
func FileSet(in load.Input, path string, o pointfile.Options) points.Set {
	set := points.Set{Points: in.Points, Notes: in.Notes, Trace: in.Trace, Name: filepath.Base(path), Args: []string{path}}
	if o.Columns[0] != "" {
		for i, name := range o.Columns {
			if strings.ContainsAny(name, `,"`) {
				o.Columns[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
			}
		}
		set.Args = append(set.Args, "--columns", o.Columns[0]+","+o.Columns[1])
	}
	if o.Decimal != "" {
		set.Args = append(set.Args, "--decimal", string(o.Decimal))
	}
	if o.SkipInvalid {
		set.Args = append(set.Args, "--skip-invalid")
	}
	return set
}
