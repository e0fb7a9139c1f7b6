package distribution

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
)

func TestMistakesAreNamed(t *testing.T) {
	for spelling, want := range map[string]string{
		"polygon":                            "needs K, the number of sides, as in polygon:6",
		"polygon:2":                          "whole number from 3",
		"polygon:4.5":                        "whole number from 3",
		"beta:-1":                            "above -1",
		"beta:NaN":                           "above -1",
		"student:0":                          "from 0.1",
		"inside:":                            "needs a file, or points",
		"inside:0,0/1,1":                     "no area: it needs 3 different corners, and has 2",
		"inside:0,0/1,1/3,3":                 "no area: its corners are all on one line",
		"inside:0,0/1,1/1,0/0,1":             "the edge after corner 1 meets the edge after corner 3",
		"inside:0,0/4,0/4,4/2,0/0,4":         "crosses itself",
		"inside:0,0/4,0/2,0/2,2":             "crosses itself",
		"inside:0,0/1e300,0/0,1e300":         "too large or too small",
		"resample:0,0/1":                     `point 2 needs two finite numbers with a comma between them, not "1"`,
		"resample:/etc/passwd":               "only the command line can name a file",
		"mix:0*disk":                         "a weight must be a number above 0",
		"mix:disk+":                          "with + between them",
		"mix:disk+mix:square":                "cannot hold another",
		"mix:a" + strings.Repeat("+a", 1000): "at most 16 parts",
	} {
		if _, err := Parse(spelling); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", spelling, err, want)
		}
	}
}

// Rings on a small grid have many straight corners, and many that just touch an edge.
func TestTilesCoverASimplePolygonExactly(t *testing.T) {
	random, simple := rand.New(rand.NewPCG(1, 2)), 0
	for range 20_000 {
		ring := make([]geom.Point, 4+random.IntN(6))
		for i := range ring {
			ring[i] = geom.Point{X: float64(random.IntN(5)), Y: float64(random.IntN(5))}
		}
		tiles, err := Tile(ring)
		if err != nil {
			continue
		}
		simple++
		if got, want := tiles[len(tiles)-1].Through/2, geom.Area(ring); got != max(want, -want) {
			t.Fatalf("the tiles of %v have area %v, want %v", ring, got, want)
		}
	}
	if simple < 1000 {
		t.Errorf("only %d rings were simple", simple)
	}
}

func TestAListKeepsEachSpellingWhole(t *testing.T) {
	got := List[string]("beta:-0.5,2,disk,inside:a=0,0/1,-1/.5,2,mix:polygon:3+resample:1,2,square")
	want := []string{"beta:-0.5", "beta:2", "disk", "inside:a=0,0/1,-1/.5,2", "mix:polygon:3+resample:1,2", "square"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestFilesAreSpelledOutOrKept(t *testing.T) {
	many := make([]geom.Point, MostSpelled+1)
	read := func(path string) ([]geom.Point, error) {
		if path == "many.csv" {
			return slices.Clone(many), nil
		}
		return []geom.Point{{X: 0, Y: 0}, {X: 1e21, Y: 0.1}, {X: 0, Y: 1}}, nil
	}
	small, err := Load("mix:2*inside:my shape.csv+disk", read)
	if small != "mix:2*inside:my_shape.csv=0,0/1e21,0.1/0,1+disk" || err != nil ||
		!Travels(small) || Name(small) != "mix:2*inside:my_shape.csv+disk" {
		t.Errorf("got %s and %v", small, err)
	}
	first, _ := Load("resample:many.csv", read)
	many[0].X = 1
	second, _ := Load("resample:many.csv", read)
	for x, spelling := range []string{first, second} {
		if spec, err := Parse(spelling); err != nil || spec.Points[0].X != float64(x) || Travels(spelling) {
			t.Errorf("%s is not the points that were loaded: %v", spelling, err)
		}
	}
}
