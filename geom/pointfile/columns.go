package pointfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// sampleRows is how many rows are looked at to choose the separator, the columns and the notation.
const sampleRows = 1000

var (
	errOneColumn = errors.New("there is only one column, and a point needs two")
	errDebris    = errors.New("this looks like part of a list of points")
)

// grid is the start of a table, whether that came from delimited text or from JSON.
type grid struct {
	header []string // nil if there is none
	rows   [][][]byte
	width  int
	// positional says that the format puts x and y first, and has no index column.
	positional bool
	semicolons bool
	// rowNames is a column that was added after the others to hold the rows' names, or 0.
	rowNames int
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
		g.noteOtherPair(xs[0], ys[0], out)
		return xs[0], ys[0], nil
	}
	if err := g.checkPacked(); err != nil {
		return 0, 0, err
	}
	columns := slices.DeleteFunc(g.ofKind(numberCell), func(i int) bool { return i > 0 && i == g.rowNames })
	if len(columns) < 2 && g.header == nil && g.width == 2 {
		return 0, 1, nil // there is nothing to choose, and the rows will say what is wrong with them
	}
	numeric := len(columns)
	columns = g.withoutIndex(columns)
	switch {
	case len(columns) < 2:
		return 0, 0, g.refuse("there are no two columns of numbers to take as x and y")
	case len(columns) > 2 && g.header != nil:
		return 0, 0, g.refuse("cannot tell which columns are x and y")
	case len(columns) > 2 && len(columns) == numeric && !g.positional && g.mayIdentify(columns):
		return 0, 0, g.refuse(fmt.Sprintf("there is no header, and column %d may be x, or may only identify the rows", columns[0]+1))
	}
	x, y = columns[0], columns[1]
	if squash(g.name(x)) == "y" || squash(g.name(y)) == "x" {
		x, y = y, x
	}
	switch {
	case g.header != nil:
		out.note("took x from column %s and y from column %s, the only two with numbers besides any index", g.title(x), g.title(y))
		out.guessed = out.guessed || numeric > 2
	case g.width > 2 && g.rowNames != 2:
		out.assume("there is no header: took x and y from columns %d and %d of %d; --columns A,B chooses others", x+1, y+1, g.width)
	}
	return x, y, nil
}

// noteOtherPair says which pair was taken where there is another, as when a survey has both degrees and UTM.
func (g *grid) noteOtherPair(x, y int, out *collector) {
	others := slices.Clone(g.header)
	others[x], others[y] = "", ""
	if xs, ys := named(others); len(xs) > 0 {
		out.assume("took x and y from columns %s and %s, not %s and %s; --columns A,B chooses others",
			g.title(x), g.title(y), g.title(xs[0]), g.title(ys[0]))
	}
}

// checkPacked refuses to guess at other columns where one seems to hold whole points.
func (g *grid) checkPacked() error {
	for _, column := range g.ofKind(textCell) {
		cell := cellAt(g.rows[len(g.rows)/2], column)
		throughout := func(pattern *regexp.Regexp) bool {
			return pattern.Match(cell) && !slices.ContainsFunc(g.rows, func(row [][]byte) bool {
				return isText(cellAt(row, column)) && !pattern.Match(cellAt(row, column))
			})
		}
		switch {
		case len(cell) > 40 && wkbCell().Match(cell):
			return fmt.Errorf("column %s is %s", g.title(column), adviceWKB)
		case g.header == nil && throughout(debris):
			return fmt.Errorf("%w: %w", errDebris, g.refuse(fmt.Sprintf("column %s holds %s", g.title(column), quote(cell))))
		case len(g.rows) > 1 && throughout(packedPair):
			return g.refuse(fmt.Sprintf("column %s holds pairs such as %s, which need a column each for x and y", g.title(column), quote(cell)))
		}
	}
	return nil
}

// debris matches what is left where something other than a table is cut at its commas or spaces.
var debris = regexp.MustCompile(`^(-?[\d.]+ +-?[\d.]+|[^()\[\]{}]*[(\[{]+ *-?[\d.]+,?|-?[\d.]+ *[)\]}]+[,;]?)$`)

var packedPair = regexp.MustCompile(`^[(\[] *-?[\d.]+ *[, ] *-?[\d.]+ *[)\]]$`)

// mayIdentify reports whether the first of three or more columns of numbers looks unlike a coordinate: it is
// whole where the next two are not, or it rises as only a list of identifiers would.
func (g *grid) mayIdentify(columns []int) bool {
	const byChance = 5 // rows that may rise by luck
	if !g.isWhole(columns[0]) {
		return false
	}
	if !g.isWhole(columns[1]) && !g.isWhole(columns[2]) {
		return true
	}
	var first, last int
	for i, row := range g.rows {
		id, _ := strconv.Atoi(string(cellAt(row, columns[0])))
		if i == 0 {
			first = id
		} else if id <= last {
			return false
		}
		last = id
	}
	return len(g.rows) > byChance || (len(g.rows) > 2 && last-first == len(g.rows)-1)
}

// isWhole reports whether a column has no number with a fraction or an exponent.
func (g *grid) isWhole(column int) bool {
	return !slices.ContainsFunc(g.rows, func(row [][]byte) bool { return !isWhole(cellAt(row, column)) && isNumber(cellAt(row, column)) })
}

func (g *grid) requested(wanted [2]string) (x, y int, err error) {
	x, err = g.find(wanted[0])
	if err != nil {
		return 0, 0, err
	}
	if wanted[1] == "" {
		return 0, 0, g.refuse(fmt.Sprintf("one column is enough only if it holds WKT, and column %s does not", g.title(x)))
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
		return errOneColumn
	}
	t := g.newTable(-1, -1)
	return &ColumnsError{Columns: t.Choices, Table: t, cause: cause}
}

// choices gives each column's name, or else its number where the name would not find it.
func (g *grid) choices() []string {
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
	return columns
}
