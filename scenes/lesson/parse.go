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
	"github.com/hullscope/hullscope/scenes/lesson/card"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

type parser struct {
	Lesson
	line int
	// stop is the one being read. Before the first, it collects the points and settings.
	stop *Stop
	// listing says that point lines may follow, and listed has those so far.
	listing bool
	listed  []geom.Point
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
	p := parser{stop: &Stop{View: view.Blank()}}
	for line := range strings.SplitSeq(text, "\n") {
		p.line++
		if err := p.read(strings.TrimSpace(line)); err != nil {
			return nil, fmt.Errorf("line %d: %w", p.line, err)
		}
	}
	p.endListing()
	if len(p.Stops) == 0 {
		return nil, fmt.Errorf("line %d: the lesson ends with no stop", p.line)
	}
	for i, s := range p.Stops {
		if s.Set == nil {
			return nil, fmt.Errorf("line %d: this stop has no points: put a line such as \"points: disk 48 1\" before it", s.line)
		}
		p.Stops[i].Text = card.Parse(s.lines, false)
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
	case line[0] == '>':
		p.stop.lines = append(p.stop.lines, strings.TrimSpace(line[1:]))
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
	setup, strides := &p.stop.View.Setup, view.Strides()
	switch key {
	case "title":
		p.Title = value
	case "summary":
		p.Summary = value
	case "stop":
		p.endListing()
		v := view.Blank()
		v.Input, v.Setup, v.Panels.Memory = p.stop.View.Input, *setup, false
		p.Stops = append(p.Stops, Stop{Title: value, View: v, Set: p.stop.Set, line: p.line, selected: trace.None})
		p.stop = &p.Stops[len(p.Stops)-1]
	case "points":
		return p.points(strings.Fields(value))
	case "point":
		return p.point(strings.Fields(value))
	case "algorithm":
		var a trace.Algorithm
		a, err = oneOf(key, value, trace.Algorithms()...)
		*setup = view.Setup{Algorithm: a}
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
		s.View.Camera = map[string]view.Camera{"whole": {Framing: view.Whole}, "flat": {Flat: true}}[value]
	case "order":
		_, err = oneOf(key, value, "serial", "parallel")
		s.View.Parallel = value == "parallel"
	case "ask":
		_, err = oneOf(key, value, "yes", "no")
		s.View.Quiz = view.Quiz{On: value == "yes", Posed: value == "yes"}
	case "rule":
		s.View.Rule = check.Rule(value)
	case "select":
		var i int
		i, err = whole(key, value)
		s.selected = trace.PointID(i)
	default:
		return fmt.Errorf("unknown key %q", key)
	}
	if len(p.Stops) == 0 {
		return fmt.Errorf("%s must come after a stop line", key)
	}
	return err
}

func (s *Stop) show(names []string) error {
	panels := &s.View.Panels
	for _, name := range names {
		_, err := oneOf("show", name, "tree", "code", "rules", "memory", "cost")
		switch {
		case err != nil:
			return err
		case name == "memory":
			panels.Memory = true
		case name == "cost":
			s.View.Scene = view.Cost
		case panels.Tree || panels.Side:
			return errors.New("a stop has room for only one of tree, code and rules")
		case name == "tree":
			panels.Tree = true
		default:
			panels.Side, panels.Tab = true, view.Tab(name)
		}
	}
	if s.View.Scene == view.Cost && panels.Memory {
		s.View.Cost.Page = view.MemoryPage
	}
	return nil
}

func (p *parser) points(words []string) (err error) {
	in := &p.stop.View.Input
	*in, p.listing, p.listed = view.Input{}, slices.Equal(words, []string{"listed"}), nil
	switch {
	case p.listing:
		return nil
	case len(words) == 1:
		in.Example = words[0]
	case len(words) == 3:
		n, badN := whole("the count", words[1])
		seed, badSeed := strconv.ParseUint(words[2], 10, 64)
		if badN != nil || badSeed != nil || n > view.MostPoints {
			return fmt.Errorf("points needs a count up to %d and a seed, not %q and %q", view.MostPoints, words[1], words[2])
		}
		in.Recipe = view.Recipe{Distribution: sample.Distribution(words[0]), N: n, Seed: seed}
	default:
		return errors.New(`points needs "DISTRIBUTION COUNT SEED", a sample's name, or "listed"`)
	}
	p.stop.Set, err = points.Make(*in)
	return err
}

func (p *parser) endListing() {
	if p.listing {
		p.stop.Set, p.listing = points.New(p.listed), false
	}
}

func (p *parser) point(words []string) error {
	if !p.listing {
		return errors.New(`a point line must come after "points: listed"`)
	}
	if len(words) == 2 {
		x, badX := strconv.ParseFloat(words[0], 64)
		y, badY := strconv.ParseFloat(words[1], 64)
		if at := (geom.Point{X: x, Y: y}); badX == nil && badY == nil && at.Finite() {
			p.listed = append(p.listed, at)
			return nil
		}
	}
	return fmt.Errorf("a point needs two finite numbers, not %q", strings.Join(words, " "))
}
