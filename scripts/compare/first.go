package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
)

// firstCalls times what a program pays that calls once: each call is in a process of its own.
func (c comparison) firstCalls() error {
	c.header("First call", "Vertices", "Ours", "Time", "Peer", "Its time", "Faster by")
	for _, m := range matches {
		if !c.wanted(m.input) {
			continue
		}
		_, file, err := c.load(m.input, c.n)
		if err != nil {
			return err
		}
		var ours, theirs []time.Duration
		var vertices int
		// The two take turns, so that a busy moment falls on both.
		for range peerRuns {
			// With no time for a second run, bench makes one.
			call, err := bench(c.path("hullscope"), file, m.algorithm, 1)
			if err != nil {
				return err
			}
			peer, err := c.timeCGAL(file, cgalRun{method: m.peer, size: c.n, runs: 1, vertices: call.vertices})
			if err != nil {
				return fmt.Errorf("%s: %w", m.input, err)
			}
			vertices, ours, theirs = call.vertices, append(ours, call.best), append(theirs, peer)
		}
		c.row(m.String(), fmt.Sprint(vertices), string(m.algorithm), spread(ours), m.peer, spread(theirs),
			atLeast(ratio(median(theirs), median(ours)), m.fasterAtFirst))
	}
	return nil
}

// bench runs that command of a build of hullscope.
func bench(program, file string, a algo.Algorithm, budget time.Duration, flags ...string) (timed, error) {
	out, err := output(program, append([]string{"bench", file, "--algo", string(a), "--time", budget.String(), "--json"}, flags...)...)
	if err != nil {
		return timed{}, err
	}
	var rows []struct {
		Hull   int     `json:"hull"`
		BestMS float64 `json:"best_ms"`
	}
	if err := json.Unmarshal(out, &rows); err != nil || len(rows) != 1 {
		return timed{}, fmt.Errorf("hullscope bench printed %q, and not one row of JSON", out)
	}
	return timed{rows[0].Hull, time.Duration(rows[0].BestMS * float64(time.Millisecond))}, nil
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

// spread shows the median, and then the least and the greatest.
func spread(times []time.Duration) string {
	return fmt.Sprintf("%s (%s to %s)", ms(median(times)), ms(slices.Min(times)), ms(slices.Max(times)))
}
