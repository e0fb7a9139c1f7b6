package replay

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Fact is a line of the inspector. Its value leads to Item or to Step, if either is set.
type Fact struct {
	Name, Value string
	Item        Item
	Step        trace.Step
	// Tip is the value in full, where it had to be rounded.
	Tip string
}

// sheet collects the facts about the selected item.
type sheet struct {
	*Moment
	turn  trace.Turn
	facts []Fact
}

// Facts describes the selected item at this moment.
func (m *Moment) Facts() (title string, facts []Fact) {
	s := &sheet{Moment: m, turn: m.Selected.Turn}
	switch item := m.Selected; item.Thing {
	case APoint:
		i, _ := m.selectedPoint()
		s.turn, title = m.Turn(), "Point "+m.name(i)
		s.aboutPoint(i)
	case ADivider:
		title = "Divider " + DividerName(item.Slot)
		s.aboutDivider(item.Slot)
	case AnInterval:
		title = "Interval"
		s.aboutInterval(item.Slot)
	case ATangent:
		title = "Tangent"
		s.aboutTangent(item.Step)
	}
	return title, s.facts
}

func (s *sheet) add(f Fact)              { s.facts = append(s.facts, f) }
func (s *sheet) text(name, value string) { s.add(Fact{Name: name, Value: value}) }

func (s *sheet) point(name string, i trace.PointID) {
	if i == trace.None {
		s.text(name, "none")
		return
	}
	s.add(Fact{Name: name, Value: "point " + s.Name(s.turn, i), Item: PointItem(s.turn, i)})
}

func (s *sheet) divider(name string, slot trace.Slot) {
	f := Fact{Name: name, Value: DividerName(slot)}
	if slot != trace.None {
		f.Item = DividerItem(s.turn, slot)
	}
	s.add(f)
}

func (s *sheet) step(name string, step trace.Step) {
	if step != 0 {
		s.add(Fact{Name: name, Value: "at step " + viz.Count(step), Step: step})
	}
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

func (s *sheet) aboutPoint(i trace.PointID) {
	p := s.Points[s.Source(s.turn, i)]
	s.add(Fact{Name: "x, y", Value: fmt.Sprintf("%.6g, %.6g", p.X, p.Y), Tip: fmt.Sprintf("%v, %v", p.X, p.Y)})
	if s.Here() != 0 {
		s.fate("State", s.turn, i)
		s.Method.facts(s, i)
		return
	}
	// Life and death belong to a pass: most vertices of the hull are dead in all the passes but one.
	if s.State.Done(s.Len()) && len(s.Hull) > 0 {
		value := "no"
		if k := slices.Index(s.Hull, p); k >= 0 {
			value = fmt.Sprintf("yes, vertex %d of %d", k+1, len(s.Hull))
		}
		s.text("On the hull", value)
	}
	for _, id := range s.Node(0).Children {
		if n := s.Node(id); s.State.Done(n.Close) {
			s.fate(s.Method.ShortPassName(n.Turn)+" pass", n.Turn, s.Source(n.Turn, i))
		}
	}
}

func (s *sheet) fate(name string, turn trace.Turn, i trace.PointID) {
	if killer := s.Killer(turn, i); s.State.Done(killer) {
		s.add(Fact{Name: name, Value: "dead since step " + viz.Count(killer), Step: killer, Tip: "Go to the step that killed it"})
		return
	}
	s.text(name, "live")
}

func (s *sheet) made(slot trace.Slot) (trace.Divider, bool) {
	d, ok := s.State.Divider(s.turn, slot)
	if !ok {
		later, _ := s.At(s.Len()).Divider(s.turn, slot)
		s.step("Made later", later.Born)
	}
	return d, ok
}

func (s *sheet) aboutDivider(slot trace.Slot) {
	d, ok := s.made(slot)
	if !ok {
		return
	}
	side, left := "right", d.Partner
	if d.Left {
		side, left = "left", slot
	}
	s.add(Fact{Name: "Side", Value: side + " end of its interval", Item: Item{Thing: AnInterval, Turn: s.turn, Slot: left}})
	s.point("Landing", d.Landing)
	s.divider("Wrapper", d.Wrapper)
	s.text("Marked", yesOrNo(d.Wrapper != slot))
	s.divider("Partner", d.Partner)
	s.step("Made", d.Born)
	s.step("Wrapped", d.Wrapped)
}

func (s *sheet) aboutInterval(slot trace.Slot) {
	d, ok := s.made(slot)
	if !ok {
		return
	}
	other, _ := s.State.Divider(s.turn, d.Partner)
	s.divider("Left", slot)
	s.divider("Right", d.Partner)
	s.point("After", d.Landing)
	s.point("Before", other.Landing)
	s.text("Covers", viz.Counted(max(0, other.Landing-d.Landing-1), "point"))
	s.text("Outermost", yesOrNo(d.Wrapper == slot))
	s.step("Made", d.Born)
}

func (s *sheet) aboutTangent(step trace.Step) {
	t, ok := s.Event(step).(trace.Tangent)
	if !ok {
		return
	}
	s.turn = s.TurnAt(step)
	s.text("Hulls", HullName(t.I)+" and "+HullName(t.J))
	s.point("Left end", t.P)
	s.point("Right end", t.Q)
	p, q := s.Point(s.turn, t.P), s.Point(s.turn, t.Q)
	s.text("Slope", viz.Number((q.Y-p.Y)/(q.X-p.X), 5))
	start, probes := step, 0
	for _, own := range s.search(step, t.I, t.J) {
		start = min(start, own)
		if _, probing := s.Event(own).(trace.Probe); probing {
			probes++
		}
	}
	s.add(Fact{Name: "Search", Value: viz.Counted(probes, "probe"), Step: start})
	s.step("Found", step)
}
