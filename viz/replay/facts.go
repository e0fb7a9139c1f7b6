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
	// Field is set if this is a pointer that the user may change.
	Field trace.Field
}

// Facts collects the facts about the selected item.
type Facts struct {
	*Moment
	// Pass is the turn of the pass that the item is in.
	Pass trace.Turn
	// Subject is the selected point, as an index of that pass.
	Subject trace.PointID
	facts   []Fact
}

// Facts describes the selected item at this moment.
func (m *Moment) Facts() (title string, facts []Fact) {
	s := &Facts{Moment: m, Pass: m.Selected.Turn}
	switch item := m.Selected; item.Thing {
	case APoint:
		i, _ := m.SelectedPoint()
		s.Pass, title = m.Turn(), "Point "+m.PointName(i)
		s.Subject = i
		s.aboutPoint(i)
	case ADivider:
		title = "Divider " + DividerName(item.Slot)
		m.Method.Facts(s)
	case AnInterval:
		title = "Interval"
		m.Method.Facts(s)
	case ATangent:
		title = "Tangent"
		s.aboutTangent(item.Step)
	}
	return title, s.facts
}

// Add adds a fact.
func (s *Facts) Add(f Fact) { s.facts = append(s.facts, f) }

// AddText adds one that leads nowhere.
func (s *Facts) AddText(name, value string) { s.Add(Fact{Name: name, Value: value}) }

// AddPoint adds one that leads to a point, which may be none.
func (s *Facts) AddPoint(name string, i trace.PointID) {
	if i == trace.None {
		s.AddText(name, "none")
		return
	}
	s.Add(Fact{Name: name, Value: "point " + s.Name(s.Pass, i), Item: PointItem(s.Pass, i)})
}

// AddDivider adds one that leads to a divider, which may be none.
func (s *Facts) AddDivider(name string, slot trace.Slot) {
	f := Fact{Name: name, Value: DividerName(slot)}
	if slot != trace.None {
		f.Item = DividerItem(s.Pass, slot)
	}
	s.Add(f)
}

// AddPointer adds a field of the state, which may be none.
func (s *Facts) AddPointer(field trace.Field, value int32) {
	if field == trace.FieldLanding {
		s.AddPoint(FieldName(field), trace.PointID(value))
	} else {
		s.AddDivider(FieldName(field), trace.Slot(value))
	}
	if value != trace.None {
		s.facts[len(s.facts)-1].Field = field
	}
}

// AddStep adds one that leads to a step, unless that is 0.
func (s *Facts) AddStep(name string, step trace.Step) {
	if step != 0 {
		s.Add(Fact{Name: name, Value: "at step " + viz.Count(step), Step: step})
	}
}

func (s *Facts) aboutPoint(i trace.PointID) {
	p := s.Points[s.Source(s.Pass, i)]
	s.Add(Fact{Name: "x, y", Value: fmt.Sprintf("%.6g, %.6g", p.X, p.Y), Tip: fmt.Sprintf("%v, %v", p.X, p.Y)})
	if s.Here() != 0 {
		s.fate("State", s.Pass, i)
		s.Method.Facts(s)
		return
	}
	// Life and death belong to a pass: most vertices of the hull are dead in all the passes but one.
	if s.State.Done(s.Len()) && len(s.Hull) > 0 {
		value := "no"
		if k := slices.Index(s.Hull, p); k >= 0 {
			value = fmt.Sprintf("yes, vertex %d of %d", k+1, len(s.Hull))
		}
		s.AddText("On the hull", value)
	}
	for _, id := range s.Node(0).Children {
		if n := s.Node(id); s.State.Done(n.Close) {
			s.fate(s.Method.ShortPassName(n.Turn)+" pass", n.Turn, s.Source(n.Turn, i))
		}
	}
}

func (s *Facts) fate(name string, turn trace.Turn, i trace.PointID) {
	if killer := s.Killer(turn, i); s.State.Done(killer) {
		s.Add(Fact{Name: name, Value: "dead since step " + viz.Count(killer), Step: killer, Tip: "Go to the step that killed it"})
		return
	}
	s.AddText(name, "live")
}

func (s *Facts) aboutTangent(step trace.Step) {
	t, ok := s.Event(step).(trace.Tangent)
	if !ok {
		return
	}
	s.Pass = s.TurnAt(step)
	s.AddText("Hulls", HullName(t.I)+" and "+HullName(t.J))
	s.AddPoint("Left end", t.P)
	s.AddPoint("Right end", t.Q)
	p, q := s.Point(s.Pass, t.P), s.Point(s.Pass, t.Q)
	s.AddText("Slope", viz.Number((q.Y-p.Y)/(q.X-p.X), 5))
	start, probes := step, 0
	for _, own := range s.search(step, t.I, t.J) {
		start = min(start, own)
		if _, probing := s.Event(own).(trace.Probe); probing {
			probes++
		}
	}
	s.Add(Fact{Name: "Search", Value: viz.Counted(probes, "probe"), Step: start})
	s.AddStep("Found", step)
}
