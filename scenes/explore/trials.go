package explore

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"strings"
	"sync/atomic"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
)

// keptAnswers is how many finished experiments come back at once. Each is a few kilobytes.
const keptAnswers = 32

// trials runs experiments.
type trials struct {
	estimates job.Memo[view.Experiment, experiment.Seconds]
	finished  job.Memo[view.Experiment, experiment.Results]
	// soFar is where the latest experiment leaves its results as it goes. If it is stopped, or the
	// user visits another scene, it goes on from there.
	latest view.Experiment
	soFar  *atomic.Pointer[experiment.Results]
	// before is the last results that had anything to plot.
	before *experiment.Results
}

// answer is how an experiment stands.
type answer struct {
	results experiment.Results
	// before, if set, stands in until there are any, so that the plot does not blink as a slider moves.
	before *experiment.Results
	// refusal says why it is impossible.
	refusal error
	// length, unless it is 0, is how long it would take once the user allows it.
	length experiment.Seconds
}

func (t *trials) ask(w *dashboard.Work, e view.Experiment) answer {
	a := t.run(w, e)
	switch {
	case len(a.results.Started()) > 0:
		t.before = &a.results
	case !w.Idle() && t.before != nil && t.before.Spec.Measure == e.Measure:
		a.before = t.before
	}
	return a
}

func (t *trials) run(w *dashboard.Work, e view.Experiment) answer {
	spec := e.Spec()
	if err := spec.Validate(); err != nil {
		return answer{refusal: err}
	}
	if e != t.latest {
		t.latest, t.soFar = e, new(atomic.Pointer[experiment.Results])
		t.soFar.Store(&experiment.Results{Spec: spec})
		t.estimates.Keep, t.finished.Keep = keptAnswers, keptAnswers
	}
	soFar := t.soFar
	if _, done := t.finished.Get(e); !done && !w.Allowed {
		length, known := t.estimates.Get(e)
		if !known {
			length, known = dashboard.Need(w, &t.estimates, e, job.Prompt, "Timing a few trials", func(ctx context.Context) (experiment.Seconds, error) {
				return experiment.Estimate(ctx, spec, 0)
			})
		}
		if !known || length > experiment.Long {
			return answer{results: *soFar.Load(), length: length}
		}
	}
	results, done := dashboard.NeedWithProgress(w, &t.finished, e, job.Long, "Running trials on "+viz.Counted(runtime.GOMAXPROCS(0), "core"),
		func(ctx context.Context, progress func(float64)) (experiment.Results, error) {
			results, err := experiment.Resume(ctx, *soFar.Load(), 0, func(r experiment.Results) {
				soFar.Store(&r)
				progress(r.Progress())
			})
			soFar.Store(&results)
			return results, err
		})
	if !done {
		results = *soFar.Load()
	}
	return answer{results: results}
}

// command is the command line that gives the same numbers. One that lists many points is left to Link > Copy command.
func (p *sheet) command() string {
	const longest = 400
	command := view.Quote(p.View.ExploreCommand(), runtime.GOOS)
	if len(command) > longest {
		command = strings.ToValidUTF8(command[:longest], "") + "…"
	}
	if done := p.results.Progress(); done > 0 && done < 1 {
		return fmt.Sprintf("%.0f%% of %s", math.Floor(100*done), command)
	}
	return command
}
