package pointfile

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"github.com/hullscope/hullscope/geom"
)

// A file past the limit must be refused before its points fill the memory. So once a reader has
// many points and needs room for more, it first looks through the rest: a table by counting lines,
// and any other format by a dry run.

// manyPoints is when that happens: at 8 million points, which take 128 MB.
func (c *collector) manyPoints() int { return c.limit / 12 }

func (c *collector) tooMany() error {
	return fmt.Errorf("there are more points than the limit of %d: split the file, and take the hull of the parts' hulls", c.limit)
}

// grow makes room for more points. append would grow large slices by a quarter, which copies far more.
func (c *collector) grow() error {
	const dryRoom = 1 << 12
	have := len(c.points)
	if c.dry {
		c.dropped += have
		c.points = c.points[:0]
		if have == 0 {
			c.points = make([]geom.Point, 0, min(dryRoom, c.limit))
		}
		return nil
	}
	room := max(64, 2*have)
	if look := c.lookAhead; look != nil && have >= c.manyPoints() {
		c.lookAhead = nil
		total, err := look()
		if err != nil {
			return err
		}
		if total > have {
			room = total
		}
	}
	c.reserve(room)
	return nil
}

// dryRun reads the input again only to count its points. It returns 0 if it cannot, or need not.
func dryRun(in *source, out *collector) (int, error) {
	if in.reopen == nil || (in.size > 0 && float64(out.count())*float64(in.size)/float64(in.taken) < float64(out.limit)/2) {
		return 0, nil
	}
	dry := &collector{Options: out.Options, limit: out.limit, dry: true}
	dry.KeepRows = false
	err := read(&source{ctx: in.ctx, r: in.reopen(), line: 1}, dry, out.extension)
	if err != nil && dry.count() >= dry.limit {
		return 0, err
	}
	return dry.count(), nil // the real reading will meet any other error
}

// countRows estimates a table's points from its lines, at the rate of points to lines since its data began.
func (t *delimited) countRows() (int, error) {
	in, out := t.split.in, t.out
	rate := float64(out.count()+1) / float64(max(1, in.line-t.start))
	most := int(float64(out.limit-out.count()-1) / rate)
	lines, err := in.linesLeft(most)
	if err == nil && lines > most {
		err = out.tooMany()
	}
	return out.count() + 2 + int(rate*float64(lines)), err
}

// linesLeft counts the lines that are still to be read, stopping once they are more than most.
// A pipe cannot be read twice, so its rest goes to a temporary file.
func (s *source) linesLeft(most int) (int, error) {
	ahead := io.Reader(bytes.NewReader(nil))
	switch {
	case s.err != nil:
	case s.reopen != nil:
		ahead = s.reopen()
		if _, err := io.CopyN(io.Discard, ahead, s.taken); err != nil {
			return 0, err
		}
	default:
		spool, err := os.CreateTemp("", "hullscope-")
		if err != nil {
			return 0, nil //nolint:nilerr // the limit still holds, at more cost
		}
		_ = os.Remove(spool.Name()) // where an open file can be removed, not even a kill leaves it behind
		ahead = io.TeeReader(s.r, spool)
		s.spool, s.r = spool, io.NewSectionReader(spool, 0, 1<<62)
	}
	ahead = io.MultiReader(bytes.NewReader(s.rest()), ahead)
	var feeds, returns, lines int
	for buffer := make([]byte, chunk); lines <= most && s.ctx.Err() == nil; {
		n, err := ahead.Read(buffer)
		text := bytes.TrimRight(buffer[:n], "\r\n") // empty lines count only if something follows them
		feeds, returns = feeds+bytes.Count(text, []byte("\n")), returns+bytes.Count(text, []byte("\r"))
		if len(text) > 0 {
			lines = max(feeds, returns) + 1
		}
		tail := buffer[len(text):n]
		feeds, returns = feeds+bytes.Count(tail, []byte("\n")), returns+bytes.Count(tail, []byte("\r"))
		if err != nil {
			return lines, unlessEOF(err)
		}
	}
	return lines, s.ctx.Err()
}

func (s *source) close() {
	if s.spool != nil {
		_ = s.spool.Close() // its content is not wanted
		_ = os.Remove(s.spool.Name())
	}
}
