package pointfile

import (
	"bytes"
	"runtime"
	"slices"
	"sync"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile/internal/decimal"
)

const (
	// streak is how many plain rows in succession earn a try in parallel. Whatever is parsed beyond
	// the next odd row is thrown away, so a file with many odd rows is better read serially.
	streak = 10_000
	// share is the least text that is worth a goroutine.
	share = 1 << 16
)

// quickRows takes rows of nothing but plain numbers straight from the buffer. It stops before the
// first row that is anything else, or is not whole yet, and leaves that one to the splitter. So it
// has no errors of its own, and changes only how long reading takes.
func (t *delimited) quickRows() {
	in, out := t.split.in, t.out
	for taken := 0; ; {
		room := out.points[len(out.points):cap(out.points)]
		var rows, used int
		if taken < streak {
			rows, used = t.quickRun(in.rest(), room[:min(len(room), streak-taken)])
		} else {
			rows, used = t.quickParts(in.peek(chunk), room, runtime.GOMAXPROCS(0))
		}
		if rows == 0 {
			return
		}
		out.points = out.points[:len(out.points)+rows]
		out.table.keepLines(in.rest()[:used], in.line)
		in.pos, in.line, taken = in.pos+used, in.line+rows, taken+rows
	}
}

// quickParts is quickRun on several goroutines. Counting line feeds tells each where its points go.
func (t *delimited) quickParts(text []byte, room []geom.Point, workers int) (rows, used int) {
	type part struct{ size, rows, used int }
	parts := make([]part, max(1, min(workers, len(text)/share)))
	var running sync.WaitGroup
	for i, length := 0, len(text)/len(parts); i < len(parts)-1; i++ {
		p := &parts[i]
		p.size = bytes.LastIndexByte(text[:length], '\n') + 1
		mine, lines := text, min(len(room), bytes.Count(text[:p.size], []byte("\n")))
		into := room[:lines]
		running.Go(func() { p.rows, p.used = t.quickRun(mine, into) })
		text, room = text[p.size:], room[lines:]
	}
	last := &parts[len(parts)-1]
	last.rows, last.used = t.quickRun(text, room)
	running.Wait()
	if short := slices.IndexFunc(parts, func(p part) bool { return p.used != p.size }); short >= 0 {
		parts = parts[:short+1]
	}
	for _, p := range parts {
		rows, used = rows+p.rows, used+p.used
	}
	return rows, used
}

// quickRun fills as much of room as it can from text, and says how many rows and bytes that took.
func (t *delimited) quickRun(text []byte, room []geom.Point) (rows, used int) {
	for ; rows < len(room); rows++ {
		p, next := t.quickRow(text, used)
		if next < 0 || next-used > maxLine || !p.Finite() {
			break
		}
		room[rows], used = p, next
	}
	return rows, used
}

// quickRow reads the row at text[i:], and returns where the next starts, or -1.
func (t *delimited) quickRow(text []byte, i int) (p geom.Point, next int) {
	separator, tabs := t.separator, t.separator == spaces
	pad := func(i int) int {
		for i < len(text) && (text[i] == ' ' || (tabs && text[i] == '\t')) {
			i++
		}
		return i
	}
	for column, last := 0, t.width-1; ; column++ {
		i = pad(i)
		v, end := decimal.Scan(text, i, t.mark)
		if end == i || text[i] == ',' || text[end-1] == ',' {
			return p, -1
		}
		switch column {
		case t.x:
			p.X = v
		case t.y:
			p.Y = v
		}
		// Two more bytes are needed, to tell CR from CR LF.
		i = pad(end)
		if i+1 >= len(text) {
			return p, -1
		}
		switch c := text[i]; {
		case column == last && (c == '\n' || c == '\r'):
			return p, i + endingLength(text[i:])
		case column < last && c == separator:
			i++
		case column == last || !tabs || i == end:
			return p, -1
		}
	}
}
