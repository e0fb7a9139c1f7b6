// Package link spells a view, with a few points of the user's own, as the text after # in an
// address. docs/browser.md describes the format. It is part of the app.
//
// A link comes from a stranger. It can name only what is built in or written out in it, so
// opening one reads no file and starts no program.
package link

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz/replay"
)

const (
	version = 1
	// MostPoints is the largest set that is written out.
	MostPoints = 500
	// longest has room for that many points at full precision, even if each comma is escaped on the way.
	longest = 40_000
)

// The keys that a link has besides a view's.
const (
	versionKey = "v"
	lacksKey   = "lacks"
	worldKey   = "world"
	namesKey   = "names"
	sumKey     = "sum"
	pointsKey  = "points"
)

// Lack is something on screen that a link cannot hold.
type Lack string

// The lacks.
const (
	ManyPoints        Lack = "points"
	OpenedTrace       Lack = "trace"
	LargeDistribution Lack = "distribution"
)

func (l Lack) String() string {
	switch l {
	case OpenedTrace:
		return "a trace that was opened from a file"
	case LargeDistribution:
		return "a distribution that is made of so many points"
	}
	return fmt.Sprintf("over %d points that were opened or edited", MostPoints)
}

// Link is a view that needs no workspace.
type Link struct {
	// View names no document.
	View view.View
	// Set, if there is one, is the points. The view's input is then what they were edited from, if anything.
	Set *points.Set
	// Lacks is set if the link cannot be opened. An address is written all the same, or it would go on naming an earlier view.
	Lacks Lack
}

// String spells the link. The points come last, so that a link cut short fails its sum.
func (l Link) String() string {
	pairs := []string{versionKey + "=" + strconv.Itoa(version)}
	if l.Lacks != "" {
		pairs = append(pairs, lacksKey+"="+string(l.Lacks))
	}
	names := spellNames(l.Set)
	if chosen := &l.View.Selected; names != "" && chosen.Thing == replay.APoint {
		chosen.Point = replay.ID(l.Set.Index(chosen.Point)) // points with names are numbered afresh
		if chosen.Point < 0 {
			*chosen = view.Selection{}
		}
	}
	if spelled := l.View.String(); spelled != "" {
		pairs = append(pairs, spelled)
	}
	if l.Set != nil {
		pairs = append(pairs, spellSet(l.Set, names)...)
	}
	return strings.Join(pairs, "&")
}

// Parse reads a link, alone or at the end of an address.
func Parse(text string) (l Link, err error) {
	if _, fragment, found := strings.Cut(text, "#"); found {
		text = fragment
	}
	if len(text) > longest {
		return l, fmt.Errorf("it has %d characters, and a link has at most %d", len(text), longest)
	}
	settings, err := view.Split(strings.Join(strings.Fields(text), "")) // mail wraps long lines
	if err != nil {
		return l, err
	}
	return fromSettings(settings)
}

func fromSettings(settings []view.Setting) (l Link, err error) {
	own := map[string]string{}
	settings = slices.DeleteFunc(settings, func(s view.Setting) bool {
		isOwn := slices.Contains([]string{versionKey, lacksKey, worldKey, namesKey, sumKey, pointsKey}, s.Name)
		if isOwn {
			own[s.Name] = s.Value
		}
		return isOwn
	})
	// The version comes first, since it explains any key that is unknown.
	if text, given := own[versionKey]; given {
		if err := checkVersion(text); err != nil {
			return l, err
		}
	}
	if lack := Lack(own[lacksKey]); lack != "" {
		return l, fmt.Errorf("it was made on %s, which a link cannot hold. Open the file instead", lack)
	}
	l.View, err = view.Blank().With(settings...)
	if err != nil {
		return l, err
	}
	l.Set, err = parseSet(own)
	if err != nil {
		return l, err
	}
	if l.Set == nil {
		l.View = l.View.CompletedAfter(settings)
	}
	return l, checkNames(l.View)
}

// checkVersion is not asked of a link with no version, which was typed by hand and is read as version 1.
func checkVersion(text string) error {
	switch n, err := strconv.Atoi(text); {
	case err != nil || n < 1:
		return fmt.Errorf("%s needs a version number, not %q", versionKey, text)
	case n > version:
		return fmt.Errorf("it is of version %d, from a newer hullscope. This one reads version %d", n, version)
	}
	return nil
}

// checkNames refuses a view that names anything outside the link and the program.
func checkNames(v view.View) error {
	switch {
	case v.Input.Doc != 0 || v.Against.Doc != 0:
		return errors.New("doc and against-doc are not keys of a link")
	case v.Input.Example != "" && !slices.Contains(points.Examples(), v.Input.Example):
		return fmt.Errorf("example cannot be %q: choose one of %s", v.Input.Example, strings.Join(points.Examples(), ", "))
	case v.Lesson.Name != "" && !linkable(v.Lesson.Name):
		return fmt.Errorf("lesson cannot be %q: choose one of %s", v.Lesson.Name, strings.Join(lesson.Names(), ", "))
	}
	return v.Setup.Options().Validate()
}

func linkable(lessonName string) bool {
	return lessonName == workspace.Baked || slices.Contains(lesson.Names(), lessonName)
}
