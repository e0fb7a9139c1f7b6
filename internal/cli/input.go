package cli

import (
	"cmp"
	"encoding/csv"
	"os"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/state/points"
)

// sampleFlags say which points to draw from a distribution.
type sampleFlags struct {
	Count  *int   `short:"n" group:"Input" placeholder:"N" help:"Number of points to generate."`
	Seed   uint64 `group:"Input" default:"1" placeholder:"S" help:"Seed of the generator (default: 1)."`
	Sorted bool   `group:"Input" help:"Sort the generated points by x, then y."`
}

// openDistribution reads any file that a spelling names, and checks the spelling.
func openDistribution(e *env, d sample.Distribution) (sample.Distribution, error) {
	d, err := distribution.Load(d, func(path string) ([]geom.Point, error) {
		return (&inputFlags{File: path}).points(e, "")
	})
	if err != nil {
		return d, err
	}
	if err := d.Validate(); err != nil {
		return d, usageError{err}
	}
	return d, nil
}

// check opens the distribution, if it is made of files.
func (f *sampleFlags) check(e *env, d *sample.Distribution) (err error) {
	*d, err = openDistribution(e, *d)
	switch {
	case err != nil:
		return err
	case f.Count == nil:
		return usagef("say how many points to generate, as in -n 1000")
	case *f.Count < 0 || *f.Count > sample.MaxPoints:
		return usagef("-n is %d, but must be from 0 to %d", *f.Count, sample.MaxPoints)
	}
	return nil
}

func (f *sampleFlags) generate(e *env, d sample.Distribution) (points []geom.Point, err error) {
	if err := f.check(e, &d); err != nil {
		return nil, err
	}
	if err := budget.Holds(e.ctx, *f.Count); err != nil {
		return nil, err
	}
	err = e.working("generating", func(func(float64)) error {
		points, err = sample.Generate(d, *f.Count, f.Seed)
		if f.Sorted {
			slices.SortFunc(points, geom.Compare)
		}
		return err
	})
	return points, err
}

// inputFlags are the INPUT that every command takes in the same way.
type inputFlags struct {
	File string              `arg:"" optional:"" help:"File of points or a trace, or - for standard input."`
	Gen  sample.Distribution `group:"Input" placeholder:"DIST" help:"Generate the points instead: ${distributions}."`
	sampleFlags
	Example     string             `group:"Input" placeholder:"NAME" help:"Use a built-in point set: ${examples}."`
	Columns     string             `group:"Input" placeholder:"A,B" help:"The file's x and y columns, by name or by number from 1, or its one column of WKT."`
	Decimal     *pointfile.Mark    `group:"Input" enum:"point,comma" placeholder:"MARK" help:"The file's decimal mark, point or comma, where numbers like 1,234 leave it open."`
	ReadAs      *pointfile.Reading `group:"Input" enum:"rows,header,columns,pairs" placeholder:"HOW" help:"What the file's rows are, where that is open: rows (each a point), header (all but the first), columns (each column is a point) or pairs (x, y, x, y)."`
	SkipInvalid bool               `group:"Input" help:"Drop the rows that lack two finite coordinates."`
	SkipLines   int                `group:"Input" placeholder:"N" help:"Pass over the file's first N lines."`

	keepRows bool
}

// given reports whether there is any input, for the commands that can do without.
func (f *inputFlags) given() bool { return f.File != "" || f.Gen != "" || f.Example != "" }

// fileOptions checks that the flags agree with each other, and returns those for the reader.
func (f *inputFlags) fileOptions() (pointfile.Options, error) {
	o := pointfile.Options{SkipInvalid: f.SkipInvalid, SkipLines: f.SkipLines, KeepRows: f.keepRows}
	if f.Decimal != nil {
		o.Decimal = *f.Decimal
	}
	if f.ReadAs != nil {
		o.Reading = *f.ReadAs
	}
	switch {
	case f.File != "" && f.Gen != "":
		return o, usagef("give either a file or --gen, not both")
	case f.Example != "" && (f.File != "" || f.Gen != ""):
		return o, usagef("give either --example or other input, not both")
	case f.Gen == "" && (f.Count != nil || f.Sorted):
		return o, usagef("-n and --sorted go with --gen")
	case f.SkipLines < 0:
		return o, usagef("--skip-lines is %d, but cannot be negative", f.SkipLines)
	case f.SkipLines > 0 && f.File == "":
		return o, usagef("--skip-lines goes with a file")
	case f.Columns == "":
		return o, nil
	case f.File == "":
		return o, usagef("--columns goes with a file")
	}
	names, err := csv.NewReader(strings.NewReader(f.Columns)).Read() // so that a name with a comma can be quoted
	if err != nil || len(names) > 2 || slices.Contains(names, "") {
		return o, usagef("--columns needs two names or numbers with a comma between them, or one for WKT, not %q", f.Columns)
	}
	copy(o.Columns[:], names)
	return o, nil
}

// name is the input as messages call it.
func (f *inputFlags) name() string {
	switch f.File {
	case "":
		return cmp.Or(f.Example, distribution.Short(f.Gen))
	case standard:
		return "standard input"
	}
	return f.File
}

func (f *inputFlags) example() ([]geom.Point, error) {
	set, err := points.Example(f.Example)
	if err != nil {
		return nil, usageError{err}
	}
	return set.Points, nil
}

// load reads or generates the input, and prints the reader's notes.
func (f *inputFlags) load(e *env) (in load.Input, err error) {
	o, err := f.fileOptions()
	switch {
	case err != nil:
	case f.Gen != "":
		in.Points, err = f.generate(e, f.Gen)
	case f.Example != "":
		in.Points, err = f.example()
	case f.File == "":
		err = usagef("no input: give a file, - for standard input, or --gen DIST -n N")
	case f.File == standard:
		in, err = load.Read(e.ctx, e.stdin, f.name(), o) // no bar: the user may be typing
	default:
		err = e.working("reading", func(progress func(float64)) error {
			in, err = load.Open(e.ctx, f.File, o, progress)
			return err
		})
	}
	for _, note := range in.Notes {
		e.note("%s: %s", f.name(), note)
	}
	if err != nil && o.Columns[0] != "" && o.Columns[1] == "" && e.ctx.Err() == nil {
		err = usagef("--columns needs two names or numbers, unless the one is a column of WKT: %w", err)
	}
	return in, err
}

// points is load for the commands that make a run of their own, and may write it to output.
func (f *inputFlags) points(e *env, output string) ([]geom.Point, error) {
	in, err := f.forRun(e, output)
	return in.Points, err
}

func (f *inputFlags) forRun(e *env, output string) (load.Input, error) {
	if err := f.spare(output); err != nil {
		return load.Input{}, err
	}
	in, err := f.load(e)
	if in.Trace != nil {
		e.note("%s is a trace: using the %s that it was run on", f.name(), counted(len(in.Points), "point"))
	}
	return in, err
}

// spare refuses an output that would replace the input.
func (f *inputFlags) spare(output string) error {
	from, fromErr := os.Stat(f.File)
	if f.File == standard {
		from, fromErr = os.Stdin.Stat()
	}
	for _, file := range distribution.Files(f.Gen) {
		if err := (&inputFlags{File: file}).spare(output); err != nil {
			return err
		}
	}
	to, toErr := os.Stat(output)
	if fromErr == nil && toErr == nil && from.Mode().IsRegular() && os.SameFile(from, to) {
		return usagef("-o %s would overwrite the input: choose another name", output)
	}
	return nil
}
