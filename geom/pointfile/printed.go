package pointfile

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Tables as pandas, R and database shells print them: aligned to the right, framed, and perhaps cut short.

var (
	ruleLine  = regexp.MustCompile(`^[-+=|: ]*[-=]{2}[-+=|: ]*$|^\w+=[>#] *$|^Time: [\d.,]+ ms`)
	rowsLine  = regexp.MustCompile(`^(?:\((\d+) rows?\)|\[(\d+) rows x \d+ columns\]|(\d+) rows? in set.*)$`)
	elision   = regexp.MustCompile(`(^|[\s,;|])(\.\.\.?|…|⋮)([\s,;|]|$)|^---\s*$|reached (getOption|'max')|^# (\S+ )+[\d,]+ more (row|variable)`)
	seriesEnd = regexp.MustCompile(`^(Name: .*, )?dtype: \w+$`)
)

// isFrame reports whether a line is a rule, a footer that counts the rows, or what psql prints after that.
func isFrame(line []byte) bool { return ruleLine.Match(line) || rowsLine.Match(trim(line)) }

// checkFrame compares a footer with the rows above it.
func checkFrame(r *row, out *collector) error {
	if found := rowsLine.FindSubmatch(trim(r.text)); found != nil {
		count, _ := strconv.Atoi(string(slices.Concat(found[1:]...)))
		return out.checkCount(r.line, count)
	}
	return nil
}

// checkWhole refuses a table that is not all there, or is not a table of points at all.
func checkWhole(s excerpt) error {
	const abbreviated = "the printed table is abbreviated: print all of it, or write it with to_csv or write.csv"
	for _, c := range s.comments {
		if bytes.Contains(c.text, []byte(" more ")) && elision.Match(c.text) {
			return errorAt(c.line, abbreviated)
		}
	}
	for i, r := range s.rows {
		switch {
		case r.numbers > 1 && len(r.cells) == r.numbers && !s.startsBlock(i):
		case elision.Match(r.text) && (r.numbers == 0 && s.separator == spaces && i+1 < len(s.rows) && r.width > 2 || all(r.cells, isDots) && i > 1),
			bytes.Contains(r.text, []byte("[ reached ")):
			return errorAt(r.line, abbreviated)
		case i < 2 && bytes.HasSuffix(r.text, []byte(`  \`)), s.startsBlock(i):
			return errorAt(r.line, wrapped)
		case i == len(s.rows)-1 && seriesEnd.Match(r.text):
			return errorAt(r.line, "this is a pandas Series, which is only one column, and a point needs two")
		}
	}
	if len(s.rows) == 0 && len(s.comments) > 0 && s.whole && slices.ContainsFunc(s.comments, func(c row) bool { return len(c.cells) > 0 }) {
		return errors.New("every line is a comment: take the # or other mark off the lines that hold points")
	}
	return nil
}

const wrapped = "the printed table is wrapped into blocks of columns: write it with to_csv or write.csv"

// startsBlock reports whether a row is a second header, indented like the first, under which the rows' names start again.
func (s *excerpt) startsBlock(i int) bool {
	return s.separator == spaces && i > 2 && i+1 < len(s.rows) && s.rows[0].text[0] == ' ' && s.rows[i].text[0] == ' ' &&
		s.rows[1].text[0] != ' ' && s.rows[i].width < s.rows[i+1].width && bytes.Equal(s.rows[i+1].cells[0], s.rows[1].cells[0])
}

func isDots(cell []byte) bool { return elision.Match(cell) }

// namesIndex reports whether a row is the line under the header on which pandas names the index.
func (l *layout) namesIndex(r sampled) bool {
	return l.ends != nil && l.header[0] == "" && r.texts == 1 && len(r.cells) == 1
}

// alignedEnds finds where the columns end, if head is a header and rows all of one length, whose cells
// may hold spaces or be empty. A column ends where a name does, if every row has a cell that ends there too.
func alignedEnds(head source) []int {
	lines := alignedLines(&head)
	if len(lines) < 2 {
		return nil
	}
	header, rows := lines[0], lines[1:]
	names := bytes.Fields([]byte(string(header)))
	if len(names) < 2 || slices.ContainsFunc(header, func(r rune) bool { return r == '\t' || r == '|' || r == '"' || r == ';' }) ||
		slices.ContainsFunc(names, debris.Match) || (slices.ContainsFunc(names, isNumber) && !countsFromZero(names)) {
		return nil
	}
	endsAt := func(line []rune, i int) bool { return line[i-1] != ' ' && (i == len(line) || line[i] == ' ') }
	var ends []int
	for i := 1; i <= len(header); i++ {
		if endsAt(header, i) && !slices.ContainsFunc(rows, func(row []rune) bool { return !endsAt(row, i) }) {
			ends = append(ends, i)
		}
	}
	if len(ends) < 2 || ends[len(ends)-1] != len(header) {
		return nil
	}
	if end := indexEnd(header, rows, ends[0]); end > 0 {
		ends = slices.Insert(ends, 0, end)
	}
	for _, row := range rows {
		for i, end := range ends {
			if words := bytes.Fields([]byte(string(row[slices.Concat([]int{0}, ends)[i]:end]))); len(words) > 1 && all(words, isNumber) {
				return nil // two columns have run together
			}
		}
	}
	return ends
}

// alignedLines returns the first lines, after any prompt, if they are all of one length.
func alignedLines(head *source) (lines [][]rune) {
	const prompts, widest = 3, 2000
	for skipped := 0; len(lines) < sampleRows; {
		text, err := head.readLine()
		if _, comment := cutCommentMark(text); comment || (err == nil && len(trim(text)) == 0) || rowsLine.Match(text) {
			continue
		}
		if err != nil {
			break
		}
		line := []rune(string(bytes.TrimRight(text, " ")))
		switch {
		case len(line) > widest:
			return nil
		case len(lines) == 0 || len(line) == len(lines[0]):
			lines = append(lines, line)
		case len(lines) == 1 && lines[0][0] == ' ' && len(line) < len(lines[0]) && len(bytes.Fields(text)) == 1:
			// The name of the index. Spaces cut it as well.
		case len(lines) == 1 && skipped < prompts:
			lines[0], skipped = line, skipped+1
		default:
			return nil
		}
	}
	return lines
}

// indexEnd finds a gap that runs down the table before its first name, with something on the left in every row.
// Names of rows may have spaces too, so before a column of numbers the last gap counts.
func indexEnd(header []rune, rows [][]rune, firstEnd int) (end int) {
	filled := func(row []rune) bool { return slices.ContainsFunc(row, func(r rune) bool { return r != ' ' }) }
	from := 1
	if gap := strings.Index(string(header[:firstEnd]), "  "); gap > 0 && header[0] != ' ' { // the index has a name
		from = utf8.RuneCountInString(string(header)[:gap]) + 1
	}
	for i := from; header[i-1] == ' ' && i < firstEnd; i++ {
		if slices.ContainsFunc(rows, func(row []rune) bool { return row[i] != ' ' || !filled(row[:i]) }) {
			continue
		}
		if end == 0 || !slices.ContainsFunc(rows, func(row []rune) bool { return isText(trim([]byte(string(row[i:firstEnd])))) }) {
			end = i
		}
	}
	return end
}

// splitAligned cuts a line at the columns' ends, if it has the table's length.
func (s *splitter) splitAligned(text []byte) bool {
	if s.ends == nil || s.comment {
		return false
	}
	text = bytes.TrimRight(text, " ")
	if utf8.RuneCount(text) != s.ends[len(s.ends)-1] {
		return false
	}
	s.cells = s.cells[:0]
	at := 0
	for _, end := range s.ends {
		size := 0
		for ; at < end || (end == s.ends[0] && size < len(text) && text[size] != ' '); at++ { // an index may outgrow the sample's
			_, n := utf8.DecodeRune(text[size:])
			size += n
		}
		if size < len(text) && text[size] != ' ' {
			return false // the line only happens to be as long
		}
		s.cells, text = append(s.cells, trim(text[:size])), text[size:]
	}
	return true
}
