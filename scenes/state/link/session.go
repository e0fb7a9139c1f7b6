package link

import (
	"errors"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
)

// Of is the link to what a session shows. A lesson from a file is left out, and its run is kept.
func Of(s *session.Session) Link {
	l := Link{View: s.View}
	switch {
	case !linkable(s.View.Lesson.Name):
		l.View.Lesson = view.Lesson{}
	case s.AtStop():
		l.View = view.Blank()
		l.View.Lesson, l.View.Presenting, l.View.Bare = s.View.Lesson, s.View.Presenting, s.View.Bare
	}
	if l.View.Against.Doc != 0 {
		l.View.Against, l.Lacks = view.Rival{}, OpenedTrace
	}
	if d := s.Doc(l.View.Input); d != nil {
		l.spellOut(d)
	}
	var whole bool
	l.View, whole = l.View.Travelling()
	if (!whole && l.Set == nil) || len(l.String()) > longest {
		l.Lacks = LargeDistribution
	}
	return l
}

// spellOut puts a document's points in the link, if it can hold them.
func (l *Link) spellOut(d *points.Doc) {
	l.View.Input = d.From
	switch {
	case d.Set.Replays(l.View.Setup):
		l.Lacks = OpenedTrace
	case len(d.Set.Points) > MostPoints:
		l.Lacks = ManyPoints
	default:
		l.Set = d.Set
	}
}

// Apply implements [session.Action]: it shows the link's view, and plays a bare one round and round.
func (l Link) Apply(s *session.Session) {
	v := l.View
	if l.Set != nil {
		origin := points.Origin{Name: "points from a link"}
		if v.Input != (view.Input{}) {
			origin.Name = points.EditedFrom(s.Describe(v.Input).Name)
		}
		v.Input = s.Hold(l.Set, origin)
		s.Doc(v.Input).From, s.Doc(v.Input).Linked = l.View.Input, true
	}
	s.Dialog = nil
	s.Do(session.Show(v))
	if v.Bare {
		s.Do(session.Loop{})
	}
}

// Open shows the view that a link or a command spells. If it cannot, it says why, and the view stays.
type Open string

// Apply implements [session.Action].
func (a Open) Apply(s *session.Session) {
	l, err := parseEither(string(a))
	if err == nil && l.View.Lesson.Name == workspace.Baked && !s.HasBaked() {
		err = errors.New("it is for a page with a lesson baked in, and there is none here")
	}
	if err != nil {
		s.Do(session.Ask{Dialog: refusal(err)})
		return
	}
	s.Do(l)
}

// refusal cuts an error short, since it may quote any amount of a damaged link.
func refusal(err error) dialog.Dialog {
	const mostLetters = 400
	text := []rune(err.Error())
	if len(text) > mostLetters {
		text = append(text[:mostLetters], '…')
	}
	return &dialog.Message{Title: "Cannot open this link", Text: "The link was refused: " + string(text) + "."}
}
