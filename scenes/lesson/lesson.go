// Package lesson reads and writes lessons: short tours of a run, as docs/lessons.md
// describes them. It is part of the app.
package lesson

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/assets"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

const (
	magic   = "hullscope lesson"
	version = 1
	// maxBytes leaves room for some hundred thousand points written out.
	maxBytes = 16 << 20
)

// Lesson is a sequence of stops.
type Lesson struct {
	Title, Summary string
	Stops          []Stop
}

// Stop is one thing to look at.
type Stop struct {
	Title, Text string
	// Doc is shared by the stops that have the same points.
	Doc   *points.Doc
	Setup stage.Setup
	Cue   stage.Cue
	Left  stage.Panel
	// Memory shows the memory strip, and Cost the Cost scene in place of the replay.
	Memory, Cost bool

	line int
	at   place
}

// Sniff reports whether a file that starts with head is a lesson.
func Sniff(head []byte) bool {
	return bytes.HasPrefix(decode(head), []byte(magic))
}

// Read parses a lesson and finds its stops. An error names the file and the line.
func Read(ctx context.Context, r io.Reader, name string) (*Lesson, error) {
	l, err := parse(r)
	if err == nil {
		err = l.find(ctx)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return l, nil
}

func (l *Lesson) find(ctx context.Context) error {
	var run *replay.Run
	var previous Stop
	for i := range l.Stops {
		s := &l.Stops[i]
		if s.Doc != previous.Doc || s.Setup != previous.Setup {
			t, err := algo.Trace(ctx, s.Doc.Points, s.Setup.Options, algo.TraceOptions{Fault: s.Setup.Fault})
			if err != nil {
				return fmt.Errorf("line %d: %w", s.line, err)
			}
			run, previous = replay.NewRun(t), Stop{}
		}
		var err error
		s.Cue.Step, err = s.at.find(run, previous.Cue.Step)
		if err != nil {
			return fmt.Errorf("line %d: %w", s.at.line, err)
		}
		if int(s.Cue.Point) >= len(run.Points) {
			return fmt.Errorf("line %d: this stop selects point %d, but there are only %d points", s.line, s.Cue.Point, len(run.Points))
		}
		if s.Cue.Rule != "" && !slices.Contains(check.Rules(run.Algorithm), s.Cue.Rule) {
			return fmt.Errorf("line %d: %s has no rule %q: choose one of %s", s.line, run.Algorithm, s.Cue.Rule, list(check.Rules(run.Algorithm)))
		}
		previous = *s
	}
	return nil
}

func list[T ~string](words []T) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(words), "[]"), " ", ", ")
}

func files() []string {
	all, _ := fs.Glob(assets.Files, "lessons/*.lesson") // the pattern is well formed
	return all
}

// Names lists the built-in lessons, in teaching order.
func Names() (names []string) {
	for _, file := range files() {
		_, name, _ := strings.Cut(strings.TrimSuffix(path.Base(file), ".lesson"), "-")
		names = append(names, name)
	}
	return names
}

// BuiltIn reads one of the lessons that [Names] lists.
func BuiltIn(ctx context.Context, name string) (*Lesson, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return nil, fmt.Errorf("no built-in lesson is called %q: choose one of %s", name, list(Names()))
	}
	text, err := assets.Files.ReadFile(files()[i])
	if err != nil {
		return nil, err
	}
	return Read(ctx, bytes.NewReader(text), name)
}

// Write makes a lesson with a stop at each bookmark of a run.
func Write(w io.Writer, set points.Set, setup stage.Setup, t *trace.Trace, marks []stage.Bookmark) error {
	var b bytes.Buffer
	fmt.Fprintf(&b, "%s %d\ntitle: %s\nalgorithm: %s\n", magic, version, strings.Join(strings.Fields(set.Name), " "), setup.Algorithm)
	for _, s := range setup.Settings() {
		fmt.Fprintf(&b, "%s: %s\n", s.Name, s.Value)
	}
	switch r := set.Recipe; {
	case r.Distribution != "":
		fmt.Fprintf(&b, "points: %s %d %d\n", r.Distribution, r.N, r.Seed)
	case set.Sample != "":
		fmt.Fprintf(&b, "points: %s\n", set.Sample)
	default:
		b.WriteString("points: listed\n")
		for _, p := range set.Points {
			fmt.Fprintf(&b, "point: %v %v\n", p.X, p.Y)
		}
	}
	for _, mark := range marks {
		fmt.Fprintf(&b, "\nstop: %s\nat: %s\nshow: tree memory\n", mark.Name, placeOf(t, mark.Step))
		if mark.Together {
			b.WriteString("order: parallel\n")
		}
		b.WriteString("> \n")
	}
	// The run may have come from another program's trace, with events that ours lacks.
	if _, err := Read(context.Background(), bytes.NewReader(b.Bytes()), "the lesson would not open"); err != nil {
		return err
	}
	_, err := b.WriteTo(w)
	return err
}
