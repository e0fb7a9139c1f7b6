package pointfile

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/hullscope/hullscope/geom"
)

// FuzzRead holds every reader to three laws: the result does not depend on how the bytes arrive,
// skipping changes nothing in a valid file, and what was read can be written and read again.
func FuzzRead(f *testing.F) {
	for _, form := range slices.Concat(delimitedForms, columnForms, namedForms, nestedForms, printedForms, listForms, meshForms) {
		f.Add([]byte(form.text), uint8(len(form.text)))
	}
	for _, refusal := range refusals {
		f.Add([]byte(refusal.text[:min(len(refusal.text), 1000)]), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		name := writtenNames[int(choice)%len(writtenNames)]
		var o Options
		if choice >= 240 {
			o = columns("2", "x")
		}
		whole, err := Read(t.Context(), bytes.NewReader(data), name, o)
		bytewise, bytewiseErr := Read(t.Context(), iotest.OneByteReader(bytes.NewReader(data)), name, o)
		if fmt.Sprint(whole.Points, whole.Notes, err) != fmt.Sprint(bytewise.Points, bytewise.Notes, bytewiseErr) {
			t.Fatalf("whole: %v, %v; a byte at a time: %v, %v", whole, err, bytewise, bytewiseErr)
		}
		o.SkipInvalid = true
		skipped, skippedErr := Read(t.Context(), bytes.NewReader(data), name, o)
		if err == nil && (skippedErr != nil || !slices.Equal(whole.Points, skipped.Points)) {
			t.Fatalf("got %v, but with skipping %v, %v", whole, skipped, skippedErr)
		}
		roundTrip(t, name, skipped.Points)
	})
}

// FuzzQuickRows compares the fast path with the splitter, on rows that come after the layout is chosen.
func FuzzQuickRows(f *testing.F) {
	for _, rows := range []string{"1,2\n3,4\r\n5,6\r7,8\n", " 1 , 2 \n1,2,\n,1\n", "1 2\n1\t2\n1-2\n1 2 3\n", "1,5;2\n1,;2\n,5;1\n1e999;1\n"} {
		for separator := range uint8(4) {
			f.Add(rows+"\n\n", separator)
		}
	}
	f.Fuzz(func(t *testing.T, rows string, choice uint8) {
		separator := ", \t;"[choice%4]
		read := func(quick bool) string {
			out := &collector{Options: skipping, limit: maxPoints}
			out.reserve(len(rows))
			tab := delimited{
				layout: &layout{grid: grid{width: 2}, dialect: dialect{separator: separator}},
				picker: firstTwo(), out: out, quick: quick,
				split: splitter{in: newSource(t.Context(), strings.NewReader(rows)), dialect: dialect{separator: separator}},
			}
			if separator == ';' {
				tab.mark = ','
			}
			tab.split.in.peek(len(rows))
			err := tab.readRows(tab.addRow)
			return fmt.Sprint(out.file(), err)
		}
		if quick, slow := read(true), read(false); quick != slow {
			t.Errorf("the fast path gave %s, and the splitter %s", quick, slow)
		}
	})
}

// A long file is read in parallel parts. Odd rows, wherever they fall, must keep their place and their line.
func TestOddRowsInALongFile(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	random := rand.New(rand.NewPCG(1, 2))
	odd := []string{"%d,%d\r", "\"%d\",%d\n", "\n%d,%d\n", "%d,%d\r\n"}
	var text strings.Builder
	var want []geom.Point
	line := 1
	for i := range 400_000 {
		format := "%d,%d\n"
		if random.IntN(2*streak) == 0 {
			format = odd[line%len(odd)]
		}
		fmt.Fprintf(&text, format, i, -i)
		want = append(want, geom.Point{X: float64(i), Y: float64(-i)})
		line += max(1, strings.Count(format, "\n"))
	}
	text.WriteString("0,x\n")
	for _, r := range []io.Reader{strings.NewReader(text.String()), iotest.HalfReader(strings.NewReader(text.String()))} {
		got, err := Read(t.Context(), r, "in", skipping)
		if note := fmt.Sprintf("line %d:", line); err != nil || !slices.Equal(got.Points, want) || !strings.Contains(fmt.Sprint(got.Notes), note) {
			t.Errorf("got %d points, notes %q and error %v; want %d in order, and a note on %s", len(got.Points), got.Notes, err, len(want), note)
		}
	}
}
