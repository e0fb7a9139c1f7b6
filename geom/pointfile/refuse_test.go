package pointfile

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

var refusals = []struct {
	name, text, want string
	options          Options
}{
	{name: "word", text: "x,y\n1,2\n\nabc,4\n", want: `in: line 4: x is "abc", which is not a number`},
	{name: "word in the first row", text: "x,y\nabc,def\n1,2\n", want: "line 2: x"},
	{name: "damaged first row without header", text: "1,abc\n2,3\n4,5\n", want: "line 1: y"},
	{name: "NaN first without header", text: "nan nan\n2 3\n", want: `line 1: x is "nan", which is not a finite`},
	{name: "missing", text: "x,y\r\n1,2\r\n3,\r\n", want: "line 3: y is missing (--skip-invalid"},
	{name: "missing between tabs", text: "x\ty\tz\n1\t2\t3\n1\t\t3\n", want: "line 3: y is missing"},
	{name: "missing between spaces", text: "x y z\n1 2 3\n1 3\n", want: "line 3: the row has 2 cells, but the header has 3"},
	{name: "infinite", text: "1,2\n3,-inf\n", want: "line 2: y"},
	{name: "overflow", text: "1,2\n3,1e309\n5,6\n", want: "line 2: y is \"1e309\", which is too large"},
	{name: "hexadecimal", text: "1,2\n0x10,1\n", want: "line 2: x"},
	{name: "sheet error", text: "x,y\n1,2\n#DIV/0!,4\n", want: "line 3: x"},
	{name: "named column", text: "lon,lat\n1,2\n3,12N\n", want: `y (column "lat") is "12N"`},
	{name: "after a cell of many lines", text: "n,x,y\n\"a\nb\",1,2\nc,?,4\n", want: "line 4: x"},
	{name: "bare decimal commas", text: "x,y\n1,5,2,5\n", want: "line 2: the row has 4 cells, but the header has 2: a comma inside"},
	{name: "a decimal comma in every row", text: "x,y\n1,5,2\n2,5,7\n", want: "line 2: the row has 3 cells"},
	{name: "units in the first row", text: "1.5m 2.5m\n3 4\n", want: "line 1: x"},
	{name: "all on one line", text: "1 2 3 4 5 6\n", want: "--read-as pairs"},
	{name: "GeoJSON without coordinates", text: `{"type":"Feature","geometry":{"type":"Polygon"}}`, want: "has no coordinates"},
	{name: "one bare decimal comma", text: "1,2\n3,5,4\n5,6\n", want: "line 2: the row has 3 cells"},
	{name: "comma of two meanings", text: "x\ty\n1,234\t5\n", want: `line 2: x is "1,234", which is ambiguous`},
	{name: "ambiguity is not skipped", text: "1\t2\n1,234\t5\n", options: skipping, want: "--decimal comma"},
	{name: "point of two meanings", text: "1.200;15\n", want: `"1.200" is ambiguous`},
	{name: "unknown mark", text: "1 2\n", options: Options{Decimal: "dot"}, want: "unknown decimal mark"},
	{name: "two decimal marks", text: "1,5;2,5\n3.5;4\n", want: "line 2: x is \"3.5\", but the decimal mark in this file is ','"},
	{name: "accountant's minus", text: "1 2\n3 (4)\n", want: "line 2: y"},
	{name: "open quote", text: "n,x,y\na,1,2\n\"b,3,4\nc,5,6\n", want: "line 3: a quote is opened and not closed"},
	{name: "three candidates", text: "a,b,c\n5,2,3\n", want: "the columns are a, b, c: choose two with --columns A,B"},
	{name: "two pairs", text: "from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n", want: "more than one pair"},
	{name: "index and one more", text: "id,v\n1,2\n2,5\n", want: "no two columns of numbers"},
	{name: "one column", text: "1.5\n2.5\n", want: "only one column"},
	{name: "one column of integers", text: "4\n2\n7\n", want: "only one column"},
	{name: "unknown column", text: "x,y\n1,2\n", options: columns("x", "z"), want: `there is no column "z"; the columns are x, y`},
	{name: "column twice", text: "x,y\n1,2\n", options: columns("x", "1"), want: "cannot both be"},
	{name: "count too high", text: "3\n1 2\n3 4\n", want: "line 1: the count says 3 points, but the file has 2"},
	{name: "Qhull count too low", text: "2\n1\n1 2\n3 4\n", want: "line 2: the count says 1 point,"},
	{name: "TSPLIB cut short", text: "NAME: t\nDIMENSION: 2\nNODE_COORD_SECTION\n1 1 2\n", want: "line 2: the count says 2"},
	{name: "TSPLIB bad node", text: "NAME: t\nNODE_COORD_SECTION\n1 1 2\n2 3\n", want: "line 4: y is missing"},
	{name: "TSPLIB distances only", text: "NAME: t\nEDGE_WEIGHT_SECTION\n1 2\n", want: "has no coordinates"},
	{name: "JSON null", text: "[\n[1,2],\n[null,4]\n]", want: `line 3: x is "null"`},
	{name: "JSON key missing", text: "[{\"x\":1,\"y\":2},\n{\"x\":3}]", want: "line 2: y is missing"},
	{name: "JSON cut short", text: "[[1,2],\n[3,4", want: "line 2: expected a value or \"]\", but the text ends"},
	{name: "JSON empty place", text: "[[1,,2]]", want: `but found ","`},
	{name: "JSON wrong bracket", text: `{"properties":[1},"coordinates":[1,2]}`, want: `but found "}"`},
	{name: "JSON flat", text: "[1,2,3,4,5,6]", want: "as pairs"},
	{name: "JSON of something else", text: `{"name":"a","parts":[[1,2]]}`, want: "found no points in this object"},
	{name: "JSON with a tail", text: "[[1,2]]\n3", want: "line 2: expected a point"},
	{name: "NumPy abbreviation", text: "[[1 2]\n ...\n [3 4]]", want: "line 2: the list is abbreviated"},
	{name: "GeoJSON short position", text: "{\"type\":\"Point\",\n\"coordinates\":[1]}", want: "line 2: y is missing"},
	{name: "WKT cut short", text: "POLYGON((1 2,\n3 4", want: "line 2: expected a vertex"},
	{name: "WKT lost comma", text: "LINESTRING(1 2,3 4 5 6)", want: "is a comma missing?"},
	{name: "WKT unknown type", text: "POINT(1 2)\nBLOB(3 4)", want: `line 2: expected a WKT geometry`},
	{name: "prose", text: "Dear reader,\nthere is nothing here.\n", want: "found no coordinates"},
	{name: "prose is quoted", text: "\nP1(2,1), P2(8,3).\n", want: `The line is "P1(2,1), P2(8,3)."`},
	{name: "a far line is quoted", text: strings.Repeat("1,2\n", headSize/3) + "3,\n", want: `The line is "3,"`},
	{name: "numbers above the points", text: "0 20 0 20 1\n2 3\n7 4\n9 9\n", want: "use --skip-lines 1"},
	{name: "skipping past the end", text: "1,2\n", options: Options{SkipLines: 2}, want: "cannot skip 2 lines: the file has only 1"},
	{name: "gap under a commented header", text: "# t,x,y,s\n,,,WAIT\n1,2,3,OK\n", want: "line 2: x is missing"},
	{name: "two WKT columns", text: "n;m;a;b\n5;7;POINT (1 2);POINT (3 4)\n", want: `columns "a" and "b" both hold geometries`},
	{name: "one column chosen", text: "x,y\n1,2\n", options: columns("x", ""), want: "only if it holds WKT"},
	{name: "workbook", text: "PK\x03\x04\x14\x00", want: "save the sheet as CSV"},
	{name: "old workbook", text: "\xd0\xcf\x11\xe0\xa1\xb1", want: "save the sheet as CSV"},
	{name: "XML", text: "<?xml version=\"1.0\"?>\n<gpx/>", want: "XML"},
	{name: "binary", text: "\x00\x00\x00\x00\x00\x00\xf0\x3f\x00\x00\x00\x00\x00\x00\x00\x40", want: "ends in .f64"},
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		t.Run(c.name, func(t *testing.T) {
			got, err := Read(t.Context(), strings.NewReader(c.text), "in", c.options)
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Fatalf("got %v and error %v, want %q", got, err, c.want)
			}
			for flag, sentinel := range map[string]error{"--decimal": ErrDecimalMark, "--skip-invalid": ErrSkippable} {
				if offered := strings.Contains(err.Error(), flag); errors.Is(err, sentinel) != offered {
					t.Errorf("%q offers %s: %t, but its sentinel says otherwise", err, flag, offered)
				}
			}
		})
	}
}

// endless repeats a text for ever, so a test that reads it ends only if a limit stops it.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i], e.at = e.text[e.at], (e.at+1)%len(e.text)
	}
	return len(p), nil
}

func TestLimits(t *testing.T) {
	defer func(was int) { maxHeld = was }(maxHeld)
	maxHeld = 4 << 20
	for _, c := range []struct{ name, start, repeat, extension, want string }{
		{"line", "x,y\n1,2\n", "7", "", "line 3: the line is longer than the limit"},
		{"first line", "", "7", "", "line 1: the line is longer than the limit"},
		{"cells", "", strings.Repeat("1,", 2*maxColumns) + "\n", "", "limit"},
		{"quoted cell", "x,y\n1,2\n\"", "a\n", "", "line 3: a quote is opened"},
		{"nesting", "", "[", "", "nested deeper than the limit"},
		{"nesting in properties", `{"properties":`, "[", "", "nested deeper than the limit"},
		{"WKT nesting", "", "GEOMETRYCOLLECTION(", "", "nested deeper than the limit"},
		{"string", `[{"x":"`, "a", "", "longer than the limit"},
		{"number", "[[", "1", "", "longer than the limit"},
		{"flat list", "[", "1,", "", "lists of coordinates are longer than the limit"},
		{"rows", "", "1,2\n", "", "more points than the limit of 5000"},
		{"pairs", "[", "[1,2],", "", "more points than the limit"},
		{"vertices", "LINESTRING(", "1 2,", "", "more points than the limit"},
		{"raw", "", "\x00", rawExtension, "more points than the limit"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := newSource(t.Context(), io.MultiReader(strings.NewReader(c.start), &endless{text: c.repeat}))
			if err := read(in, &collector{limit: 5000}, c.extension); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}

func TestRawFaults(t *testing.T) {
	nan := append(make([]byte, 24), 0, 0, 0, 0, 0, 0, 0xf8, 0x7f)
	for want, data := range map[string][]byte{"point 1, at byte 16: (0, NaN)": nan, "with 8 left over": nan[:24]} {
		if _, err := Read(t.Context(), bytes.NewReader(data), "a.f64", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if got, err := Read(t.Context(), bytes.NewReader(nan), "a.f64", skipping); err != nil || len(got.Points) != 1 {
		t.Errorf("skipping gave %v, %v, want one point", got, err)
	}
}

func TestAFailedReadIsNotAnEarlyEnd(t *testing.T) {
	broken := errors.New("the disk is gone")
	for _, text := range []string{"1,2\n3,4\n", "[[1,2]]", "POINT(1 2)", "\xff\xfe1\x00,\x002\x00"} {
		r := io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken))
		if _, err := Read(t.Context(), r, "in", Options{}); !errors.Is(err, broken) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

// cancelling cancels a context once some of its reader has been read.
type cancelling struct {
	io.Reader
	left   int
	cancel func()
}

func (c *cancelling) Read(p []byte) (int, error) {
	c.left -= len(p)
	if c.left < 0 {
		c.cancel()
	}
	return c.Reader.Read(p)
}

func TestCancelling(t *testing.T) {
	for _, text := range []string{"1,2\n", "\n", "(1, 2) ", "POINT(1 2)\n"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Read(ctx, &cancelling{&endless{text: text}, 2 * headSize, cancel}, "in", Options{})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
