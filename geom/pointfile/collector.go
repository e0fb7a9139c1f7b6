package pointfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/pages"
)

// collector gathers the points and the notes, for every format.
type collector struct {
	Options
	limit  int
	points []geom.Point
	notes  []string
	unkept []string

	skipped      int
	firstSkipped error
}

// reserve makes room for about n points in all.
func (c *collector) reserve(n int) {
	n = min(n, c.limit)
	if n > cap(c.points) {
		c.points = append(pages.Make[geom.Point](n)[:0], c.points...)
	}
}

func (c *collector) add(p geom.Point) error {
	if len(c.points) == c.limit {
		return c.tooMany()
	}
	if len(c.points) == cap(c.points) {
		c.reserve(max(64, 2*len(c.points))) // append grows large slices by a quarter, which copies far more
	}
	c.points = append(c.points, p)
	return nil
}

func (c *collector) tooMany() error {
	return fmt.Errorf("there are more points than the limit of %d", c.limit)
}

// invalid reports a row that gives no point. It returns nil if such rows are to be dropped.
func (c *collector) invalid(cause error) error {
	if !c.SkipInvalid {
		return fmt.Errorf("%w (%w)", cause, ErrSkippable)
	}
	c.skipped++
	if c.skipped == 1 {
		c.firstSkipped = cause
	}
	return nil
}

// checkCount compares the rows read with the number that a line of the file promised.
func (c *collector) checkCount(line, promised int) error {
	if found := len(c.points) + c.skipped; found != promised {
		return errorAt(line, "the count says %s, but the file has %d", plural(promised, "point"), found)
	}
	return nil
}

// note adds a remark, once.
func (c *collector) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(c.notes, text) {
		c.notes = append(c.notes, text)
	}
}

// lose records, once, something in the file besides its points.
func (c *collector) lose(phrase string) {
	if !slices.Contains(c.unkept, phrase) {
		c.unkept = append(c.unkept, phrase)
	}
}

// noColumns is for the formats in which x and y have fixed places.
func (c *collector) noColumns(format string) {
	c.lose("its " + format + " structure")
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
	return File{Points: slices.Clip(c.points), Notes: c.notes, Unkept: c.unkept}
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// quote shows a piece of the file in a message.
func quote(text []byte) string {
	const most = 40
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
