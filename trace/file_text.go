package trace

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// sniffBytes is how far into the text the format's name must come.
const sniffBytes = 512

// Sniff reports whether a file that starts with head is a trace, compressed or not.
// The first 4,096 bytes are enough.
func Sniff(head []byte) bool {
	if gzipped(head) {
		r, err := gzip.NewReader(bytes.NewReader(head))
		if err != nil {
			return false
		}
		head, _ = io.ReadAll(io.LimitReader(r, sniffBytes)) // head may stop anywhere
	}
	text := toUTF8(head[:min(len(head), sniffBytes)])
	return bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) && bytes.Contains(text, []byte(`"`+formatName+`"`))
}

// readText takes in the whole file before any is parsed, so that one too large is refused quickly.
func readText(ctx context.Context, r io.Reader) ([]byte, error) {
	text, err := io.ReadAll(limited(ctx, r))
	switch {
	case err != nil:
	case len(text) > MaxFileBytes:
		err = errTooLarge
	case gzipped(text):
		text, err = gunzip(ctx, text)
	}
	return toUTF8(text), err
}

func gzipped(data []byte) bool { return bytes.HasPrefix(data, []byte("\x1f\x8b")) }

// gunzip inflates twice, first only to measure, so that refusing takes no memory.
func gunzip(ctx context.Context, data []byte) ([]byte, error) {
	inflate := func(to io.Writer) (int64, error) {
		r, err := gzip.NewReader(bytes.NewReader(data))
		if err != nil {
			return 0, err
		}
		return io.Copy(to, limited(ctx, r))
	}
	size, _ := inflate(io.Discard) // the second time meets the same error, and has the line
	if size > MaxFileBytes {
		return nil, errTooLarge
	}
	text := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := inflate(text)
	if err == nil || ctx.Err() != nil {
		return text.Bytes(), ctx.Err()
	}
	cause := "damaged"
	if errors.Is(err, io.ErrUnexpectedEOF) {
		cause = "cut short"
	}
	return nil, fmt.Errorf("line %d: the compressed file is %s: %w", bytes.Count(text.Bytes(), []byte("\n"))+1, cause, err)
}

// toUTF8 obeys a byte-order mark. Windows PowerShell turns redirected output into UTF-16.
func toUTF8(text []byte) []byte {
	if bytes.HasPrefix(text, []byte("\xff\xfe")) || bytes.HasPrefix(text, []byte("\xfe\xff")) {
		text, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), text) // it replaces what it cannot decode
	}
	return bytes.TrimPrefix(text, []byte("\ufeff"))
}

// limited stops one byte past the limit, or when ctx ends.
func limited(ctx context.Context, r io.Reader) io.Reader {
	return cancellable{ctx, io.LimitReader(r, MaxFileBytes+1)}
}

type cancellable struct {
	ctx context.Context
	io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Reader.Read(p)
}
