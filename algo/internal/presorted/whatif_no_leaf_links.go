package presorted

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// walk finds what [pass.leafLink] does, by trying one point after another.
func (p *pass) walk(t *par.Task, i int, right bool) int {
	lo, step := i-i%p.Leaf, -1
	if right {
		step = 1
	}
	for ; i >= lo && i < lo+p.Leaf; i += step {
		if w, bit := p.bitOf(i); p.words.Get(t, w).stacked>>bit&1 == 1 {
			return i
		}
		t.Work(1)
	}
	return trace.None
}
