package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/trace"
)

type diffCmd struct {
	A    string       `arg:"" help:"A trace, or - for standard input."`
	B    string       `arg:"" optional:"" help:"Another trace on the same points (default: hullscope's run with the settings of the first)."`
	Skip []trace.Kind `placeholder:"KIND" help:"Leave these kinds of optional event out of the comparison, as in --skip follow,probe."`
}

// namedRun is a trace, and what messages call it.
type namedRun struct {
	*trace.Trace
	name string
}

func (c *diffCmd) Run(e *env) error {
	e.guard()
	for _, kind := range c.Skip {
		if !slices.Contains(diff.Optional(), kind) {
			return usagef("--skip cannot leave out %q: choose from %s", kind, list(diff.Optional()))
		}
	}
	if c.A == standard && c.B == standard {
		return usagef("only one trace can come from standard input")
	}
	a, err := openRun(e, c.A)
	if err != nil {
		return err
	}
	b, err := c.other(e, a)
	if err != nil {
		return err
	}
	var result diff.Result
	err = e.working("comparing", func(func(float64)) error {
		result, err = diff.Compare(e.ctx, a.Trace, b.Trace, c.Skip...)
		return err
	})
	if err != nil {
		return fmt.Errorf("cannot compare %s with %s: %w", a.name, b.name, err)
	}
	if _, err := fmt.Fprint(e.stdout, comparison(a, b, result)); err != nil {
		return err
	}
	if result.Parted {
		return errors.New("the runs differ")
	}
	for _, run := range []namedRun{a, b} {
		if run.Break() != nil {
			return fmt.Errorf("%s: %w", run.name, run.Break())
		}
	}
	return nil
}

func openRun(e *env, file string) (namedRun, error) {
	flags := inputFlags{File: file}
	in, err := flags.load(e)
	if err == nil && in.Trace == nil {
		err = fmt.Errorf("%s is not a trace; \"hullscope trace\" makes one from points", flags.name())
	}
	return namedRun{in.Trace, flags.name()}, err
}

func (c *diffCmd) other(e *env, a namedRun) (b namedRun, err error) {
	if c.B != "" {
		return openRun(e, c.B)
	}
	b.name = "hullscope's run"
	err = e.working("tracing", func(func(float64)) error {
		b.Trace, err = diff.Ours(e.ctx, a.Trace)
		return err
	})
	if err != nil {
		return b, fmt.Errorf("%s: %w", a.name, err)
	}
	return b, nil
}

func comparison(a, b namedRun, r diff.Result) string {
	var text strings.Builder
	if r.Parted {
		fmt.Fprintf(&text, "The runs part at step %d of %s and step %d of %s%s.\n", r.A.Step, a.name, r.B.Step, b.name, a.where(r.A.Step))
		fmt.Fprintf(&text, "  %s\n  %s\n", a.did(r.A), b.did(r.B))
		for _, f := range r.Fields {
			fmt.Fprintf(&text, "  %s is %s in the first, and %s in the second\n", f.Name, f.A, f.B)
		}
	} else {
		fmt.Fprintf(&text, "ok: %s and %s do not part\n", a.name, b.name)
	}
	// Whether the input had to be sorted says nothing about a run.
	if skipped := slices.DeleteFunc(r.Skipped, func(k trace.Kind) bool { return k == "sort" }); len(skipped) > 0 {
		fmt.Fprintf(&text, "Not compared: %s events.\n", list(skipped))
	}
	for _, turn := range r.SkippedPasses {
		fmt.Fprintf(&text, "Not compared: the pass with turn %d, which only one of them has.\n", turn)
	}
	return text.String()
}

func (r namedRun) where(step trace.Step) string {
	id := r.Owner(step)
	n := r.Node(id)
	switch r.Event(n.Open).(type) {
	case nil:
		return ""
	case trace.Pass:
		return fmt.Sprintf(", in the pass with turn %d", n.Turn)
	case trace.Fork:
		return fmt.Sprintf(", in the node for points %d to %d of the pass with turn %d", n.Lo, n.Hi-1, n.Turn)
	}
	return fmt.Sprintf(", in node %d of the pass with turn %d", id, n.Turn)
}

// did gives a run's event much as its file has it, cut to a line.
func (r namedRun) did(side diff.Side) string {
	const widest = 300
	event := r.Event(side.Step)
	fields, _ := json.Marshal(event) // an event holds only integers, words and flags
	text := []rune(strings.TrimSuffix(fmt.Sprintf("%s %s", event.Kind(), fields), " {}"))
	if len(text) > widest {
		text = append(text[:widest], []rune("...")...)
	}
	if side.Omits {
		return fmt.Sprintf("%s has no such event, and goes on to: %s", r.name, string(text))
	}
	return fmt.Sprintf("%s: %s", r.name, string(text))
}
