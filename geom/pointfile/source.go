package pointfile

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
)

// source is a window that slides over the input. Unlike bufio.Reader it counts lines of every
// ending, and lets a parser work in its buffer, which the fast path needs.
type source struct {
	ctx  context.Context
	r    io.Reader
	size int64 // of the whole input, or 0 if that is unknown
	buf  []byte
	pos  int
	line int   // the number of the line that pos is in
	err  error // why there is no more to read

	// marksSeen is how many marks have been read into the buffer.
	marks     marks
	marksSeen int

	taken   int64            // how many bytes r has given
	reopen  func() io.Reader // gives the input again from its start; nil for a pipe
	marked  bool             // the text had a byte-order mark
	partial bool             // this is the head of a longer input
	spool   *os.File         // holds the rest of a pipe, once that has been looked through
}

const (
	// chunk is the most read or written at once: enough to share among a few cores.
	chunk = 1 << 20
	// headSize is how much is looked at to tell the format and the layout.
	headSize = maxLine + 1<<16
)

func newSource(ctx context.Context, r io.Reader) *source {
	s := &source{ctx: ctx, r: r, line: 1}
	switch r := r.(type) {
	case interface{ Size() int64 }:
		s.size = r.Size()
	case fs.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			s.size = info.Size()
		}
	}
	switch r := r.(type) {
	case interface{ Reopener() func() io.Reader }:
		s.reopen = r.Reopener()
	case interface {
		io.ReaderAt
		io.Seeker
	}:
		if start, err := r.Seek(0, io.SeekCurrent); err == nil && s.size > 0 {
			s.reopen = func() io.Reader { return io.NewSectionReader(r, start, math.MaxInt64-start) }
		}
	}
	return s
}

// over returns a source that holds just text, whose first line has the given number.
func over(text []byte, line int) *source { return &source{buf: text, line: line, err: io.EOF} }

func (s *source) failed() bool { return s.err != nil && !errors.Is(s.err, io.EOF) }

// rest is what has been read and not yet used. Reading more invalidates it.
func (s *source) rest() []byte { return s.buf[s.pos:] }

// used is how many bytes come before rest.
func (s *source) used() int64 { return s.taken - int64(len(s.rest())) }

// more extends rest, and reports whether it could.
func (s *source) more() bool {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	if s.err != nil {
		return false
	}
	if s.pos > 0 {
		s.buf, s.pos = s.buf[:copy(s.buf, s.rest())], 0
	}
	have := len(s.buf)
	if have == cap(s.buf) {
		s.buf = append(make([]byte, 0, max(4096, 2*have, int(min(s.size+1, headSize)))), s.buf...)
	}
	n, err := io.ReadAtLeast(s.r, s.buf[have:min(cap(s.buf), have+chunk)], 1)
	s.buf, s.err, s.taken = s.buf[:have+n], err, s.taken+int64(n)
	s.marksSeen += s.marks.in(s.buf[have:])
	return n > 0
}

// peek returns the next n bytes, or all that are left.
func (s *source) peek(n int) []byte {
	for len(s.rest()) < n {
		if !s.more() {
			return s.rest()
		}
	}
	return s.rest()[:n]
}

// head returns a source over the whole lines at the start of what is left, to look ahead in.
func (s *source) head() *source {
	text := s.peek(headSize)
	partial := len(text) == headSize
	if end := bytes.LastIndexAny(text, "\r\n"); partial && end >= 0 && headSize-end <= maxLine {
		text = text[:end]
	}
	head := over(text, s.line)
	head.partial = partial
	return head
}

// readLine returns the next line without its ending, or io.EOF. It is valid until the next read.
func (s *source) readLine() ([]byte, error) {
	end := 0
	for {
		rest := s.rest()
		for end < len(rest) && rest[end] != '\n' && rest[end] != '\r' {
			end++
		}
		if end > maxLine {
			return nil, errorAt(s.line, "the line is longer than the limit of %d bytes", maxLine)
		}
		// The byte after a CR is needed too, since it may be an LF.
		if end+1 < len(rest) || (end < len(rest) && rest[end] == '\n') || !s.more() {
			break
		}
	}
	rest := s.rest()
	if len(rest) == 0 {
		return nil, io.EOF
	}
	s.pos += end + endingLength(rest[end:])
	s.line++
	return rest[:end], nil
}

// skipTo moves on to the start of a line.
func (s *source) skipTo(line int) error {
	for s.line < line {
		if _, err := s.readLine(); err != nil {
			return unlessEOF(err)
		}
	}
	return nil
}

// endingLength is the length of the line ending that text starts with, if it is not empty.
func endingLength(text []byte) int {
	if len(text) > 1 && text[0] == '\r' && text[1] == '\n' {
		return 2
	}
	return min(1, len(text))
}

func unlessEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
