// Package load opens what the user hands over: points or a trace, told apart by content.
package load

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/trace"
)

// Input is the content of a file.
type Input struct {
	// Points are those of a point file, or those that a trace was run on.
	Points []geom.Point
	// Notes say what the reader assumed or left out.
	Notes []string
	// Unkept names, in short phrases, what writing plain x,y points over the file would lose.
	Unkept []string
	// Trace is nil for a point file.
	Trace *trace.Trace
	// Format is the name of a point file's format, for people.
	Format string
	// Guessed says that the reader chose among columns or readings, so that the result deserves a look.
	Guessed bool
	// Table has the columns and the first rows. It is nil for a format that has none.
	Table *pointfile.Table
	// Content is the file's bytes, if [Keep] read it and it has at most MostKept.
	Content []byte
	// Stamp is that of the file before it was read.
	Stamp Stamp

	options   pointfile.Options
	extension string
	byLine    bool
}

// Open reads the file at path. It tells progress, unless that is nil, what fraction has been read.
func Open(ctx context.Context, path string, o pointfile.Options, progress func(float64)) (Input, error) {
	f, err := os.Open(path)
	if err != nil {
		if inner, ok := errors.AsType[*fs.PathError](err); ok {
			err = inner.Err
		}
		return Input{}, fmt.Errorf("cannot open %s: %w", path, err)
	}
	defer f.Close() //nolint:errcheck // nothing was written
	return Follow(ctx, f, path, o, progress)
}

// Read is [Open] for a reader. Errors start with name, and its extension marks raw .f64 pairs.
func Read(ctx context.Context, r io.Reader, name string, o pointfile.Options) (Input, error) {
	return Follow(ctx, r, name, o, nil)
}

// Follow is [Read] that tells progress, unless that is nil, what fraction has been read.
// Whoever wants the rows means to work on the file, so it is then [Keep].
func Follow(ctx context.Context, r io.Reader, name string, o pointfile.Options, progress func(float64)) (Input, error) {
	if o.KeepRows {
		return Keep(ctx, r, name, o, progress)
	}
	return follow(ctx, r, name, o, progress)
}

func follow(ctx context.Context, r io.Reader, name string, o pointfile.Options, progress func(float64)) (Input, error) {
	whole := &counted{progress: progress}
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.IsDir() {
			return Input{}, fmt.Errorf("%s is a folder, not a file", name)
		} else if err == nil && info.Mode().IsRegular() {
			whole.size = info.Size()
		}
	}
	if sized, ok := r.(interface{ Size() int64 }); ok {
		whole.size = sized.Size()
	}
	whole.reopen = reopener(r, whole.size)
	head, err := io.ReadAll(io.LimitReader(r, sniffBytes))
	if err != nil {
		return Input{}, fmt.Errorf("%s: %w", name, err)
	}
	whole.r = bytes.NewReader(head)
	if len(head) == sniffBytes { // a terminal would wait for a second end of input
		whole.r = io.MultiReader(whole.r, r)
	}
	switch extension := filepath.Ext(name); {
	case strings.EqualFold(extension, ".f64"): // raw pairs may start with any bytes
	case trace.Sniff(head), len(head) == 0 && strings.HasSuffix(strings.TrimSuffix(name, ".gz"), ".jsonl"):
		return readTrace(ctx, whole, name)
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		unpacked, err := gzip.NewReader(whole)
		if err != nil {
			return Input{}, fmt.Errorf("%s: cannot unpack it: %w", name, err)
		}
		if strings.EqualFold(extension, ".gz") {
			name = strings.TrimSuffix(name, extension) // which uncovers a .f64
		}
		content := &unpacking{Reader: unpacked, packed: whole.reopen, ctx: ctx}
		if o.KeepRows {
			content.kept = budget.Open(ctx)
		}
		return readPoints(ctx, content, name, o)
	}
	return readPoints(ctx, whole, name, o)
}

const sniffBytes = 4096

func readTrace(ctx context.Context, r io.Reader, name string) (Input, error) {
	t, err := trace.Salvage(ctx, r)
	if err != nil {
		return Input{}, fmt.Errorf("%s: %w", name, err)
	}
	in := Input{Points: t.Points, Trace: t, Unkept: []string{"its trace"}}
	if t.Break() != nil {
		in.Notes = []string{fmt.Sprintf("the trace is read only as far as %v", t.Break())}
	}
	return in, nil
}

func readPoints(ctx context.Context, r io.Reader, name string, o pointfile.Options) (Input, error) {
	file, err := pointfile.Read(ctx, r, name, o)
	return Input{
		Points: file.Points, Notes: file.Notes, Unkept: file.Unkept, Format: file.Format, Guessed: file.Guessed, Table: file.Table,
		options: o, extension: extensionOf(name), byLine: hasOwnLines(file.Table),
	}, err
}

// counted reports how far a reader has come. Its size is 0 if that is unknown.
type counted struct {
	r          io.Reader
	size, done int64
	progress   func(float64)
	reopen     func() io.Reader
}

// Size lets pointfile allocate once.
func (c *counted) Size() int64 { return c.size }

// Reopener lets pointfile count a huge file's points before it keeps them.
func (c *counted) Reopener() func() io.Reader { return c.reopen }

func (c *counted) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.done += int64(n)
	if c.progress != nil && c.size > 0 {
		c.progress(min(1, float64(c.done)/float64(c.size)))
	}
	return n, err
}

// reopener returns a way to read r again from where it is now, or nil.
func reopener(r io.Reader, size int64) func() io.Reader {
	f, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok || size == 0 {
		return nil
	}
	start, err := f.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	return func() io.Reader { return io.NewSectionReader(f, start, size-start) }
}

// unpacking is gzip's content, which can be read again if the packed bytes can.
type unpacking struct {
	*gzip.Reader
	packed func() io.Reader
	// kept is charged for rows that stay in memory, since a small file may unpack to any size.
	kept *budget.Account
	ctx  context.Context
}

func (u *unpacking) Read(p []byte) (int, error) {
	const copies = 3 // the rows grow by copying
	n, err := u.Reader.Read(p)
	if !u.kept.Spend(copies * int64(n)) {
		return 0, budget.Refusal(u.ctx, "leave out some of its rows or columns")
	}
	return n, err
}

func (u *unpacking) Reopener() func() io.Reader {
	if u.packed == nil {
		return nil
	}
	return func() io.Reader {
		again := new(gzip.Reader)
		_ = again.Reset(u.packed()) // its Read returns the error too
		return again
	}
}
