package distribution

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/hullscope/hullscope/geom"
)

// MostSpelled is the most points that [Own] writes into a spelling.
const MostSpelled = 500

// memory has the user's distributions by their spellings.
var memory = struct {
	sync.Mutex
	// kept are those that are too large to spell out. They stay, since any view may name one.
	kept map[string]Spec
	// recent saves parsing and tiling a polygon again for every trial.
	recent map[string]Spec
}{kept: map[string]Spec{}, recent: map[string]Spec{}}

// reserved are the characters that would end a name.
var reserved = regexp.MustCompile(`[\s,+=*]`)

// Own spells [Inside] or [Resample] for the user's points, which came from a file or have some other name.
func Own(kind Kind, name string, points []geom.Point) (string, error) {
	spec, err := ownSpec(kind, points)
	if err != nil {
		return "", fmt.Errorf("%s:%s: %w", kind, name, err)
	}
	name = reserved.ReplaceAllString(name, "_")
	if len(points) <= MostSpelled {
		return Spell(kind, name, points), nil
	}
	memory.Lock()
	defer memory.Unlock()
	// Results are remembered by spelling, so other points must get another.
	spelling := string(kind) + ":" + name
	for copies := 2; ; copies++ {
		if old, taken := memory.kept[spelling]; !taken || slices.Equal(old.Points, spec.Points) {
			memory.kept[spelling] = spec
			return spelling, nil
		}
		spelling = fmt.Sprintf("%s:%s~%d", kind, name, copies)
	}
}

// Spell lists points under a name, whether or not they make a distribution.
func Spell(kind Kind, name string, points []geom.Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = number(p.X) + "," + number(p.Y)
	}
	return string(kind) + ":" + name + "=" + strings.Join(pairs, "/")
}

// listed is how a spelling's points start, with or without a name.
var listed = regexp.MustCompile(`^([^=]*=)?[-+.\deE]+,[-+.\d]`)

// fileOf is the file that one part of a spelling names in place of its points, if it does.
func fileOf(spelling string) (path string, ok bool) {
	kind, path, _ := strings.Cut(spelling, ":")
	return path, (Kind(kind) == Inside || Kind(kind) == Resample) && path != "" && !listed.MatchString(path)
}

// Files are those that a spelling names in place of their points.
func Files[S ~string](spelling S) (paths []string) {
	for _, part := range PartsOf(spelling) {
		if path, named := fileOf(part.Spelling); named {
			paths = append(paths, path)
		}
	}
	return paths
}

// Travels reports whether a spelling means the same to another hullscope, since it lists all its points.
func Travels[S ~string](spelling S) bool { return len(Files(spelling)) == 0 }

// Load replaces each file that a spelling names by what [Own] makes of its points.
func Load[S ~string](spelling S, read func(path string) ([]geom.Point, error)) (S, error) {
	if Travels(spelling) {
		return spelling, nil
	}
	parts := PartsOf(spelling)
	for i, part := range parts {
		path, named := fileOf(part.Spelling)
		if !named {
			continue
		}
		points, err := read(path)
		if err == nil {
			parts[i].Spelling, err = Own(KindOf(part.Spelling), filepath.ToSlash(path), points)
		}
		if err != nil {
			return "", err
		}
	}
	return S(Mixture(parts)), nil
}

func parseOwn(kind Kind, argument string) (Spec, error) {
	const mostRecent = 64
	spelling := string(kind) + ":" + argument
	memory.Lock()
	defer memory.Unlock()
	if spec, ok := memory.kept[spelling]; ok {
		return spec, nil
	}
	if spec, ok := memory.recent[spelling]; ok {
		return spec, nil
	}
	if _, named := fileOf(spelling); named {
		return Spec{}, errors.New("those points are not open, and only the command line can name a file")
	}
	points, err := ParsePoints(argument[strings.Index(argument, "=")+1:])
	if err != nil {
		return Spec{}, err
	}
	spec, err := ownSpec(kind, points)
	if err != nil {
		return Spec{}, err
	}
	if len(memory.recent) == mostRecent {
		clear(memory.recent)
	}
	memory.recent[spelling] = spec
	return spec, nil
}

// ParsePoints reads a list such as "0,0/2,0/1,1".
func ParsePoints(list string) (points []geom.Point, err error) {
	if list == "" {
		return nil, errors.New("it needs a file, or points such as 0,0/2,0/1,1")
	}
	for pair := range strings.SplitSeq(list, "/") {
		first, second, _ := strings.Cut(pair, ",")
		x, badX := strconv.ParseFloat(first, 64)
		y, badY := strconv.ParseFloat(second, 64)
		p := geom.Point{X: x, Y: y}
		if badX != nil || badY != nil || !p.Finite() {
			return nil, fmt.Errorf("point %d needs two finite numbers with a comma between them, not %q", len(points)+1, pair)
		}
		points = append(points, p)
	}
	return points, nil
}

func ownSpec(kind Kind, points []geom.Point) (spec Spec, err error) {
	spec = Spec{Kind: kind, Points: points}
	switch {
	case kind == Inside:
		spec.Triangles, err = Tile(points)
	case len(points) == 0:
		err = errors.New("there are no points to draw from")
	}
	return spec, err
}
