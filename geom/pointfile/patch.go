package pointfile

import (
	"bytes"
	"context"
	"regexp"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/geom"
)

// Patch returns the bytes of the file that the table was read from with o, changed only where the points were.
// places are as in [Table.WriteRows]. If that text would not give these points, as when the gaps in an index make it
// look like a coordinate, it returns what [Table.WriteEdited] writes, in the file's encoding, and whole is false.
func (t *Table) Patch(original []byte, o Options, points []geom.Point, places []int) (patched []byte, whole bool, err error) {
	wide := wideEncoding(original[:min(len(original), encodingLook)])
	text := original
	if wide != nil {
		if text, err = wide.NewDecoder().Bytes(original); err != nil {
			return nil, false, err
		}
	}
	patched, whole = t.patchText(text, o, points, places)
	if !whole {
		var written bytes.Buffer
		err = t.WriteEdited(&written, points, places)
		patched = written.Bytes()
	}
	if wide != nil && err == nil {
		patched, err = wide.NewEncoder().Bytes(patched)
	}
	return patched, whole, err
}

func (t *Table) patchText(text []byte, o Options, points []geom.Point, places []int) (patched []byte, ok bool) {
	if !t.isOwn() || t.X < 0 || t.Len() == 0 || len(places) != len(points) {
		return nil, false
	}
	body := bytes.TrimPrefix(text, []byte(bom))
	in := over(body, 1)
	_ = in.skipTo(t.Line(0)) // if the text is another's, the result does not read back
	head := text[:len(text)-len(in.rest())]
	rest := t.unguarded().patchRows(in, points, places)
	o.KeepRows = false
	for _, head := range [][]byte{head, recounted(head, t.Len(), len(points))} {
		patched = slices.Concat(head, rest)
		again, err := Read(context.Background(), bytes.NewReader(patched), t.extension, o)
		if err == nil && slices.Equal(again.Points, points) {
			return patched, true
		}
	}
	return nil, false
}

// patchRows copies the text from the first row on. New points go after the last row, and so above any totals.
func (t *Table) patchRows(in *source, points []geom.Point, places []int) (b []byte) {
	upTo := func(line int) []byte {
		from := in.pos
		_ = in.skipTo(line) // these lines have been read once
		return in.buf[from:in.pos]
	}
	next, ended := 0, true
	for place := range t.Len() {
		b = append(b, upTo(t.Line(place))...)
		lines := upTo(t.Line(place) + 1 + bytes.Count(t.row(place), []byte("\n")))
		row := bytes.TrimRight(lines, "\r\n")
		ended = len(row) < len(lines)
		if next < len(places) && places[next] == place {
			b = append(t.appendRow(b, slices.Clip(row), &points[next]), lines[len(row):]...)
			next++
		}
	}
	ending, blank := []byte(t.verbatim.ending), t.blankRow()
	for _, p := range points[next:] {
		if len(b) > 0 && b[len(b)-1] != '\n' && b[len(b)-1] != '\r' {
			b = append(b, ending...)
		}
		b = append(t.appendRow(b, blank, &p), ending...)
	}
	if !ended {
		b = bytes.TrimSuffix(b, ending)
	}
	return append(b, in.rest()...)
}

// recounted changes the last number above the rows that says how many there are.
func recounted(head []byte, was, now int) []byte {
	found := regexp.MustCompile(`\b`+strconv.Itoa(was)+`\b`).FindAllIndex(head, -1)
	if len(found) == 0 {
		return head
	}
	at := found[len(found)-1]
	return slices.Concat(head[:at[0]], []byte(strconv.Itoa(now)), head[at[1]:])
}
