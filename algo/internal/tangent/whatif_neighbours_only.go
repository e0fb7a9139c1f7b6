package tangent

// nearestOf compares a hull with its neighbour alone. That saves most of the searches,
// but spares a hull that only a longer tangent passes over.
//
//	o-------------------o
//	 \       .o.       /      survives, as it stands above its two neighbours
//	  `o---''   ``---o'
func nearestOf(hulls int) int { return min(hulls, 1) }
