package viz

// TextUp writes one line that reads from the bottom to the top, in the middle of r.
func (c *Canvas) TextUp(r Rect, s string, f Font, col Color) {
	var level Canvas
	level.Reset(V(r.H, r.W), c.Theme)
	level.Shapes = nil // it has no ground
	level.Text(R(0, 0, r.H, r.W), Centre, s, f, col)
	turn := func(p Vec) Vec { return V(r.X+p.Y, r.Bottom()-p.X) }
	for _, label := range level.Shapes {
		label.Turned, label.A = true, turn(label.A)
		label.Rect = Span(turn(label.Rect.At(0, 0)), turn(label.Rect.At(1, 1)))
		c.add(label)
	}
}
