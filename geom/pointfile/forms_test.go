package pointfile

import (
	"encoding/binary"
	"errors"
	"slices"
	"strings"
	"testing"
)

func readAs(r Reading) Options { return Options{Reading: r} }

var four = pts(0, 0, 4, 0, 4, 3, 0, 3)

var printedForms = []form{
	{name: "pandas header", text: "0,1\n1.5,-2.0\n30.0,4.25\n-5.0,6.0\n", note: "header that pandas gives"},
	{name: "pandas header by choice", text: "0,1\n4,0\n4,3\n", options: readAs(AsHeader), want: pts(4, 0, 4, 3), note: `column "0"`},
	{name: "first point like it", text: "0,1\n4,0.5\n4.5,3\n", want: pts(0, 1, 4, 0.5, 4.5, 3)},
	{name: "sorted frame", text: "      x     y\n2   1.5 -2.00\n0  30.0  4.25\n5  -5.0  6.00\n"},
	{name: "named index", text: "             x     y\ncity                \nNew York   1.5 -2.00\nOslo      30.0  4.25\nRome      -5.0  6.00\n"},
	{name: "transposed frame", text: "city  New York   Oslo  Rome\nx          1.5  30.00  -5.0\ny         -2.0   4.25   6.0\n"},
	{name: "geometry column", text: "   pop  geometry\n0  120  POINT (1.5 -2)\n1  34  POINT (30 4.25)\n2  5  POINT (-5 6)\n", note: `column "geometry"`},
	{name: "tibble", text: "# A tibble: 3 × 2\n      x     y\n  <dbl> <dbl>\n1   1.5 -2\n2  30    4.25\n3  -5    6\n", note: "row names"},
	{name: "psql with its prompts", text: "db=> table p;\n  x  |  y\n-----+-----\n 1.5 | -2\n 30 | 4.25\n -5 | 6\n(3 rows)\n\ndb=> ", note: "skipped line 3"},
	{name: "psql of geometries", text: " st_astext \n----------\n POINT(1 0)\n POINT(5 2)\n(2 rows)\n", want: pts(1, 0, 5, 2), note: "st_astext"},
	{name: "MATLAB scale", text: "P =\n\n   1.0e+03 *\n\n    0.0015   -0.0020\n    0.0300    0.00425\n   -0.0050    0.0060\n", note: "by 1e+03"},
	{name: "Octave blocks", text: "x =\n\n Columns 1 and 2:\n\n 1.5 30\n\n Column 3:\n\n -5\n\ny =\n\n -2\n 4.25\n 6\n"},
	{name: "R list", text: "$y\n[1] -2.00  4.25\n[3]  6.00\n\n$x\n[1]  1.5 30.0 -5.0\n"},
	{name: "bare lists", text: "x = 1.5, 30, -5\ny = -2, 4.25, 6\n"},
}

var listForms = []form{
	{name: "two points by name", text: `{"a":1,"b":2,"x":[1,2],"y":[3,4]}`, want: pts(1, 3, 2, 4)},
	{name: "two lists", text: "[[0,4,4,0],[0,0,3,3]]", want: four, note: "first row as x"},
	{name: "two rows by choice", text: "0 4 4 0\n0 0 3 3\n", options: readAs(AsRows), want: pts(0, 4, 0, 0), note: "columns 1 and 2 of 4"},
	{name: "keys in another order", text: `{"x":{"a":1.5,"b":30,"c":-5},"y":{"c":6,"a":-2,"b":4.25}}`},
	{name: "columns under a key", text: `{"data":{"x":[1.5,30,-5],"y":[-2,4.25,6]}}`, note: `key "data"`},
	{name: "pairs by name", text: `{"A":[1.5,-2],"B":[30,4.25],"C":[-5,6]}`},
	{name: "nested position", text: `[{"w":9,"at":{"lat":-2,"lon":1.5}},{"w":8,"at":{"lat":4.25,"lon":30}},{"w":7,"at":{"lat":6,"lon":-5}}]`, note: "planar"},
	{name: "lines with lists", text: "{\"x\":1,\"y\":2,\"tags\":[7,8]}\n{\"x\":5,\"y\":2,\"tags\":[9,9]}\n", want: pts(1, 2, 5, 2)},
	{name: "cbind", text: "cbind(c(1.5, 30, -5), c(-2, 4.25, 6))"},
	{name: "dput", text: `structure(list(x = c(1.5, 30, -5), y = c(-2, 4.25, 6L)), class = "data.frame", row.names = c(NA, -3L))`},
	{name: "MATLAB transposed", text: "P = [1.5 30 ...\n -5; -2 4.25 6]';"},
	{name: "named pairs in a line", text: "points: 0,0 4,0 4,3 0,3", want: four},
	{name: "pairs on two lines", text: "1.5,-2 30,4.25\n-5,6\n"},
	{name: "pairs by choice", text: "0,0 4,0\n4,3 0,3\n", options: readAs(AsPairs), want: four},
	{name: "flat by choice", text: "0 0 4 0 4 3 0 3", options: readAs(AsPairs), want: four},
	{name: "count in the line", text: "4 0 0 4 0 4 3 0 3", want: four, note: "first number as a count"},
	{name: "closing pair of zeros", text: "3\n1.5 -2\n30 4.25\n-5 6\n0 0\n", note: "end of the input"},
}

var meshForms = []form{
	{name: "OFF with its counts in a line", text: "COFF 3 1 0\n1.5 -2 0 1 1 1\n30 4.25 0 1 1 1\n-5 6 0 1 1 1\n3 0 1 2\n", note: "left out z"},
	{name: "OFF in the plane", text: "nOFF\n2\n3 0 0\n1.5 -2\n30 4.25\n-5 6\n"},
	{name: "OBJ from above", text: "mtllib a.mtl\nv 1.5 9 -2\nv 30 9 4.25\nvt 7 7\nv -5 9 6\nf 1/1 2/1 \\\n 3/1\n", options: columns("x", "z")},
	{name: "OBJ continued", text: "v 1.5 \\\n -2 0\nv \\\n30\\\n4.25 0\nv -5 6 \\ \n0\n", note: "left out z"},
	{name: "PLY with obj_info", text: "ply\nobj_info a\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nend_header\n1.5 -2\n30 4.25\n-5 6\n"},
	{name: "node without its markers", text: "3 2 0 1\n1 1.5 -2\n2 30 4.25 1\n3 -5 6\n"},
	{name: "array with padding", text: npy("[('x', '<f4'), ('', '|V4'), ('t', '<M8[s]'), ('y', '<f4')]", "(3,)", false, binary.LittleEndian,
		[]float32{1.5, 9, 9, 9, -2, 30, 9, 9, 9, 4.25, -5, 9, 9, 9, 6})},
	{name: "labels like OBJ", text: "f 1.5 -2\ng 30 4.25\nv -5 6\n", note: "columns 2 and 3"},
	{name: "PLY with faces first", text: "ply\nformat ascii 1.0\ncomment 5\" \"pipe\nelement face 1\nelement vertex 3\nproperty float x\nproperty float y\nend_header\n3 0 1 2\n1.5 -2\n30 4.25\n-5 6\n"},
	{name: "float32 array", text: npy("'<f4'", "(3, 2)", false, binary.LittleEndian, []float32{1.5, -2, 30, 4.25, -5, 6})},
	{name: "float16 array", text: npy("'<f2'", "(3, 2)", false, binary.LittleEndian, []uint16{0x3e00, 0xc000, 0x4f80, 0x4440, 0xc500, 0x4600})},
	{name: "int16 array", text: npy("'>i2'", "(3L, 3L)", false, binary.BigEndian, []int16{-1, 2, 0, 300, -4, 0, 5, 6, 0}), want: pts(-1, 2, 300, -4, 5, 6), note: "columns 1 and 2 of 3"},
}

func TestPrintedTables(t *testing.T)   { checkForms(t, printedForms) }
func TestListsAndPairs(t *testing.T)   { checkForms(t, listForms) }
func TestMeshesAndArrays(t *testing.T) { checkForms(t, meshForms) }

// None of these is put right by skipping rows, so that must not be advised.
func TestRefusalsByTrueName(t *testing.T) {
	wkb := "0101000000000000000000f03f0000000000000040"
	for name, c := range map[string]struct{ text, want string }{
		"hexadecimal WKB":       {wkb, "WKB"},
		"WKB in a column":       {"id,n,geom\n1,7," + wkb + "\n", `column "geom" is WKB`},
		"binary WKB":            {"\x01\x01\x00\x00\x00" + strings.Repeat("\x00", 16), "WKB"},
		"bzip2":                 {"BZh91AY&SY", "compressed with bzip2"},
		"xz":                    {"\xfd7zXZ\x00", "compressed with xz"},
		"zstd":                  {"\x28\xb5\x2f\xfd\x00", "compressed with zstd"},
		"C++":                   {"std::vector<P> p = {{0, 0}, {6, 1}};", "program code"},
		"Python":                {"x = [1, 5, 2]\ny = [0, 2, 7]\nplt.plot(x, y)\n", "program code"},
		"R range":               {"x <- 1:3\ny <- c(2,9,4)\n", "program code"},
		"R matrix call":         {"matrix(c(1,5,2,0,2,7), ncol=2)", "program code"},
		"ARFF":                  {"% a\n@relation a\n@attribute x real\n@data\n1,2\n", "ARFF"},
		"cases counted":         {"3\n1\n0 0\n1\n1 1\n1\n2 2\n", "several cases"},
		"cases until zero":      {"2\n0 0\n4 0\n2\n1 1\n9 1\n0\n", "line 4: this file holds several cases"},
		"two sets":              {"a = [(0, 0), (1, 1)]\nb = [(5, 5), (6, 1)]\n", "several sets"},
		"two headed sets":       {"In:\n(0, 0)\n(1, 1)\nOut:\n(5, 5)\n(6, 1)\n", "line 5: there are several sets"},
		"points and edges":      {"3 2\n0.5 0\n4.5 0\n0 3.5\n0 1\n1 2\n", "the counts of 3 points and 2 edges"},
		"options after a count": {"2\n0 0\n4 0\nQ 1\n", `line 4: this is not a point, and follows the 2 points that line 1 counts. The line is "Q 1"`},
		"two tables":            {"x,y\n1,2\n\na,b\n5,9\n", "keep one table"},
		"all comments":          {"#> x y\n#> 1 2\n", "every line is a comment"},
		"abbreviated":           {"     x  y\n0    1  2\n1    5  2\n..  .. ..\n99   3  4\n", "abbreviated"},
		"wrapped":               {"     [,1] [,2]\n[1,]    1    2\n[2,]    3    4\n     [,3]\n[1,]    5\n[2,]    6\n", "wrapped"},
		"psql short of rows":    {" x | y\n---+---\n 1 | 2\n(2 rows)\n", "the count says 2 points"},
		"accountant's minus":    {"x,y\n1,2\n3,(4)\n5,6\n", `y is "(4)"`},
		"unequal lists":         {"x = [1, 5, 2]\ny = [0, 2]\n", `"y" has 2 values`},
		"settings":              {`{"name":"a","size":[640,480],"origin":[0,0],"dpi":[9,9]}`, "found no points"},
		"odd pair":              {"0.5,0 4,0 4", "has no y"},
		"triples in a line":     {"0,0,1 4,0,1 4,3,1", "part of a list of points"},
		"display in part":       {"P =\n Columns 3 through 4\n 1 2\n 3 4\n", "copy all of the display"},
		"OFF count too high":    {"OFF\n4 1 0\n0 0 0\n4 0 0\n0 3 0\n3 0 1 2\n", "line 6: a vertex has 4 values"},
		"OFF count too low":     {"OFF\n2 1 0\n0 0 0\n4 0 0\n0 3 0\n3 0 1 2\n", "line 6: there are more rows"},
		"OFF with no keyword":   {"3 1 0\n0 0 0\n4 0 0\n0 3 0\n3 0 1 2\n", "line 5: the row has 4 cells"},
		"node count too low":    {"2 2 0 0\n1 0 0\n2 4 0\n3 0 3\n", "line 4: there are more rows"},
		"binary PLY":            {"ply\nformat binary_little_endian 1.0\n", "binary PLY"},
		"PLY cut short":         {"ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nend_header\n1 2\n", "the count says 2"},
		"array of objects":      {npy("'|O'", "(3, 2)", false, binary.LittleEndian, []byte{}), "not plain numbers"},
		"array cut short":       {npy("'<f8'", "(3, 2)", false, binary.LittleEndian, []float64{1}), "8 of its 48 bytes"},
		"array of images":       {npy("'|u1'", "(2, 2, 2)", false, binary.LittleEndian, make([]byte, 8)), "the shape [2 2 2]"},
		"huge array":            {npy("'<f8'", "(101000000, 2)", false, binary.LittleEndian, []byte{}), "more points than the limit"},
		"huge count":            {"101000000\n1 2\n", "more points than the limit"},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := Read(t.Context(), strings.NewReader(c.text), "in", Options{})
			if err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, ErrSkippable) {
				t.Errorf("got %v and error %v, want %q", got.Points, err, c.want)
			}
		})
	}
}

func TestTwoReadingsAsk(t *testing.T) {
	for text, want := range map[string][]Reading{
		"0,1\n4,0\n4,3\n":       {AsRows, AsHeader},
		"2 3\n0 0\n4 0\n0 3\n":  {AsRows, AsHeader},
		"1 5 2\n0 2 7\n":        {AsRows, AsColumns},
		"0,0 4,0":               {AsPairs, AsRows},
		"10,20 4,0\n4,3 0,3\n":  {AsPairs, AsRows},
		"0 0 4 0 4 3 0 3\n":     {AsPairs, AsRows},
		"a = [1, 5]\nb = [0,2]": {AsRows, AsColumns},
	} {
		_, err := Read(t.Context(), strings.NewReader(text), "in", Options{})
		question, ok := errors.AsType[*ReadingError](err)
		if !ok || !slices.Equal(question.Readings, want) {
			t.Fatalf("%q: got %v, want a choice of %v", text, err, want)
		}
		a, aErr := Read(t.Context(), strings.NewReader(text), "in", readAs(want[0]))
		b, bErr := Read(t.Context(), strings.NewReader(text), "in", readAs(want[1]))
		if aErr != nil || bErr != nil || slices.Equal(a.Points, b.Points) {
			t.Errorf("%q: the answers gave %v, %v and %v, %v", text, a.Points, aErr, b.Points, bErr)
		}
	}
}

func TestTheLimitIsMetBeforeThePointsAreKept(t *testing.T) {
	const limit = 48_000
	for name, f := range map[string]struct{ start, point, end string }{
		"table": {"x,y\n", "1,2\n", "\n\n"}, "JSON": {"[", "[1,2],", "]"}, "WKT": {"", "POINT(1 2)\n", ""},
		"OBJ": {"", "v 1 2 0\nf 1 1 1\n", ""}, "pairs": {"", "1.5,2 3,4 ", ""},
	} {
		for _, pipe := range []bool{false, true} {
			read := func(n int) (*collector, error) {
				if name == "pairs" {
					n /= 2
				}
				text := strings.NewReader(f.start + strings.Repeat(f.point, n) + f.end)
				in, out := newSource(t.Context(), text), &collector{limit: limit}
				if pipe {
					in.size, in.reopen = 0, nil
				}
				defer in.close()
				return out, read(in, out, "")
			}
			if out, err := read(limit); err != nil || out.count() != limit {
				t.Errorf("%s at the limit: got %d points and %v", name, out.count(), err)
			}
			if out, err := read(limit + limit/100); err == nil || !strings.Contains(err.Error(), "limit") || cap(out.points) > limit/8 {
				t.Errorf("%s past the limit: got %v, with room for %d points", name, err, cap(out.points))
			}
		}
	}
}
