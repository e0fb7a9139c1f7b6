package view

import (
	"fmt"
	"strings"
)

// Panel names a part of a replay.
type Panel string

// The panels. The plane cannot be folded away.
const (
	PlanePanel  Panel = "plane"
	MemoryPanel Panel = "memory"
	TreePanel   Panel = "tree"
	SidePanel   Panel = "side"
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
	// These two have buttons of their own, and are not among [Tabs].
	RowsTab      Tab = "rows"
	BookmarksTab Tab = "bookmarks"
)

// Tabs lists them.
func Tabs() []Tab { return []Tab{CodeTab, RulesTab, EventsTab, BreaksTab, SetupTab} }

// Panels is how a replay's room is shared.
type Panels struct {
	Memory, Tree, Side bool
	Tab                Tab
	// Filter is the words that choose which events are listed.
	Filter string
	// Large, if set, has all the room.
	Large Panel
	// These are in layout pixels once the user has dragged them, and 0 until then.
	MemoryHeight, TreeWidth, SideWidth int
}

// Shown is the switch of a panel that can be folded away, or nil.
func (p *Panels) Shown(panel Panel) *bool {
	return map[Panel]*bool{MemoryPanel: &p.Memory, TreePanel: &p.Tree, SidePanel: &p.Side}[panel]
}

// List names the panels that are shown, with commas between them.
func (p *Panels) List() string {
	names := []string{string(PlanePanel)}
	for _, panel := range []Panel{MemoryPanel, TreePanel, SidePanel} {
		if *p.Shown(panel) {
			names = append(names, string(panel))
		}
	}
	return strings.Join(names, ",")
}

// SetList is the inverse of List. After an error nothing has changed.
func (p *Panels) SetList(list string) error {
	next := *p
	next.Memory, next.Tree, next.Side = false, false, false
	for name := range strings.SplitSeq(list, ",") {
		if shown := next.Shown(Panel(name)); shown != nil {
			*shown = true
		} else if Panel(name) != PlanePanel {
			return fmt.Errorf("has no panel %q: choose among plane, memory, tree and side", name)
		}
	}
	*p = next
	return nil
}
