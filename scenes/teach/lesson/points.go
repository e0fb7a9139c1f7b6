package lesson

import (
	"context"
	"errors"
	"fmt"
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
)

func (p *parser) points(value string) (err error) {
	in, words := &p.stop.View.Input, strings.Fields(value)
	*in, p.listing, p.listed = view.Input{}, slices.Equal(words, []string{"listed"}), nil
	switch {
	case p.listing:
		return nil
	case len(words) > 1 && words[0] == "file":
		if err := p.since2("a points file"); err != nil {
			return err
		}
		p.stop.Set, err = p.file(strings.TrimSpace(strings.TrimPrefix(value, "file")))
		return err
	case len(words) == 1:
		in.Example = words[0]
	case len(words) == 3:
		n, badN := whole("the count", words[1])
		seed, badSeed := strconv.ParseUint(words[2], 10, 64)
		if badN != nil || badSeed != nil || n > view.MostPoints {
			return fmt.Errorf("points needs a count up to %d and a seed, not %q and %q", view.MostPoints, words[1], words[2])
		}
		in.Recipe = view.Recipe{Distribution: sample.Distribution(words[0]), N: n, Seed: seed}
	default:
		return errors.New(`points needs "DISTRIBUTION COUNT SEED", a sample's name, "file NAME" or "listed"`)
	}
	p.stop.Set, err = points.Make(*in)
	return err
}

func (p *parser) endListing() {
	if p.listing {
		p.stop.Set, p.listing = points.New(p.listed), false
	}
}

func (p *parser) point(words []string) error {
	if !p.listing {
		return errors.New(`a point line must come after "points: listed"`)
	}
	if len(words) == 2 {
		x, badX := strconv.ParseFloat(words[0], 64)
		y, badY := strconv.ParseFloat(words[1], 64)
		if at := (geom.Point{X: x, Y: y}); badX == nil && badY == nil && at.Finite() {
			p.listed = append(p.listed, at)
			return nil
		}
	}
	return fmt.Errorf("a point needs two finite numbers, not %q", strings.Join(words, " "))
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
