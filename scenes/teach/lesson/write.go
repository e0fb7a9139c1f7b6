package lesson

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz/replay"
)

// Write makes a lesson of stops that have a title, a view and a set, and leaves room for their text.
func Write(ctx context.Context, w io.Writer, title string, stops []Stop) (err error) {
	var b bytes.Buffer
	fmt.Fprintf(&b, "%s %d\ntitle: %s\n", magic, version, oneLine(title))
	var previous Stop
	var run *replay.Run
	for _, s := range stops {
		fmt.Fprintf(&b, "\nstop: %s\n", oneLine(s.Title))
		if s.Set != previous.Set || s.View.Setup != previous.View.Setup {
			run, err = s.Set.Run(ctx, s.View.Setup, nil)
			if err != nil {
				return err
			}
			writeRun(&b, s, s.Set != previous.Set)
		}
		fmt.Fprintf(&b, "at: %s\n", placeOf(run.Trace, s.View.Step))
		if rest := looks(s); rest != "" {
			fmt.Fprintf(&b, "view: %s\n", rest)
		}
		if s.View.Against.Doc != 0 {
			b.WriteString("# This was shown beside an opened trace, which a lesson cannot hold.\n")
		}
		b.WriteString("> \n")
		previous = s
	}
	// A run may have come from another program's trace, with events that ours lacks.
	if _, err := Read(ctx, bytes.NewReader(b.Bytes()), "the lesson would not open"); err != nil {
		return err
	}
	_, err = b.WriteTo(w)
	return err
}

// looks spells all of a stop's view that its other lines do not.
func looks(s Stop) string {
	v, blank := s.View, view.Blank()
	if v.Selected.Thing == replay.APoint && !named(v.Input) {
		v.Selected.Point = replay.ID(max(0, s.Set.Index(v.Selected.Point))) // listed points are numbered afresh
	}
	blank.Setup.Fold = v.Setup.Fold
	v.Input, v.Setup, v.Step = blank.Input, blank.Setup, blank.Step
	v.Lesson, v.Presenting, v.Welcome, v.Against.Doc = view.Lesson{}, false, false, 0
	v, _ = v.Travelling() // a stop is of a replay, whose points are listed if need be
	if v.Panels.List() == blank.Panels.List() {
		// A link starts with the memory shown, and a stop without it.
		return strings.TrimSuffix("panels="+v.Panels.List()+"&"+v.String(), "&")
	}
	return v.String()
}

// named reports whether a points line can stand for an input without listing it.
func named(in view.Input) bool {
	return in.Example != "" || (in.Recipe != view.Recipe{} && !in.Recipe.Sorted && distribution.Travels(in.Recipe.Distribution))
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func writeRun(b *bytes.Buffer, s Stop, withPoints bool) {
	fmt.Fprintf(b, "algorithm: %s\n", s.View.Setup.Algorithm)
	for _, c := range s.View.Setup.Constants() {
		fmt.Fprintf(b, "%s: %s\n", c.Name, c.Value)
	}
	switch in := s.View.Input; {
	case !withPoints:
	case named(in) && in.Example == "":
		fmt.Fprintf(b, "points: %s %d %d\n", in.Recipe.Distribution, in.Recipe.N, in.Recipe.Seed)
	case named(in):
		fmt.Fprintf(b, "points: %s\n", in.Example)
	default:
		b.WriteString("points: listed\n")
		for _, p := range s.Set.Points {
			fmt.Fprintf(b, "point: %v %v\n", p.X, p.Y)
		}
	}
}
