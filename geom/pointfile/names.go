package pointfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// units are those that may follow a column's name with no brackets, or fill a row under the header.
const units = `m|mm|cm|km|um|µm|μm|nm|ft|feet|in|inch|inches|mi|px|pixels?|pt|meters?|metres?|deg|degrees?|dd|rad|units?`

var (
	bracketed = regexp.MustCompile(`\(.*\)|\[.*\]`)
	// underHeader matches a cell in a row of units, or in the rule that Markdown and SQL shells print.
	underHeader = regexp.MustCompile(`(?i)^(|\(.*\)|\[.*\]|<\w+>|[-=:+]{2,}|_+|[-%°]|kg|g|s|ms|h|°c|degrees?_\w+|` + units + `)$`)
	indexName   = regexp.MustCompile(`^(|i|n|no|nr|num|idx|index|row|rowid|unnamed0|(f|o|g|object|point|pt|node)?id|point|node|vertex)$`)
	labelName   = regexp.MustCompile(`^(\w*name|label|title|city|town|place|station|site|nom|nombre|ort|stadt)$`)
	summaryName = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|summe|gesamt|average|mean):?$`)
)

// axes is one convention for naming the two coordinates.
type axes struct {
	x, y func() *regexp.Regexp
	// spherical says that x and y are longitude and latitude.
	spherical bool
}

// spelled matches a name with the prefixes, suffixes and units that usually surround it.
func spelled(names string) func() *regexp.Regexp {
	const around = `pos|position|point|pt|coord|coords|coordinate|axis|value|decimal|gps|geo|utm|wgs84`
	return lazily(`^(` + around + `)?(` + names + `)(` + around + `)?((in)?(` + units + `))?$`)
}

// listOf matches the name of a variable that holds one coordinate of every point, such as xs or points_x.
func listOf(names string) func() *regexp.Regexp {
	const around = `points|pts|positions|coordinates|list|vals?|values|data|arr|array|vec`
	return lazily(`^(` + around + `)?(` + names + `)(s|` + around + `)?$`)
}

const longitude, latitude = `lon|lng|long|longitude|longitud`, `lat|latitude|latitud`

// conventions are tried in order, on names that squash has been through.
var conventions = []axes{
	{x: lazily(`^x$`), y: lazily(`^y$`)},
	{x: spelled(`x`), y: spelled(`y`)},
	{x: spelled(longitude + `|längengrad`), y: spelled(latitude + `|breitengrad`), spherical: true},
	{x: spelled(`eastings?|east|rechtswert`), y: spelled(`northings?|north|hochwert`)},
	{x: lazily(`(` + longitude + `)$`), y: lazily(`(` + latitude + `)$`), spherical: true},
	{x: lazily(`^(utm)?e$`), y: lazily(`^(utm)?n$`)},
	{x: listOf(`x`), y: listOf(`y`)},
	{x: listOf(longitude), y: listOf(latitude), spherical: true},
}

// qualified is the place in conventions of names such as stop_lon and stop_lat, whose prefixes must agree.
const qualified = 4

// squash leaves a name's letters and digits, in lower case and without anything in brackets.
func squash(name string) string {
	if short := bracketed.ReplaceAllString(name, ""); strings.TrimSpace(short) != "" {
		name = short
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// named returns the columns that the first convention with both an x and a y finds in a header.
func named(header []string) (xs, ys []int) {
	names := make([]string, len(header))
	for i, name := range header {
		names[i] = squash(name)
	}
	for rank, c := range conventions {
		xs, ys = matching(c.x(), names), matching(c.y(), names)
		if len(xs) == 0 || len(ys) == 0 {
			continue
		}
		if rank != qualified || c.x().ReplaceAllString(names[xs[0]], "") == c.y().ReplaceAllString(names[ys[0]], "") {
			return xs, ys
		}
	}
	return nil, nil
}

func matching(pattern *regexp.Regexp, names []string) (columns []int) {
	for i, name := range names {
		if pattern.MatchString(name) {
			columns = append(columns, i)
		}
	}
	return columns
}

// isSpherical reports whether two names are those of longitude and latitude, in either order.
func isSpherical(a, b string) bool {
	a, b = squash(a), squash(b)
	if min(len(a), len(b)) < len("lat") {
		return false
	}
	for _, c := range conventions {
		if c.spherical && (c.x().MatchString(a) && c.y().MatchString(b) || c.x().MatchString(b) && c.y().MatchString(a)) {
			return true
		}
	}
	return false
}

func namesOf(cells [][]byte) []string {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = textOf(cell)
	}
	return names
}

func textOf(cell []byte) string {
	return strings.TrimSpace(strings.ReplaceAll(decode(cell), `""`, `"`))
}

func namesAxes(names []string) bool {
	xs, _ := named(names)
	return len(xs) > 0
}

// isNumbered reports whether names only count, as 0, 1, 2 or V1, V2 or [,1], [,2] do.
func isNumbered(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !numberedName.MatchString(name) })
}

var numberedName = regexp.MustCompile(`^(V?\d+|\[,?\d+,?\])$`)
