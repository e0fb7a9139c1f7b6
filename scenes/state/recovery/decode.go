package recovery

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

var errDamaged = errors.New("it is damaged")

func readIndex(shelf host.Shelf, name string) (x index, err error) {
	text, err := shelf.Get(keyOf(name, indexPart))
	if err != nil {
		return x, err
	}
	if json.Unmarshal(text, &x) != nil {
		return x, errDamaged
	}
	return x, nil
}

// decode is the inverse of [encoder.encode].
func decode(ctx context.Context, shelf host.Shelf, name string) (*work, error) {
	x, err := readIndex(shelf, name)
	if err != nil {
		return nil, err
	}
	var sets []*points.Set
	has := func(place int) bool { return place >= 0 && place < len(sets) }
	for _, entry := range x.Sets {
		var set *points.Set
		switch {
		case entry.Changes == nil:
			set, err = entry.base(ctx, shelf, name)
		case has(entry.Base):
			set, err = sets[entry.Base].Changed(*entry.Changes)
		default:
			err = errDamaged
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		sets = append(sets, set)
	}
	w := &work{desk: session.Desk{Lesson: x.Desk, Stop: x.DeskStop}}
	w.view, _ = parseView(x.View) // the work matters, and can do without its view
	own, err := parseView(x.Own)
	if err != nil {
		return nil, err
	}
	w.own = own.Explore
	for _, entry := range x.Docs {
		from, err := parseView(entry.From)
		if err != nil || !has(entry.Set) || !has(entry.Saved) {
			return nil, cmp.Or(err, errDamaged)
		}
		d := points.NewDoc(sets[entry.Saved], entry.Origin)
		d.From, d.Written = from.Input, entry.Written
		d.Become(sets[entry.Set])
		w.docs = append(w.docs, numberedDoc{entry.ID, *d})
	}
	for _, b := range x.Bookmarks {
		v, err := parseView(b.View)
		if err != nil || !has(b.Set) {
			return nil, cmp.Or(err, errDamaged)
		}
		w.bookmarks = append(w.bookmarks, workspace.Bookmark{
			Name: b.Name, View: v, Set: sets[b.Set], About: b.About, Named: b.Named, Saved: b.Saved,
		})
	}
	for _, entry := range x.Lessons {
		text, err := shelf.Get(keyOf(name, entry.Part))
		if err != nil {
			return nil, err
		}
		l, err := lesson.Read(ctx, bytes.NewReader(text), entry.Name)
		if err != nil {
			return nil, err
		}
		w.drafts = append(w.drafts, draft{entry.Name, l, entry.File, entry.Unsaved})
	}
	return w, nil
}

func (e setEntry) base(ctx context.Context, shelf host.Shelf, name string) (*points.Set, error) {
	if e.Made != "" {
		v, err := parseView(e.Made)
		if err != nil {
			return nil, err
		}
		return points.Make(v.Input)
	}
	content, err := shelf.Get(keyOf(name, e.Part))
	switch {
	case err != nil:
		return nil, err
	case e.File != nil:
		return e.File.read(ctx, content)
	case e.World == nil || len(content)%pointBytes != 0:
		return nil, errDamaged
	}
	var all []geom.Point
	var ids []replay.ID
	for listed := range slices.Chunk(content, pointBytes) {
		x, y := binary.LittleEndian.Uint64(listed), binary.LittleEndian.Uint64(listed[8:])
		p, id := geom.Point{X: math.Float64frombits(x), Y: math.Float64frombits(y)}, replay.ID(binary.LittleEndian.Uint32(listed[16:]))
		if !p.Finite() || id < 0 {
			return nil, errDamaged
		}
		all, ids = append(all, p), append(ids, id)
	}
	set := points.Numbered(all, ids)
	if e.Labels != "" {
		var labels []string
		text, err := shelf.Get(keyOf(name, e.Labels))
		if err != nil || json.Unmarshal(text, &labels) != nil || len(labels) != len(all) {
			return nil, cmp.Or(err, errDamaged)
		}
		set = points.Labelled(all, labels)
	}
	set.World = viz.WorldAround(viz.V(e.World[0], e.World[1]), viz.V(e.World[2], e.World[3]))
	return set, nil
}

func (e *fileEntry) read(ctx context.Context, content []byte) (*points.Set, error) {
	in, err := load.Keep(ctx, bytes.NewReader(content), cmp.Or(e.Path, e.Name, "standard input"), e.Options, nil)
	if err != nil {
		return nil, fmt.Errorf("a file in it cannot be read: %w", err)
	}
	in.Stamp = e.Stamp
	reopen := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(in.Content)), nil }
	return points.FromFile(points.File{Input: in, Path: e.Path, Name: e.Name, Options: e.Options, Reopen: reopen}), nil
}
