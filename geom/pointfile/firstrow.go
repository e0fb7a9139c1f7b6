package pointfile

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
)

// pandas calls columns without names 0, 1 and so on, and such a header can pass for a point.

// isNumberedHeader knows that header where it is certain: above an index, for which it has an empty cell or none.
func (l *layout) isNumberedHeader(rows []sampled) bool {
	cells := rows[0].cells
	if len(cells[0]) == 0 {
		return len(cells) > 1 && countsFromZero(cells[1:])
	}
	return len(cells) > 1 && countsFromZero(cells) && len(rows) > 1 && len(cells) == len(rows[1].cells)-1 && len(cells) < l.least && l.separator != ','
}

func countsFromZero(cells [][]byte) bool {
	for i, cell := range cells {
		if string(cell) != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// cutDoubtfulHeader takes off a first row that is a header only by the option, or by the rows under it.
func (l *layout) cutDoubtfulHeader(data []sampled, out *collector) ([]sampled, error) {
	first, rest := data[0], data[1:]
	switch {
	case out.Reading == AsHeader:
	case out.Reading != "" || len(rest) == 0 || len(first.cells) < 2 || !countsFromZero(first.cells) || !l.couldBePandas(data):
		return data, nil
	case slices.ContainsFunc(rest, func(r sampled) bool { return all(r.cells, isWhole) }) || len(rest) < 2:
		return nil, ask(fmt.Sprintf("line %d: %s may be a point, or the header that pandas gives to columns without names", first.line, quote(trim(first.text))), AsRows, AsHeader)
	default:
		out.assume("took line %d as the header that pandas gives to columns without names; --read-as rows takes it as a point", first.line)
	}
	l.header, l.headerText = l.names(first.row), bytes.Clone(first.text)
	return rest, nil
}

// couldBePandas reports whether pandas could have written the rows. It gives a decimal mark to all the
// numbers of a column or to none, and uses single spaces only if told to.
func (l *layout) couldBePandas(data []sampled) bool {
	needless := false // a ".0", which no writer of the fewest digits has
	for column := range data[0].cells {
		var whole, fractional bool
		for _, r := range data[1:] {
			cell := cellAt(r.cells, column)
			whole, fractional = whole || isWhole(cell), fractional || (!isWhole(cell) && isNumber(cell))
			needless = needless || bytes.HasSuffix(cell, []byte(".0"))
		}
		if whole && fractional {
			return false
		}
	}
	if l.separator != spaces {
		return !bytes.Contains(data[0].text, []byte(", ")) && !bytes.ContainsAny(data[0].text, "([")
	}
	return needless || (data[0].text[0] == ' ' && len(data[0].text) == len(data[1].text))
}
