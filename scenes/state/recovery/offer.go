package recovery

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
)

// search looks for the copies of windows that have died, and has them offered.
func (k *Keeper) search() session.Action {
	return session.Task{
		Title: "Looking for unsaved work",
		Failed: func(err error) session.Action {
			k.failure.Store(&err)
			return session.Sequence{}
		},
		Work: func(context.Context, func(float64)) (session.Action, error) {
			names, contents, err := k.abandoned()
			return session.Then(func(*session.Session) {
				if len(names) > 0 {
					k.offer = k.question(names, contents)
				}
			}), err
		},
	}
}

// abandoned names such copies, oldest first, and what they hold. Those of a later release are left for it.
func (k *Keeper) abandoned() (names, contents []string, err error) {
	keys, err := k.shelf.Names()
	copies := make([]string, len(keys))
	for i, key := range keys {
		copies[i], _, _ = strings.Cut(key, ".")
	}
	slices.Sort(copies)
	for _, name := range slices.Compact(copies) {
		if name == "" { // a temporary file
			continue
		}
		release, err := k.shelf.Claim(name)
		if err != nil {
			continue
		}
		// Restoring a damaged copy will say what is wrong.
		switch x, err := readIndex(k.shelf, name); {
		case errors.Is(err, fs.ErrNotExist):
			_ = replace(k.shelf, name, nil) // its window died before it was whole
		case x.Version <= version:
			names, contents = append(names, name), append(contents, x.contents()...)
		}
		release()
	}
	return names, contents, err
}

func (x index) contents() (phrases []string) {
	if x.Version == 0 {
		return []string{"a copy that cannot be read"}
	}
	for _, d := range slices.Backward(x.Docs) {
		if d.Set != d.Saved {
			d.Origin.Name = points.EditedFrom(d.Origin.Name)
		}
		phrases = append(phrases, d.Origin.Name)
	}
	for _, l := range x.Lessons {
		phrases = slices.Insert(phrases, 0, "the lesson “"+l.Title+"”")
	}
	if own, _ := parseView(x.Own); own.Explore.Draft != "" {
		phrases = slices.Insert(phrases, 0, distribution.Short(own.Explore.Draft)+", in Explore")
	}
	if len(x.Bookmarks) > 0 {
		phrases = slices.Insert(phrases, 0, viz.Counted(len(x.Bookmarks), "bookmark"))
	}
	return phrases
}

func (k *Keeper) question(names, contents []string) session.Action {
	const mostLines, width = 6, 480
	if len(contents) > mostLines {
		contents = append(contents[:mostLines-1], viz.Count(len(contents)-mostLines+1)+" more")
	}
	text := "hullscope was closed with this still open:\n"
	for _, phrase := range contents {
		text += "\n• " + viz.Body.Fit(phrase, width)
	}
	return session.Ask{Dialog: &dialog.Message{
		Title: "Restore your work?", Text: text + "\n\nCancel keeps it for the next start.",
		Choices: []dialog.Choice{
			{Label: "Restore", Do: func() { k.session.Do(k.restore(names)) }},
			{Label: "Discard", Do: func() { k.session.Do(k.discard(names)) }},
		},
	}}
}

// restore takes over each copy that can be read. One that cannot stays as it is.
func (k *Keeper) restore(names []string) session.Action {
	failed := session.Complain("Not restored")
	return session.Task{
		// Writes has the result carried out even after a Cancel, so that no lock is left held.
		Title: "Restoring your work", Failed: failed, Writes: true,
		Work: func(ctx context.Context, _ func(float64)) (session.Action, error) {
			var next session.Sequence
			for _, name := range names {
				w, old, err := k.takeOver(ctx, name)
				if err == nil {
					next = append(next, w, session.Then(func(*session.Session) { k.restored = append(k.restored, old) }))
				} else if ctx.Err() == nil {
					next = append(next, failed(fmt.Errorf("cannot use the recovery copy %s: %w", name, err)))
				}
			}
			return next, nil
		},
	}
}

func (k *Keeper) takeOver(ctx context.Context, name string) (*work, *claimed, error) {
	release, err := k.shelf.Claim(name)
	if err != nil {
		return nil, nil, err
	}
	w, err := decode(ctx, k.shelf, name)
	if err != nil {
		release()
		return nil, nil, err
	}
	return w, &claimed{name: name, release: release}, nil
}

func (k *Keeper) discard(names []string) session.Action {
	return session.Task{
		Title: "Discarding", Failed: session.Complain("Not discarded"), Writes: true,
		Work: func(context.Context, func(float64)) (_ session.Action, err error) {
			for _, name := range names {
				if release, taken := k.shelf.Claim(name); taken == nil {
					err = errors.Join(err, (&claimed{name: name, release: release}).discard(k.shelf))
				}
			}
			return session.Sequence{}, err
		},
	}
}
