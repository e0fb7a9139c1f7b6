package trace_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// must is for calls that set a test up.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// fileText undoes the line endings that a checkout on Windows may give a file.
func fileText(name string) string {
	return strings.ReplaceAll(string(must(os.ReadFile(name))), "\r\n", "\n")
}

// example is the trace that the manual shows.
func example() string {
	_, rest, _ := strings.Cut(fileText("../docs/trace-format.md"), "```json\n")
	text, _, _ := strings.Cut(rest, "```")
	return text
}

func read(text string) (*trace.Trace, error) {
	return trace.Read(context.Background(), strings.NewReader(text))
}

func written(t testing.TB, tr *trace.Trace) string {
	t.Helper()
	var text strings.Builder
	if err := trace.Write(&text, tr); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func zipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	must(io.WriteString(w, text))
	must(0, w.Close())
	return b.String()
}

func TestTheManualsExample(t *testing.T) {
	if v := must(check.Run(t.Context(), must(read(example())))).Violations; len(v) > 0 {
		t.Errorf("as printed: %v", v)
	}
	changed := strings.Replace(example(), `"wrapper":3`, `"wrapper":1`, 1)
	if v := must(check.Run(t.Context(), must(read(changed)))).Violations; len(v) != 1 || v[0].Rule != check.Wrappers || v[0].Step != 15 {
		t.Errorf("with the change that it suggests: %v", v)
	}
}

// The files are never to be written again: they stand for those that people have kept.
func TestEveryVersionStillReads(t *testing.T) {
	seen := map[trace.Kind]bool{}
	for _, name := range must(filepath.Glob("testdata/v[0-9]-*.jsonl")) {
		tr, err := read(fileText(name))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if written(t, tr) != fileText(name) {
			t.Errorf("%s is written differently", name)
		}
		if v := must(check.Run(t.Context(), tr)).Violations; (len(v) > 0) != strings.Contains(name, "halted") {
			t.Errorf("%s has the violations %v", name, v)
		}
		for step := range tr.Len() {
			seen[tr.Event(step+1).Kind()] = true
		}
	}
	for _, kind := range trace.Kinds() {
		if !seen[kind] {
			t.Errorf("no file has a %s event", kind)
		}
	}
}

func TestSpellingsOfOneTrace(t *testing.T) {
	plain := example()
	utf16 := must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain))
	for name, text := range map[string]string{
		"plain":            plain,
		"BOM and CRLF":     "\ufeff" + strings.ReplaceAll(plain, "\n", "\r\n"),
		"UTF-16":           utf16,
		"gzip":             zipped(plain),
		"gzip with a BOM":  zipped("\ufeff" + plain),
		"gzip in parts":    zipped(plain[:300]) + zipped(plain[300:]),
		"no final newline": strings.TrimSpace(plain),
		"blank lines":      "\n" + strings.ReplaceAll(plain, "\n", "\n \n"),
		"spaces":           strings.NewReplacer(",", " ,\t", ":", " : ", "[", "[ ", "}", " } ").Replace(plain),
		"fields reordered": strings.Replace(plain, `"step":1,"kind":"pass","turn":0`, `"turn":0,"kind":"pass","step":1`, 1),
		"escapes":          strings.Replace(plain, `"kind":"pass"`, `"k\u0069nd":"p\u0061ss"`, 1),
		"other numerals":   strings.NewReplacer(`[4,9]`, `[4.0,0.9E+1]`, `"hi":6`, `"hi":6.0`).Replace(plain),
		"null if optional": strings.Replace(plain, `"leaf":2`, `"leaf":2,"note":null`, 1),
	} {
		t.Run(name, func(t *testing.T) {
			if !trace.Sniff([]byte(text[:min(len(text), 200)])) {
				t.Error("Sniff does not know it")
			}
			tr, err := read(text)
			if err != nil {
				t.Fatal(err)
			}
			if got := written(t, tr); got != plain {
				t.Errorf("it reads as\n%s", got)
			}
		})
	}
}

func TestSniffLeavesPointFilesAlone(t *testing.T) {
	for _, text := range []string{"", "\x1f\x8b", "x,y\n1,2\n", `{"type":"MultiPoint","coordinates":[[1,2]]}`, `# from "hullscope-trace"`} {
		if trace.Sniff([]byte(text)) || trace.Sniff([]byte(zipped(text))) {
			t.Errorf("it takes %q for a trace", text)
		}
	}
}

func TestAwkwardValuesSurvive(t *testing.T) {
	const note = "a \"quote\", a \\, {braces}: ³\n"
	points := []geom.Point{{X: math.Copysign(0, -1), Y: math.MaxFloat64}, {X: math.SmallestNonzeroFloat64, Y: -1.0 / 3}}
	h := trace.Header{Algorithm: trace.Multiway, Points: points, Note: note}
	got := must(read(written(t, must(trace.New(h, []trace.Event{trace.Halt{Reason: note}})))))
	if got.Note != note || got.Event(1) != (trace.Halt{Reason: note}) {
		t.Errorf("the text came back as %q and %q", got.Note, got.Event(1))
	}
	if got.Points[0] != points[0] || got.Points[1] != points[1] || !math.Signbit(got.Points[0].X) {
		t.Errorf("the points came back as %v", got.Points)
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got error %v, want one that starts: %s", err, want)
	}
}

func TestBadFilesNameTheLineAndTheCause(t *testing.T) {
	const end = `{"kind":"end","events":20}` + "\n"
	for _, c := range []struct{ old, new, want string }{
		{example(), "", `line 1: the file is empty`},
		{example(), "x,y\n1,2\n", `line 1: this is not a trace`},
		{example(), `{"type":"Point"}`, `line 1: this is not a trace header: field "format" is missing`},
		{`"hullscope-trace"`, `"other"`, `line 1: the format is "other"`},
		{`"version":1`, `"version":99,"novelty":[]`, `line 1: the trace has version 99, newer than`},
		{`"version":1`, `"version":1,"ids":[1]`, `line 1: a trace of presorted with this header has version 3, not 1`},
		{`"version":1`, `"version":3,"ids":[1]`, `line 1: there are 1 ids for`},
		{`"version":1`, `"version":3,"names":["a"]`, `line 1: there are 1 names for`},
		{`"version":1`, `"version":3,"ids":[1],"names":["a"]`, `line 1: give either ids or names`},
		{`"presorted"`, `"hull-tree"`, `line 1: a trace of hull-tree with this header has version 2, not 1`},
		{`"version":1`, `"version":0`, `line 1: there is no version 0`},
		{`"presorted"`, `"slowhull"`, `line 1: unknown algorithm "slowhull"`},
		{`"leaf":2,`, ``, `line 1: presorted needs a leaf size`},
		{`[1,2]`, `[1]`, `line 1: field "points[1]" must be a list of 2, not [1]`},
		{`[1,2]`, `[1,2,3]`, `line 1: field "points[1]" must be a list of 2`},
		{`[1,2]`, `[1,1e999]`, `line 1: field "points[1][1]" must be a finite number`},
		{`[1,2]`, `[1,NaN]`, `line 1: malformed JSON at byte`},
		{`[1,2]`, `[7,2]`, `line 1: point 2 comes before point 1`},
		{`,"turn":0`, ``, `line 2: step 1 (pass): field "turn" is missing`},
		{`"turn":0`, `"turn":null`, `line 2: step 1 (pass): field "turn" must be an integer of at most 8 bits, not null`},
		{`"turn":0`, `"turn":0.5`, `line 2: step 1 (pass): field "turn" must be an integer`},
		{`"turn":0`, `"turn":256`, `line 2: step 1 (pass): field "turn" must be an integer`},
		{`"turn":0`, `"turn":0,"turn":2`, `line 2: step 1 (pass): field "turn" is given twice`},
		{`"turn":0`, `"turn":0,"":1`, `line 2: step 1 (pass): field "" is not part of the format`},
		{`"turn":0`, `"turn":1`, `line 2: step 1 (pass): presorted has no pass with turn 1`},
		{`"turn":0}`, `"turn":0},`, `line 2: malformed JSON: there is more after the object`},
		{`"step":1,`, ``, `line 2: field "step" is missing`},
		{`"kind":"pass",`, ``, `line 2: field "kind" is missing`},
		{`"pass"`, `7`, `line 2: field "kind" must be a string, not 7`},
		{`"pass"`, `"Pass"`, `line 2: unknown kind "Pass"`},
		{`{"step":5,"kind":"join"}`, `[5]`, `line 6: each line must be a JSON object`},
		{`{"step":5,"kind":"join"}` + "\n", ``, `line 6: step 6 stands where step 5 should`},
		{`"step":5,"kind":"join"`, `"step":5,"kind":"subhulls","hulls":[{"first":0}]`, `line 6: step 5 (subhulls): field "hulls[0].last" is missing`},
		{`"step":5,"kind":"join"`, `"step":5,"kind":"subhulls","hulls":[[0,1]]`, `line 6: step 5 (subhulls): field "hulls[0]" must be an object`},
		{`"lo":2,"hi":4`, `"lo":3,"hi":4`, `line 7: step 6 (fork): the range 3 to 4 must start at 2`},
		{`"right_landing":3`, `"right_landing":6`, `line 9: step 8 (dividers): point 6 is out of range`},
		{`"left":2`, `"left":0`, `line 14: step 13 (dividers): slot 0 was already filled at step 8`},
		{`{"step":14,"kind":"wrap","slot":0`, "\n\n" + `{"step":14,"kind":"wrap","slot":9`, `line 17: step 14 (wrap): slot 9 holds no divider`},
		{`[0,4,5]`, `[0,null,5]`, `line 20: step 19 (pack): field "chain[1]" must be an integer`},
		{`[0,4,5]`, `"0,4,5"`, `line 20: step 19 (pack): field "chain" must be a list`},
		{`"hull","vertices":[0,2,3,5,4]`, `"sort"`, `line 22: the run ends with neither a hull nor a halt`},
		{end, ``, `line 21: the trace is cut short: it stops after 20 events`},
		{end, end[:9], `line 22: the line is cut short`},
		{end, end + end, `line 23: there is more after the end line`},
		{`"events":20`, `"events":21`, `line 22: the end line counts 21 events, but the file has 20`},
	} {
		t.Run(c.want, func(t *testing.T) {
			_, err := read(strings.Replace(example(), c.old, c.new, 1))
			wantError(t, err, c.want)
		})
	}
}

func TestEveryCutIsAnError(t *testing.T) {
	for _, text := range []string{strings.TrimSpace(example()), zipped(example())} {
		for size := range len(text) {
			if _, err := read(text[:size]); err == nil {
				t.Fatalf("the first %d bytes of %d were accepted", size, len(text))
			}
		}
	}
}

func TestDamagedGzipIsAnError(t *testing.T) {
	text := []byte(zipped(example()))
	text[len(text)-5]++ // in the checksum
	if _, err := read(string(text)); !errors.Is(err, gzip.ErrChecksum) {
		t.Errorf("got %v", err)
	}
}

func TestTheLimitAppliesAfterDecompression(t *testing.T) {
	padding := strings.Repeat(zipped(strings.Repeat(" ", 1<<20)), trace.MaxFileBytes>>20)
	_, err := read(zipped(example()) + padding)
	wantError(t, err, "the trace is over the limit of 768 MiB")
}

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestFailuresOutsideTheFileArePassedOn(t *testing.T) {
	if err := trace.Write(brokenWriter{}, must(read(example()))); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failed write gave %v", err)
	}
	if _, err := trace.Read(t.Context(), iotest.ErrReader(io.ErrClosedPipe)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failed read gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := trace.Read(ctx, strings.NewReader(example())); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled read gave %v", err)
	}
}
