package lesson

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// File is the text of the lesson, to be saved at a path. Away from its points files, it lists their points.
func (l *Lesson) File(ctx context.Context, path string) ([]byte, error) {
	here, _ := filepath.Abs(filepath.Dir(l.path)) // with no working folder, both are empty
	there, _ := filepath.Abs(filepath.Dir(path))
	return l.text(ctx, path != "" && here != "" && here == there, l.open)
}

// Bundle is the lesson under a name, and the points files that it names.
func (l *Lesson) Bundle(ctx context.Context, name string) (map[string][]byte, error) {
	files := map[string][]byte{}
	text, err := l.text(ctx, true, func(path string) (io.ReadCloser, error) {
		r, err := l.open(path)
		if err != nil {
			return nil, err
		}
		defer r.Close() //nolint:errcheck // nothing was written
		content, err := io.ReadAll(r)
		local, errLocal := filepath.Rel(filepath.Dir(l.path), path)
		files[filepath.ToSlash(local)] = content
		return io.NopCloser(bytes.NewReader(content)), errors.Join(err, errLocal)
	})
	files[name] = text
	return files, err
}

func (l *Lesson) text(ctx context.Context, besideFiles bool, open Opener) (text []byte, err error) {
	if len(l.Stops) == 0 {
		return nil, errors.New("the lesson has no stop yet")
	}
	text = l.Source
	if text == nil || (!besideFiles && len(l.files) > 0) {
		w := writer{Lesson: l, besideFiles: besideFiles, sets: slices.Clone(l.sets), used: map[*points.Set]bool{}}
		if err := w.lesson(ctx); err != nil {
			return nil, err
		}
		text = w.out.Bytes()
	}
	// A run may have come from another program's trace, with events that ours lacks.
	if _, err := ReadBeside(ctx, bytes.NewReader(text), l.path, open); err != nil {
		return nil, fmt.Errorf("the lesson would not open: %w", errors.Unwrap(err))
	}
	return text, nil
}

type writer struct {
	*Lesson
	out         bytes.Buffer
	besideFiles bool
	sets        []namedSet
	used        map[*points.Set]bool
	// run is that of the picture traced.
	run    *replay.Run
	traced Picture
}

func (w *writer) lesson(ctx context.Context) error {
	head := replaced(w.head, versionPart, line{text: fmt.Sprint(magic, " ", Version)})
	head = replaced(head, titlePart, keyed("title", w.Title))
	if w.Summary != "" {
		head = replaced(head, summaryPart, keyed("summary", w.Summary))
	} else {
		head = replaced(head, summaryPart)
	}
	w.block(head)
	for i, s := range w.Stops {
		source, err := w.stop(ctx, s)
		if err != nil {
			return fmt.Errorf("stop %d: %w", i+1, err)
		}
		w.block(source)
	}
	for _, s := range w.sets {
		if s.spare || w.used[s.set] {
			w.block(s.source)
		}
	}
	return nil
}

func (w *writer) block(source []line) {
	if w.out.Len() > 0 {
		w.out.WriteByte('\n')
	}
	for _, l := range trimmed(source) {
		if name := w.files[l.set]; name != "" && w.besideFiles {
			l.text = "points: file " + name
		} else if l.set != nil {
			l.text = "points: list " + w.nameOf(l.set)
		}
		w.out.WriteString(l.text + "\n")
	}
}

// nameOf is the name of a set, which is listed at the end of the file.
func (w *writer) nameOf(set *points.Set) string {
	w.used[set] = true
	if i := slices.IndexFunc(w.sets, func(s namedSet) bool { return s.set == set }); i >= 0 {
		return w.sets[i].name
	}
	name := ""
	for n := 1; name == "" || slices.ContainsFunc(w.sets, func(s namedSet) bool { return s.name == name }); n++ {
		name = fmt.Sprint("points-", n)
	}
	source := []line{keyed("list", name)}
	if set.World != viz.NewWorld(set.Points) {
		centre, half := set.World.Extent()
		source = append(source, keyed("world", fmt.Sprint(centre.X, centre.Y, half.X, half.Y)))
	}
	for i, label := range set.Names() {
		if label == strconv.Itoa(i) {
			label = ""
		}
		source = append(source, keyed("point", fmt.Sprintln(set.Points[i].X, set.Points[i].Y, label)))
	}
	w.sets = append(w.sets, namedSet{name: name, set: set, source: source})
	return name
}

// stop is a stop's lines, with the parts that were edited spelled afresh.
func (w *writer) stop(ctx context.Context, s Stop) ([]line, error) {
	was := s.read
	if was == nil {
		was = new(Stop)
	}
	source := replaced(replaced(s.source, titlePart), summaryPart) // the head has them
	source = replaced(source, stopPart, keyed("stop", s.Title))
	moved := s.Picture != was.Picture
	if moved || s.leans {
		source = replaced(source, runPart, w.runLines(s.Picture)...)
	}
	if moved || s.at.next {
		places, err := w.placeLines(ctx, s.Picture)
		if err != nil {
			return nil, err
		}
		source = replaced(source, placePart, places...)
	}
	if moved {
		source = replaced(source, looksPart, w.looksLines(s.Picture)...)
	}
	if s.Words != was.Words {
		var lines []line
		for _, text := range card.Lines(s.Words) {
			lines = append(lines, line{text: strings.TrimSpace("> " + text)})
		}
		source = replaced(source, wordsPart, lines...)
	}
	if slices.Equal(s.Choices, was.Choices) {
		return source, nil
	}
	answers, err := choiceLines(s.Choices)
	return replaced(source, choicesPart, answers...), err
}

func (w *writer) runLines(p Picture) (lines []line) {
	switch in := p.View.Input; {
	case p.View.Scene == view.Touch:
		return nil
	case in.Example != "":
		lines = append(lines, keyed("points", in.Example))
	case named(in):
		recipe := fmt.Sprintln(in.Recipe.Distribution, in.Recipe.N, in.Recipe.Seed)
		if in.Recipe.Sorted {
			recipe += " sorted"
		}
		lines = append(lines, keyed("points", recipe))
	case p.Set != w.common:
		lines = append(lines, line{set: p.Set})
	}
	lines = append(lines, keyed("algorithm", string(p.View.Setup.Algorithm)))
	for _, c := range p.View.Setup.Constants() {
		lines = append(lines, keyed(c.Name, c.Value))
	}
	return lines
}

func (w *writer) placeLines(ctx context.Context, p Picture) (lines []line, err error) {
	if p.View.Scene != view.Replay {
		return nil, nil
	}
	if p.Set != w.traced.Set || p.View.Setup != w.traced.View.Setup {
		w.traced = p
		w.run, err = p.Set.Run(ctx, p.View.Setup, nil)
		if err != nil {
			return nil, err
		}
	}
	lines = append(lines, keyed("at", placeOf(w.run.Trace, p.View.Step)))
	if p.Until != 0 {
		lines = append(lines, keyed("until", placeOf(w.run.Trace, p.Until)))
	}
	return lines, nil
}

// looksLines spell all of a picture that its other lines do not.
func (w *writer) looksLines(p Picture) []line {
	v, blank := p.View, view.Blank()
	if v.Scene == view.Touch {
		return []line{keyed("figure", v.Figure.Name+" "+v.Figure.Handles)}
	}
	listed := !named(v.Input) && (w.files[p.Set] == "" || !w.besideFiles)
	if i := p.Set.Index(v.Selected.Point); v.Selected.Thing == replay.APoint && listed && i >= 0 {
		v.Selected.Point = points.Named(p.Set.Points, p.Set.Names()).ID(i)
	}
	blank.Setup.Fold = v.Setup.Fold
	v.Input, v.Setup, v.Step = blank.Input, blank.Setup, blank.Step
	spelled := v.String()
	if v.Panels.List() == blank.Panels.List() {
		// A link starts with the memory shown, and a stop without it.
		spelled = strings.TrimSuffix("panels="+v.Panels.List()+"&"+spelled, "&")
	}
	return []line{keyed("view", spelled)}
}

// choiceLines leaves out the answers that were never typed.
func choiceLines(choices []card.Choice) (lines []line, err error) {
	answered := false
	for _, c := range choices {
		text, key := strings.ReplaceAll(oneLine(c.Text), " |", "|"), "wrong"
		if text == "" {
			continue
		}
		if c.Right {
			key, answered = "right", true
		}
		if why := oneLine(c.Why); why != "" {
			text += " | " + why
		}
		lines = append(lines, keyed(key, text))
	}
	if len(lines) > 0 && !answered {
		return nil, errors.New("its question has no right answer")
	}
	return lines, nil
}
