package recovery

import (
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
)

const (
	version = 1
	// indexPart sorts before the other parts.
	indexPart = "json"
	// pointBytes is the size of a listed point: x, y and its ID, little-endian.
	pointBytes = 20
)

// index is the JSON that says what a copy holds. Views and inputs are spelled as in a link.
type index struct {
	Version int    `json:"version"`
	View    string `json:"view"`
	// Sets are named by their place here. An edited one comes after its base.
	Sets      []setEntry      `json:"sets"`
	Docs      []docEntry      `json:"docs"`
	Bookmarks []bookmarkEntry `json:"bookmarks"`
	Lessons   []lessonEntry   `json:"lessons"`
	// Desk names the lesson that was being written, and DeskStop is the stop of it, from 0.
	Desk     string `json:"desk,omitempty"`
	DeskStop int    `json:"desk_stop,omitempty"`
	// Own is a view of Explore, whose draft is the distribution that the user made.
	Own string `json:"own,omitempty"`
}

// setEntry gives a set by Made, by File and Part, by World and Part, or by Base and Changes.
type setEntry struct {
	Made string `json:"made,omitempty"`
	// Part holds the file's content, or else lists the points.
	Part string `json:"part,omitempty"`
	// Labels is the part with the listed points' labels, as JSON.
	Labels  string          `json:"labels,omitempty"`
	File    *fileEntry      `json:"file,omitempty"`
	World   *[4]float64     `json:"world,omitempty"`
	Base    int             `json:"base,omitempty"`
	Changes *points.Changes `json:"changes,omitempty"`
}

type fileEntry struct {
	Path    string            `json:"path,omitempty"`
	Name    string            `json:"name,omitempty"`
	Options pointfile.Options `json:"options"`
	Stamp   load.Stamp        `json:"stamp"`
}

type docEntry struct {
	ID      view.DocID       `json:"id"`
	Set     int              `json:"set"`
	Saved   int              `json:"saved"`
	Origin  points.Origin    `json:"origin"`
	From    string           `json:"from,omitempty"`
	Written []points.Version `json:"written,omitempty"`
}

type bookmarkEntry struct {
	Name  string `json:"name"`
	View  string `json:"view"`
	Set   int    `json:"set"`
	About string `json:"about"`
	Named bool   `json:"named,omitempty"`
	Saved bool   `json:"saved,omitempty"`
}

type lessonEntry struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// Part is the lesson as a file that stands alone.
	Part    string         `json:"part"`
	File    points.Version `json:"file"`
	Unsaved bool           `json:"unsaved,omitempty"`
}

func spellInput(in view.Input) string {
	v := view.Blank()
	v.Input = in
	return v.String()
}

// parseView differs from [view.Parse] in giving no points to a view that has none.
func parseView(text string) (view.View, error) {
	settings, err := view.Split(text)
	if err != nil {
		return view.View{}, err
	}
	return view.Blank().With(settings...)
}
