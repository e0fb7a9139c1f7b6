package files

import (
	"context"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
)

// pollEvery is also how long a file must have stood still, so that one is not read half written.
const pollEvery = 150 * time.Millisecond

// Reloader reads the lesson in use again when its file changes. The zero value is ready.
type Reloader struct {
	// Wake, if set, asks for a frame. It is called from another goroutine.
	Wake func()

	// watched is the draft's version when the watch began.
	watched points.Version
	stop    context.CancelFunc
	changed *atomic.Bool
}

// Follow is called in each frame.
func (r *Reloader) Follow(s *session.Session) {
	name, file := lessonInUse(s), points.Version{}
	if d := s.Draft(name); d != nil {
		file = d.File
	}
	if file != r.watched {
		r.watch(s, file)
	}
	// A save of our own changes the file too, and then the draft's version.
	if file.Path != "" && !s.Busy() && s.Dialog == nil && r.changed.Swap(false) {
		reload(s, name, file)
	}
}

func (r *Reloader) watch(s *session.Session, file points.Version) {
	if r.stop != nil {
		r.stop()
	}
	r.watched = file
	if file.Path == "" {
		return
	}
	ctx, stop := context.WithCancel(budget.Guard(context.Background()))
	disk, changed, wake := s.Host.Disk(), new(atomic.Bool), r.Wake
	r.stop, r.changed = stop, changed
	go func() {
		for told, last := file.Stamp, file.Stamp; ctx.Err() == nil; time.Sleep(pollEvery) {
			now := disk.Stamp(file.Path)
			if now == last && now != told && now != (load.Stamp{}) {
				told = now
				changed.Store(true)
				if wake != nil {
					wake()
				}
			}
			last = now
		}
	}()
}

func reload(s *session.Session, name string, file points.Version) {
	disk, base := s.Host.Disk(), filepath.Base(file.Path)
	s.Do(session.Task{
		Title: "Reading " + base,
		Failed: func(err error) session.Action {
			return session.Tell("The file has changed, but the lesson stays as it was: " + err.Error() + ".")
		},
		Work: func(ctx context.Context, _ func(float64)) (session.Action, error) {
			file.Stamp = disk.Stamp(file.Path)
			r, err := disk.Open(file.Path)
			if err != nil {
				return nil, err
			}
			defer r.Close() //nolint:errcheck // nothing was written
			l, err := lesson.ReadBeside(ctx, r, file.Path, disk.Open)
			return session.Then(func(s *session.Session) {
				take := session.Sequence{session.Reload{Name: name, Lesson: l, File: file}, session.Tell("Reloaded " + base + ".")}
				if !s.Draft(name).Unsaved() {
					s.Do(take)
					return
				}
				s.Do(session.Ask{Dialog: &dialog.Message{
					Title: base + " has changed", Text: "You have edits here that it lacks. If you reload it, Undo brings them back.",
					Choices: []dialog.Choice{{Label: "Reload", Do: func() { s.Do(take) }}},
				}})
			}), err
		},
	})
}
