package pointfile

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
)

func TestWriteHull(t *testing.T) {
	corners := pts(0, 0, 1.5, 0, 0, 2)
	// Each list has the text for no vertices, one, two and three.
	for format, wants := range map[Format][]string{
		CSV:     {"x,y\n", "x,y\n0,0\n", "x,y\n0,0\n1.5,0\n", "x,y\n0,0\n1.5,0\n0,2\n"},
		Indices: {"", "7\n", "7\n0\n", "7\n0\n12\n"},
		JSON:    {"[]\n", "[\n  [0,0]\n]\n", "[\n  [0,0],\n  [1.5,0]\n]\n"},
		WKT:     {"GEOMETRYCOLLECTION EMPTY\n", "POINT (0 0)\n", "LINESTRING (0 0, 1.5 0)\n", "POLYGON ((0 0, 1.5 0, 0 2, 0 0))\n"},
		GeoJSON: {
			`{"type":"GeometryCollection","geometries":[]}` + "\n",
			`{"type":"Point","coordinates":[0,0]}` + "\n",
			`{"type":"LineString","coordinates":[[0,0],[1.5,0]]}` + "\n",
			`{"type":"Polygon","coordinates":[[[0,0],[1.5,0],[0,2],[0,0]]]}` + "\n",
		},
	} {
		for n, want := range wants {
			var got strings.Builder
			if err := WriteHull(&got, format, corners[:n], []int{7, 0, 12}[:n]); err != nil || got.String() != want {
				t.Errorf("%s of %d vertices: got %q, %v, want %q", format, n, got.String(), err, want)
			}
		}
	}
}

func TestWritersRefuse(t *testing.T) {
	var out bytes.Buffer
	for name, err := range map[string]error{
		"an unknown format": WriteHull(&out, "svg", three, nil),
		"too few indices":   WriteHull(&out, Indices, three, []int{1}),
		"an infinite hull":  WriteHull(&out, JSON, pts(math.Inf(1), 0), nil),
		"a NaN":             WritePoints(&out, "a.csv", pts(0, math.NaN())),
	} {
		if err == nil || out.Len() > 0 {
			t.Errorf("%s gave error %v and output %q", name, err, out.String())
		}
	}
}

var writtenNames = []string{"a.csv", "a.tsv", "a.txt", "a.json", "a.wkt", "a.geojson", "a.F64", "a"}

func roundTrip(t *testing.T, name string, points []geom.Point) {
	t.Helper()
	var file bytes.Buffer
	if err := WritePoints(&file, name, points); err != nil {
		t.Fatal(err)
	}
	got, err := Read(t.Context(), &file, name, Options{})
	if err != nil || !slices.Equal(got.Points, points) || (len(points) > 0 && len(got.Notes) > 0) {
		t.Errorf("%s: %d points came back as %d, or changed, with notes %q and error %v", name, len(points), len(got.Points), got.Notes, err)
	}
}

func TestWrittenPointsReadBack(t *testing.T) {
	many, err := sample.Generate(sample.Kuzmin, 40_000, 1) // more text than is looked at first
	if err != nil {
		t.Fatal(err)
	}
	extreme := pts(math.MaxFloat64, -math.SmallestNonzeroFloat64, 1e21, 1e-7, 1.234, 0.1)
	for _, name := range writtenNames {
		for _, points := range [][]geom.Point{nil, three[:1], extreme, many} {
			roundTrip(t, name, points)
		}
	}
}
