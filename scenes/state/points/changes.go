package points

import (
	"cmp"
	"errors"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/viz/replay"
)

// Changes are the edits that lead from a set's [Set.Base] to it. They are small, however large the set.
type Changes struct {
	Deleted []replay.ID `json:"deleted,omitempty"`
	Moved   []Placed    `json:"moved,omitempty"`
	Added   []Placed    `json:"added,omitempty"`
	// Unused is the next ID to give out.
	Unused replay.ID `json:"unused"`
}

// Placed is a point with its ID.
type Placed struct {
	ID replay.ID `json:"id"`
	X  float64   `json:"x"`
	Y  float64   `json:"y"`
}

// Base is the set as it was before any edit.
func (s *Set) Base() *Set { return cmp.Or(s.base, s) }

// Changes compares the set with its base. Each list is in the order of the points.
func (s *Set) Changes() Changes {
	c, base := Changes{Unused: s.unused}, s.Base()
	placed := func(i int) Placed { return Placed{s.ID(i), s.Points[i].X, s.Points[i].Y} }
	kept := 0
	for i, p := range base.Points {
		yield.Every(i)
		if kept == len(s.Points) || s.ID(kept) != base.ID(i) {
			c.Deleted = append(c.Deleted, base.ID(i))
			continue
		}
		if s.Points[kept] != p {
			c.Moved = append(c.Moved, placed(kept))
		}
		kept++
	}
	for i := kept; i < len(s.Points); i++ {
		c.Added = append(c.Added, placed(i))
	}
	return c
}

// Changed is the inverse of [Set.Changes], for a base.
func (s *Set) Changed(c Changes) (*Set, error) {
	next := s.edited()
	next.Points, next.ids, next.unused = next.Points[:0], next.ids[:0], max(s.unused, c.Unused)
	for i, p := range s.Points {
		yield.Every(i)
		id := s.ID(i)
		if len(c.Deleted) > 0 && c.Deleted[0] == id {
			c.Deleted = c.Deleted[1:]
			continue
		}
		if len(c.Moved) > 0 && c.Moved[0].ID == id {
			p, c.Moved = geom.Point{X: c.Moved[0].X, Y: c.Moved[0].Y}, c.Moved[1:]
		}
		next.Points, next.ids = append(next.Points, p), append(next.ids, id)
	}
	for _, p := range c.Added {
		next.Points, next.ids = append(next.Points, geom.Point{X: p.X, Y: p.Y}), append(next.ids, p.ID)
	}
	impossible := func(p Placed) bool { return p.ID < 0 || p.ID >= next.unused }
	if len(c.Deleted)+len(c.Moved) > 0 || slices.ContainsFunc(c.Added, impossible) {
		return nil, errors.New("the edits are not of these points")
	}
	return next, nil
}
