package points

import (
	"strconv"

	"github.com/hullscope/hullscope/viz/replay"
)

// longestName keeps a label from crowding out the sentence that it stands in.
const longestName = 20

// addedPrefix and a number name a point that its file does not have.
const addedPrefix = "new"

// FromPointFile reports whether the points were read from a file that is not a trace.
func (s *Set) FromPointFile() bool { return s.File != nil && s.File.Trace == nil }

func (f *File) namesPoints() bool { return f.Trace == nil || len(f.Trace.Names) > 0 }

// name is what a file calls a point: its label, or else the number of its line or of its place.
func (f *File) name(id replay.ID) string {
	place := int(id)
	if place >= len(f.Points) {
		return addedPrefix + strconv.Itoa(f.added+place-len(f.Points)+1)
	}
	text := f.Label(place)
	if f.Trace != nil {
		text = f.Trace.Names[place]
	}
	switch label := []rune(text); {
	case len(label) > longestName:
		return string(label[:longestName-1]) + "…"
	case len(label) > 0:
		return string(label)
	case f.Labelled():
		return f.Where(place)
	}
	return strconv.Itoa(f.Number(place))
}

// Places gives the IDs of all the points, which say where the file had them.
func (s *Set) Places() []int {
	places := make([]int, len(s.Points))
	for i := range places {
		places[i] = int(s.ID(i))
	}
	return places
}

// HullPlaces is [Set.Places] for the vertices of a run's result.
func HullPlaces(run *replay.Run) []int {
	places := make([]int, 0, len(run.Hull))
	for _, i := range run.Vertices() {
		places = append(places, int(run.IDOf(0, i)))
	}
	return places
}
