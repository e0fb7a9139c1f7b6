package tangent

// turnsNotLeft also spares a hull that only touches a longer tangent, and so keeps a point inside an edge.
func turnsNotLeft(in, out line) bool { return in.turnTo(out) <= 0 }
