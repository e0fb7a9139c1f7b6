package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

const listed = "listed points"

type parser struct {
	Lesson
	line int
	// stop is the one being read. Before the first, it collects the points and settings.
	stop *Stop
	// listing says that point lines may follow.
	listing bool
}

// decode drops a byte order mark, and follows one that says UTF-16.
func decode(data []byte) []byte {
	if text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data); err == nil {
		return text
	}
	return data
}

func parse(r io.Reader) (*Lesson, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxBytes {
		return nil, fmt.Errorf("a lesson may be at most %d MB", maxBytes>>20)
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decode(data)))
	p := parser{stop: &Stop{Setup: stage.Plain(trace.Presorted)}}
	for line := range strings.SplitSeq(text, "\n") {
		p.line++
		if err := p.read(strings.TrimSpace(line)); err != nil {
			return nil, fmt.Errorf("line %d: %w", p.line, err)
		}
	}
	if len(p.Stops) == 0 {
		return nil, fmt.Errorf("line %d: the lesson ends with no stop", p.line)
	}
	for i, s := range p.Stops {
		if s.Doc == nil {
			return nil, fmt.Errorf("line %d: this stop has no points: put a line such as \"points: disk 48 1\" before it", s.line)
		}
		p.Stops[i].Text = strings.TrimSpace(s.Text)
	}
	p.Title = cmp.Or(p.Title, "Untitled lesson")
	return &p.Lesson, nil
}

func (p *parser) read(line string) error {
	key, value, keyed := strings.Cut(line, ":")
	switch {
	case p.line == 1:
		return header(line)
	case !utf8.ValidString(line):
		return errors.New("this is not UTF-8 text")
	case line == "" || line[0] == '#':
	case line[0] == '>' && len(p.Stops) == 0:
		return errors.New("text must come after a stop line")
	case line == ">":
		p.stop.Text += "\n\n"
	case line[0] == '>':
		if !strings.HasSuffix(p.stop.Text, "\n") {
			p.stop.Text += " "
		}
		p.stop.Text += strings.TrimSpace(line[1:])
	case !keyed:
		return errors.New(`expected "key: value", or text after ">"`)
	default:
		return p.set(strings.TrimSpace(key), strings.TrimSpace(value))
	}
	return nil
}

func header(line string) error {
	rest, ok := strings.CutPrefix(line, magic)
	switch v, err := strconv.Atoi(strings.TrimSpace(rest)); {
	case !ok || err != nil || v < 1:
		return fmt.Errorf("a lesson starts with \"%s %d\"", magic, version)
	case v > version:
		return fmt.Errorf("this lesson is of version %d, and this hullscope reads up to version %d", v, version)
	}
	return nil
}

func whole(key, value string) (int, error) {
	n, err := strconv.ParseInt(value, 10, 32)
	if err != nil || n < 0 {
		return 0, fmt.Errorf("%s needs a whole number, not %q", key, value)
	}
	return int(n), nil
}

func oneOf[T ~string](key, value string, options ...T) (T, error) {
	if !slices.Contains(options, T(value)) {
		return "", fmt.Errorf("%s cannot be %q: choose one of %s", key, value, list(options))
	}
	return T(value), nil
}

// set handles the keys that last from where they stand to the end of the lesson.
func (p *parser) set(key, value string) (err error) {
	setup := &p.stop.Setup
	strides := []algo.Stride{algo.StrideHalfR, algo.StrideR, algo.StrideTwoR, algo.StrideRSquared}
	switch key {
	case "title":
		p.Title = value
	case "summary":
		p.Summary = value
	case "stop":
		p.Stops = append(p.Stops, Stop{Title: value, Doc: p.stop.Doc, Setup: *setup, Cue: stage.Cue{Point: trace.None}, line: p.line})
		p.stop, p.listing = &p.Stops[len(p.Stops)-1], false
	case "points":
		return p.points(strings.Fields(value))
	case "point":
		return p.point(strings.Fields(value))
	case "algorithm":
		var a trace.Algorithm
		a, err = oneOf(key, value, trace.Algorithms()...)
		*setup = stage.Plain(a)
	case "leaf":
		setup.Leaf, err = whole(key, value)
	case "fanout":
		setup.Fanout, err = whole(key, value)
	case "base":
		setup.Base, err = whole(key, value)
	case "sample":
		setup.Sample, err = oneOf(key, value, strides...)
	case "pivot":
		setup.Pivot, err = oneOf(key, value, strides...)
	case "fault":
		setup.Fault, err = oneOf(key, value, algo.Faults()...)
	default:
		return p.setForStop(key, value)
	}
	return err
}

func (p *parser) setForStop(key, value string) (err error) {
	s := p.stop
	switch key {
	case "at":
		s.at, err = parsePlace(value)
		s.at.line = p.line
	case "show":
		err = s.show(strings.Fields(value))
	case "camera":
		_, err = oneOf(key, value, "follow", "whole", "flat")
		s.Cue.Whole, s.Cue.Flat = value == "whole", value == "flat"
	case "order":
		_, err = oneOf(key, value, "serial", "parallel")
		s.Cue.Together = value == "parallel"
	case "ask":
		_, err = oneOf(key, value, "yes", "no")
		s.Cue.Ask = value == "yes"
	case "rule":
		s.Cue.Rule = check.Rule(value)
	case "select":
		var i int
		i, err = whole(key, value)
		s.Cue.Point = trace.PointID(i)
	default:
		return fmt.Errorf("unknown key %q", key)
	}
	if len(p.Stops) == 0 {
		return fmt.Errorf("%s must come after a stop line", key)
	}
	return err
}

func (s *Stop) show(panels []string) error {
	for _, name := range panels {
		panel, err := oneOf("show", name, stage.TreePanel, stage.CodePanel, stage.RulesPanel, "memory", "cost")
		switch {
		case err != nil:
			return err
		case panel == "memory":
			s.Memory = true
		case panel == "cost":
			s.Cost = true
		case s.Left != stage.NoPanel:
			return errors.New("a stop has room for only one of tree, code and rules")
		default:
			s.Left = panel
		}
	}
	return nil
}

func (p *parser) points(words []string) error {
	set, err := points.Set{Name: listed}, error(nil)
	p.listing = slices.Equal(words, []string{"listed"})
	switch {
	case p.listing:
	case len(words) == 1:
		set, err = points.Sample(words[0])
	case len(words) == 3:
		n, badN := whole("the count", words[1])
		seed, badSeed := strconv.ParseUint(words[2], 10, 64)
		if badN != nil || badSeed != nil || n > points.Most {
			return fmt.Errorf("points needs a count up to %d and a seed, not %q and %q", points.Most, words[1], words[2])
		}
		set, err = points.Recipe{Distribution: sample.Distribution(words[0]), N: n, Seed: seed}.Generate()
	default:
		err = errors.New(`points needs "DISTRIBUTION COUNT SEED", a sample's name, or "listed"`)
	}
	p.stop.Doc = points.NewDoc(set)
	return err
}

func (p *parser) point(words []string) error {
	if !p.listing {
		return errors.New(`a point line must come after "points: listed"`)
	}
	if len(words) == 2 {
		x, badX := strconv.ParseFloat(words[0], 64)
		y, badY := strconv.ParseFloat(words[1], 64)
		if at := (geom.Point{X: x, Y: y}); badX == nil && badY == nil && at.Finite() {
			p.stop.Doc = points.NewDoc(points.Set{Name: listed, Points: append(p.stop.Doc.Points, at)})
			return nil
		}
	}
	return fmt.Errorf("a point needs two finite numbers, not %q", strings.Join(words, " "))
}
