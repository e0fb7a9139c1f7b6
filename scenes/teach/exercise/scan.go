package exercise

import (
	"fmt"

	"github.com/hullscope/hullscope/viz/diagram"
)

// scan is the monotone chain of one leaf.
type scan struct {
	*Attempt
	stack []int
	next  int
}

func (s *scan) turn() turn {
	push := Move{Verb: Push, A: s.next}
	t := turn{
		prompt:  fmt.Sprintf("Build the upper hull on a stack, from left to right. Click %s to push it.", s.name(s.next)),
		tip:     "The first two points are always pushed.",
		instead: fmt.Sprintf("The scan goes from left to right, and %s is next.", s.Names[s.next]),
		offers:  []Offer{{Move: push, To: point(s.next)}, {Move: push}},
		wants:   []Move{push},
		why: func(Move) Reason {
			return Reason{Text: "With fewer than two points on the stack there is no turn to test.", Points: []int{s.next}}
		},
	}
	if len(s.stack) < 2 {
		return t
	}
	top, line := s.stack[len(s.stack)-1], Span{s.stack[len(s.stack)-2], s.next}
	pop := Move{Verb: Pop, A: top}
	verdict := "is above the line from %s to %s, so the chain turns right there and it stays."
	if s.side(line, top) <= 0 {
		verdict, t.wants = "is not above the line from %s to %s, so it is popped first.", []Move{pop}
	}
	t.prompt = fmt.Sprintf("The stack must turn right all the way. Click the next point, %s, to push it, or the top, %s, to pop it first.",
		s.name(s.next), s.name(top))
	t.tip = "The top of the stack stays only if it is above this line."
	t.offers = append(t.offers, Offer{Move: pop, To: point(top)}, Offer{Move: pop})
	t.why = func(Move) Reason {
		text := "Point " + s.name(top) + " " + fmt.Sprintf(verdict, s.name(line.First), s.name(line.Last))
		return Reason{Text: text, Rulers: []Span{line}, Points: []int{top}}
	}
	return t
}

func (s *scan) apply(m Move) {
	if m.Verb == Pop {
		s.stack = s.stack[:len(s.stack)-1]
		return
	}
	s.stack = append(s.stack, s.next)
	s.next++
	if s.next == len(s.Points) {
		s.stage++
	}
}

func (s *scan) picture(p *Picture) {
	p.Stack, p.Chains = s.stack, []Chain{{0, s.stack}}
	for _, i := range s.stack {
		p.Dots[i] = diagram.Dot{}
	}
	for i := s.next; i < len(p.Dots); i++ {
		p.Dots[i].Dead = 0
	}
	if s.Ended() {
		return
	}
	p.Notes = []Note{{s.next, "next"}}
	if len(s.stack) > 0 {
		top := ends(s.stack).Last
		p.Notes, p.Trials = append(p.Notes, Note{top, "top"}), []Span{{top, s.next}}
	}
}
