package cli

import "github.com/hullscope/hullscope/geom/sample"

type genCmd struct {
	Dist sample.Distribution `arg:"" help:"One of ${distributions}."`
	sampleFlags
	Output string `short:"o" placeholder:"FILE" help:"Write to a file, in the form of its extension: .csv, .tsv, .txt, .json, .wkt, .geojson or raw .f64, and then .gz to compress."`
}

func (c *genCmd) Run(e *env) error {
	if err := (&inputFlags{Gen: c.Dist}).spare(c.Output); err != nil {
		return err
	}
	points, err := c.generate(e, c.Dist)
	if err != nil {
		return err
	}
	return e.savePoints(c.Output, points)
}
