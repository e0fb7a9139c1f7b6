package load

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
)

// A place is an index in Input.Points. Any other number, such as -1, stands for a point that the file does not have.
// Labels, lines and cells are known only if the file was read with [pointfile.Options.KeepRows].

func (in *Input) hasRow(place int) bool {
	return in.Table != nil && place >= 0 && place < in.Table.Len()
}

// HasRows reports whether the points have rows of their own.
func (in *Input) HasRows() bool { return in.hasRow(0) }

// Label is what a point's row calls it, or "".
func (in *Input) Label(place int) string {
	if !in.hasRow(place) {
		return ""
	}
	return in.Table.Label(place)
}

// Labelled reports whether a column names the points.
func (in *Input) Labelled() bool { return in.HasRows() && in.Table.LabelColumn() >= 0 }

// hasOwnLines reports whether each point has a line to itself.
func hasOwnLines(t *pointfile.Table) bool {
	if t == nil || t.Len() == 0 {
		return false
	}
	for place, last := 0, 0; place < t.Len(); place++ {
		if t.Line(place) <= last {
			return false
		}
		last = t.Line(place)
	}
	return true
}

// Unit is what [Input.Number] counts: lines or, where points share those, points.
func (in *Input) Unit() string {
	if in.byLine {
		return "line"
	}
	return "point"
}

// Number finds one of the file's points, counting from 1.
func (in *Input) Number(place int) int {
	if in.byLine {
		return in.Table.Line(place)
	}
	return place + 1
}

// Where is "line 7" or "point 3", or "" for a point that the file does not have.
func (in *Input) Where(place int) string {
	if place < 0 || place >= len(in.Points) {
		return ""
	}
	return in.Unit() + " " + strconv.Itoa(in.Number(place))
}

// NamedBy says, for people, what tells the points apart.
func (in *Input) NamedBy() string {
	switch {
	case in.Labelled():
		column := in.Table.LabelColumn()
		return "its entry in column " + cmp.Or(strings.Join(strings.Fields(in.Table.Header[column]), " "), strconv.Itoa(column+1))
	case in.byLine:
		return "its line in the file"
	}
	return "its place in the file, from 1"
}

// Cells is a point's row, under the names in Table.Header, or nil.
func (in *Input) Cells(place int) []string {
	if !in.hasRow(place) {
		return nil
	}
	return in.Table.Cells(place)
}

// Axes names the columns that x and y came from.
func (in *Input) Axes() (x, y string) {
	t := in.Table
	if t == nil || t.X < 0 {
		return "x", "y"
	}
	name := func(column int, axis string) string {
		if len(t.Header) > 2 || t.X > t.Y {
			axis = "column " + strconv.Itoa(column+1)
		}
		return cmp.Or(strings.Join(strings.Fields(t.Header[column]), " "), axis)
	}
	return name(t.X, "x"), name(t.Y, "y")
}

// tableFor returns the rows in the form that a file's name asks for, or nil if that form has no columns.
// Under the extension that it came with, a table stays as it was written.
func (in *Input) tableFor(name string) *pointfile.Table {
	switch extension := extensionOf(name); {
	case !in.HasRows():
		return nil
	case extension == in.extension && in.Table.IsDelimited():
		return in.Table
	case extension == ".tsv":
		return in.Table.Separated('\t')
	case extension == ".csv" || extension == "":
		return in.Table.Separated(',')
	}
	return nil
}

func extensionOf(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

// WriteEdited writes points, of which each was read at places[i], in the form that name stands for.
// Where that can be a table, they keep their other columns. [Input.Lost] says what they do not keep.
func (in *Input) WriteEdited(w io.Writer, name string, points []geom.Point, places []int) error {
	if in.patches(name) {
		text, _, err := in.patch(points, places)
		if err == nil {
			_, err = w.Write(text)
		}
		return err
	}
	if in.KeepsColumns(name) {
		return in.tableFor(name).WriteEdited(w, points, places)
	}
	return pointfile.WritePoints(w, name, points)
}

// patches reports whether the file goes back under a name byte for byte, but for the edits.
func (in *Input) patches(name string) bool { return in.KeepsTitles(name) && in.Content != nil }

func (in *Input) patch(points []geom.Point, places []int) (text []byte, whole bool, err error) {
	original := in.Content
	if unpacked, notPacked := gzip.NewReader(bytes.NewReader(original)); notPacked == nil {
		if original, err = io.ReadAll(unpacked); err != nil {
			return nil, false, err
		}
	}
	return in.Table.Patch(original, in.options, points, places)
}

// KeepsColumns reports whether [Input.WriteEdited] writes a table under a name.
func (in *Input) KeepsColumns(name string) bool {
	t := in.tableFor(name)
	return t != nil && t.X >= 0
}

// KeepsTitles reports whether [Input.WriteEdited] writes, under a name, the lines that stood above the table.
func (in *Input) KeepsTitles(name string) bool {
	return in.KeepsColumns(name) && in.tableFor(name) == in.Table && in.Table.IsDelimited()
}

// Lost names what the file held that [Input.WriteEdited] would not write under a name.
func (in *Input) Lost(name string, points []geom.Point, places []int) []string {
	switch {
	case !in.KeepsColumns(name):
		return in.Unkept
	case !in.KeepsTitles(name):
		return in.tableFor(name).Unkept
	case !in.patches(name):
		return append(slices.Clip(in.Table.Unkept), "any blank lines, and UTF-16 if it has that")
	case len(in.Table.Unkept) > 0:
		if _, whole, _ := in.patch(points, places); !whole {
			return in.Table.Unkept
		}
	}
	return nil
}

// WriteRows writes the header and the rows of some points, such as a hull's, of which each was read at places[i].
// A name that ends in .csv or .tsv may change the separator. Points without rows are written as x,y.
func (in *Input) WriteRows(w io.Writer, name string, points []geom.Point, places []int) error {
	switch {
	case in.Table == nil || (!in.HasRows() && len(in.Points) > 0):
		return pointfile.WritePoints(w, "", points)
	case name == "":
		return in.Table.WriteRows(w, points, places)
	}
	return cmp.Or(in.tableFor(name), in.Table).WriteRows(w, points, places)
}
