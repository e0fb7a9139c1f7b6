package cli

import (
	"io"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/trace"
)

type hullCmd struct {
	inputFlags
	engineFlags
	Format *pointfile.Format `enum:"csv,rows,indices,json,wkt,geojson" placeholder:"F" help:"One of ${enum} (default: csv, or what the name after -o suggests)."`
	Output string            `short:"o" placeholder:"FILE" help:"Write to a file instead of standard output."`
}

// rowsFormat is the input's header, and its own rows for the vertices.
const rowsFormat pointfile.Format = "rows"

func (c *hullCmd) Run(e *env) error {
	o, err := c.options(e, c.choose(e, trace.Multiway))
	if err != nil {
		return err
	}
	format := pointfile.FormatFor(unpackedName(c.Output))
	if c.Format != nil {
		format = *c.Format
	}
	c.keepRows = format == rowsFormat
	in, err := c.forRun(e, c.Output)
	if err != nil {
		return err
	}
	var hull []geom.Point
	var indices []int
	err = e.working("finding the hull", func(func(float64)) (err error) {
		hull, err = algo.Hull(in.Points, o)
		if err == nil && (format == pointfile.Indices || format == rowsFormat) {
			indices = algo.Indices(in.Points, hull)
		}
		return err
	})
	if err != nil {
		return err
	}
	if format == rowsFormat {
		if in.Table == nil {
			e.note("%s has no rows of its own: writing x and y", c.name())
		}
		return e.save(c.Output, func(w io.Writer) error { return in.WriteRows(w, c.Output, hull, indices) })
	}
	if c.Format == nil && format == pointfile.CSV {
		return e.savePoints(c.Output, hull) // .f64, .tsv and .txt get the form that they promise
	}
	return e.save(c.Output, func(w io.Writer) error { return pointfile.WriteHull(w, format, hull, indices) })
}
