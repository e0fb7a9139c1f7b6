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

// toText makes s yield text in which ASCII is ASCII, with no byte-order mark.
func (s *source) toText() error {
	if wide := wideEncoding(s.peek(encodingLook)); wide != nil {
		raw := io.Reader(bytes.NewReader(s.rest()))
		if s.err == nil {
			raw = io.MultiReader(raw, s.r)
		}
		if !s.failed() {
			text := source{ctx: s.ctx, r: wide.NewDecoder().Reader(raw), line: 1}
			if reopen := s.reopen; reopen != nil {
				text.reopen = func() io.Reader { return wide.NewDecoder().Reader(reopen()) }
			}
			*s = text
		}
	}
	for bytes.HasPrefix(s.peek(encodingLook), []byte(bom)) {
		s.pos, s.marked = s.pos+len(bom), true
	}
	if isBinary(s.peek(encodingLook)) {
		return errors.New("this is not text; raw float64 pairs are read only from a file whose name ends in .f64")
	}
	return nil
}

const bom = "\ufeff"

// encodingLook is how many bytes are looked at to tell the encoding.
const encodingLook = 1024

// wideEncoding knows UTF-16 and UTF-32 by the byte-order mark, and UTF-16 by its zero bytes too.
// The mark stays in the text, so that encoding that gives the same bytes.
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
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), mostly(1) && !starts("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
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
