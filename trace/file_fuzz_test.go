package trace_test

import (
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// fixtures returns the text of every kept trace, sound or broken.
func fixtures() []string {
	var texts []string
	for _, name := range slices.Concat(must(filepath.Glob("testdata/*.jsonl")), must(filepath.Glob("check/testdata/*.jsonl"))) {
		texts = append(texts, fileText(name))
	}
	return texts
}

// FuzzRead feeds the reader raw bytes.
func FuzzRead(f *testing.F) {
	for _, text := range append(fixtures(), zipped(example())) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		trace.Sniff([]byte(text))
		if tr, err := read(text); err == nil {
			exercise(t, tr)
		}
	})
}

// FuzzEdits damages a fixture but keeps it well-formed, which gets past the reader far more often.
func FuzzEdits(f *testing.F) {
	for seed := range uint64(100) {
		f.Add(seed)
	}
	texts := fixtures()
	f.Fuzz(func(t *testing.T, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 0))
		text := texts[r.IntN(len(texts))]
		for range 12 {
			changed := edit(r, text)
			tr, err := read(changed)
			if err == nil {
				text = changed
				exercise(t, tr)
			} else if !strings.HasPrefix(err.Error(), "line ") {
				t.Errorf("no line in: %v", err)
			}
		}
	})
}

var integer = regexp.MustCompile(`-?\b\d+\b`)

// edit changes one number, or drops, copies or replaces one event, and numbers the events again.
func edit(r *rand.Rand, text string) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	lines = lines[:len(lines)-1]
	at, other := 1+r.IntN(len(lines)-1), lines[1+r.IntN(len(lines)-1)]
	switch r.IntN(12) {
	case 0, 1:
		lines = slices.Delete(lines, at, at+1)
	case 2, 3:
		lines = slices.Insert(lines, at, other)
	case 4:
		lines[at] = other
	case 5:
		lines = append(lines[:at], `{"step":0,"kind":"halt","reason":""}`)
	case 6:
		at = 0
		fallthrough
	default:
		places := integer.FindAllStringIndex(lines[at], -1)
		p := places[r.IntN(len(places))]
		old, _ := strconv.ParseInt(lines[at][p[0]:p[1]], 10, 64)
		values := []int64{old - 1, old + 1, -1, 0, r.Int64N(16), 1<<31 - 1, -1 << 31}
		lines[at] = lines[at][:p[0]] + strconv.FormatInt(values[r.IntN(len(values))], 10) + lines[at][p[1]:]
	}
	for i := 1; i < len(lines); i++ {
		_, rest, _ := strings.Cut(lines[i], ",")
		lines[i] = `{"step":` + strconv.Itoa(i) + "," + rest
	}
	return strings.Join(lines, "\n") + "\n" + `{"kind":"end","events":` + strconv.Itoa(len(lines)-1) + "}\n"
}

// exercise does to an accepted trace all that the window might.
func exercise(t *testing.T, tr *trace.Trace) {
	t.Helper()
	text := written(t, tr)
	if again := written(t, must(read(text))); again != text {
		t.Fatalf("this changes when it is read and written:\n%s", text)
	}
	for id := range trace.NodeID(tr.Nodes()) {
		size := 0
		lists := tr.Lists(id)
		for _, l := range lists {
			size += len(l.Heads)
		}
		if lists != nil && size != tr.Node(id).Size {
			t.Fatalf("node %d has size %d, but its lists hold %d:\n%s", id, tr.Node(id).Size, size, text)
		}
	}
	for _, together := range []bool{false, true} {
		p := trace.NewPlayer(tr)
		p.SetTogether(together)
		checkVisitsOnce(t, tr, p)
		checkMovesEnd(t, p)
		p.Seek(p.Len() / 2)
		snapshot(tr, p.State())
	}
	snapshot(tr, tr.At(tr.Len()))
	report := must(check.Run(t.Context(), tr))
	for _, v := range report.Violations {
		stray := func(id trace.PointID) bool { return id < 0 || int(id) >= len(tr.Points) }
		if tr.Event(v.Step) == nil || report.Status(v.Rule, v.Step) != check.Broken || slices.ContainsFunc(v.Points, stray) {
			t.Fatalf("%v is no step or point of:\n%s", v, text)
		}
	}
}
