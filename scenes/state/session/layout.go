package session

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/view"
)

// Layout says which parts a scene draws. It is worked out here alone, so that no panel asks why it is being drawn.
type Layout struct {
	// Words are the heading, the legend and the sentence.
	Words bool
	// Controls are the transport and the buttons of the panels. Remote is the two buttons that a presenter has instead.
	Controls, Remote bool
	// Choices are the controls that choose other points, settings and panels. A lesson makes those choices itself.
	Choices bool
	// Side is the panel of the code, the rules and the setup.
	Side bool
	// Live says that there is a user, who can point and be answered. A figure has none.
	Live bool
	// Overview is for the first screen: every task is drawn alike, and none is explained.
	Overview bool
}

// Layout is that of the frame's view.
func (f *Frame) Layout() Layout {
	v := f.View
	guided := v.Lesson.Name != ""
	l := Layout{Words: !v.Bare, Live: !f.Still && !v.Bare, Overview: v.Welcome}
	l.Controls = l.Live && !v.Presenting && !v.Welcome
	l.Remote = l.Live && v.Presenting && !v.Welcome
	l.Choices = l.Controls && !guided && !f.Narrow
	l.Side = v.Panels.Side && l.Words && !v.Welcome && !f.Narrow && (guided || !v.Presenting)
	if f.Still { // the other tabs are all controls
		l.Side = l.Side && slices.Contains([]view.Tab{view.CodeTab, view.RulesTab, view.RowsTab, view.WhatIfTab}, v.Panels.Tab)
	}
	return l
}
