package pointfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// sampleRows is how many rows are looked at to choose the separator, the columns and the notation.
const sampleRows = 1000

// grid is the start of a table, whether that came from delimited text or from JSON.
type grid struct {
	header []string // nil if there is none
	rows   [][][]byte
	width  int
	// positional says that the format puts x and y first, and has no index column.
	positional bool
	semicolons bool
}

func (g *grid) choose(out *collector) (x, y int, err error) {
	if out.Columns != [2]string{} {
		return g.requested(out.Columns)
	}
	xs, ys := named(g.header)
	switch {
	case len(xs)+len(ys) > 2:
		return 0, 0, g.refuse("more than one pair of columns is named like coordinates")
	case len(xs) == 1:
		return xs[0], ys[0], nil
	}
	columns := g.ofKind(numberCell)
	if len(columns) < 2 && g.header == nil && g.width == 2 {
		return 0, 1, nil // there is nothing to choose, and the rows will say what is wrong with them
	}
	columns = g.withoutIndex(columns)
	switch {
	case len(columns) < 2:
		return 0, 0, g.refuse("there are no two columns of numbers to take as x and y")
	case len(columns) > 4 && len(g.rows) == 1 && g.header == nil:
		return 0, 0, g.refuse("all the numbers are on one line, where each point needs a line of its own")
	case len(columns) > 2 && g.header != nil:
		return 0, 0, g.refuse("cannot tell which columns are x and y")
	}
	x, y = columns[0], columns[1]
	if squash(g.name(x)) == "y" || squash(g.name(y)) == "x" {
		x, y = y, x
	}
	switch {
	case g.header != nil:
		out.note("took x from column %s and y from column %s, the only two with numbers besides any index", g.title(x), g.title(y))
	case g.width > 2:
		out.note("there is no header: took x and y from columns %d and %d of %d; --columns A,B chooses others", x+1, y+1, g.width)
	}
	return x, y, nil
}

func (g *grid) requested(wanted [2]string) (x, y int, err error) {
	x, err = g.find(wanted[0])
	if err != nil {
		return 0, 0, err
	}
	y, err = g.find(wanted[1])
	if err == nil && x == y {
		err = g.refuse("x and y cannot both be column " + g.title(x))
	}
	return x, y, err
}

// find prefers a name as written, then a number, then a name in any case, then one without its unit.
func (g *grid) find(wanted string) (int, error) {
	wanted = strings.TrimSpace(wanted)
	number, err := strconv.Atoi(wanted)
	for _, is := range []func(i int) bool{
		func(i int) bool { return g.name(i) == wanted && (err != nil || number < 1 || number > g.width) },
		func(i int) bool { return err == nil && i+1 == number },
		func(i int) bool { return strings.EqualFold(g.name(i), wanted) },
		func(i int) bool { return squash(wanted) != "" && squash(g.name(i)) == squash(wanted) },
	} {
		switch found := g.where(is); {
		case len(found) == 1 && wanted != "":
			return found[0], nil
		case len(found) > 1 && wanted != "":
			return 0, g.refuse(fmt.Sprintf("more than one column is called %q", wanted))
		}
	}
	return 0, g.refuse(fmt.Sprintf("there is no column %q", wanted))
}

func (g *grid) where(is func(column int) bool) (columns []int) {
	for i := range g.width {
		if is(i) {
			columns = append(columns, i)
		}
	}
	return columns
}

// ofKind lists the columns in which at least half of the cells that hold anything are of a kind.
func (g *grid) ofKind(kind cellKind) []int {
	counts := make([][wktCell + 1]int, g.width)
	for _, row := range g.rows {
		for i, cell := range row[:min(len(row), g.width)] {
			counts[i][kindOf(cell)]++
		}
	}
	return g.where(func(i int) bool { return counts[i][kind] >= max(1, counts[i][textCell]) })
}

// withoutIndex drops one column that only numbers the rows. One that merely counts up may be
// a coordinate, so it goes only if two are left.
func (g *grid) withoutIndex(columns []int) []int {
	at := -1
	if g.header != nil {
		at = slices.IndexFunc(columns, func(i int) bool {
			name := squash(g.name(i))
			return indexName.MatchString(name) && (len(columns) > 2 || name == "" || strings.HasSuffix(name, "id"))
		})
	}
	if at < 0 && len(columns) > 2 && !g.positional && g.countsUp(columns[0]) && (g.header != nil || len(g.rows) > 2) {
		at = 0
	}
	if at < 0 {
		return columns
	}
	return slices.Delete(columns, at, at+1)
}

// countsUp reports whether a column goes 0, 1, 2 and so on, or 1, 2, 3.
func (g *grid) countsUp(column int) bool {
	from := 0
	for i, row := range g.rows {
		cell := string(cellAt(row, column))
		if i == 0 && cell == "1" {
			from = 1
		}
		if cell != strconv.Itoa(from+i) {
			return false
		}
	}
	return true
}

func (g *grid) name(column int) string {
	if column < len(g.header) {
		return g.header[column]
	}
	return ""
}

// title is a column's name in quotes, or else its number.
func (g *grid) title(column int) string {
	if name := g.name(column); name != "" {
		return quote([]byte(name))
	}
	return strconv.Itoa(column + 1)
}

func (g *grid) label(axis string, column int) string {
	if strings.EqualFold(g.name(column), axis) || (g.header == nil && g.width == 2) {
		return axis
	}
	return fmt.Sprintf("%s (column %s)", axis, g.title(column))
}

func (g *grid) refuse(cause string) error {
	if g.width < 2 {
		return errors.New("there is only one column, and a point needs two")
	}
	uses := map[string]int{}
	for _, name := range g.header {
		uses[name]++
	}
	columns := make([]string, g.width)
	for i := range columns {
		name := g.name(i)
		if n, err := strconv.Atoi(name); name == "" || uses[name] > 1 || (err == nil && n <= g.width) {
			name = strconv.Itoa(i + 1)
		}
		columns[i] = name
	}
	return &ColumnsError{Columns: columns, cause: cause}
}
