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
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

type parser struct {
	Lesson
	line, version int
	// file reads the points of a file beside the lesson.
	file func(name string) (*points.Set, error)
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

func parse(r io.Reader, file func(name string) (*points.Set, error)) (*Lesson, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxBytes {
		return nil, fmt.Errorf("a lesson may be at most %d MB", maxBytes>>20)
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decode(data)))
	p := parser{file: file, stop: &Stop{View: view.Blank()}}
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
	for i := range p.Stops {
		if err := p.Stops[i].finish(p.version); err != nil {
			return nil, err
		}
	}
	p.Title = cmp.Or(p.Title, "Untitled lesson")
	return &p.Lesson, nil
}

func (p *parser) read(line string) error {
	key, value, keyed := strings.Cut(line, ":")
	switch {
	case p.line == 1:
		return p.header(line)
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

func (p *parser) header(line string) error {
	rest, ok := strings.CutPrefix(line, magic)
	v, err := strconv.Atoi(strings.TrimSpace(rest))
	p.version = v
	switch {
	case !ok || err != nil || v < 1:
		return fmt.Errorf("a lesson starts with \"%s %d\"", magic, version)
	case v > version:
		return fmt.Errorf("this lesson is of version %d, and this hullscope reads up to version %d", v, version)
	}
	return nil
}

// since2 refuses in a version 1 file what the releases that read only that version would refuse.
func (p *parser) since2(what string) error {
	if p.version < 2 {
		return fmt.Errorf("%s needs \"%s 2\" as the first line", what, magic)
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
		v.Input, v.Setup, v.Panels.Memory, v.Step = p.stop.View.Input, *setup, false, 0
		p.Stops = append(p.Stops, Stop{Title: value, View: v, Set: p.stop.Set, line: p.line, selected: trace.None})
		p.stop = &p.Stops[len(p.Stops)-1]
	case "points":
		return p.points(value)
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
