// Package cli is hullscope's command line. Each command has a file of its own.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/alecthomas/kong"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/output/window"
)

type root struct {
	Version kong.VersionFlag `help:"Print the version."`

	Window windowCmd `cmd:"" default:"withargs" help:"Open the window. This is the default, so the word may be left out."`
	Render renderCmd `cmd:"" help:"Draw a step as PNG, SVG or PDF, some steps as a GIF, or a lesson as slides."`
	Hull   hullCmd   `cmd:"" help:"Print the convex hull of some points."`
	Gen    genCmd    `cmd:"" help:"Write points from a distribution."`
	Trace  traceCmd  `cmd:"" help:"Write every step of a run, as JSON Lines."`
	Check  checkCmd  `cmd:"" help:"Check a run or a trace file against every rule, or search for an input on which a run or your own program fails."`
	Diff   diffCmd   `cmd:"" help:"Name the first step at which two traces part."`
	Bench  benchCmd  `cmd:"" help:"Time the engine in memory."`
	Cost   costCmd   `cmd:"" help:"Count a run's work, span, cache misses and steals."`

	Publish    publishCmd    `cmd:"" help:"Write a lesson, with its points and the app, as one web page."`
	Experiment experimentCmd `cmd:"" help:"Measure the hulls of random points over many seeds, beside theory."`
	Exercise   exerciseCmd   `cmd:"" help:"Write one student's homework, as a sheet or as a hand-in."`
	Mark       markCmd       `cmd:"" help:"Mark hand-ins."`
	Worst      worstCmd      `cmd:"" help:"Move points about to make a measure as large as it can be."`
}

// The exit statuses.
const (
	exitFailure     = 1 // bad input, or a failed check
	exitUsage       = 2
	exitInterrupted = 130
)

// usageError is a mistake in the arguments, as opposed to one in a file.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Main runs the command that args name, and returns the exit status.
func Main(args []string) int {
	parser := kong.Must(&root{},
		kong.Name("hullscope"),
		kong.Description("Watch, check and time two parallel convex hull algorithms."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Vars{
			"version":       "hullscope " + version(),
			"algorithms":    list(trace.Algorithms()),
			"distributions": list(append(sample.All(), sample.Triangle)) + ", " + distribution.Forms,
			"examples":      list(points.Examples()),
			"lessons":       list(lesson.Names()),
			"measures":      list(experiment.Measures()),
			"whatifs":       strings.ReplaceAll(trace.EveryWhatIf.Of(trace.Presorted).String(), ",", ", "),
		})
	command, err := parser.Parse(args)
	if err != nil {
		err = explain(err, parser, args)
	} else {
		err = command.Run(&env{ctx: context.Background(), stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr})
	}
	if err == nil {
		return 0
	}
	window.Report(os.Stderr, err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(os.Stderr, "Run %q for usage.\n", strings.TrimSpace("hullscope "+commandIn(parser, args))+" --help")
		return exitUsage
	}
	if errors.Is(err, errInterrupted) {
		return exitInterrupted
	}
	return exitFailure
}

// commandIn returns the command that args start with, if they do.
func commandIn(parser *kong.Kong, args []string) string {
	for _, command := range parser.Model.Children {
		if len(args) > 0 && args[0] == command.Name {
			return command.Name
		}
	}
	return ""
}

// explain looks for a mistyped command, which the parser takes as a file for the window.
func explain(err error, parser *kong.Kong, args []string) error {
	if len(args) > 0 && commandIn(parser, args) == "" && !strings.HasPrefix(args[0], "-") {
		if _, missing := os.Stat(args[0]); missing != nil {
			return usagef("%q is neither a command nor a file", args[0])
		}
	}
	return usageError{err}
}

// version is what the Go tool recorded: a tag, or else the commit's date and hash.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "(unknown version)"
	}
	return info.Main.Version + ", built with " + info.GoVersion
}

func list[S ~string](names []S) string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = string(name)
	}
	return strings.Join(words, ", ")
}
