package cli

import (
	"io"

	"github.com/hullscope/hullscope/trace"
)

type traceCmd struct {
	inputFlags
	traceFlags
	Output string `short:"o" placeholder:"FILE" help:"Write to a file instead of standard output. A name that ends in .gz is compressed."`
}

func (c *traceCmd) Run(e *env) error {
	o, err := c.options(e, trace.Multiway)
	if err != nil {
		return err
	}
	points, err := c.points(e, c.Output)
	if err != nil {
		return err
	}
	t, err := c.record(e, points, o)
	if err != nil {
		return err
	}
	return e.save(c.Output, func(w io.Writer) error { return trace.Write(w, t) })
}
