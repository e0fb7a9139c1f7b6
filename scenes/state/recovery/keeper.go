// Package recovery keeps a copy of the user's work as it changes, and offers it at the next start. It is part of the app.
//
// Each window has a copy of its own on a [host.Shelf], and holds its lock. So a copy whose lock is
// free was left by a window that died. A copy is an index, which is small and rewritten at each
// change, and the files that the work began from, which are written once.
package recovery

import (
	"crypto/rand"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// rest is the least time between two writes, so that a drag or a playback makes few.
const rest = 400 * time.Millisecond

// Keeper keeps the copy of one session.
type Keeper struct {
	session *session.Session
	shelf   host.Shelf
	// name begins with the time, so that copies sort by age.
	name string
	wake chan struct{}
	// wanted is the latest work, and stored what the shelf has.
	wanted, stored atomic.Pointer[work]
	// lagging says that the shelf has only an earlier state of some lesson.
	lagging atomic.Bool
	// failure is that of the latest write, and told says that the user has heard of one.
	failure atomic.Pointer[error]
	told    bool
	// offer waits until no other dialog is open.
	offer session.Action
	// restored are the copies whose work the session has taken over. They go once ours is written.
	restored []*claimed

	// writing guards the rest.
	writing sync.Mutex
	release func()
	encoder encoder
}

// claimed is a copy whose lock we hold.
type claimed struct {
	name    string
	release func()
	gone    bool
}

// discard deletes the copy, unless that has been done.
func (c *claimed) discard(shelf host.Shelf) (err error) {
	if !c.gone {
		c.gone, err = true, replace(shelf, c.name, nil)
		c.release()
	}
	return err
}

// Start follows a session from now on, and looks for what earlier ones left.
func Start(s *session.Session, shelf host.Shelf) *Keeper {
	name := time.Now().UTC().Format("20060102-150405") + "-" + rand.Text()[:8]
	k := &Keeper{session: s, shelf: shelf, name: name, wake: make(chan struct{}, 1)}
	k.wanted.Store(&work{})
	k.stored.Store(k.wanted.Load())
	s.Watcher = k.watch
	s.Do(k.search())
	go func() {
		for range k.wake {
			_ = k.Flush() // watch tells of a failure
			time.Sleep(rest)
		}
	}()
	return k
}

// look takes the session's work as the next thing to store, and reports whether it has changed.
func (k *Keeper) look() (changed bool) {
	now, last := workOf(k.session), k.wanted.Load()
	now.replaces = k.restored
	if now.same(last) && now.view == last.view && now.desk == last.desk && len(now.replaces) == len(last.replaces) {
		return false
	}
	k.wanted.Store(now)
	return true
}

func (k *Keeper) watch() {
	s := k.session
	if k.look() {
		select {
		case k.wake <- struct{}{}:
		default:
		}
	}
	if err := k.failure.Load(); err != nil && !k.told && !k.wanted.Load().empty() {
		k.told, s.Notice = true, "No recovery copy of your work can be kept: "+(*err).Error()+"."
	}
	if k.offer != nil && s.Dialog == nil && !s.View.Bare {
		s.Do(k.offer)
		k.offer = nil
	}
}

// AtRisk reports whether ending now would lose work that neither a file nor the copy holds.
func (k *Keeper) AtRisk() bool {
	now := workOf(k.session)
	if now.partial || (!now.empty() && (k.lagging.Load() || !now.same(k.stored.Load()))) {
		return true
	}
	// A reload brings edits back through the address. With no copy, that is all that there is of them.
	return k.failure.Load() != nil && hasLinkedOutOfSight(k.session)
}

// Flush brings the copy up to date with the latest frame.
func (k *Keeper) Flush() error {
	k.writing.Lock()
	defer k.writing.Unlock()
	w := k.wanted.Load()
	if w != k.stored.Load() {
		if err := k.write(w); err != nil {
			k.failure.Store(&err)
			return err
		}
		k.stored.Store(w)
		k.failure.Store(nil)
	}
	return nil
}

func (k *Keeper) write(w *work) (err error) {
	if k.release == nil {
		if k.release, err = k.shelf.Claim(k.name); err != nil {
			return err
		}
	}
	var parts []part
	whole := true
	if !w.empty() {
		parts, whole = k.encoder.encode(w)
	}
	k.lagging.Store(!whole)
	if err := replace(k.shelf, k.name, parts); err != nil {
		return err
	}
	for _, old := range w.replaces {
		_ = old.discard(k.shelf) // at worst it is offered again
	}
	return nil
}

// replace makes a copy hold just these parts. The index is written last and deleted first, so it never names a missing part.
func replace(shelf host.Shelf, name string, parts []part) error {
	present, err := shelf.Names()
	if err != nil {
		return err
	}
	stale := slices.DeleteFunc(present, func(key string) bool { return !strings.HasPrefix(key, name+".") })
	for _, p := range parts {
		i := slices.Index(stale, keyOf(name, p.name))
		if i >= 0 {
			stale = slices.Delete(stale, i, i+1)
		}
		if i < 0 || p.name == indexPart {
			if err := shelf.Put(keyOf(name, p.name), p.content()); err != nil {
				return err
			}
		}
	}
	slices.Sort(stale)
	for _, key := range stale {
		if err := shelf.Delete(key); err != nil {
			return err
		}
	}
	return nil
}

func keyOf(copyName, partName string) string { return copyName + "." + partName }

// Close ends the keeping. The copy stays unless the user was asked about their work as they left.
// Nobody is asked about a distribution, so that stays.
func (k *Keeper) Close() error {
	if k.session.Watcher == nil {
		return nil
	}
	k.session.Watcher = nil
	close(k.wake)
	k.look()
	if w := k.wanted.Load(); k.session.Leaving && !w.empty() {
		k.wanted.Store(&work{view: view.Blank(), own: w.own, replaces: k.restored})
	}
	err := k.Flush()
	k.writing.Lock()
	defer k.writing.Unlock()
	k.stored.Store(k.wanted.Load()) // so that no write is tried after this one
	if k.release != nil {
		k.release()
	}
	return err
}
