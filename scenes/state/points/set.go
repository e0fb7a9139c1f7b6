// Package points holds point sets, and the user's edits to them. It is part of the app.
package points

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/assets"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// Set is some points, each with an ID. It never changes, so background work may hold it.
type Set struct {
	Points []geom.Point
	// World is fitted to the points as they were before any edit, so that the picture stays put under the mouse.
	World viz.World
	// Trace is the run that the points came in, if they came in a trace file and are not edited.
	Trace *trace.Trace
	// Setup is that of Trace.
	Setup view.Setup
	// File is what they were read from, if anything. Unless a trace gave the IDs, one below len(File.Points) indexes those.
	File *File
	// Made is the recipe or the example that gives just this set, if either does.
	Made view.Input

	// base is the set before any edit, or nil if this is it.
	base *Set
	// ids is nil where each point's ID is its index. No ID from unused on has been given out.
	ids    []replay.ID
	unused replay.ID
}

// File is a file as it was read.
type File struct {
	load.Input
	// Path is empty if the file cannot be opened again, as with standard input.
	Path    string
	Options pointfile.Options
	// Name stands for an empty path.
	Name string
	// Reopen gives the content again, to be read in another way. It may be nil.
	Reopen func() (io.ReadCloser, error)

	// added is the number of the last point that was added before the file was written.
	added int
}

// New makes a set whose IDs count from 0 in the order given.
func New(points []geom.Point) *Set {
	return &Set{Points: points, World: viz.NewWorld(points), unused: replay.ID(len(points))}
}

// Numbered makes a set whose points have the given IDs, which must differ.
func Numbered(points []geom.Point, ids []replay.ID) *Set {
	s := New(points)
	s.number(ids)
	return s
}

func (s *Set) number(ids []replay.ID) {
	s.ids = ids
	for _, id := range ids {
		s.unused = max(s.unused, id+1)
	}
}

// FromFile is [New] for what a file held.
func FromFile(f File) *Set {
	s := New(f.Points)
	s.File = &f
	if f.Trace != nil {
		s.adopt(f.Trace)
	}
	return s
}

// mostRanked is the largest generated set that is numbered from left to right. Past it nobody reads the numbers in order.
const mostRanked = 100_000

// Generate draws a recipe's points. Their order means nothing, so they are numbered from left to right.
func Generate(r view.Recipe) (*Set, error) {
	points, err := sample.Generate(r.Distribution, r.N, r.Seed)
	if r.Sorted {
		yield.SortFunc(points, geom.Compare)
	}
	s := New(points)
	if r.N <= mostRanked {
		order := make([]int, len(points))
		for i := range order {
			order[i] = i
		}
		yield.SortStableFunc(order, func(a, b int) int { return geom.Compare(points[a], points[b]) })
		s.ids = make([]replay.ID, len(points))
		for rank, i := range order {
			s.ids[i] = replay.ID(rank)
		}
	}
	return s, err
}

// Examples names the built-in sets.
func Examples() []string {
	files, _ := fs.Glob(assets.Files, "samples/*.csv") // the pattern is well formed
	for i, file := range files {
		files[i] = strings.TrimSuffix(path.Base(file), ".csv")
	}
	return files
}

// Example reads a built-in set.
func Example(name string) (*Set, error) {
	if !slices.Contains(Examples(), name) {
		return nil, fmt.Errorf("unknown sample %q: choose one of %s", name, strings.Join(Examples(), ", "))
	}
	text, err := assets.Files.ReadFile("samples/" + name + ".csv")
	if err != nil {
		return nil, err
	}
	file, err := pointfile.Read(context.Background(), bytes.NewReader(text), name, pointfile.Options{})
	return New(file.Points), err
}

// Make generates or reads the points of an input that is not a document.
func Make(in view.Input) (s *Set, err error) {
	if in.Example != "" {
		s, err = Example(in.Example)
	} else {
		s, err = Generate(in.Recipe)
	}
	if err == nil {
		s.Made = in
	}
	return s, err
}

// ID is that of the point at an index.
func (s *Set) ID(i int) replay.ID {
	if s.ids == nil {
		return replay.ID(i)
	}
	return s.ids[i]
}

// Index is the inverse of ID, or -1.
func (s *Set) Index(id replay.ID) int {
	if s.ids == nil && int(id) < len(s.Points) {
		return int(id)
	}
	return slices.Index(s.ids, id)
}
