package presorted

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// Changer overwrites pointers between the steps of a serial, recorded run. The algorithm records
// each step just after its effect, so the state at that moment is the one that a replay shows.
type Changer struct {
	// pending are in order of step.
	pending []trace.Change
	steps   trace.Step
	pass    *pass
	err     error
}

// NewChanger takes changes in any order. Those after one step are made in the order given.
func NewChanger(changes []trace.Change) *Changer {
	byStep := func(a, b trace.Change) int { return cmp.Compare(a.After, b.After) }
	return &Changer{pending: slices.SortedStableFunc(slices.Values(changes), byStep)}
}

func (c *Changer) watch(p *pass) {
	if c == nil {
		return
	}
	c.pass = p
	if p != nil {
		clear(p.words.Unmetered()) // a change may name a point whose leaf has yet to set its word
	}
}

// AfterStep must be called after each event is recorded. It halts the run at a change that cannot be made.
func (c *Changer) AfterStep(t *par.Task) {
	c.steps++
	if len(c.pending) == 0 || c.pending[0].After > c.steps {
		return
	}
	next := c.pending[0]
	if err := c.make(t, next.Set); err != nil {
		c.err = fmt.Errorf("cannot set %s: %w", next, err)
		t.Halt(c.err.Error())
	}
	c.pending = c.pending[1:]
	par.Record(t, next.Set)
}

// Err says, once the run has ended, why a change was not made.
func (c *Changer) Err() error {
	if c.err == nil && len(c.pending) > 0 {
		return fmt.Errorf("cannot set %s: the run does not get past step %d", c.pending[0], c.steps)
	}
	return c.err
}

func (c *Changer) make(t *par.Task, e trace.Set) error {
	p := c.pass
	if p == nil {
		return errors.New("no pass has a state after that step")
	}
	if err := cmp.Or(p.exists(e.Item, e.Field.OfDivider()), p.exists(e.Value, e.Field != trace.FieldLanding)); err != nil {
		return err
	}
	dividers, points := p.d.Unmetered(), p.parents.Unmetered()
	switch {
	case e.Field == trace.FieldLanding:
		dividers[e.Item].Landing = e.Value
	case e.Field == trace.FieldWrapper && p.WhatIf.Has(trace.NoWrappers):
		return errors.New("this run keeps no Wrappers")
	case e.Field == trace.FieldWrapper:
		dividers[e.Item].Wrapper = slot(e.Value)
	case !p.marked(t, int(e.Item)):
		return fmt.Errorf("point %d has no parents by then", e.Item)
	case e.Field == trace.FieldLeftPar:
		points[e.Item].LeftPar = slot(e.Value)
	default:
		points[e.Item].RightPar = slot(e.Value)
	}
	return nil
}

func (p *pass) exists(i int32, isDivider bool) error {
	switch {
	case isDivider && (i < 0 || int(i) >= p.d.Len() || p.d.Unmetered()[i].depth == 0):
		return fmt.Errorf("there is no divider D%d by then", i)
	case !isDivider && (i < 0 || int(i) >= p.Len()):
		return fmt.Errorf("the points are numbered from 0 to %d", p.Len()-1)
	}
	return nil
}
