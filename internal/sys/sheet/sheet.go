// Package sheet keeps text from being run by a spreadsheet.
package sheet

import (
	"regexp"
	"strings"
)

// harmless matches a signed number in any notation, or a lone sign, which a spreadsheet only shows.
var harmless = regexp.MustCompile(`^[-+]([\d.,' ]*\d[.,]?([eEdD][-+]?\d+)?[%°]?|(?i:inf|infinity|nan)|-*)$`)

// Text returns cell with an apostrophe before it, if a spreadsheet would take it as a formula.
// Numbers are left as they are. The result still needs CSV's quoting.
func Text(cell string) string {
	start := strings.TrimLeft(cell, " \t\r\n")
	if start == "" || !strings.ContainsRune("=+-@", rune(start[0])) || harmless.MatchString(start) {
		return cell
	}
	return "'" + cell
}
