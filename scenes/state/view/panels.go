package view

import (
	"fmt"
	"strings"
)

// Tab is a page of the side panel.
type Tab string

// The tabs.
const (
	CodeTab   Tab = "code"
	RulesTab  Tab = "rules"
	EventsTab Tab = "events"
	BreaksTab Tab = "breaks"
	SetupTab  Tab = "setup"
	// These have buttons of their own, and are not among [Tabs].
	RowsTab      Tab = "rows"
	BookmarksTab Tab = "bookmarks"
	WhatIfTab    Tab = "what-if"
)

// Tabs lists them.
func Tabs() []Tab { return []Tab{CodeTab, RulesTab, EventsTab, BreaksTab, SetupTab} }

// Panels says what a replay shows besides its plane.
type Panels struct {
	// Rows are the cells and the levels under the plane, and Side is the panel of tabs.
	Rows, Side bool
	Tab        Tab
	// Filter is the words that choose which events are listed.
	Filter string
}

// List names what is shown, with commas between. The rows go by the name that they had in link format 1.
func (p *Panels) List() string {
	list := "plane"
	if p.Rows {
		list += ",memory"
	}
	if p.Side {
		list += ",side"
	}
	return list
}

// SetList is the inverse of List. The tree, which was a panel once, is among the rows. After an error nothing has changed.
func (p *Panels) SetList(list string) error {
	rows, side := false, false
	for name := range strings.SplitSeq(list, ",") {
		switch name {
		case "plane":
		case "memory", "tree":
			rows = true
		case "side":
			side = true
		default:
			return fmt.Errorf("has no panel %q: choose among plane, memory, tree and side", name)
		}
	}
	p.Rows, p.Side = rows, side
	return nil
}

// enlarge shows what is nearest to an old view in which one panel had all the room.
func (v *View) enlarge(panel string) error {
	switch panel {
	case "plane":
		v.Panels.Rows, v.Panels.Side = false, false
	case "memory", "tree":
		v.Panels.Rows, v.Panels.Side = true, false
		v.Machine.Caches = panel == "memory" && v.Machine.Procs > 0
	case "side":
		v.Panels.Side = true
	default:
		return fmt.Errorf("cannot be %q: choose one of plane, memory, tree, side", panel)
	}
	return nil
}
