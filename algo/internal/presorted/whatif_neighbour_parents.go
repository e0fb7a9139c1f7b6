package presorted

// dividersBeside is the paper's first rule for the parents of a gap between two old intervals.
func dividersBeside(before, after slot, around parents) parents {
	if before != around.LeftPar && after != around.RightPar {
		return parents{LeftPar: after, RightPar: before}
	}
	return around
}
