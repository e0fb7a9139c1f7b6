// Package pointfile reads points from the files that people have, and writes points and hulls.
//
// A reading must account for the whole file. Where two readings do, the error says which option chooses
// between them, and whatever a reader assumes is reported in [File.Notes].
//
// A file goes through these stages, each in the source files named:
//
//	bytes to text       source, encoding, limit
//	which format        formats has the table, named the header that comes first, and foreign the kinds that are refused by name
//	text to rows        a table: separator, split, layout (counts, firstrow, printed), delimited, quick
//	                    brackets: lexer, nested, object, geojson, wkt, records
//	                    others: display, pairs, longrows, qhull, tsplib, mesh, npy, raw
//	rows or columns     orient
//	which two columns   columns, names
//	cells to points     picker, notation, number, invalid, refusal, collector
//	rows kept           table, rewrite
package pointfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/budget"
)

// Limits past which a file is refused.
const (
	maxPoints  = 100_000_000
	maxLine    = 1 << 20 // bytes in a row of a table, or in one token of JSON or WKT
	maxColumns = 1 << 14
	maxDepth   = 100 // open brackets
)

// maxHeld is the most bytes in lists that must be read whole, such as one of every x. Tests lower it.
var maxHeld = 128 << 20

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	// Columns picks x and y, each by its name or by its number from 1. The first alone picks a column of WKT.
	Columns [2]string
	// SkipInvalid drops the rows that lack two finite coordinates, where Read would fail.
	SkipInvalid bool
	// Decimal is the decimal mark of a table's numbers. By default the numbers themselves decide.
	Decimal Mark
	// Reading chooses where a table or some lists can be read in more than one way.
	Reading Reading
	// KeepRows makes [File.Table] hold the row of every point.
	KeepRows bool
	// SkipLines is how many lines at the top of a text are passed over, whatever they hold.
	SkipLines int
}

// chooses reports whether both of the chosen columns are among some names.
func (o *Options) chooses(names []string) bool {
	return o.Columns[0] != "" && slices.Contains(names, o.Columns[0]) && slices.Contains(names, o.Columns[1])
}

// Reading is a way in which rows of numbers make points.
type Reading string

// The readings.
const (
	AsRows    Reading = "rows"    // each row is a point, the first too
	AsHeader  Reading = "header"  // the first row holds names or counts
	AsColumns Reading = "columns" // each column is a point
	AsPairs   Reading = "pairs"   // the numbers go x, y, x, y, whatever the lines
)

var meanings = map[Reading]string{
	AsRows:    "each row of numbers is a point",
	AsHeader:  "the first row is not a point",
	AsColumns: "each column is a point",
	AsPairs:   "the numbers go x, y, x, y",
}

// Meaning says in a few words what the reading takes to be so.
func (r Reading) Meaning() string { return meanings[r] }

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
	// Format is the name of the file's format, for people.
	Format string
	// Guessed says that the reader chose among columns or readings, so that the result deserves a look.
	Guessed bool
	// Table describes the columns. It is nil for a format that has none.
	Table *Table
}

// Read's error wraps one of these when an option would get past it.
var (
	// ErrSkippable is about a row that [Options.SkipInvalid] would drop.
	ErrSkippable = errors.New("--skip-invalid drops such rows")
	// ErrPreamble is about a line near the top that [Options.SkipLines] would pass over.
	ErrPreamble = errors.New("if the points come after it, use --skip-lines")
	// ErrDecimalMark is about a number that needs [Options.Decimal].
	ErrDecimalMark = errors.New("say which is the decimal mark with --decimal point or --decimal comma")
)

// ColumnsError is the error for a table in which x and y must be chosen with [Options.Columns].
type ColumnsError struct {
	// Columns has an entry for each column, fit for Options.Columns: its name, or else its number.
	Columns []string
	// Table has the first rows, to choose by.
	Table *Table
	cause string
}

func (e *ColumnsError) Error() string {
	const most = 40
	list := strings.Join(e.Columns[:min(most, len(e.Columns))], ", ")
	if len(e.Columns) > most {
		list += fmt.Sprintf(" and %d more", len(e.Columns)-most)
	}
	advice := "choose two with --columns A,B (names or numbers)"
	if e.Table != nil && len(e.Table.Geometries) > 0 {
		advice = "choose one of WKT with --columns A, or two of numbers with --columns A,B"
	}
	return fmt.Sprintf("%s; the columns are %s: %s", e.cause, printable(list), advice)
}

// ReadingError is the error for a file that needs [Options.Reading].
type ReadingError struct {
	// Readings are those that fit.
	Readings []Reading
	cause    string
}

func (e *ReadingError) Error() string {
	choices := make([]string, len(e.Readings))
	for i, r := range e.Readings {
		choices[i] = fmt.Sprintf("--read-as %s if %s", r, r.Meaning())
	}
	return e.cause + ": use " + strings.Join(choices, ", or ")
}

func ask(cause string, readings ...Reading) error { return &ReadingError{readings, cause} }

// Read reads all the points in r. Every error starts with name, and gives the line if there is one.
// It allocates least when r has a Size method, as [bytes.Reader] does, or is a regular file.
func Read(ctx context.Context, r io.Reader, name string, o Options) (File, error) {
	if o.Decimal != "" && o.Decimal != DecimalPoint && o.Decimal != DecimalComma {
		return File{}, fmt.Errorf("%s: unknown decimal mark %q: choose point or comma", name, o.Decimal)
	}
	if o.Reading != "" && o.Reading.Meaning() == "" {
		return File{}, fmt.Errorf("%s: unknown reading %q: choose rows, header, columns or pairs", name, o.Reading)
	}
	if o.SkipLines < 0 {
		return File{}, fmt.Errorf("%s: cannot skip %d lines", name, o.SkipLines)
	}
	in, out := newSource(ctx, r), &collector{Options: o, limit: min(maxPoints, budget.MostPoints(ctx))}
	defer in.close()
	if out.limit < maxPoints {
		out.overBudget = budget.Holds(ctx, out.limit+1)
	}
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
