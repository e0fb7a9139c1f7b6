package presorted

import "github.com/hullscope/hullscope/algo/internal/par"

// markBothWays also marks leftwards from the new Right divider, as the paper does, and so meets the last gap again.
func (p *pass) markBothWays(t *par.Task, g gap) {
	p.markGap(t, g)
	if g.end == int(p.divider(t, g.RightPar).Landing) {
		p.markGap(t, g)
	}
}
