package load

import (
	"cmp"
	"io"
	"path/filepath"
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

// Where says how to find a point in the file: "line 7", or "point 3" where points share lines.
// Both count from 1. It is "" for a point that the file does not have.
func (in *Input) Where(place int) string {
	line := func(place int) int {
		if !in.hasRow(place) {
			return 0
		}
		return in.Table.Line(place)
	}
	switch own := line(place); {
	case place < 0 || place >= len(in.Points):
		return ""
	case own > 0 && own != line(place-1) && own != line(place+1):
		return "line " + strconv.Itoa(own)
	}
	return "point " + strconv.Itoa(place+1)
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
	if t := in.tableFor(name); t != nil && t.X >= 0 {
		return t.WriteEdited(w, points, places)
	}
	return pointfile.WritePoints(w, name, points)
}

// Lost names what the file held that [Input.WriteEdited] would not write under a name.
func (in *Input) Lost(name string) []string {
	if t := in.tableFor(name); t != nil && t.X >= 0 {
		return t.Unkept
	}
	return in.Unkept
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
