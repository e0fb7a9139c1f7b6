package pointfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// A file past the limit must be refused before its points fill the memory. So once a reader has many
// points and needs room for more, it first counts some mark in the rest, such as line ends or closing
// brackets, and takes the rest to have as many points to a mark as the part that it has read.

// manyPoints is when that happens: at 8 million points, which take 128 MB, or sooner where each costs more.
func (c *collector) manyPoints() int {
	if c.KeepRows || c.format != tableFormat {
		return c.limit / 48
	}
	return c.limit / 12
}

func (c *collector) tooMany() error {
	if c.overBudget != nil {
		return c.overBudget
	}
	return fmt.Errorf("there are more points than the limit of %d: split the file, and take the hull of the parts' hulls", c.limit)
}

// grow makes room for more points. append would grow large slices by a quarter, which copies far more.
func (c *collector) grow() error {
	have := len(c.points)
	room := max(64, 2*have)
	if look := c.lookAhead; look != nil && have >= c.manyPoints() {
		c.lookAhead = nil
		total, err := look()
		if err != nil {
			return err
		}
		if total > have && (c.format == tableFormat || total < room) {
			room = total
		}
	}
	c.reserve(room)
	return nil
}

// marks are texts of which a format has a steady number for each point.
type marks []string

func (m marks) in(text []byte) (n int) {
	for _, mark := range m {
		n += bytes.Count(text, []byte(mark))
	}
	return n
}

// countMarks estimates how many points there are from the source's marks. It returns 0 if the input is too small to matter.
func countMarks(in *source, out *collector) (int, error) {
	const closing = 16 // marks that may follow the last point
	have := float64(out.count() + 1)
	if in.size > 0 && have*float64(in.size)/float64(in.used()) < float64(out.limit)/4 {
		return 0, nil
	}
	rate := have / float64(1+in.marksSeen-in.marks.in(in.rest()))
	total, left := have, -closing
	err := in.scanAhead(func(text []byte) bool {
		left += in.marks.in(text)
		total = have + rate*float64(left)
		return total <= float64(out.limit)
	})
	if err == nil && total > float64(out.limit) {
		err = out.tooMany()
	}
	return int(1.01*total) + 2*closing, err
}

// countRows is countMarks for a table, whose marks are line ends of any kind. Empty lines at the end do not count.
func (t *delimited) countRows() (int, error) {
	in, out := t.split.in, t.out
	rate := float64(out.count()+1) / float64(max(1, in.line-t.start))
	most := int(float64(out.limit-out.count()-1) / rate)
	var feeds, returns, lines int
	count := func(text []byte) {
		feeds, returns = feeds+bytes.Count(text, []byte("\n")), returns+bytes.Count(text, []byte("\r"))
	}
	err := in.scanAhead(func(text []byte) bool {
		filled := bytes.TrimRight(text, "\r\n")
		count(filled)
		if len(filled) > 0 {
			lines = max(feeds, returns) + 1
		}
		count(text[len(filled):])
		return lines <= most
	})
	if err == nil && lines > most {
		err = out.tooMany()
	}
	return out.count() + 2 + int(rate*float64(lines)), err
}

// scanAhead shows visit what is still to be read, piece by piece, until it returns false.
// A pipe cannot be read twice, so its rest goes to a temporary file.
func (s *source) scanAhead(visit func([]byte) bool) error {
	if !visit(s.rest()) || s.err != nil {
		return nil
	}
	var ahead io.Reader
	if s.reopen != nil {
		ahead = s.reopen()
		if _, err := io.CopyN(io.Discard, ahead, s.taken); err != nil {
			return err
		}
	} else {
		spool, err := os.CreateTemp("", "hullscope-")
		if err != nil {
			return nil //nolint:nilerr // the limit still holds, at more cost
		}
		_ = os.Remove(spool.Name()) // where an open file can be removed, not even a kill leaves it behind
		ahead = io.TeeReader(s.r, spool)
		s.spool, s.r = spool, io.NewSectionReader(spool, 0, 1<<62)
	}
	for buffer := make([]byte, chunk); s.ctx.Err() == nil; {
		n, err := ahead.Read(buffer)
		if !visit(buffer[:n]) || err != nil {
			return unlessEOF(err)
		}
	}
	return s.ctx.Err()
}

func (s *source) close() {
	if s.spool != nil {
		_ = s.spool.Close() // its content is not wanted
		_ = os.Remove(s.spool.Name())
	}
}
