// Package points holds the point set that a scene shows, and the user's edits to it.
// It is part of the app.
package points

import (
	"context"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/assets"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Most is the largest set that the window generates.
const Most = 2_000_000

// Recipe says how to generate a set.
type Recipe struct {
	Distribution sample.Distribution
	N            int
	Seed         uint64
}

// Set is some points and where they came from. Its slice never changes, so background work may hold it.
type Set struct {
	Points []geom.Point
	Name   string
	// Recipe is set if the points were generated, and Sample if they are built in.
	Recipe Recipe
	Sample string
	// Args are the command-line arguments that give these points, if any do.
	Args []string
	// Notes are what the reader assumed.
	Notes []string
	// Trace is the run that the points came in, if they came in a trace file.
	Trace *trace.Trace
}

// Generate draws the recipe's points.
func (r Recipe) Generate() (Set, error) {
	points, err := sample.Generate(r.Distribution, r.N, r.Seed)
	return r.Name(points), err
}

// Name describes points that were drawn by the recipe.
func (r Recipe) Name(points []geom.Point) Set {
	return Set{
		Points: points, Recipe: r,
		Name: fmt.Sprintf("%s, %s, seed %d", r.Distribution, viz.Counted(r.N, "point"), r.Seed),
		Args: strings.Fields(fmt.Sprintf("--gen %s -n %d --seed %d", r.Distribution, r.N, r.Seed)),
	}
}

// Samples names the built-in point sets.
func Samples() []string {
	files, _ := fs.Glob(assets.Files, "samples/*.csv") // the pattern is well formed
	for i, file := range files {
		files[i] = strings.TrimSuffix(path.Base(file), ".csv")
	}
	return files
}

// Sample reads a built-in point set.
func Sample(name string) (Set, error) {
	if !slices.Contains(Samples(), name) {
		return Set{}, fmt.Errorf("unknown sample %q: choose one of %s", name, strings.Join(Samples(), ", "))
	}
	text, err := assets.Files.ReadFile("samples/" + name + ".csv")
	if err != nil {
		return Set{}, err
	}
	file, err := pointfile.Read(context.Background(), strings.NewReader(string(text)), name, pointfile.Options{})
	return Set{Points: file.Points, Name: "sample " + name, Sample: name, Args: []string{"--example", name}}, err
}
