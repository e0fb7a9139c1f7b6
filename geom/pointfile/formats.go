package pointfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
)

// format is a kind of file, which recognises itself by its head.
type format struct {
	name string
	is   func(*head) bool
	read func(*source, *collector) error
	// marks tell early that there are too many points. They are nil if the reader has its own way.
	marks marks
}

// binaryFormats are tried first, on the bytes as they are.
var binaryFormats = []format{
	{"raw float64 pairs", func(h *head) bool { return h.extension == rawExtension }, readRaw, nil},
	{"NumPy array", isNPY, readNPY, nil},
}

// textFormats are tried in order. The last takes anything, and refuses a line that it cannot account for.
var textFormats = []format{
	{tableFormat, isNamedTable, readDelimited, nil},
	{"WKT", func(h *head) bool { return isWKT(h.start) }, readWKT, marks{",", ")"}},
	{"TSPLIB", isTSPLIB, readTSPLIB, marks{"\n", "\r"}},
	{"PLY", isPLY, readPLY, nil},
	{"OFF", isOFF, readOFF, nil},
	{"OBJ", isOBJ, readOBJ, marks{"v ", "v\t"}},
	{"Triangle", isTriangle, readTriangle, nil},
	{"Qhull", isQhull, readQhull, marks{" ", "\t", "\n"}},
	{"displayed variables", isDisplay, readDisplay, nil},
	{"lists in brackets", isNested, readNested, marks{"]", ")", "}"}},
	{"pairs in a line", isPairs, readPairs, marks{",", ";", "\n"}},
	{"long rows", isLongRows, readLongRows, nil},
	{tableFormat, func(*head) bool { return true }, readDelimited, nil},
}

const tableFormat = "table"

// head is what a format is recognised by.
type head struct {
	text  []byte // the first whole lines, about a megabyte
	start []byte // a little of that, from the first character that is not blank or in a comment
	// rows are the first lines that are not empty or comments, cut at spaces.
	rows []row
	// line is the number of the first line, and partial says that more follows the text.
	line      int
	partial   bool
	extension string
	Options
	dialect
}

// read finds the input's format, and reads it.
func read(in *source, out *collector, extension string) error {
	h := &head{text: in.peek(1024), extension: extension, Options: out.Options}
	out.extension = extension
	if f := recognise(binaryFormats, h); f != nil {
		if out.SkipLines > 0 {
			out.note("this is not text, so no lines were skipped")
		}
		return f.readAll(in, out)
	}
	if err := refusal(foreignBinaries, h.text); err != nil && (out.SkipLines == 0 || isBinary(h.text)) {
		return err
	}
	if err := in.toText(); err != nil {
		return err
	}
	if err := skipLines(in, out); err != nil {
		return err
	}
	h.look(in)
	top := in.head()
	top.buf = bytes.Clone(top.buf) // reading moves the buffer
	h.dialect = namedDialect(*top, out.Options)
	out.dialect = h.dialect
	if err := refusal(foreignTexts, h.start); err != nil && !isNamedTable(h) {
		return err
	}
	if extension == ".ele" {
		return errors.New("this is Triangle's list of triangles, which has no coordinates: open the .node file that goes with it")
	}
	if err := recognise(textFormats, h).readAll(in, out); err != nil {
		return explain(err, top, in, out)
	}
	return nil
}

// skipLines passes over the lines that the options ask for. If rows are kept, so are these.
func skipLines(in *source, out *collector) error {
	for in.line <= out.SkipLines {
		line, err := in.readLine()
		if err != nil {
			return cmp.Or(unlessEOF(err), fmt.Errorf("cannot skip %s: the file has only %d", plural(out.SkipLines, "line"), in.line-1))
		}
		if out.KeepRows {
			out.passed = append(out.passed, in.buf[offset(line, in.buf):in.pos]...)
		}
		if len(out.passed) > maxHeld {
			return fmt.Errorf("the lines to skip are longer than the limit of %d MB", maxHeld>>20)
		}
	}
	if out.SkipLines > 0 {
		out.lose(plural(out.SkipLines, "skipped line"))
	}
	return nil
}

func recognise(formats []format, h *head) *format {
	for i := range formats {
		if formats[i].is(h) {
			return &formats[i]
		}
	}
	return nil
}

func (f *format) readAll(in *source, out *collector) error {
	out.format = f.name
	if f.marks != nil {
		in.marks, in.marksSeen = f.marks, f.marks.in(in.rest())
		out.lookAhead = func() (int, error) { return countMarks(in, out) }
	}
	if err := f.read(in, out); err != nil {
		return err
	}
	return out.verdict()
}

func (h *head) look(in *source) {
	const startBytes, startRows = 1024, 50
	text := in.head()
	h.text, h.line, h.partial = text.buf, text.line, text.partial
	h.start = afterComments(h.text)
	h.start = h.start[:min(len(h.start), startBytes)]
	for lines := wordsOf(text); len(h.rows) < startRows && lines.nextData() == nil; {
		h.rows = append(h.rows, lines.row)
		lines.cells, lines.joined = nil, nil // the head keeps them
	}
}

// afterComments returns text from its first character that is not blank and not in a comment.
func afterComments(text []byte) []byte {
	for {
		text = bytes.TrimLeft(text, " \t\r\n")
		end := bytes.IndexAny(text, "\r\n")
		if end < 0 {
			return text
		}
		if _, comment := cutCommentMark(text[:end]); !comment {
			return text
		}
		text = text[end:]
	}
}

func firstLine(text []byte) []byte {
	if end := bytes.IndexAny(text, "\r\n"); end >= 0 {
		return text[:end]
	}
	return text
}
