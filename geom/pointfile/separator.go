package pointfile

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
)

// sampled is a row from the start of a table, with a count of its cells by kind.
type sampled struct {
	row
	numbers, texts int
}

// excerpt is the start of a table, as one separator cuts it.
type excerpt struct {
	dialect
	rows     []sampled // without the comments
	comments []row
	bytes    int   // how much text the rows took
	whole    bool  // the file has no more rows
	err      error // what ended the excerpt early
}

// damagedNumber matches a cell such as 1.5m, which must not make its row pass for a header.
var damagedNumber = regexp.MustCompile(`^[-+]?\d+(\.\d|°)`)

// sampleCells bounds the work on a very wide table.
const sampleCells = 50_000

func takeExcerpt(head source, d dialect) excerpt {
	s := excerpt{dialect: d}
	split := splitter{in: &head, dialect: d}
	for cells := 0; len(s.rows) < sampleRows && (cells < sampleCells || len(s.rows) < 10); {
		if err := split.next(); err != nil {
			s.err, s.whole = unlessEOF(err), errors.Is(err, io.EOF) && !head.partial
			break
		}
		r := sampled{row: split.row}
		split.cells, split.joined = nil, nil // the excerpt keeps them
		if r.comment {
			s.comments = append(s.comments, r.row)
			continue
		}
		for _, cell := range r.cells {
			switch kindOf(cell) {
			case numberCell:
				r.numbers++
			case wktCell:
				r.numbers += 2
			case textCell:
				if !damagedNumber.Match(cell) {
					r.texts++
				}
			}
		}
		s.rows, cells = append(s.rows, r), cells+len(r.cells)
	}
	s.bytes = head.pos
	return s
}

// separatorLine is the line with which a file tells Excel its separator.
var separatorLine = regexp.MustCompile(`^(?i)"?sep=([^\r\n\d.+-])"?[,;\t]*(\r|\n|$)`)

// separators are tried in this order. On a tie the earlier wins, so that 1,5;2,5 and 1,5 2,5 are each one point with decimal commas.
var separators = []byte{'\t', ';', '|', spaces, ','}

// bestExcerpt keeps the separator that makes most rows look like points, unless the file or its header has settled that.
func bestExcerpt(in *source, out *collector) (excerpt, error) {
	if declared := separatorLine.FindSubmatch(in.peek(64)); declared != nil {
		d := dialect{separator: declared[1][0]}
		err := in.skipTo(in.line + 1)
		d.named, _ = findNamedHeader(*in.head(), d.separator, out.Options)
		return takeExcerpt(*in.head(), d), err
	}
	head := in.head()
	var best excerpt
	bestScore := -1
	for _, separator := range separators {
		if (separator != spaces && bytes.IndexByte(head.buf, separator) < 0) || (out.named != nil && separator != out.separator) {
			continue
		}
		s := takeExcerpt(*head, dialect{separator: separator, named: out.named})
		if score := s.score(); score > bestScore || (bestScore == 0 && s.err != nil) {
			best, bestScore = s, score
		}
	}
	if best.separator != spaces && out.named != nil {
		return best, nil
	}
	// Rows may be of one length by chance, so a printed table must do as well as any other reading.
	if ends := alignedEnds(*head); ends != nil {
		if s := takeExcerpt(*head, dialect{separator: spaces, ends: ends}); s.score() >= bestScore || (best.separator == spaces && s.located()) {
			return s, nil
		}
	}
	if best.separator == spaces && best.hasWordyLabels() {
		best = takeExcerpt(*head, dialect{separator: spaces, wordyLabels: true, named: out.named})
	}
	return best, nil
}

// located reports whether any row has numbers enough for a point.
func (s *excerpt) located() bool {
	return slices.ContainsFunc(s.rows, func(r sampled) bool { return r.numbers > 1 })
}

// hasWordyLabels reports whether the rows of numbers all start with words, and not with equally many.
func (s *excerpt) hasWordyLabels() bool {
	lengths := map[int]bool{}
	for _, r := range s.rows {
		if r.numbers > 1 {
			lengths[slices.IndexFunc(r.cells, isNumber)] = true
		}
	}
	return len(lengths) > 1 && !lengths[0]
}

func (s *excerpt) score() int {
	score, data := 0, false
	for _, r := range s.rows {
		switch {
		case slices.ContainsFunc(r.cells, s.hidesSeparator):
		case r.numbers > 1, r.numbers == 1 && r.width > 1 && s.separator == '\t':
			// A tab file with gaps must not lose to spaces, which would close them.
			score, data = score+2, true
		case r.numbers == 1 && r.width > 1:
			score++
		case !data && hasAxes(r.cells):
			score += 2
		}
	}
	return score
}

// hidesSeparator reports whether a cell suggests that the blanks are only padding, as in "1, 2".
func (s *excerpt) hidesSeparator(cell []byte) bool {
	switch s.separator {
	case spaces:
		return bytes.ContainsAny(cell, ",;|") && !bytes.Contains(cell, []byte(" ")) && kindOf(cell) == textCell
	case '\t':
		return len(cell) > 0 && (cell[len(cell)-1] == ',' || cell[len(cell)-1] == ';')
	}
	return false
}

func hasAxes(cells [][]byte) bool { return len(cells) > 1 && namesAxes(namesOf(cells)) }
