package load

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
)

func withRows(t *testing.T, name, text string) Input {
	t.Helper()
	in, err := Read(t.Context(), strings.NewReader(text), name, pointfile.Options{KeepRows: true})
	must(t, err)
	return in
}

const cities = "# survey\r\nlat;city;pop;lon\r\n59,90;Oslo;7;10,7\r\n\r\n41,9;\"Roma; Lazio\";28;12,5\r\n48,9;=Paris();21;2,4\r\n"

func TestAPointIsKnownByItsRow(t *testing.T) {
	for name, c := range map[string]struct{ text, label, where, x, y string }{
		"table":         {cities, "Roma; Lazio", "line 5", "lon", "lat"},
		"repeated text": {"id,kind,day,x,y\n7,a,2020-01-01,1,2\n8,b,2020-01-02,3,4\n9,a,2020-01-03,5,6\n", "8", "line 3", "x", "y"},
		"plain rows":    {"# a\n1 2\n\n3 4\n5 6\n", "", "line 4", "x", "y"},
		"third column":  {"a 1 2\nb 3 4\nc 5 6\n", "b", "line 2", "column 2", "column 3"},
		"JSON":          {`[{"name":"a","x":1,"y":2},{"name":"b","x":3,"y":4}]`, "b", "point 2", "x", "y"},
		"lists":         {`{"east":[1,3,5],"north":[2,4,6],"site":["a","b","c"]}`, "b", "point 2", "east", "north"},
		"WKT":           {"MULTIPOINT(1 2, 3 4)", "", "point 2", "x", "y"},
		"TSPLIB":        {"NODE_COORD_SECTION\n7 1 2\n9 3 4\n", "9", "line 3", "x", "y"},
		"GeoJSON": {`{"type":"Feature","properties":{"name":"a"},"geometry":{"type":"Point","coordinates":[1,2]}}
			{"geometry":{"type":"Point","coordinates":[3,4]},"type":"Feature","properties":{"k":1,"name":"b"}}`, "b", "line 2", "x", "y"},
	} {
		in := withRows(t, "in", c.text)
		x, y := in.Axes()
		if got, want := []string{in.Label(1), in.Where(1), x, y}, []string{c.label, c.where, c.x, c.y}; !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
		if in.Label(-1) != "" || in.Where(len(in.Points)) != "" || in.Cells(-1) != nil {
			t.Errorf("%s: an added point has a row", name)
		}
	}
}

func TestAnEditedTableKeepsTheRest(t *testing.T) {
	in := withRows(t, "a.csv", cities)
	points, places := []geom.Point{in.Points[0], {X: 2.4, Y: 50.125}, {X: 1, Y: -0.5}}, []int{0, 2, -1}
	for name, want := range map[string]string{
		"b.CSV":  "# survey\r\nlat;city;pop;lon\r\n59,90;Oslo;7;10,7\r\n\r\n50,1250;=Paris();21;2,4\r\n-0,5;;;1\r\n",
		"b.tsv":  "lat\tcity\tpop\tlon\n59,90\tOslo\t7\t10,7\n50,1250\t'=Paris()\t21\t2,4\n-0,5\t\t\t1\n",
		"b.json": "[\n  [10.7,59.9],\n  [2.4,50.125],\n  [1,-0.5]\n]\n",
	} {
		var out strings.Builder
		must(t, in.WriteEdited(&out, name, points, places))
		if out.String() != want || !slices.Equal(withRows(t, name, want).Points, points) {
			t.Errorf("%s: got %q, want %q, which must read back", name, out.String(), want)
		}
	}
	lost := func(name string) []string { return in.Lost(name, points, places) }
	if len(lost("b.csv")) > 0 || len(lost("b.tsv")) != 1 || !slices.Contains(lost("b.json"), `the column "pop"`) {
		t.Errorf("the losses are %q, %q and %q", lost("b.csv"), lost("b.tsv"), lost("b.json"))
	}
}

func TestATableGoesBackByteForByte(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8": encoding.Nop, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-32": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"UTF-16BE with no mark": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	// In each, the first point is deleted, the second is moved to x = 8, and (7, 7) is added.
	for _, c := range []struct{ before, after string }{
		{
			"=who,x,y,zone\r\nÅs,1.50,2,+01:00\n\n# checked\r\n\"-ve\r\nside\", 3 ,4.0,=B2+C2\r\n@c,5,1e0,z",
			"=who,x,y,zone\r\n\n# checked\r\n\"-ve\r\nside\", 8 ,4.0,=B2+C2\r\n@c,5,1e0,z\r\n,7,7,",
		},
		{"name,x,y\na,1,2\nb,3,4\nc,,\nd,5,1\nTotal,9,7\n\n", "name,x,y\nb,8,4\nc,,\nd,5,1\n,7,7\nTotal,9,7\n\n"},
		{"3\r1  2\r3\t4\r5 1\r", "3\r8\t4\r5 1\r7 7\r"},
	} {
		for name, e := range encodings {
			before, _ := e.NewEncoder().String(c.before)
			after, _ := e.NewEncoder().String(c.after)
			in, err := Read(t.Context(), strings.NewReader(before), "a.csv", pointfile.Options{KeepRows: true, SkipInvalid: true})
			must(t, err)
			var same, edited strings.Builder
			points, places := []geom.Point{{X: 8, Y: 4}, in.Points[2], {X: 7, Y: 7}}, []int{1, 2, 3}
			must(t, in.WriteEdited(&same, "a.csv", in.Points, []int{0, 1, 2}))
			must(t, in.WriteEdited(&edited, "a.csv", points, places))
			if lost := in.Lost("a.csv", points, places); same.String() != before || edited.String() != after || lost != nil {
				t.Errorf("%s: %q came back as %q, and edited as %q, losing %q", name, before, same.String(), edited.String(), lost)
			}
		}
	}
}

func TestACountFollowsTheRows(t *testing.T) {
	in := withRows(t, "a.txt", "3\n1.5 2\n3 4\n5 1\n")
	var out strings.Builder
	must(t, in.WriteEdited(&out, "a.txt", in.Points[:2], []int{0, 1}))
	if out.String() != "2\n1.5 2\n3 4\n" {
		t.Errorf("got %q", out.String())
	}
}

// Whatever the edit leaves first in a file without a header must still be read as a point.
func TestAnEditedTableReadsBack(t *testing.T) {
	for _, text := range []string{"5,5\n0,1\n7,2\n3,3\n", "5 5\n2 2\n7 2\n3 3\n", "4\n5 5\n2 2\n7 2\n3 3\n", "1 5 5\n2 1 4\n3 7 2\n4 3 3\n", "3\n4\n9 9 9\n0 5 9\n1 6 9\n2 8 9\n", "a 5 5\nb c 1 1\nd 7 2\ne 3 3\n"} {
		in := withRows(t, "a.txt", text)
		var out strings.Builder
		must(t, in.WriteEdited(&out, "a.txt", in.Points[1:], []int{1, 2, 3}))
		if got := withRows(t, "a.txt", out.String()).Points; !slices.Equal(got, in.Points[1:]) {
			t.Errorf("%q became %q, which gives %v", text, out.String(), got)
		}
	}
}
