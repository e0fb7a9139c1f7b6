package pointfile

import "fmt"

// An invalid row does not stop the reading at once. The rest is read as if the row were skipped,
// since skipping is good advice only if the rest of the file is then right.

// flaw is why a row gives no point.
type flaw int

const (
	missing flaw = iota // a coordinate is absent or not finite
	damaged             // a coordinate is not a number
	misfit              // the row may hold a point that cannot be read, or start something else
)

type invalidRows struct {
	skipped, damagedRows int
	firstSkipped         error
	// ragged says that a row had another width than the table.
	ragged bool
}

// invalid reports a row that gives no point. It returns nil if the reading is to go on.
func (c *collector) invalid(why flaw, cause error) error {
	const hopeless = 100_000
	c.skipped++
	if c.skipped == 1 {
		c.firstSkipped = cause
	}
	if why == damaged {
		c.damagedRows++
	}
	switch {
	case c.SkipInvalid:
		return nil
	case why == misfit:
		return cause
	case c.skipped > hopeless && c.skipped > 10*c.count():
		return c.firstSkipped
	}
	return nil
}

// verdict is the error for the invalid rows of a file that has been read to its end.
func (c *collector) verdict() error {
	switch {
	case c.skipped == 0 || c.SkipInvalid:
		return nil
	case c.count() == 0 || c.damagedRows > c.count():
		return c.firstSkipped
	case c.skipped == 1:
		return fmt.Errorf("%w (%w)", c.firstSkipped, ErrSkippable)
	}
	return fmt.Errorf("%w, and there are %d invalid rows in all (%w)", c.firstSkipped, c.skipped, ErrSkippable)
}
