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

	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

// Untitled is the title of a lesson that gives none.
const Untitled = "Untitled lesson"

type parser struct {
	Lesson
	line, version int
	maker         *maker
	// file reads the points of a file beside the lesson.
	file func(name string) (*points.Set, error)
	// stop is the one being read. Before the first it is top, which collects what the stops share.
	stop *Stop
	top  Stop
	// listing is the set that point lines add to, if any may follow.
	listing *listing
	// source collects the lines of the head, the stop or the set that is being read, and inSet says that it is a set.
	source *[]line
	inSet  bool
	// wanted has each set that is mentioned, which is empty until its own lines are read.
	wanted map[string]*wantedSet
}

// decode drops a byte order mark, and follows one that says UTF-16.
func decode(data []byte) []byte {
	if text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data); err == nil {
		return text
	}
	return data
}

func parse(r io.Reader, sets *maker, file func(name string) (*points.Set, error)) (*Lesson, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxBytes {
		return nil, fmt.Errorf("a lesson may be at most %d MB", maxBytes>>20)
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decode(data)))
	p := &parser{maker: sets, file: file, top: Stop{Picture: Picture{View: view.Blank()}}, wanted: map[string]*wantedSet{}}
	p.stop, p.source = &p.top, &p.head
	p.Source, p.files = data, map[*points.Set]string{}
	for text := range strings.SplitSeq(text, "\n") {
		p.line++
		if err := p.read(strings.TrimSpace(text)); err != nil {
			return nil, fmt.Errorf("line %d: %w", p.line, err)
		}
		p.keep(text)
	}
	p.endListing()
	if err := p.checkSets(); err != nil {
		return nil, err
	}
	if len(p.Stops) == 0 {
		return nil, fmt.Errorf("line %d: the lesson ends with no stop", p.line)
	}
	p.common = p.top.Set
	for i := range p.Stops {
		if err := p.Stops[i].finish(p.version, sets); err != nil {
			return nil, err
		}
	}
	p.Title = cmp.Or(p.Title, Untitled)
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
	case line[0] == '>' && (len(p.Stops) == 0 || p.inSet):
		return errors.New("text must come after a stop line")
	case line[0] == '>':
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
		return fmt.Errorf("a lesson starts with \"%s %d\"", magic, Version)
	case v > Version:
		return fmt.Errorf("this lesson is of version %d, and this hullscope reads up to version %d", v, Version)
	}
	return nil
}

// since refuses in an older file what the releases that read only its version would refuse.
func (p *parser) since(version int, what string) error {
	if p.version < version {
		return fmt.Errorf("%s needs \"%s %d\" as the first line", what, magic, version)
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

// set handles the keys that may stand before the first stop.
func (p *parser) set(key, value string) (err error) {
	if p.inSet && !slices.Contains([]string{"stop", "list", "point", "world"}, key) {
		return fmt.Errorf("%s cannot stand in a list, which has only point lines", key)
	}
	switch key {
	case "title":
		p.Title = value
	case "summary":
		p.Summary = value
	case "stop":
		p.beginStop(value)
	case "list":
		return cmp.Or(p.since(3, key), p.beginSet(value))
	case "points":
		return p.points(value)
	case "point":
		return p.point(value)
	case "world":
		return cmp.Or(p.since(3, key), p.world(value))
	case "algorithm":
		var a trace.Algorithm
		a, err = oneOf(key, value, trace.Algorithms()...)
		p.stop.View.Setup = view.Setup{Algorithm: a}
	default:
		if partOf(key) == runPart {
			return p.constant(key, value)
		}
		return p.setForStop(key, value)
	}
	return err
}

// constant sets one of the algorithm's settings, by its key in a link.
func (p *parser) constant(key, value string) error {
	if !slices.Contains([]string{"leaf", "fanout", "base", "sample", "pivot", "fault"}, key) {
		if err := p.since(3, key); err != nil {
			return err
		}
	}
	v := view.Blank()
	v.Setup = p.stop.View.Setup
	v, err := v.With(view.Setting{Name: key, Value: value})
	p.stop.View.Setup = v.Setup
	return err
}

// beginStop starts from the head's run or, before version 3, from the run of the stop before.
func (p *parser) beginStop(title string) {
	p.endListing()
	from := &p.top
	if p.version < 3 {
		from = p.stop
	}
	v := view.Blank()
	v.Input, v.Setup, v.Panels.Rows, v.Step = from.View.Input, from.View.Setup, false, 0
	s := Stop{Title: title, Picture: Picture{View: v, Set: from.Set}, source: p.takeComments(), line: p.line, selected: trace.None}
	p.Stops = append(p.Stops, s)
	p.stop, p.inSet = &p.Stops[len(p.Stops)-1], false
	p.source = &p.stop.source
}
