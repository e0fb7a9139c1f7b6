package pointfile

import (
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const saveAsCSV = "save the sheet as CSV and open that"

// signatures are the first bytes of files that get mistaken for point files.
var signatures = []struct{ magic, advice string }{
	{"PK\x03\x04", "this is a spreadsheet workbook or another ZIP archive: " + saveAsCSV + ", or unpack the archive"},
	{"\xd0\xcf\x11\xe0", "this is a spreadsheet workbook: " + saveAsCSV},
	{"\x1f\x8b\x08", "this file is compressed with gzip: unpack it first"},
	{"\x93NUMPY", "this is a NumPy array: write it with numpy.savetxt, or with tofile to a name that ends in .f64"},
	{"\x00\x00\x27\x0a", "this is a shapefile: export it as GeoJSON or CSV"},
	{"PAR1\x15", "this is a Parquet file: export it as CSV"},
	{"SQLite format 3\x00", "this is an SQLite database or a GeoPackage: export it as GeoJSON or CSV"},
	{"%PDF-", "this is a PDF document, not a file of points"},
	{"\x89PNG", "this is an image, not a file of points"},
	{"\xff\xd8\xff", "this is an image, not a file of points"},
}

// toText makes s yield text in which ASCII is ASCII, with no byte-order mark.
func (s *source) toText() error {
	const look = 1024
	for _, sig := range signatures {
		if bytes.HasPrefix(s.peek(look), []byte(sig.magic)) {
			return errors.New(sig.advice)
		}
	}
	if wide := wideEncoding(s.peek(look)); wide != nil {
		raw := io.Reader(bytes.NewReader(s.rest()))
		if s.err == nil {
			raw = io.MultiReader(raw, s.r)
		}
		if !s.failed() {
			*s = source{ctx: s.ctx, r: wide.NewDecoder().Reader(raw), line: 1}
		}
	}
	for bytes.HasPrefix(s.peek(look), []byte(bom)) {
		s.pos += len(bom)
	}
	if isBinary(s.peek(look)) {
		return errors.New("this is not text; raw float64 pairs are read only from a file whose name ends in .f64")
	}
	return nil
}

const bom = "\ufeff"

// wideEncoding knows UTF-16 and UTF-32 by the byte-order mark, and UTF-16 by its zero bytes too.
func wideEncoding(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(side int) bool { return zeros[side] > len(head)/3 && zeros[1-side] <= len(head)/50 }
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// isBinary allows for the odd NUL or escape that exports leave in a label.
func isBinary(head []byte) bool {
	controls := 0
	for _, b := range head {
		if b < '\t' || (b > '\r' && b < 0x1a) {
			controls++
		}
	}
	return controls > 2+len(head)/32
}

// decode reads a cell as UTF-8 if it is that, and else as Windows-1252. Digits and separators are
// the same in both, so the choice can wait for the few cells that are not ASCII.
func decode(cell []byte) string {
	if utf8.Valid(cell) {
		return string(cell)
	}
	runes := make([]rune, len(cell))
	for i, b := range cell {
		runes[i] = charmap.Windows1252.DecodeByte(b)
	}
	return string(runes)
}
