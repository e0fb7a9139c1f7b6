package race

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"time"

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
		"phase", "hull", "runs", "best_ms", "median_ms", "worst_ms",
	}}
	add := func(t trial, figures ...string) {
		seed, constants := "", "tuned"
		if t.distribution != "" {
			seed = strconv.FormatUint(t.seed, 10)
		}
		if t.options.Paper {
			constants = "paper"
		}
		rows = append(rows, slices.Concat([]string{
			tableVersion, cmp.Or(string(t.distribution), cells.Text(t.name)), seed, strconv.Itoa(t.n), strconv.FormatBool(t.sorted),
			string(t.options.Algorithm), strconv.Itoa(t.options.Workers), strconv.FormatBool(t.culls()),
			constants, t.options.Describe(t.n),
		}, figures))
	}
	whole := func(t trial, r result) {
		add(t, "all", strconv.Itoa(r.vertices), strconv.Itoa(r.runs), millis(r.best), millis(r.median), millis(r.worst))
	}
	for t, r := range s.times.All {
		whole(t, r)
	}
	for t, results := range s.scaling.All {
		for i, p := range workerCounts() {
			whole(t.with(p), results[i])
		}
	}
	for t, phases := range s.phases.All {
		for _, p := range phases {
			add(t, p.Name, "", "", millis(p.Time), "", "")
		}
	}
	return rows
}

func millis(d time.Duration) string { return strconv.FormatFloat(float64(d)/1e6, 'f', -1, 64) }

func (t table) write(w io.Writer) error { return csv.NewWriter(w).WriteAll(t) }
