package pointfile

import (
	"bytes"
	"errors"
	"regexp"
)

var (
	// nestedStart matches a bracket, perhaps after "points =" or "array", and what may open a list
	// or an object. It leaves a title such as [Survey], or a header such as (x),(y), to the table reader.
	nestedStart = regexp.MustCompile(`^([A-Za-z_][\w.]*( +[A-Za-z_]\w*)* *[=:]\s*)?([A-Za-z_][\w.]*)?` +
		`(\{|[\[(]\s*([-+.\d\[\](){"'#/\x{2212}]|$|(?i:nan|inf|null|none)|[A-Za-z_][\w.]*\())`)
	// tableOfPairs matches (1,5; 2,5), whose commas are decimal marks, and A(1, 2), which has a label.
	tableOfPairs = regexp.MustCompile(`^(\([^()]*;|[A-Z]\d* *[=:]? *\([^(\[])`)
	markupStart  = regexp.MustCompile(`^<[?!A-Za-z][^\r\n]*>`)
)

// read picks the reader for the input.
func read(in *source, out *collector, extension string) error {
	if extension == rawExtension {
		return readRaw(in, out)
	}
	if err := in.toText(); err != nil {
		return err
	}
	head := in.head().buf
	start := afterComments(head)
	start = start[:min(len(start), 1024)]
	switch {
	case isWKT(start):
		out.noColumns("WKT")
		return readWKT(in, out)
	case tsplibStart.Match(start) && tsplibSection.Match(head):
		return readTSPLIB(in, out)
	case nestedStart.Match(start) && !tableOfPairs.Match(start):
		return readNested(in, out)
	case markupStart.Match(start):
		return errors.New("this is XML or HTML, which cannot be read: export the points as CSV or GeoJSON")
	}
	return readTable(in, out, extension == ".xyz")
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
