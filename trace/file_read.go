package trace

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"

	"github.com/hullscope/hullscope/internal/sys/budget"
)

// Read reads a trace file, which may be gzipped, and validates it as [New] does.
// An error about the content begins with the line. Files over [MaxFileBytes] are refused.
func Read(ctx context.Context, r io.Reader) (*Trace, error) {
	text, err := openText(ctx, r)
	if err != nil {
		return nil, err
	}
	var f fileReader
	if err := f.parseAll(ctx, text); err != nil {
		return nil, err
	}
	return f.index()
}

// Salvage is [Read] for the output of a program that may have crashed or gone wrong. If the
// header is sound it returns the events before the first bad line, and [Trace.Break] says what
// is wrong there. Unless the run had already ended, a [Halt] with that reason takes the line's place.
func Salvage(ctx context.Context, r io.Reader) (*Trace, error) {
	text, err := openText(ctx, r)
	if text == nil {
		return nil, err
	}
	var f fileReader
	broken := f.parseAll(ctx, text)
	if err != nil && f.exhausted {
		broken = err // the compressed file is cut short, which explains its last line
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if !f.begun || errors.Is(broken, budget.ErrTooLarge) {
		return nil, broken
	}
	// The events that parsed may hold an earlier fault, which then takes the second turn.
	for {
		if broken != nil && !f.runEnded() {
			f.events = append(f.events, Halt{Reason: broken.Error()})
		}
		t, err := f.index()
		if err == nil {
			t.broken = broken
			return t, nil
		}
		broken = err
		if bad, ok := errors.AsType[*EventError](err); ok {
			f.events = f.events[:bad.Step-1]
		}
	}
}

// parseAll stops at the first line that is bad by itself.
func (f *fileReader) parseAll(ctx context.Context, text io.Reader) error {
	lines := bufio.NewScanner(text)
	// Text that was UTF-16 can grow by half.
	lines.Buffer(make([]byte, 64<<10), 2*MaxFileBytes)
	account := budget.Open(ctx)
	for lines.Scan() {
		f.line++
		if f.line%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		line := bytes.TrimSpace(lines.Bytes())
		if len(line) == 0 {
			continue
		}
		if !account.Spend(leastBytes(line, f.lines == nil)) {
			return fmt.Errorf("line %d: %w", f.line, budget.Refusal(ctx, "record less of the run"))
		}
		if err := f.parse(line); err != nil {
			f.exhausted = !lines.Scan()
			return fmt.Errorf("line %d: %w", f.line, err)
		}
	}
	f.exhausted = true
	switch err := lines.Err(); {
	case err != nil:
		return fmt.Errorf("line %d: %w", f.line+1, err)
	case f.lines == nil:
		return errors.New("line 1: the file is empty")
	case f.endLine == 0:
		return fmt.Errorf("line %d: the trace is cut short: it stops after %d events, with no end line", f.line, len(f.events))
	}
	return nil
}

// leastBytes is what a line takes once it is read, at a guess that is low enough for any ordinary file within [MaxFileBytes].
func leastBytes(line []byte, isHeader bool) int64 {
	const eventBytes, numberBytes = 80, 4
	if isHeader {
		return budget.PointBytes * int64(bytes.Count(line, []byte("[")))
	}
	return eventBytes + numberBytes*int64(bytes.Count(line, []byte(",")))
}

var eventTypes = func() map[Kind]reflect.Type {
	types := make(map[Kind]reflect.Type, len(kinds))
	for _, k := range kinds {
		types[k.zero.Kind()] = reflect.TypeOf(k.zero)
	}
	return types
}()

// fileReader is the state of [Read].
type fileReader struct {
	header Header
	events []Event
	// lines holds the line of the header and then of each step, since blank ones may come between.
	lines   []int32
	line    int32
	endLine int32
	members []member
	// begun says that the header is sound, and exhausted that no line follows the last one parsed.
	begun, exhausted bool
}

func (f *fileReader) parse(line []byte) error {
	switch {
	case f.endLine > 0:
		return fmt.Errorf("there is more after the end line, which is line %d", f.endLine)
	case line[0] != '{' && f.lines == nil:
		return fmt.Errorf("this is not a trace header, which starts with {\"format\":%q, not %q", formatName, excerpt(line))
	case line[0] != '{':
		return fmt.Errorf("each line must be a JSON object, not %q", excerpt(line))
	case !json.Valid(line):
		return syntaxError(line)
	}
	f.members = appendMembers(f.members[:0], line)
	f.lines = append(f.lines, f.line)
	if len(f.lines) == 1 {
		return f.parseHeader()
	}
	var k fileKind
	if err := take(reflect.ValueOf(&k).Elem(), f.members); err != nil {
		return err
	}
	if k.Kind == endKind {
		return f.parseEnd()
	}
	return f.parseEvent(k.Kind)
}

func syntaxError(line []byte) error {
	err := json.NewDecoder(bytes.NewReader(line)).Decode(new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("malformed JSON at byte %d: %w", syntax.Offset, err)
	}
	if err == nil {
		return errors.New("malformed JSON: there is more after the object, where the line should end with LF or CRLF")
	}
	return errors.New("the line is cut short: each must hold one whole JSON object")
}

func (f *fileReader) parseHeader() error {
	var v fileVersion
	if err := take(reflect.ValueOf(&v).Elem(), f.members); err != nil {
		return fmt.Errorf("this is not a trace header: %w", err)
	}
	switch {
	case v.Format != formatName:
		return fmt.Errorf("the format is %q, not %q", excerpt([]byte(v.Format)), formatName)
	case v.Version > formatVersion:
		return fmt.Errorf("the trace has version %d, newer than the version %d that this hullscope reads", v.Version, formatVersion)
	case v.Version < 1:
		return fmt.Errorf("there is no version %d: the first is 1", v.Version)
	}
	var h fileHeader
	if err := takeRest(reflect.ValueOf(&h).Elem(), f.members); err != nil {
		return err
	}
	var err error
	f.header, err = h.header()
	if err != nil {
		return err
	}
	if needed := f.header.fileVersion(); v.Version < needed {
		return fmt.Errorf("a trace of %s with this header has version %d, not %d", h.Algorithm, needed, v.Version)
	}
	err = f.header.validate()
	f.begun = err == nil
	return err
}

func (f *fileReader) parseEvent(kind Kind) error {
	eventType, ok := eventTypes[kind]
	if !ok {
		return fmt.Errorf("unknown kind %q", excerpt([]byte(kind)))
	}
	var s fileStep
	if err := take(reflect.ValueOf(&s).Elem(), f.members); err != nil {
		return err
	}
	if want := Step(len(f.events) + 1); s.Step != want {
		return fmt.Errorf("step %d stands where step %d should: events are missing, repeated or out of order", s.Step, want)
	}
	event := reflect.New(eventType).Elem()
	if err := takeRest(event, f.members); err != nil {
		return fmt.Errorf("step %d (%s): %w", s.Step, kind, err)
	}
	f.events = append(f.events, event.Interface().(Event))
	return nil
}

func (f *fileReader) parseEnd() error {
	var end fileEnd
	if err := takeRest(reflect.ValueOf(&end).Elem(), f.members); err != nil {
		return err
	}
	if int(end.Events) != len(f.events) {
		return fmt.Errorf("the end line counts %d events, but the file has %d", end.Events, len(f.events))
	}
	f.endLine = f.line
	return nil
}

func (f *fileReader) runEnded() bool {
	if len(f.events) == 0 {
		return false
	}
	switch f.events[len(f.events)-1].(type) {
	case Hull, Halt:
		return true
	}
	return false
}

func (f *fileReader) index() (*Trace, error) {
	t, err := New(f.header, f.events)
	if err == nil {
		return t, nil
	}
	line := f.endLine
	if bad, ok := errors.AsType[*EventError](err); ok {
		line = f.lines[bad.Step]
	}
	return nil, fmt.Errorf("line %d: %w", line, err)
}
