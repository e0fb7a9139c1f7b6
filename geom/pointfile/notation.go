package pointfile

import (
	"errors"
	"fmt"
	"math"
)

// notation is how a file writes its numbers. 1,234 and 1.234 each have two readings, so the
// choice is made once, from the cells that have only one.
type notation struct {
	mark    byte
	settled bool
	// grouping and commas are set by the first cell that needs a note.
	grouping, commas bool
}

// inferNotation looks at some coordinates. Semicolons between the cells are a sign of decimal
// commas, since that is what they are for.
func inferNotation(cells [][]byte, semicolons bool, out *collector) (notation, error) {
	if out.Decimal != "" {
		return notation{mark: map[Mark]byte{DecimalPoint: '.', DecimalComma: ','}[out.Decimal], settled: true}, nil
	}
	var whole, onlyPoint, onlyComma, eitherComma int
	var eitherPoint []byte // the first cell like 1.234
	for _, cell := range cells {
		cell = plain(cell)
		_, point := readNumber(cell, '.')
		_, comma := readNumber(cell, ',')
		switch {
		case point == noNumber && comma == noNumber:
		case point == comma:
			whole++
		case comma == noNumber:
			onlyPoint++
		case point == noNumber:
			onlyComma++
		case comma == bare:
			eitherComma++
		case eitherPoint == nil:
			eitherPoint = cell
		}
	}
	hinted := semicolons && onlyPoint == 0
	switch {
	case onlyComma > onlyPoint, hinted && eitherPoint == nil && eitherComma > 0:
		return notation{mark: ',', settled: true, commas: true}, nil
	case hinted && eitherPoint != nil && whole > 0:
		// A writer that gives three decimals would have given them to the whole numbers too.
		return notation{}, fmt.Errorf("%s is ambiguous between semicolons: %w", quote(eitherPoint), twoReadings(DecimalPoint))
	case hinted && eitherPoint != nil:
		out.assume("took the point in %s as a decimal mark; if it marks thousands, use --decimal comma", quote(eitherPoint))
	}
	return notation{mark: '.', settled: onlyPoint > 0}, nil
}

func twoReadings(mark Mark) error {
	return fmt.Errorf("the %s may mark decimals or thousands; %w", mark, ErrDecimalMark)
}

// parse reads one coordinate. Its error completes a sentence that starts with the column's name.
func (n *notation) parse(cell []byte) (float64, error) {
	v, how := readNumber(cell, n.mark)
	if how != bare {
		var err error
		v, err = n.parseUnusual(cell)
		if err != nil {
			return 0, err
		}
	}
	if math.IsInf(v, 0) {
		return 0, fmt.Errorf("is %s, which is too large for a finite float64", quote(cell))
	}
	return v, nil
}

func (n *notation) parseUnusual(cell []byte) (float64, error) {
	text := plain(cell)
	v, how := readNumber(text, n.mark)
	other, otherHow := readNumber(text, '.'+','-n.mark)
	switch {
	case how == grouped && otherHow == bare && !n.settled:
		return 0, fmt.Errorf("is %s, which is ambiguous: %w", quote(cell), twoReadings(DecimalComma))
	case how != noNumber:
		n.grouping = n.grouping || how == grouped
		return v, nil
	case otherHow != noNumber && !n.settled:
		n.commas = true
		return other, nil
	case otherHow != noNumber:
		return 0, fmt.Errorf("is %s, but the decimal mark in this file is %q", quote(cell), n.mark)
	case len(text) == 0:
		return 0, errors.New("is missing")
	case kindOf(cell) == missingCell:
		return 0, fmt.Errorf("is %s, which is not a finite number", quote(cell))
	}
	return 0, fmt.Errorf("is %s, which is not a number", quote(cell))
}

func (n *notation) report(out *collector) {
	if n.commas {
		out.note("read commas in numbers as decimal marks")
	}
	if n.grouping {
		out.note("ignored the thousands separators in numbers")
	}
}
