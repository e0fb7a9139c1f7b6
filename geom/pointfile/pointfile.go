// Package pointfile reads points from the files that people have, and writes points and hulls.
//
// Text is recognised by content: delimited tables, a count followed by rows, Qhull, PBBS, TSPLIB,
// JSON, Python lists, GeoJSON and WKT. Only raw float64 pairs need a name, one that ends in .f64.
// Whatever a reader assumes is reported in [File.Notes], and what it cannot tell is an error.
package pointfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/geom"
)

// Limits past which a file is refused.
const (
	maxPoints  = 100_000_000
	maxLine    = 1 << 20 // bytes in a row of a table, or in one token of JSON or WKT
	maxColumns = 1 << 14
	maxDepth   = 100 // open brackets
)

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	// Columns picks x and y, each by its name or by its number from 1.
	Columns [2]string
	// SkipInvalid drops the rows that lack two finite coordinates, where Read would fail.
	SkipInvalid bool
	// Decimal is the decimal mark of a table's numbers. By default the numbers themselves decide.
	Decimal Mark
}

// Mark is a decimal mark.
type Mark string

// The decimal marks. Under either, the other may separate thousands.
const (
	DecimalPoint Mark = "point"
	DecimalComma Mark = "comma"
)

// File is what Read found.
type File struct {
	// Points are finite, and in the order of the file.
	Points []geom.Point
	// Notes tell the user what was assumed or left out.
	Notes []string
	// Unkept names, in short phrases, what the file holds that [WritePoints] would not write again.
	Unkept []string
}

// Read's error wraps one of these when an option would get past it.
var (
	// ErrSkippable is about a row that [Options.SkipInvalid] would drop.
	ErrSkippable = errors.New("--skip-invalid drops such rows")
	// ErrDecimalMark is about a number that needs [Options.Decimal].
	ErrDecimalMark = errors.New("say which is the decimal mark with --decimal point or --decimal comma")
)

// ColumnsError is the error for a table in which x and y must be chosen with [Options.Columns].
type ColumnsError struct {
	// Columns has an entry for each column, fit for Options.Columns: its name, or else its number.
	Columns []string
	cause   string
}

func (e *ColumnsError) Error() string {
	const most = 40
	list := strings.Join(e.Columns[:min(most, len(e.Columns))], ", ")
	if len(e.Columns) > most {
		list += fmt.Sprintf(" and %d more", len(e.Columns)-most)
	}
	return fmt.Sprintf("%s; the columns are %s: choose two with --columns A,B (names or numbers)", e.cause, printable(list))
}

// Read reads all the points in r. Every error starts with name, and gives the line if there is one.
// It allocates least when r has a Size method, as [bytes.Reader] does, or is a regular file.
func Read(ctx context.Context, r io.Reader, name string, o Options) (File, error) {
	if o.Decimal != "" && o.Decimal != DecimalPoint && o.Decimal != DecimalComma {
		return File{}, fmt.Errorf("%s: unknown decimal mark %q: choose point or comma", name, o.Decimal)
	}
	in, out := newSource(ctx, r), &collector{Options: o, limit: maxPoints}
	err := read(in, out, extension(name))
	if in.failed() {
		err = in.err // whatever the parser made of the early end is beside the point
	}
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	return out.file(), nil
}

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }
