package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/measure/timing"
	"github.com/hullscope/hullscope/trace"
)

type benchCmd struct {
	inputFlags
	engineFlags
	Time time.Duration `placeholder:"D" help:"How long to repeat each row, such as 2s (default: from 0.3s to 10s, by the number of points)."`
	JSON bool          `help:"Print JSON instead of a table."`
}

// benchRow is one algorithm's timing. Its exported fields are the JSON form.
type benchRow struct {
	Algo     algo.Algorithm `json:"algo"`
	N        int            `json:"n"`
	Hull     int            `json:"hull"`
	Workers  int            `json:"workers"`
	Cull     bool           `json:"cull"`
	BestMS   float64        `json:"best_ms"`
	MedianMS float64        `json:"median_ms"`
	Ran      benchRan       `json:"ran"`

	result timing.Result
}

type benchRan struct {
	Points     int `json:"points"`
	Merges     int `json:"merges"`
	Partitions int `json:"partitions"`
}

func (c *benchCmd) Run(e *env) error {
	if c.Time < 0 {
		return usagef("--time is %v, but cannot be negative", c.Time)
	}
	algorithms := []algo.Algorithm{trace.Presorted, trace.Multiway, trace.AtallahGoodrich, trace.Chain, trace.Serial, trace.Quickhull}
	if c.Algo != "" {
		algorithms = []algo.Algorithm{c.choose(e, c.Algo)}
	}
	var runs []algo.Options
	for _, a := range algorithms {
		o, err := c.options(e, a)
		if err != nil {
			return err
		}
		runs = append(runs, o)
	}
	points, err := c.points(e, "")
	if err != nil {
		return err
	}
	rows, err := c.measure(e, points, runs)
	if err != nil {
		return err
	}
	if c.JSON {
		return printJSON(e.stdout, rows)
	}
	return printBench(e.stdout, rows, slices.IsSortedFunc(points, geom.Compare))
}

func (c *benchCmd) measure(e *env, points []geom.Point, runs []algo.Options) (rows []benchRow, err error) {
	n := len(points)
	budget := cmp.Or(c.Time, min(max(time.Duration(n)*time.Microsecond, 300*time.Millisecond), 10*time.Second))
	var agreed []geom.Point
	for i, o := range runs {
		var result timing.Result
		err := e.working(fmt.Sprintf("timing %s (%d of %d)", o.Algorithm, i+1, len(runs)), func(func(float64)) error {
			result, err = timing.Measure(e.ctx, points, o, budget)
			return err
		})
		if err != nil {
			return nil, err
		}
		if i == 0 {
			agreed = result.Hull
		} else if err := timing.Agree(runs[0].Algorithm, agreed, result); err != nil {
			return nil, err
		}
		result.Hull = nil
		rows = append(rows, benchRow{
			Algo: o.Algorithm, N: n, Hull: result.Vertices, Workers: result.Ran.Workers, Cull: result.Ran.Cull,
			BestMS: milliseconds(result.Best), MedianMS: milliseconds(result.Median),
			Ran: benchRan{result.Ran.Points, result.Ran.Merges, result.Ran.Partitions}, result: result,
		})
	}
	return rows, nil
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

func printBench(w io.Writer, rows []benchRow, sorted bool) error {
	order, agreement := "unsorted", ""
	if sorted {
		order = "sorted"
	}
	if len(rows) > 1 {
		agreement = fmt.Sprintf("; all %d hulls agree", len(rows))
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s, %s, %d on the hull%s\n\n", counted(rows[0].N, "point"), order, rows[0].Hull, agreement)
	fmt.Fprintf(table, "algorithm\t%10s\t%10s\t%8s\t%6s\tworkers\t%s\twhat ran\tsettings\n", "best ms", "median ms", "ns/point", "runs", "vs serial")
	decimals := 2
	if slices.ContainsFunc(rows, func(r benchRow) bool { return r.BestMS < 1 }) {
		decimals = 4
	}
	var idle []string
	for _, r := range rows {
		words := timing.Word(r.result)
		if !words.Credited {
			idle = append(idle, string(r.Algo))
		}
		fmt.Fprintf(table, "%s\t%10.*f\t%10.*f\t%8.1f\t%6d\t%7d\t%9s\t%s\t%s\n", r.Algo, decimals, r.BestMS, decimals, r.MedianMS,
			1e6*r.MedianMS/float64(max(1, r.N)), r.result.Runs, r.Workers, speedUp(r, rows), words.Ran, r.result.Options.Describe(r.N))
	}
	if len(idle) > 0 {
		fmt.Fprintf(table, "\nOnly a serial base case ran in %s. To time the recursion, try more points, --no-cull or --paper.\n", list(idle))
	}
	return table.Flush()
}

// speedUp sets a row against serial's, if that was timed too. "tie" says that the gap is within their spreads.
func speedUp(r benchRow, rows []benchRow) string {
	i := slices.IndexFunc(rows, func(r benchRow) bool { return r.Algo == trace.Serial })
	if i < 0 || r.Algo == trace.Serial || !timing.Word(r.result).Credited {
		return "-"
	}
	switch own, serial := r.result.Times, rows[i].result.Times; {
	case !own.Repeated() || !serial.Repeated():
		return "few runs"
	case own.Beats(serial) || serial.Beats(own):
		return fmt.Sprintf("%.2fx", own.SpeedUp(serial))
	}
	return "tie"
}

func printJSON[T []benchRow | []experimentRow | costReport | worstReport](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
