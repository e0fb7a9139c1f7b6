package measure

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/hullscope/hullscope/internal/measure/timing"
	cells "github.com/hullscope/hullscope/internal/sys/sheet"
)

// tableVersion is the first column of every row. It changes if a column changes its meaning.
const tableVersion = "1"

// table is the timings as rows of text, so that it can be written while more are made.
type table [][]string

// table has a row for each timing, whose phase is "all", and then one for each timed phase.
func (s *Scene) table() table {
	rows := table{{
		"version", "input", "seed", "n", "sorted", "algo", "workers", "cull", "constants", "settings",
		"phase", "hull", "runs", "best_ms", "median_ms", "worst_ms", "ran_points", "merges", "partitions",
	}}
	add := func(from source, r timing.Result, figures ...string) {
		seed, constants := "", "tuned"
		if from.set == nil {
			seed = strconv.FormatUint(from.seed, 10)
		}
		if r.Options.Paper {
			constants = "paper"
		}
		rows = append(rows, slices.Concat([]string{
			tableVersion, cmp.Or(string(from.distribution), cells.Text(from.name)), seed, strconv.Itoa(r.N), strconv.FormatBool(from.sorted),
			string(r.Options.Algorithm), strconv.Itoa(r.Ran.Workers), strconv.FormatBool(r.Ran.Cull), constants, r.Options.Describe(r.N),
		}, figures, []string{strconv.Itoa(r.Ran.Points), strconv.Itoa(r.Ran.Merges), strconv.Itoa(r.Ran.Partitions)}))
	}
	for race, results := range s.races.All {
		for _, r := range results {
			add(race.source, r, "all", strconv.Itoa(r.Vertices), strconv.Itoa(r.Runs), millis(r.Best), millis(r.Median), millis(r.Worst))
		}
	}
	for race, runs := range s.splits.All {
		for _, run := range runs {
			for _, p := range run.phases {
				add(race.source, run.Result, p.Name, "", "", millis(p.Time), "", "")
			}
		}
	}
	return rows
}

func millis(d time.Duration) string { return strconv.FormatFloat(float64(d)/1e6, 'f', -1, 64) }

func (t table) write(w io.Writer) error { return csv.NewWriter(w).WriteAll(t) }
