package trace

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A file that is too large should be refused at once, not after most of a gigabyte
// has been parsed. So it is taken in and measured first. It is held as it came, in pieces
// that the collector can free as the parser passes them.

const (
	// sniffBytes is how far into the text the format's name must come.
	sniffBytes = 512
	pieceBytes = 1 << 20
)

// signature need not start the text, so that a trace with junk in front fails as a trace.
var signature = regexp.MustCompile(`"format"\s*:\s*"` + formatName + `"`)

// Sniff reports whether a file that starts with head is a trace, compressed or not.
// The first 4,096 bytes are enough.
func Sniff(head []byte) bool {
	r, err := pieces{head}.open()
	if err != nil {
		return false
	}
	text, _ := io.ReadAll(io.LimitReader(toUTF8(r), sniffBytes)) // head may stop anywhere
	return signature.Match(text)
}

// errGzipCut leaves what comes before the cut readable.
var errGzipCut = errors.New("the compressed file is cut short")

// openText returns the text of a file that is within the limit. With errGzipCut it returns what there is.
func openText(ctx context.Context, r io.Reader) (io.Reader, error) {
	var file pieces
	if err := drain(ctx, r, file.add); err != nil {
		return nil, err
	}
	var damage error
	if file.gzipped() {
		damage = file.checkGzip(ctx)
	}
	text, err := file.open()
	if err != nil || (damage != nil && !errors.Is(damage, errGzipCut)) {
		return nil, cmp.Or(damage, err)
	}
	return toUTF8(text), damage
}

// drain passes all of r to take, a little at a time, unless it goes over the limit.
func drain(ctx context.Context, r io.Reader, take func([]byte)) error {
	buffer := make([]byte, 32<<10)
	for size := 0; ctx.Err() == nil; {
		n, err := r.Read(buffer)
		size += n
		if size > MaxFileBytes {
			return errTooLarge
		}
		take(buffer[:n])
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// pieces is the bytes of a file. A piece ends when the next read would not fit in pieceBytes.
type pieces [][]byte

func (p *pieces) add(data []byte) {
	switch last := len(*p) - 1; {
	case last < 0:
		*p = pieces{bytes.Clone(data)}
	case len((*p)[last])+len(data) <= pieceBytes:
		(*p)[last] = append((*p)[last], data...)
	default:
		*p = append(*p, append(make([]byte, 0, pieceBytes), data...))
	}
}

func (p pieces) gzipped() bool { return len(p) > 0 && bytes.HasPrefix(p[0], []byte("\x1f\x8b")) }

// open reads the file from its start, decompressed.
func (p pieces) open() (io.Reader, error) {
	readers := make([]io.Reader, len(p))
	for i, piece := range p {
		readers[i] = bytes.NewReader(piece)
	}
	if p.gzipped() {
		return gzip.NewReader(io.MultiReader(readers...))
	}
	return io.MultiReader(readers...), nil
}

// checkGzip decompresses the file without keeping any of it.
func (p pieces) checkGzip(ctx context.Context) error {
	line := 1
	r, err := p.open()
	if err == nil {
		err = drain(ctx, r, func(text []byte) { line += bytes.Count(text, []byte("\n")) })
	}
	switch {
	case err == nil || ctx.Err() != nil || errors.Is(err, errTooLarge):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("line %d: %w", line, errGzipCut)
	}
	return fmt.Errorf("line %d: the compressed file is damaged: %w", line, err)
}

// toUTF8 obeys a byte-order mark. Windows PowerShell turns redirected output into UTF-16.
func toUTF8(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	if first, _ := buffered.Peek(1); len(first) == 0 || first[0] < 0x80 {
		return buffered
	}
	return transform.NewReader(buffered, unicode.BOMOverride(transform.Nop))
}
