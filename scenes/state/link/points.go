package link

import (
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// mostID leaves room for the IDs of points that are added later.
const mostID = math.MaxInt32 / 2

// spellSet writes "x,y" for each point, or "x,y,id" where its ID is not its place in the list and it has no name.
func spellSet(set *points.Set, names string) (pairs []string) {
	if names != "" {
		pairs = append(pairs, namesKey+"="+names)
	}
	if set.World != viz.NewWorld(set.Points) {
		centre, half := set.World.Extent()
		pairs = append(pairs, worldKey+"="+spellNumbers(centre.X, centre.Y, half.X, half.Y))
	}
	all := make([]string, len(set.Points))
	for i, p := range set.Points {
		all[i] = spellNumbers(p.X, p.Y)
		if id := int(set.ID(i)); id != i && names == "" {
			all[i] += "," + strconv.Itoa(id)
		}
	}
	list := strings.Join(all, ";")
	return append(pairs, sumKey+"="+sum(list), pointsKey+"="+list)
}

// spellNames lists the labels that a file gave the points, if it did and they leave room for the points themselves.
func spellNames(set *points.Set) string {
	const room = longest / 4
	if set == nil || !set.HasLabels() {
		return ""
	}
	names := set.Names()
	for i, name := range names {
		names[i] = strings.NewReplacer("%", "%25", ";", "%3B").Replace(name)
	}
	if list := strings.ReplaceAll(url.QueryEscape(strings.Join(names, ";")), "%3B", ";"); len(list) <= room {
		return list
	}
	return ""
}

func labelled(all []geom.Point, list string) (*points.Set, error) {
	names := strings.Split(list, ";")
	if len(names) != len(all) || slices.Contains(names, "") {
		return nil, fmt.Errorf("%s needs a name for each of the %d points, with ; between them", namesKey, len(all))
	}
	for i, name := range names {
		names[i] = strings.NewReplacer("%25", "%", "%3B", ";").Replace(name)
	}
	return points.Labelled(all, names), nil
}

// spellNumbers is exact. It drops an exponent's plus sign, which in an address means a space.
func spellNumbers(numbers ...float64) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = strings.Replace(strconv.FormatFloat(x, 'g', -1, 64), "+", "", 1)
	}
	return strings.Join(words, ",")
}

func sum(list string) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(list))) }

// parseSet returns nil for a link with no points of its own.
func parseSet(own map[string]string) (*points.Set, error) {
	list, listed := own[pointsKey]
	want, summed := own[sumKey]
	world, fitted := own[worldKey]
	names, named := own[namesKey]
	switch {
	case !listed && !summed && !fitted && !named:
		return nil, nil
	case !listed || (summed && want != sum(list)):
		return nil, errors.New("its points were cut short or changed on the way")
	}
	all, ids, err := parsePoints(list)
	if err != nil {
		return nil, err
	}
	set := points.Numbered(all, ids)
	if named {
		if set, err = labelled(all, names); err != nil {
			return nil, err
		}
	}
	if fitted {
		set.World, err = parseWorld(world, all)
	}
	return set, err
}

func parsePoints(list string) (all []geom.Point, ids []replay.ID, err error) {
	for text := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ';' }) {
		if len(all) == MostPoints {
			return nil, nil, fmt.Errorf("it lists over %d points", MostPoints)
		}
		n := parseNumbers(text)
		if len(n) == 2 {
			n = append(n, float64(len(all)))
		}
		if len(n) != 3 || n[2] != math.Trunc(n[2]) || n[2] < 0 || n[2] > mostID {
			return nil, nil, fmt.Errorf("point %d needs finite x,y and perhaps a whole number, not %q", len(all), text)
		}
		id := replay.ID(n[2])
		if slices.Contains(ids, id) {
			return nil, nil, fmt.Errorf("two points have the number %d", id)
		}
		all, ids = append(all, geom.Point{X: n[0], Y: n[1]}), append(ids, id)
	}
	return all, ids, nil
}

// parseNumbers returns nothing unless all are finite.
func parseNumbers(text string) (numbers []float64) {
	for word := range strings.SplitSeq(text, ",") {
		x, err := strconv.ParseFloat(word, 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil
		}
		numbers = append(numbers, x)
	}
	return numbers
}

func parseWorld(text string, all []geom.Point) (viz.World, error) {
	// farthest is well beyond where the camera lets a point be dragged.
	const farthest = 1e9
	n := parseNumbers(text)
	if len(n) != 4 || n[2] <= 0 || n[3] <= 0 {
		return viz.World{}, fmt.Errorf("%s needs a centre and two positive half sides, not %q", worldKey, text)
	}
	world := viz.WorldAround(viz.V(n[0], n[1]), viz.V(n[2], n[3]))
	if slices.ContainsFunc(all, func(p geom.Point) bool { return world.Place(p, 0).Len() > farthest }) {
		return world, fmt.Errorf("its points are far outside its %s", worldKey)
	}
	return world, nil
}
