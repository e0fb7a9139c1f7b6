package load

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"

	"github.com/hullscope/hullscope/geom/pointfile"
)

// MostKept is the size of the largest file whose bytes stay in memory.
const MostKept = 64 << 20

// Stamp tells one content of a file from the next. It is zero for what is not a file on a disk.
type Stamp struct {
	Size int64 `json:"size"`
	// Modified is in nanoseconds since 1970.
	Modified int64 `json:"modified"`
}

// StampOf reads a stamp from what the system says of a file.
func StampOf(info fs.FileInfo) Stamp {
	if !info.Mode().IsRegular() || info.ModTime().IsZero() {
		return Stamp{}
	}
	return Stamp{info.Size(), info.ModTime().UnixNano()}
}

// Keep is [Follow] that also notes the file's stamp, and its content unless that is large.
func Keep(ctx context.Context, r io.Reader, name string, o pointfile.Options, progress func(float64)) (in Input, err error) {
	var stamp Stamp
	keep := true
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil {
			stamp, keep = StampOf(info), !info.IsDir() && info.Size() <= MostKept
		}
	}
	var content []byte
	if keep {
		content, err = io.ReadAll(io.LimitReader(r, MostKept+1))
		switch {
		case err != nil:
			return in, fmt.Errorf("%s: %w", name, err)
		case len(content) > MostKept:
			r, content = io.MultiReader(bytes.NewReader(content), r), nil
		default:
			r = bytes.NewReader(content)
		}
	}
	in, err = follow(ctx, r, name, o, progress)
	in.Content, in.Stamp = content, stamp
	return in, err
}
