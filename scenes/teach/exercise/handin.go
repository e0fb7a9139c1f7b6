package exercise

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hullscope/hullscope/internal/sys/sheet"
	"github.com/hullscope/hullscope/trace/check"
)

const (
	// Ending is that of a hand-in's name.
	Ending = ".answers"
	// LongestName is in characters.
	LongestName = 60

	version, tableVersion = 1, 1
	magic                 = `"hullscope_answers"`
	mostBytes             = 32 << 10
)

// HandIn is a student's homework. It holds no score, since a score could be typed in.
type HandIn struct {
	Version int    `json:"hullscope_answers"`
	Topic   Topic  `json:"topic"`
	Student string `json:"student"`
	// Moves are as [Spell] writes them.
	Moves string `json:"moves"`
}

// Tidy takes away the spaces that do not matter in a name.
func Tidy(student string) string { return strings.Join(strings.Fields(student), " ") }

// CheckName refuses what cannot be a student's name or number.
func CheckName(student string) error {
	switch n := utf8.RuneCountInString(student); {
	case Tidy(student) == "":
		return errors.New("the student's name is empty")
	case n > LongestName:
		return fmt.Errorf("the student's name has %d characters, and may have %d", n, LongestName)
	case !utf8.ValidString(student) || strings.ContainsFunc(student, unicode.IsControl):
		return errors.New("the student's name has a character that cannot be shown")
	}
	return nil
}

// FileName suggests a name for the hand-in.
func (h HandIn) FileName() string {
	words := strings.FieldsFunc(strings.ToLower(h.Student), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.Join(append([]string{string(h.Topic)}, words...), "-") + Ending
}

// Write saves the hand-in.
func (h HandIn) Write(w io.Writer) error {
	h.Version = version
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(h)
}

// Sniff reports whether a file is meant as a hand-in, by its name or its first bytes.
func Sniff(name string, head []byte) bool {
	return strings.EqualFold(filepath.Ext(name), Ending) || bytes.Contains(head, []byte(magic))
}

func read(open func() (io.ReadCloser, error)) (h HandIn, err error) {
	r, err := open()
	if err != nil {
		return h, err
	}
	defer func() { _ = r.Close() }() // nothing was written
	data, err := io.ReadAll(io.LimitReader(r, mostBytes+1))
	switch {
	case err != nil:
		return h, err
	case !bytes.Contains(data, []byte(magic)):
		return h, errors.New("it is not a hand-in")
	case len(data) > mostBytes:
		return h, fmt.Errorf("it has more than %d bytes, which no hand-in does", mostBytes)
	}
	err = json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &h)
	switch {
	case h.Version > version:
		return h, fmt.Errorf("it is of version %d, from a newer hullscope. This one reads version %d", h.Version, version)
	case err != nil:
		return h, fmt.Errorf("it is damaged: %w", err)
	case h.Version < 1:
		return h, errors.New("it is damaged: it has no version")
	case !slices.Contains(Topics(), h.Topic):
		return h, fmt.Errorf("it is damaged: there is no topic %.30q", h.Topic)
	}
	return h, CheckName(h.Student)
}

// Result is the marks of one file.
type Result struct {
	File string
	HandIn
	// Problem says why the file could not be marked. The rest is then unset.
	Problem error
	Score   int
	// Count is the student's moves, and Par the algorithm's.
	Count, Par int
	// FirstMistake is empty for full marks, and At is its move, from 1.
	FirstMistake string
	At           int
	Rule         check.Rule
}

// MarkFile replays a hand-in.
func MarkFile(name string, open func() (io.ReadCloser, error)) Result {
	h, err := read(open)
	if err != nil {
		return Result{File: name, Problem: err}
	}
	moves, errSpelling := ParseMoves(h.Moves)
	a, err := Generate(h.Topic, h.Student, true).Replay(moves)
	if err := errors.Join(errSpelling, err); err != nil {
		return Result{File: name, Problem: fmt.Errorf("it is damaged, or its name or topic was changed: %w", err)}
	}
	r := Result{File: name, HandIn: h, Score: a.Score(), Count: a.Count(), Par: a.Solved().Count()}
	if len(a.Mistakes) > 0 {
		first := a.Mistakes[0]
		r.FirstMistake, r.At, r.Rule = a.Describe(first), first.At, first.Rule
	} else if !a.Ended() {
		r.FirstMistake = "It stops before the end."
	}
	return r
}

// WriteTable writes results as CSV. Names stay text in a spreadsheet.
func WriteTable(w io.Writer, results []Result) error {
	rows := [][]string{{"version", "file", "student", "topic", "score", "out_of", "moves", "algorithm_moves", "first_mistake", "problem"}}
	for _, r := range results {
		row := []string{strconv.Itoa(tableVersion), sheet.Text(r.File), sheet.Text(r.Student), string(r.Topic)}
		if r.Problem != nil {
			row = append(row, "", "", "", "", "", sheet.Text(r.Problem.Error()))
		} else {
			row = append(row, strconv.Itoa(r.Score), strconv.Itoa(OutOf), strconv.Itoa(r.Count), strconv.Itoa(r.Par), r.FirstMistake, "")
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}
