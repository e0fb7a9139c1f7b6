package lesson

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
)

// listing is a set whose point lines are being read.
type listing struct {
	set    *points.Set
	points []geom.Point
	names  []string
	world  viz.World
}

// namedSet is a set that stands apart from the stops, which share it by its name.
type namedSet struct {
	name   string
	set    *points.Set
	source []line
	// spare says that no stop used it, so it is kept though none does.
	spare bool
}

// wantedSet is a set's name, as far as the file has told of it. line is that of its first use, or 0.
type wantedSet struct {
	set    *points.Set
	line   int
	listed bool
}

func (p *parser) want(name string) *wantedSet {
	if p.wanted[name] == nil {
		p.wanted[name] = &wantedSet{set: new(points.Set)}
	}
	return p.wanted[name]
}

func (p *parser) beginSet(name string) error {
	p.endListing()
	name = oneLine(name)
	w := p.want(name)
	if name == "" || w.listed {
		return fmt.Errorf("a list needs a name that no other has, not %q", name)
	}
	w.listed, p.listing, p.inSet = true, &listing{set: w.set}, true
	comments := p.takeComments()
	p.sets = append(p.sets, namedSet{name: name, set: w.set, source: comments})
	p.source = &p.sets[len(p.sets)-1].source
	return nil
}

func (p *parser) checkSets() error {
	for _, name := range slices.Sorted(maps.Keys(p.wanted)) {
		if w := p.wanted[name]; !w.listed {
			return fmt.Errorf("line %d: the lesson has no line \"list: %s\"", w.line, name)
		}
	}
	for i, s := range p.sets {
		p.sets[i].spare = p.wanted[s.name].line == 0
	}
	return nil
}

func (p *parser) points(value string) (err error) {
	p.endListing()
	in, words := &p.stop.View.Input, strings.Fields(value)
	*in = view.Input{}
	switch {
	case value == "listed":
		p.stop.Set = new(points.Set)
		p.listing = &listing{set: p.stop.Set}
		return nil
	case len(words) > 1 && words[0] == "list":
		w := p.want(strings.Join(words[1:], " "))
		p.stop.Set, w.line = w.set, cmp.Or(w.line, p.line)
		return p.since(3, "a named list")
	case len(words) > 1 && words[0] == "file":
		if err := p.since(2, "a points file"); err != nil {
			return err
		}
		name := strings.TrimSpace(strings.TrimPrefix(value, "file"))
		for set, known := range p.files {
			if known == name {
				p.stop.Set = set
				return nil
			}
		}
		p.stop.Set, err = p.file(name)
		if err != nil {
			return err
		}
		p.files[p.stop.Set] = name
		return p.maker.hold(len(p.stop.Set.Points))
	case len(words) == 1:
		in.Example = words[0]
	case len(words) == 3, len(words) == 4 && words[3] == "sorted" && p.version >= 3:
		n, badN := whole("the count", words[1])
		seed, badSeed := strconv.ParseUint(words[2], 10, 64)
		if badN != nil || badSeed != nil || n > view.MostPoints {
			return fmt.Errorf("points needs a count up to %d and a seed, not %q and %q", view.MostPoints, words[1], words[2])
		}
		in.Recipe = view.Recipe{Distribution: sample.Distribution(words[0]), N: n, Seed: seed, Sorted: len(words) == 4}
	default:
		return errors.New(`points needs "DISTRIBUTION COUNT SEED", a sample's name, "list NAME", "file NAME" or "listed"`)
	}
	p.stop.Set, err = p.maker.make(*in)
	return err
}

func (p *parser) endListing() {
	if l := p.listing; l != nil {
		*l.set = *points.Named(l.points, l.names)
		l.set.World = cmp.Or(l.world, l.set.World)
		p.listing = nil
	}
}

// finite reads exactly n numbers.
func finite(words []string, n int) (numbers []float64, ok bool) {
	for _, word := range words {
		x, err := strconv.ParseFloat(word, 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, false
		}
		numbers = append(numbers, x)
	}
	return numbers, len(numbers) == n
}

func (p *parser) point(value string) error {
	l, words := p.listing, strings.Fields(value)
	if l == nil {
		return errors.New(`a point line must come after "points: listed"`)
	}
	name := strconv.Itoa(len(l.points))
	if len(words) > 2 && p.version >= 3 {
		words, name = words[:2], strings.Join(words[2:], " ")
	}
	n, ok := finite(words, 2)
	if !ok {
		return fmt.Errorf("a point needs two finite numbers, not %q", value)
	}
	l.points, l.names = append(l.points, geom.Point{X: n[0], Y: n[1]}), append(l.names, name)
	return nil
}

func (p *parser) world(value string) error {
	n, ok := finite(strings.Fields(value), 4)
	switch {
	case p.listing == nil:
		return errors.New("world must stand among the point lines")
	case !ok || n[2] <= 0 || n[3] <= 0:
		return fmt.Errorf("world needs a centre and two positive half sides, not %q", value)
	}
	p.listing.world = viz.WorldAround(viz.V(n[0], n[1]), viz.V(n[2], n[3]))
	return nil
}

// readPoints reads a file that a lesson names. Lessons are passed around, so one may not reach outside its folder.
func readPoints(ctx context.Context, lessonPath, name string, open Opener) (*points.Set, error) {
	if !filepath.IsLocal(name) {
		return nil, fmt.Errorf("the points file %q must be in the lesson's folder, or under it", name)
	}
	if open == nil {
		return nil, fmt.Errorf("the points file %q cannot be reached from here: open the lesson from its folder on a desktop, or list the points in it", name)
	}
	path := filepath.Join(filepath.Dir(lessonPath), name)
	r, err := open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // nothing was written
	in, err := load.Read(ctx, r, name, pointfile.Options{})
	if err != nil {
		return nil, err
	}
	return points.FromFile(points.File{Input: in, Path: path}), nil
}
