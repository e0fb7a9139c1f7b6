package timing

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/viz"
)

// Words is a timing as it is shown. All of it comes from the report of what ran.
type Words struct {
	// Credited says that the time is the algorithm's: either its recursion did something, or it has none.
	Credited bool
	// Name is what took the time, as in "Algorithm 1" or "Cull and base case".
	Name string
	// Ran is short, as in "culled to 9,120, sorted, 6 merges".
	Ran string
	// Line is "Name: time (Ran)", and Detail says it all in sentences, for a tip.
	Line, Detail string
}

// Word words a timing.
func Word(r Result) Words {
	a := catalog.Of(cmp.Or(r.Options.Algorithm, algo.Multiway))
	w := Words{Credited: a.Serial || r.Ran.Merges+r.Ran.Partitions > 0, Name: a.Name, Ran: whatRan(r, a)}
	idle := ""
	if !w.Credited {
		w.Name, idle = "Base case only", fmt.Sprintf(" There was nothing for %s to merge or split.", a.Phrase)
		if r.Ran.Points < r.N {
			w.Name = "Cull and base case"
			idle = fmt.Sprintf(" The cull left nothing for %s to merge or split.", a.Phrase)
		}
	}
	w.Line = fmt.Sprintf("%s: %s (%s)", w.Name, viz.Duration(r.Median), w.Ran)
	w.Detail = fmt.Sprintf("%s on %s, with %s and no trace: %s.%s The median of %s is %s, and the best %s. Settings: %s.",
		w.Name, viz.Counted(r.N, "point"), viz.Counted(r.Ran.Workers, "worker"), w.Ran, idle,
		viz.Counted(r.Runs, "run"), viz.Duration(r.Median), viz.Duration(r.Best), r.Options.Describe(r.N))
	return w
}

func whatRan(r Result, a *catalog.Algorithm) string {
	steps := []string{"none culled"}
	switch {
	case r.Ran.Points < r.N:
		steps[0] = "culled to " + viz.Count(r.Ran.Points)
	case !r.Ran.Cull:
		steps[0] = "no cull"
	}
	if r.Ran.Sort {
		steps = append(steps, "a sort")
	}
	if r.Ran.Partitions > 0 {
		steps = append(steps, viz.Counted(r.Ran.Partitions, "partition"))
	}
	switch {
	case r.Ran.Merges > 0:
		steps = append(steps, viz.Counted(r.Ran.Merges, "merge"))
	case r.Ran.Partitions == 0 && !a.Serial:
		steps = append(steps, "no merge")
	}
	return strings.Join(steps, ", ")
}
