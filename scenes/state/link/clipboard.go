package link

import (
	"context"
	"regexp"
	"strings"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// Ask shows the view's link, and offers to copy it or its command, or to open another.
type Ask struct {
	// Paste opens what is on the clipboard.
	Paste session.Action
}

// Apply implements [session.Action].
func (a Ask) Apply(s *session.Session) {
	const mostShown = 200
	m, l := &dialog.Message{Title: "A link to this view"}, Of(s)
	offer := func(label string, action session.Action) {
		m.Choices = append(m.Choices, dialog.Choice{Label: label, Do: func() { s.Do(action) }})
	}
	if l.Lacks != "" {
		m.Text = cannotHold(l.Lacks)
	} else {
		m.Text = s.Host.Address() + "#" + l.String()
		if len(m.Text) > mostShown {
			m.Text = m.Text[:mostShown] + "…"
		}
		m.Text += "\n\n" + whereItWorks(s.Host.Address())
		if strings.Contains(l.String(), "&"+namesKey+"=") {
			m.Text += " It holds the points and their names: any other columns are left out."
		} else if l.Set != nil {
			m.Text += " It holds the coordinates alone: names and any other columns are left out."
		}
		if l.View.Lesson == (view.Lesson{}) && s.View.Lesson != l.View.Lesson {
			m.Text += " It has this stop's run without its words, since the lesson is a file of yours."
		}
		offer("Copy link", Copy{})
	}
	if s.Describe(s.View.Input).Args != nil {
		offer("Copy command", copyText{"command", s.Command()})
	}
	offer("Open copied link", a.Paste)
	s.Do(session.Ask{Dialog: m})
}

func whereItWorks(address string) string {
	switch {
	case address == "":
		return "It works after the address of hullscope's web page, or pasted into any hullscope."
	case strings.HasPrefix(address, "file:"):
		return "It names a file on this computer, so it opens only here. Anyone else can paste it into their own hullscope."
	}
	return "It works in a browser, or pasted into any hullscope."
}

func cannotHold(lack Lack) string {
	return "A link cannot hold " + lack.String() + ". Send the file instead."
}

// Copy puts the view's link on the clipboard.
type Copy struct{}

// Apply implements [session.Action].
func (Copy) Apply(s *session.Session) {
	if l := Of(s); l.Lacks != "" {
		s.Do(session.Tell(cannotHold(l.Lacks)))
	} else {
		s.Do(copyText{"link", s.Host.Address() + "#" + l.String()})
	}
}

type copyText struct{ what, text string }

func (a copyText) Apply(s *session.Session) {
	h := s.Host
	s.Do(session.Task{
		Title: "Copying the " + a.what, Failed: func(err error) session.Action {
			return session.Ask{Dialog: &dialog.ByHand{Why: dialog.Sentence(err.Error()), Text: a.text}}
		},
		Work: func(context.Context, func(float64)) (session.Action, error) {
			return session.Tell("Copied the " + a.what + "."), h.Copy(a.text)
		},
	})
}

var start = regexp.MustCompile(`^\s*(\S*#[a-z-]+|v|gen|example|algo|scene|lesson|points)=[\w-]`)

// Is reports whether pasted text is meant as a link or a command, sound or not, and not as points.
func Is(text string) bool { return start.MatchString(text) || isCommand(text) }
