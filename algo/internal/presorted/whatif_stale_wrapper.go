package presorted

import "github.com/hullscope/hullscope/algo/internal/par"

// rewrapOutermost leaves a nested divider with the Wrapper that it had, whose Landing is about to die.
func (p *pass) rewrapOutermost(t *par.Task, s slot, around parents) {
	if p.divider(t, s).depth == 2 {
		p.rewrap(t, s, around)
	}
}
