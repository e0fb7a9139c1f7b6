package files

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// AskToSaveHandIn offers to save a student's moves.
type AskToSaveHandIn exercise.HandIn

// Apply implements [session.Action].
func (a AskToSaveHandIn) Apply(s *session.Session) {
	h := exercise.HandIn(a)
	ask(s, product(s, "Hand-in", h.FileName(), "Your name and your moves. Send this file to your lecturer.",
		func(_ context.Context, w io.Writer, _ string, _ func(float64)) error { return h.Write(w) }))
}

// hasHandIn reports whether any of the files that came together is named as one.
func hasHandIn(drop ui.Drop) bool {
	return slices.ContainsFunc(drop.Together, func(d ui.Drop) bool { return exercise.Sniff(d.Name, nil) })
}

// mark replays some hand-ins. One alone is then shown, and several are listed.
func mark(ctx context.Context, drops []ui.Drop, progress func(float64)) (session.Action, error) {
	var results []exercise.Result
	for k, d := range drops {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		progress(float64(k) / float64(len(drops)))
		results = append(results, exercise.MarkFile(filepath.Base(d.Name), d.Open))
	}
	if len(results) == 1 {
		return watch(results[0]), results[0].Problem
	}
	slices.SortStableFunc(results, func(a, b exercise.Result) int { return cmp.Compare(a.File, b.File) })
	return ShowMarks(results), nil
}

func watch(r exercise.Result) session.Action {
	return session.Sequence{
		session.LeaveLesson{},
		session.Exercise{Topic: r.Topic, Homework: true, HandedIn: true, Student: r.Student, Moves: r.Moves},
	}
}

// ShowMarks lists hand-ins, of which any can be watched.
type ShowMarks []exercise.Result

// Apply implements [session.Action].
func (a ShowMarks) Apply(s *session.Session) {
	s.Marked = a
	d := &dialog.Table{Title: "Marks of " + viz.Counted(len(a), "file"), Hint: "Click a row to watch it."}
	d.Table = ui.Table{Header: []string{"Student", "Topic", "Marks", "Moves", "First mistake", "File"}, Rows: len(a), Pressable: true, Current: -1}
	d.Table.Cells = func(row int) []string {
		r := a[row]
		if r.Problem != nil {
			return []string{r.File, "", "none", "", "cannot be read", r.File}
		}
		mistake := r.FirstMistake
		if r.At > 0 {
			mistake = fmt.Sprintf("%d: %s", r.At, r.Rule)
		}
		return []string{r.Student, string(r.Topic), fmt.Sprintf("%d of %d", r.Score, exercise.OutOf), strconv.Itoa(r.Count), mistake, r.File}
	}
	d.Open = func(row int) (closed bool) {
		if r := a[row]; r.Problem != nil {
			s.Do(session.Tell(r.File + ": " + r.Problem.Error() + "."))
			return false
		}
		s.Do(watch(a[row]))
		return true
	}
	d.Save = func() {
		s.Do(AskToSaveTable{"marks.csv", func(w io.Writer) error { return exercise.WriteTable(w, a) }})
	}
	s.Do(session.Ask{Dialog: d})
}
