package verdict

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/hullscope/hullscope/trace/check"
)

// Text gives the findings, and then how every rule fared. The input is named as file.
func (v Verdict) Text(file string) string {
	var text strings.Builder
	run := fmt.Sprintf("%s on %s, %s", v.Algorithm, counted(v.Points, "point"), counted(int(v.Steps), "step"))
	unjudged := 0
	for _, o := range v.Rules {
		if o.Status == Unjudged {
			unjudged++
		}
	}
	switch {
	case !v.OK:
		fmt.Fprintf(&text, "%s%s:\n", v.Findings(file), run)
	case unjudged == 0:
		fmt.Fprintf(&text, "ok: all %d rules hold for %s\n", len(v.Rules), run)
	default:
		fmt.Fprintf(&text, "ok: no rule is broken by %s, but %d of %d had nothing to judge\n", run, unjudged, len(v.Rules))
	}
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, o := range v.Rules {
		status := string(o.Status)
		if o.Status == Broken {
			status = fmt.Sprintf("fails from step %d", o.Step)
		}
		fmt.Fprintf(table, "  %s\t%s\t%s\n", o.Rule, o.Rule.Title(), status)
	}
	_ = table.Flush() // a strings.Builder takes every write
	return text.String()
}

// Findings gives the first violation in full, and then the place where the file breaks, if it does.
func (v Verdict) Findings(file string) string {
	var text strings.Builder
	for i, found := range v.Violations {
		switch {
		case found.Rule == check.Form:
			fmt.Fprintf(&text, "%s (%s) is broken at step %d: %s\n", found.Rule, found.Rule.Title(), found.Step, found.Actual)
		case i == 0:
			text.WriteString(found.text(file))
		}
	}
	return text.String()
}

func (v Violation) text(file string) string {
	var text strings.Builder
	fmt.Fprintln(&text, v.headline)
	if n := v.Node; n.Size > 0 {
		fmt.Fprintf(&text, "  node %d holds %s, from point %d at (%v, %v) to point %d at (%v, %v)\n",
			n.ID, counted(n.Size, "point"), n.First.Index, n.First.X, n.First.Y, n.Last.Index, n.Last.X, n.Last.Y)
	}
	for _, w := range v.Witnesses {
		fmt.Fprintf(&text, "  point %d is (%v, %v), at place %d in %s, counting from 0\n", w.Index, w.X, w.Y, w.Place, file)
	}
	return text.String()
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
