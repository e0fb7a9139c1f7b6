package pointfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/pages"
)

// collector gathers the points and what there is to say about them, for every format.
type collector struct {
	Options
	format, extension string
	// dialect is that of a table whose header names its coordinates. Otherwise it has no header.
	dialect
	// passed is the lines that [Options.SkipLines] passed over, with their endings.
	passed []byte

	points  []geom.Point
	table   *Table
	notes   []string
	unkept  []string
	guessed bool
	invalidRows

	limit int
	// overBudget is the refusal, if the limit is that of the program's memory.
	overBudget error
	// lookAhead estimates how many points there are in all, or fails if they are too many. It is called at most once.
	lookAhead func() (int, error)
}

// reserve makes room for about n points in all.
func (c *collector) reserve(n int) {
	n = min(n, c.limit)
	if n > cap(c.points) {
		c.points = append(pages.Make[geom.Point](n)[:0], c.points...)
	}
}

func (c *collector) add(p geom.Point) error {
	if c.count() >= c.limit {
		return c.tooMany()
	}
	if len(c.points) == cap(c.points) {
		if err := c.grow(); err != nil {
			return err
		}
	}
	c.points = append(c.points, p)
	return nil
}

// count is the number of points so far.
func (c *collector) count() int { return len(c.points) }

// rows is the number of points and invalid rows so far.
func (c *collector) rows() int { return c.count() + c.skipped }

// remove takes out the points from one place up to another, with their rows.
func (c *collector) remove(from, to int) {
	c.points = slices.Delete(c.points, from, to)
	if c.table != nil && c.table.keeping {
		c.table.rows = slices.Delete(c.table.rows, from, to)
	}
}

// checkCount compares the rows read with the number that a line of the file promised.
func (c *collector) checkCount(line, promised int) error {
	if c.rows() != promised {
		return errorAt(line, "the count says %s, but the file has %d", plural(promised, "point"), c.rows())
	}
	return nil
}

// note adds a remark, once.
func (c *collector) note(format string, args ...any) {
	c.notes = appendNew(c.notes, fmt.Sprintf(format, args...))
}

// assume notes a choice that could have gone another way.
func (c *collector) assume(format string, args ...any) {
	c.note(format, args...)
	c.guessed = true
}

// lose records something in the file that is neither a point nor in a point's row.
func (c *collector) lose(phrase string) { c.unkept = appendNew(c.unkept, phrase) }

func appendNew(list []string, text string) []string {
	if slices.Contains(list, text) {
		return list
	}
	return append(list, text)
}

// noColumns is for the formats in which x and y have fixed places.
func (c *collector) noColumns(format string) {
	if c.Columns != [2]string{} {
		c.note("%s has no columns, so the choice of columns was ignored", format)
	}
}

func (c *collector) file() File {
	if c.skipped > 0 {
		c.note("skipped %s, starting with %v", plural(c.skipped, "invalid row"), c.firstSkipped)
		c.lose(plural(c.skipped, "skipped row"))
	}
	if len(c.points) == 0 {
		c.note("there are no points in it")
	}
	f := File{Points: slices.Clip(c.points), Notes: c.notes, Unkept: c.unkept, Format: c.format, Guessed: c.guessed}
	if t := c.table; t != nil && (!t.keeping || len(t.rows) == len(c.points)) { // unless only some points came from rows
		f.Table, f.Unkept = t, slices.Concat(t.extras(), c.unkept)
		t.Unkept, t.extension = c.unkept, c.extension
	}
	return f
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// quote shows a piece of the file in a message.
func quote(text []byte) string { return quoteUpTo(text, quotedLength) }

const quotedLength = 40

func quoteUpTo(text []byte, most int) string {
	runes := []rune(decode(text[:min(len(text), 8*most)]))
	if len(runes) > most {
		return strconv.Quote(string(runes[:most])) + "..."
	}
	return strconv.Quote(string(runes))
}

// printable keeps a file's control characters away from the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
