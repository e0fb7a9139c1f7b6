package points

import (
	"strconv"

	"github.com/hullscope/hullscope/viz/replay"
)

// longestName keeps a label from crowding out the sentence that it stands in.
const longestName = 20

// FromPointFile reports whether the points were read from a file that is not a trace.
func (s *Set) FromPointFile() bool { return s.File != nil && s.File.Trace == nil }

// name is what a file calls a point: its label, or else the number of its line or of its place.
func (f *File) name(id replay.ID) string {
	place := int(id)
	if place >= len(f.Points) {
		return "new" + strconv.Itoa(place-len(f.Points)+1)
	}
	switch label := []rune(f.Label(place)); {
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
