package dialog

import (
	"fmt"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Pick offers a list. A clicker works it too: Page Down and Page Up move, and Enter picks.
type Pick struct {
	Title   string
	Options []string
	Lit     int
	Do      func(picked int)
}

// Frame implements [Dialog].
func (p *Pick) Frame(u *ui.Context, screen viz.Rect) (closed bool) {
	content, buttons := open(u, screen, p.Title, narrowWidth, float64(len(p.Options))*u.RowHeight()+1)
	switch {
	case u.Take(ui.Press(ui.KeyDown), ui.Press(ui.KeyPageDown)):
		p.Lit = min(p.Lit+1, len(p.Options)-1)
	case u.Take(ui.Press(ui.KeyUp), ui.Press(ui.KeyPageUp)):
		p.Lit = max(p.Lit-1, 0)
	}
	picked := false
	u.List("options", content, len(p.Options), u.RowHeight(), p.Lit, func(i int, r viz.Rect) {
		if u.Item(ui.ID(fmt.Sprint("option ", i+1)), r, i == p.Lit) {
			p.Lit, picked = i, true
		}
		u.Text(r.Inset(ui.Gap, 0), viz.Left, p.Options[i], viz.Large, u.Theme.Ink)
	})
	closed = cancelled(u, &buttons)
	if picked || u.Key(ui.KeyEnter) {
		p.Do(p.Lit)
		return true
	}
	return closed
}
