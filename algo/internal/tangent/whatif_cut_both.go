package tangent

// runCuttingBoth does without the test of where the inner edges cross: when both probes are IN, it cuts
// both hulls. That can cut off the tangent. A side then runs out of candidates, and the last probes have to do.
func (s search) runCuttingBoth() Span {
	x, y := &s.x, &s.y
	for {
		s.look()
		beforeX, beforeY := x.candidates, y.candidates
		if s.both(inner) {
			x.candidates.First, y.candidates.Last = x.next, y.prev
		} else {
			s.narrow()
		}
		s.log.probe(&s, beforeX, beforeY)
		if s.both(supporting) || x.candidates.Len() == 0 || y.candidates.Len() == 0 {
			return Span{x.at, y.at}
		}
	}
}
