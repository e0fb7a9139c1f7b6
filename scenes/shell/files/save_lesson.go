package files

import (
	"cmp"
	"context"
	"io"
	"strings"
	"unicode"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/shell/picture"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/scenes/teach/publish"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// lessonInUse names the lesson that is shown or being written, if there is one.
func lessonInUse(s *session.Session) string { return cmp.Or(s.View.Lesson.Name, s.Desk.Lesson) }

// lessonProducts are the forms of the lesson in use. With none, bookmarks make one, and a page can still save itself.
func (a AskToSave) lessonProducts(s *session.Session) []dialog.Product {
	if name := lessonInUse(s); name != "" {
		if l, state := s.Lesson(name); state.OK() && len(l.Stops) > 0 {
			return []dialog.Product{draftProduct(s, name, l, session.Sequence{}), pageProduct(s, l), a.slidesProduct(s, name, l)}
		}
	}
	all := []dialog.Product{lessonProduct(s, session.Sequence{})}
	if s.Host.Disk() == nil {
		all = append(all, pageProduct(s, nil))
	}
	return all
}

// AskToPublish offers the forms in which a class gets the lesson in use.
type AskToPublish AskToSave

// Apply implements [session.Action].
func (a AskToPublish) Apply(s *session.Session) {
	s.Do(session.Ask{Dialog: &dialog.Save{Title: "Publish", Folder: &s.Folder, Products: AskToSave(a).lessonProducts(s)[1:]}})
}

// fileName is a title, as the name of a file and so of a page in an address.
func fileName(title, ending string) string {
	const mostWords = 6
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return cmp.Or(strings.Join(words[:min(len(words), mostWords)], "-"), "my") + ending
}

// made is the content that a function returns whole.
func made(text func(ctx context.Context, path string) ([]byte, error)) Content {
	return func(ctx context.Context, w io.Writer, path string, _ func(float64)) error {
		content, err := text(ctx, path)
		if err == nil {
			_, err = w.Write(content)
		}
		return err
	}
}

// SaveLesson saves a draft to its own file. It asks for a name if there is none, or if another program has changed that file.
type SaveLesson string

// Apply implements [session.Action].
func (a SaveLesson) Apply(s *session.Session) {
	d := s.Draft(string(a))
	p := draftProduct(s, string(a), d.Lesson, session.Sequence{})
	if d.File.Path != "" && s.Host.Disk().Stamp(d.File.Path) == d.File.Stamp {
		p.Write(d.File.Path)
	} else {
		ask(s, p)
	}
}

func draftProduct(s *session.Session, name string, l *lesson.Lesson, after session.Action) dialog.Product {
	p := dialog.Product{Label: "Lesson", Name: fileName(l.Title, ".lesson"), Hint: "Plain text, which holds its points.", Loses: losesAll}
	p.Endings = []string{".txt"}
	d, disk := s.Draft(name), s.Host.Disk()
	if d != nil && d.File.Path != "" {
		p.Name = d.File.Path
		p.Loses = func(path string) string {
			if disk.Same(path, d.File.Path) && disk.Stamp(path) != d.File.Stamp {
				return othersChanges
			}
			return losesAll(path)
		}
	}
	p.Write = func(path string) {
		saved := session.Then(func(s *session.Session) {
			var file points.Version
			if disk != nil {
				file = points.Version{Path: path, Stamp: disk.Stamp(path)}
			}
			if d != nil {
				s.SavedLesson(name, l, file)
			}
		})
		s.Do(Write{path, made(l.File), session.Sequence{saved, after}})
	}
	return p
}

// lessonProduct is a lesson of the bookmarks.
func lessonProduct(s *session.Session, after session.Action) dialog.Product {
	p := dialog.Product{Label: "Lesson", Name: "my.lesson", Hint: "A stop for each bookmark. Open it to add your text.", Loses: losesAll}
	marks := s.Bookmarks()
	if len(marks) == 0 {
		p.Refusal = "There is none yet. Choose New under Lessons, or press B to bookmark each step."
		return p
	}
	l := &lesson.Lesson{Title: marks[0].About}
	for _, b := range marks {
		l.Stops = append(l.Stops, lesson.Stop{Title: b.Name, Picture: lesson.Capture(b.View, b.Set)})
	}
	p.Write = func(path string) {
		s.Do(Write{path, made(l.File), session.Sequence{session.Then(func(s *session.Session) { s.SavedBookmarks(marks) }), after}})
	}
	return p
}

// pageProduct is the app's page, with a lesson or as it is.
func pageProduct(s *session.Session, l *lesson.Lesson) dialog.Product {
	p := dialog.Product{Label: "Web page", Name: host.PageName, Hint: "A copy of this page, which works with no network.", Loses: losesAll}
	if l != nil {
		p.Name, p.Hint = fileName(l.Title, ".html"), "One file with the app and this lesson. Put it on any site, or mail it."
	}
	p.Endings = []string{".htm"}
	open := s.Host.Page
	if r, err := open(); err != nil {
		p.Refusal = dialog.Sentence(err.Error())
	} else {
		_ = r.Close() // nothing was written
	}
	content := made(func(ctx context.Context, _ string) ([]byte, error) { return publish.Page(ctx, open, l) })
	p.Write = func(path string) {
		s.Do(Write{path, content, session.Tell("Saved " + path + ". Put it on any site, and its address is the class's link.")})
	}
	return p
}

func (a AskToSave) slidesProduct(s *session.Session, name string, l *lesson.Lesson) dialog.Product {
	p := dialog.Product{Label: "Slides", Name: fileName(l.Title, ".pdf"), Hint: "One PDF, with a page for each stop, answer and end of a range.", Loses: losesAll}
	handout := false
	p.Options = func(u *ui.Context, row viz.Rect) {
		u.Toggle(row, "As a handout: A4, with the answers at the end", &handout)
	}
	p.Write = func(path string) {
		deck := picture.Deck{Session: s.Copy(), NewScene: a.NewScene, Lesson: name, Options: picture.Slide(s.Theme())}
		s.Do(Write{Path: path, Content: func(ctx context.Context, w io.Writer, _ string, progress func(float64)) error {
			if handout {
				return deck.Handout(ctx, w, progress)
			}
			return deck.Slides(ctx, w, progress)
		}})
	}
	return p
}
