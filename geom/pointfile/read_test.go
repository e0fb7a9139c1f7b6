package pointfile

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/hullscope/hullscope/geom"
	"golang.org/x/text/encoding/unicode"
)

// three is what most of the texts below spell, each in its own way.
var three = pts(1.5, -2, 30, 4.25, -5, 6)

func pts(xy ...float64) (points []geom.Point) {
	for pair := range slices.Chunk(xy, 2) {
		points = append(points, geom.Point{X: pair[0], Y: pair[1]})
	}
	return points
}

// form is a text that must be read. Its points are three, unless want is set.
type form struct {
	name, text string
	want       []geom.Point
	// note is part of a note that must be given. If it is empty, there must be none.
	note    string
	options Options
}

// checkForms reads each text whole, and then a byte at a time, which cuts every token and line ending.
func checkForms(t *testing.T, forms []form) {
	for _, f := range forms {
		t.Run(f.name, func(t *testing.T) {
			if f.want == nil {
				f.want = three
			}
			for _, r := range []io.Reader{strings.NewReader(f.text), iotest.OneByteReader(strings.NewReader(f.text))} {
				got, err := Read(t.Context(), r, "in", f.options)
				if err != nil {
					t.Fatal(err)
				}
				if !slices.Equal(got.Points, f.want) {
					t.Errorf("got %v, want %v", got.Points, f.want)
				}
				if notes := strings.Join(got.Notes, "\n"); !strings.Contains(notes, f.note) || (f.note == "" && notes != "") {
					t.Errorf("notes are %q, want %q", notes, f.note)
				}
			}
		})
	}
}

func utf16(order unicode.Endianness, mark unicode.BOMPolicy, text string) string {
	wide, err := unicode.UTF16(order, mark).NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return wide
}

func columns(x, y string) Options { return Options{Columns: [2]string{x, y}} }

var skipping = Options{SkipInvalid: true}

var delimitedForms = []form{
	{name: "commas", text: "x,y\n1.5,-2\n30,4.25\n-5,6\n"},
	{name: "no header or last newline", text: "1.5,-2\n30,4.25\n-5,6"},
	{name: "semicolons", text: "x;y\n1.5;-2\n30;4.25\n-5;6\n"},
	{name: "tabs", text: "x\ty\n1.5\t-2\n30\t4.25\n-5\t6\n"},
	{name: "aligned spaces and tabs", text: "   1.5    -2 \n 30\t4.25\n-5 \t 6\n"},
	{name: "comma and space", text: "x, y\n1.5, -2\n30 , 4.25\n-5, 6\n"},
	{name: "comma and tab", text: "1.5,\t-2\n30,\t4.25\n-5,\t6\n"},
	{name: "trailing separators", text: "x,y,\n1.5,-2,\n30,4.25,\n-5,6,\n,,\n"},
	{name: "Markdown", text: "| x | y |\n|---|--:|\n| 1.5 | -2 |\n| 30 | 4.25 |\n| -5 | 6 |\n", note: "skipped line 2"},
	{name: "exponents and signs", text: "+15e-1,-2.\n3E+1,.425e1\n-5.0,006\n"},
	{name: "Fortran", text: "0.15D+01 -0.2d+01\n3.0D+01 425D-2\n-5 6\n"},
	{name: "header like WKT", text: "Point (id),x,y\na,1.5,-2\nb,30,4.25\nc,-5,6\n"},
	{name: "CR LF", text: "x,y\r\n1.5,-2\r\n30,4.25\r\n-5,6\r\n"},
	{name: "CR", text: "x,y\r1.5,-2\r30,4.25\r-5,6\r"},
	{name: "empty rows", text: "\n\nx,y\n\n1.5,-2\n  \n30,4.25\n,\n-5,6\n\n"},
	{name: "comments", text: "# a\n// b\n% c\n1.5 -2 # first\n#9 9\n30 4.25\n-5 6\n"},
	{name: "comment after a comma row", text: "1.5,-2 # first\n30,4.25\n-5,6\n"},
	{name: "commented header", text: "# y x\n-2 1.5\n4.25 30\n6 -5\n"},
	{name: "label like a comment", text: "n,x,y\na,1.5,-2\n#7,30,4.25\n# a remark,,\nc,-5,6\n", note: "line 3, and any like it, as a row"},
	{name: "every label like a comment", text: "#,x,y\n#1,1.5,-2\n#2,30,4.25\n#3,-5,6\n", note: "as a row"},
	{name: "colours between spaces", text: "a n c x y\n#f00 a #0f0 1.5 -2\n# 1 2 3 4\nb b #00f 30 4.25\nc c c -5 6 # last\n", note: "as a row"},
	{name: "older table in comments", text: "# n,x,y\n# a,9,9\nn,x,y\na,1.5,-2\nb,30,4.25\nc,-5,6\n"},
	{name: "comment with coordinates", text: "n,x,y\na,1.5,-2\n%7,0,0\nb,30,4.25\nc,-5,6\n", note: "line 3, and any like it, as a comment"},
	{name: "rows of one length", text: "name,x,y\nSite 1,1.50,-2.0\nSite 2,30.0,4.25\nSite 3,-5.0,6.00\n"},
	{name: "rows of one length and no names", text: "Site 1,1.50,-2.0\nSite 2,30.0,4.25\nSite 3,-5.0,6.00\n", note: "columns 2 and 3"},
	{name: "header like markup", text: "<id>,x,y\na,1.5,-2\nb,30,4.25\nc,-5,6\n"},
	{name: "title like a list", text: "Plots: (1, 2)\nx,y\n1.5,-2\n30,4.25\n-5,6\n", note: "skipped 1 line above"},
	{name: "tabs and spaces mixed", text: "x\ty\n1.5\t-2\n30 4.25\n-5 6\n"},
	{name: "every row a mean", text: "of,x,y\nmean,1.5,-2\nmean,30,4.25\nmean,-5,6\n"},
	{name: "skipped lines", text: "3\n\"TREES\n0 40 0 40 1\n1.5 -2\n30 4.25\n-5 6\n", options: Options{SkipLines: 3}},
	{name: "skipped lines above a list", text: "%%MatrixMarket\r\n[[1.5,-2],[30,4.25],[-5,6]]", options: Options{SkipLines: 1}},
	{name: "code fence", text: "```csv\nx,y\n1.5,-2\n30,4.25\n-5,6\n```\n"},
	{name: "title and metadata", text: "Survey 7\nOrigin,100,200\n\ny,x\n-2,1.5\n4.25,30\n6,-5\n", note: "skipped 2 lines above"},
	{name: "title without header", text: "The 3 points of site 12\n1.5 -2\n30 4.25\n-5 6\n", note: "skipped 1 line above"},
	{name: "title in brackets", text: "[Survey]\nx,y\n1.5,-2\n30,4.25\n-5,6\n", note: "skipped 1 line above"},
	{name: "units row", text: "x,y\nm,[m]\n1.5,-2\n30,4.25\n-5,6\n", note: "skipped line 2"},
	{name: "units row of dashes", text: "n,x,y\n,-,-\na,1.5,-2\nb,30,4.25\nc,-5,6\n", note: "skipped line 2"},
	{name: "total row", text: "n,x,y\nTotal,1.5,-2\nb,30,4.25\nc,-5,6\nTotal,26.5,8.25\nMean,9,3\n", note: "left out 2 rows from line 5"},
	{name: "sep line", text: "sep=:\r\nx:y\r\n1.5:-2\r\n30:4.25\r\n-5:6\r\n"},
	{name: "quotes", text: "\"n\",\"x\",\"y\"\n\"a,\"\"b\"\"\",\"1.5\",\"-2\"\n\"c\n7,8\",30,4.25\n5\" pipe,-5,6\n"},
	{name: "labels with spaces", text: "1.5 -2 New York\n30 4.25 Oslo\n-5 6\n"},
	{name: "decimal commas", text: "x;y\n1,5;-2\n30;4,25\n-5;6\n", note: "commas in numbers"},
	{name: "decimal commas between spaces", text: "1,5 -2,0\n30,0 4,25\n-5,0 6,0\n", note: "commas in numbers"},
	{name: "decimal commas in quotes", text: "\"1,5\",-2\n30,\"4,25\"\n-5,6\n", note: "commas in numbers"},
	{name: "three decimals after semicolons", text: "1,500;-2,000\n30,000;4,250\n-5,000;6,000\n", note: "commas in numbers"},
	{name: "three decimals after points", text: "1.500;-2.000\n30.000;4.250\n-5.000;6.000\n", note: `point in "1.500"`},
	{name: "declared comma", text: "1,500\t-2\n30\t4,250\n-5\t6\n", options: Options{Decimal: DecimalComma}},
	{name: "declared comma and thousands", text: "1.200;15\n", options: Options{Decimal: DecimalComma}, want: pts(1200, 15), note: "thousands"},
	{name: "declared point", text: "1,200\t1.250\n", options: Options{Decimal: DecimalPoint}, want: pts(1200, 1.25), note: "thousands"},
	{name: "thousands commas", text: "x,y\n\"1,234.5\",\"2,000\"\n", want: pts(1234.5, 2000), note: "thousands"},
	{name: "thousands points and spaces", text: "1.234,5;2\u00a0000,25\n", want: pts(1234.5, 2000.25), note: "thousands"},
	{name: "Unicode minus and wide digits", text: "1.5,\u22122\n３０,4.25°\n\u20135,6\n"},
	{name: "UTF-8 mark", text: "\ufeffx,y\n1.5,-2\n30,4.25\n-5,6\n"},
	{name: "UTF-16", text: utf16(unicode.LittleEndian, unicode.UseBOM, "x\ty\r\n1.5\t\u22122\r\n30\t4.25\r\n-5\t6\r\n")},
	{name: "UTF-16 big-endian", text: utf16(unicode.BigEndian, unicode.UseBOM, "[[1.5,-2],[30,4.25],[-5,6]]")},
	{name: "UTF-16 unmarked", text: utf16(unicode.LittleEndian, unicode.IgnoreBOM, "1.5,-2\n30,4.25\n-5,6\n")},
	{name: "Windows-1252", text: "H\xf6he,L\xe4nge,t\n1.5,\x962,0\n30,4.25,0\n-5,6,0\n", options: columns("höhe", "Länge")},
	{name: "typed pairs under a header", text: "y, x\n(-2, 1.5)\n(4.25, 30),\n[6, -5]\n"},
	{name: "typed pairs with labels", text: "A = (1.5, -2)\nB(30, 4.25)\nC: (-5, 6)\n", note: "columns 2 and 3"},
	{name: "typed pairs with decimal commas", text: "(1,5; -2)\n(30; 4,25)\n(-5; 6)\n", note: "commas in numbers"},
	{name: "skipped rows", text: "x,y\n1.5,-2\nNaN,1\n30,4.25\n7,\n1,2,3\n#N/A,1\n-5,6\n1e999,0\n", options: skipping,
		note: `skipped 5 invalid rows, starting with line 3: x is "NaN"`},
	{name: "empty file", text: "", want: []geom.Point{}, note: "no points"},
	{name: "header alone", text: "x,y\n", want: []geom.Point{}, note: "no points"},
	{name: "one point", text: "3 4", want: pts(3, 4)},
}

var columnForms = []form{
	{name: "any case and order", text: "Y,z,X\n-2,0,1.5\n4.25,0,30\n6,0,-5\n"},
	{name: "units", text: "t,x (m),Y_mm\n0,1.5,-2\n0,30,4.25\n0,-5,6\n"},
	{name: "units between spaces", text: "y [m]  x [m]  z [m]\n-2 1.5 0\n4.25 30 0\n6 -5 0\n"},
	{name: "affixes", text: "POINT_Y,x_err,xCoord\n-2,0,1.5\n4.25,0,30\n6,0,-5\n"},
	{name: "x before longitude", text: "lon,lat,x,y\n0,0,1.5,-2\n0,0,30,4.25\n0,0,-5,6\n", note: `"x" and "y", not "lon" and "lat"`},
	{name: "longitude before UTM", text: "UTM_E,UTM_N,lon,lat\n0,0,1.5,-2\n0,0,30,4.25\n0,0,-5,6\n", note: `"lon" and "lat", not "UTM_E"`},
	{name: "one of two WKT columns", text: "a;b\nPOINT (9 9);MULTIPOINT (1.5 -2, 30 4.25, -5 6)\n", options: columns("b", ""), note: `column "b"`},
	{name: "latitude first", text: "Latitude,Lng,alt\n-2,1.5,0\n4.25,30,0\n6,-5,0\n", note: "planar"},
	{name: "qualified longitude", text: "stop_lat,stop_lon,zone\n-2,1.5,1\n4.25,30,1\n6,-5,1\n", note: "planar"},
	{name: "northing first", text: "Northing (m);Easting (m);h\n-2;1.5;0\n4.25;30;0\n6;-5;0\n"},
	{name: "only numeric two", text: "name,age,mass\na,1.5,-2\nb,30,4.25\nc,-5,6\n", note: `x from column "age"`},
	{name: "named index", text: "a,b,id\n1.5,-2,17\n30,4.25,4\n-5,6,9\n", note: `y from column "b"`},
	{name: "counting index", text: "k,a,b\n1,1.5,-2\n2,30,4.25\n3,-5,6\n", note: `x from column "a"`},
	{name: "counting coordinate", text: "t,v\n1,5\n2,7\n3,2\n", want: pts(1, 5, 2, 7, 3, 2), note: `x from column "t"`},
	{name: "index without header", text: "0 1.5 -2\n1 30 4.25\n2 -5 6\n", note: "columns 2 and 3 of 3"},
	{name: "pandas", text: ",0,1\n0,1.5,-2\n1,30,4.25\n2,-5,6\n", note: `x from column "0"`},
	{name: "R row names", text: "\"x\" \"y\"\n\"1\" 1.5 -2\n\"2\" 30 4.25\n\"3\" -5 6\n", note: "row names"},
	{name: "first two", text: "1.5 -2 7 8\n30 4.25 7 8\n-5 6 7 8\n", note: "columns 1 and 2 of 4"},
	{name: "chosen by name", text: "x,y,b,A (m)\n0,0,-2,1.5\n0,0,4.25,30\n0,0,6,-5\n", options: columns("a", "b")},
	{name: "chosen by number", text: "-2 0 1.5\n4.25 0 30\n6 0 -5\n", options: columns("3", "1")},
	{name: "WKT column", text: "WKT,name\n\"LINESTRING (1.5 -2, 30 4.25)\",a\nPOINT (-5 6),b\n", note: `column "WKT"`},
}

var namedForms = []form{
	{name: "count", text: "3\n1.5 -2\n30 4.25\n-5 6\n"},
	{name: "count of two", text: "2\n1 2\n3 4\n", want: pts(1, 2, 3, 4)},
	{name: "count of none", text: "0\n", want: []geom.Point{}, note: "no points"},
	{name: "Qhull", text: "2\n3\n1.5 -2\n30 4.25\n-5 6\n"},
	{name: "rbox", text: "2 rbox 3 D2 t7\n3\n1.5 -2 \n30 4.25 \n-5 6 \n"},
	{name: "rbox in space", text: "3 rbox 3\n3\n0 5 9\n1 6 9\n2 8 9\n", want: pts(0, 5, 1, 6, 2, 8), note: "columns 1 and 2 of 3"},
	{name: "Qhull with its count first", text: "3\n2\n1.5 -2\n30 4.25\n-5 6\n"},
	{name: "Qhull with points sharing lines", text: "2 made up\n3\n1.5 -2 30\n4.25 -5 6\n"},
	{name: "Qhull in space on one line", text: "4 3\n0 0 9 4 0 9 4 3 9 0 3 9\n", want: four, note: "columns 1 and 2 of 3"},
	{name: "PBBS", text: "pbbs_sequencePoint2d\n1.5e+00 -2.0e+00\n3.0e+01 4.25e+00\n-5e+00 6e+00\n"},
	{name: "molecule", text: "3\nwater at step 5\nO 1.5 -2 0\nH 30 4.25 0\nH -5 6 0\n", note: "columns 2 and 3 of 4"},
	{name: "TSPLIB", text: "NAME : t\nTYPE : CVRP\nDIMENSION: 3\nNODE_COORD_SECTION\n 1 1.5 -2\n 2 30 4.25\n 3 -5 6\nDEMAND_SECTION\n1 0\nEOF\n"},
	{name: "TSPLIB display", text: "NAME: t\nEDGE_WEIGHT_SECTION\n7 8 9\nDISPLAY_DATA_SECTION\n1 1.5 -2\n2 30 4.25\n3 -5 6\n"},
	{name: "TSPLIB on a sphere", text: "NAME: t\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1.5 -2\n2 30 4.25\n3 -5 6\n", note: "planar"},
}

var nestedForms = []form{
	{name: "pairs", text: "[[1.5,-2],[30,4.25],[-5,6]]"},
	{name: "triples", text: "[[0,5,9],[1,6,9],[2,8,9]]", want: pts(0, 5, 1, 6, 2, 8), note: "columns 1 and 2 of 3"},
	{name: "header row", text: `[["y","x"],[-2,1.5],[4.25,30],[6,-5]]`},
	{name: "objects", text: `[{"x":1.5,"y":-2,"tags":[[9,9]]},{"y":4.25,"n":"a\"]","x":30},{"x":"-5","y":"6"}]`},
	{name: "objects by line", text: "{\"lat\":-2,\"lon\":1.5}\n{\"lat\":4.25,\"lon\":30}\n{\"lat\":6,\"lon\":-5}\n", note: "planar"},
	{name: "objects with chosen keys", text: `[{"a":0,"b":-2,"c":1.5},{"a":0,"b":4.25,"c":30},{"a":0,"b":6,"c":-5}]`, options: columns("c", "b")},
	{name: "list under a key", text: `{"n":3,"edges":[[0,1]],"points":[[1.5,-2],[30,4.25],[-5,6]]}`, note: `"points"`},
	{name: "comment and trailing comma", text: "// mine\n[\n[1.5,-2], // first\n[30,4.25],\n[-5,6],\n]\n"},
	{name: "skipped entries", text: "[[1.5,-2],null,[30,4.25],[NaN,1],[],[7],[-5,6]]", options: skipping, note: "skipped 4 invalid rows"},
	{name: "empty list", text: "[]", want: []geom.Point{}, note: "no points"},
	{name: "typed pairs", text: "(1.5, \u22122) (30, 4.25),\n(-5, 6)\n"},
	{name: "pairs under a heading", text: "Convex Hull:\n(1.5, -2)\n(30, 4.25)\n(-5, 6)\n"},
	{name: "objects under a heading", text: "Hull:\n{'x': 1.5, 'y': -2}\n{'x': 30, 'y': 4.25}\n{'x': -5, 'y': 6}\n"},
	{name: "Python tuple", text: "points = (1.5, -2), (30, 4.25), (-5, 6)\n"},
	{name: "header row on its own line", text: "[\n[\"n\",\"x\",\"y\",\"z\"],\n[7,1.5,-2,0],\n[8,30,4.25,0],\n[9,-5,6,0]\n]"},
	{name: "Python list", text: "points = [(1.5, -2), (30, 4.25), (-5, 6)]\n"},
	{name: "Python set", text: "{(1.5, -2), (30, 4.25), (-5, 6)}\n"},
	{name: "Python dicts", text: "[{'x': 1.5, 'y': -2}, {'x': 30, 'y': 4.25}, {'x': -5, 'y': np.int64(6)}]"},
	{name: "Python objects", text: "[Point(1.5, -2), Point(30, 4.25), Point(-5, 6)]"},
	{name: "NumPy print", text: "[[ 1.5  -2.  ]\n [30.    4.25]\n [-5.    6.  ]]\n"},
	{name: "NumPy repr", text: "array([[1.5, -2.], [30., 4.25], [-5., 6.]], dtype=float32)"},
	{name: "NumPy scalars", text: "[(np.float64(1.5), np.float64(-2.0)), (30, np.float32(4.25)), (-5, 6)]"},
	{name: "GeoJSON geometry", text: `{"coordinates":[[[1.5,-2,9],[30,4.25,9]],[],[[-5,6,9]]],"bbox":[-9,-9,99,99],"type":"MultiLineString"}`},
	{name: "GeoJSON features", note: "skipped 1 feature", text: `{"type":"FeatureCollection","data":[[7,7]],"features":[
		{"type":"Feature","properties":{"x":9,"y":9,"coordinates":[9,9]},"geometry":{"type":"Point","coordinates":[1.5,-2]}},
		{"type":"Feature","properties":null,"geometry":null},
		{"geometry":{"type":"GeometryCollection","geometries":[{"type":"LineString","coordinates":[[30,4.25],[-5,6]]}]},"type":"Feature"}]}`},
	{name: "WKT", text: "MULTIPOINT ((1.5 -2), (30 4.25),\n  (-5 6))\n"},
	{name: "WKT by line", text: "point z (1.5 -2 9)\nSRID=27700;LINESTRINGM(30 4.25 1,-5 6 2);\nPOLYGON EMPTY\n"},
	{name: "WKT collection", text: "GEOMETRYCOLLECTION(POINT(1.5 -2),POINT EMPTY,MULTIPOLYGON ZM(((30 4.25 0 0,-5 6 0 0)),EMPTY))"},
	{name: "WKT in degrees", text: "SRID=4326;MULTIPOINT(1.5 -2,30 4.25,NaN 0,-5 6)", options: skipping, note: "planar"},
}

func TestDelimitedText(t *testing.T) { checkForms(t, delimitedForms) }
func TestColumns(t *testing.T)       { checkForms(t, columnForms) }
func TestNamedFormats(t *testing.T)  { checkForms(t, namedForms) }
func TestNestedFormats(t *testing.T) { checkForms(t, nestedForms) }

func TestXYZHasNoIndexColumn(t *testing.T) {
	got, err := Read(t.Context(), strings.NewReader("0 5 9\n1 5 8\n2 5 7\n"), "terrain.XYZ", Options{})
	if want := pts(0, 5, 1, 5, 2, 5); err != nil || !slices.Equal(got.Points, want) {
		t.Errorf("got %v, %v, want %v", got.Points, err, want)
	}
}

func TestEveryOfferedColumnCanBeChosen(t *testing.T) {
	for _, text := range []string{",a,a,b,c,d\n10,20,30,40,50,60\n", "x,y,x,2,2020,y\n10,20,30,40,50,60\n"} {
		_, err := Read(t.Context(), strings.NewReader(text), "in", Options{})
		choice, ok := errors.AsType[*ColumnsError](err)
		if !ok || len(choice.Columns) != 6 {
			t.Fatalf("got %v, want a choice of six columns", err)
		}
		for i, name := range choice.Columns[1:] {
			got, err := Read(t.Context(), strings.NewReader(text), "in", columns(choice.Columns[0], name))
			if want := pts(10, float64(20+10*i)); err != nil || !slices.Equal(got.Points, want) {
				t.Errorf("column %q: got %v, %v, want %v", name, got.Points, err, want)
			}
		}
	}
}
