package trace

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxFileBytes is the size of the largest trace file, after decompression.
const MaxFileBytes = 256 << 20

const (
	formatName    = "hullscope-trace"
	formatVersion = 1
	// endKind marks the last line of a file, which is not an event.
	endKind Kind = "end"
	// sniffBytes is how far into the text the format's name must come.
	sniffBytes = 512
)

var errTooLarge = fmt.Errorf("the trace is over the limit of %d MiB, uncompressed", MaxFileBytes>>20)

// fileVersion is the part of the first line that every version will have.
type fileVersion struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// fileHeader is the rest of the first line.
type fileHeader struct {
	Algorithm Algorithm    `json:"algorithm"`
	Leaf      int          `json:"leaf,omitempty"`
	Fanout    int          `json:"fanout,omitempty"`
	Base      int          `json:"base,omitempty"`
	Fold      int          `json:"fold,omitempty"`
	Note      string       `json:"note,omitempty"`
	Points    [][2]float64 `json:"points"`
}

// fileKind begins every later line. A fileStep and the event follow it, or else a fileEnd.
type fileKind struct {
	Kind Kind `json:"kind"`
}

type fileStep struct {
	Step Step `json:"step"`
}

type fileEnd struct {
	Events Step `json:"events"`
}

// Sniff reports whether a file that starts with head is a trace, compressed or not.
// The first 4,096 bytes are enough.
func Sniff(head []byte) bool {
	r, err := plainText(bytes.NewReader(head))
	if err != nil {
		return false
	}
	// The error is ignored because head may stop anywhere.
	text, _ := io.ReadAll(io.LimitReader(r, sniffBytes))
	return bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) && bytes.Contains(text, []byte(`"`+formatName+`"`))
}

// plainText undoes gzip, and then whatever encoding a byte-order mark declares.
func plainText(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	r = buffered
	// A failed Peek fails again at the first Read.
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		unzipped, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, fmt.Errorf("the gzip header is damaged: %w", err)
		}
		r = unzipped
	}
	return transform.NewReader(r, unicode.BOMOverride(transform.Nop)), nil
}
