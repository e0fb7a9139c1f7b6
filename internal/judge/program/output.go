package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
)

// outputName is what the readers' errors call the program's output.
const outputName = "its output"

// readings returns the hulls that an output can be read as, the likeliest first. A user would be asked which
// was meant. A program cannot be, so it is right if any of them is.
func (c Contract) readings(ctx context.Context, printed []byte, input []geom.Point) (hulls [][]geom.Point, err error) {
	if c.Prints != "" {
		return c.Prints.readings(printed, input)
	}
	read := func(as pointfile.Reading) (pointfile.File, error) {
		file, err := pointfile.Read(ctx, bytes.NewReader(printed), outputName, pointfile.Options{Reading: as})
		if errors.Is(err, pointfile.ErrDecimalMark) { // the input had decimal points
			return pointfile.Read(ctx, bytes.NewReader(printed), outputName, pointfile.Options{Reading: as, Decimal: pointfile.DecimalPoint})
		}
		return file, err
	}
	file, err := read("")
	var others []pointfile.Reading
	if question, asked := errors.AsType[*pointfile.ReadingError](err); asked {
		others = question.Readings
	} else if err == nil {
		hulls = append(hulls, file.Points)
	}
	if file.Guessed {
		others = []pointfile.Reading{pointfile.AsRows}
	}
	for _, as := range others {
		if file, err := read(as); err == nil && as != pointfile.AsHeader { // which would excuse a false first vertex
			hulls = append(hulls, file.Points)
		}
	}
	if len(hulls) > 0 {
		return hulls, nil
	}
	return nil, errors.New(readerAdvice.ReplaceAllString(err.Error(), ""))
}

var (
	// readerAdvice matches what the reader says of its own flags, which do not apply to an output.
	readerAdvice = regexp.MustCompile(` \(--skip-invalid[^)]*\)|; the columns are .*|; if the points come after it.*|: use --read-as.*`)
	// heading matches what may stand before indices: words up to a colon, or the [1] with which R starts a line.
	heading = regexp.MustCompile(`(?m)^.*:|^ *\[\d+\] +\b`)
	number  = regexp.MustCompile(`-?\b\d+(\.\d+)?\b`)
)

// readings takes every number for a place in the input. The first may instead be the count of the others.
func (n Numbering) readings(printed []byte, input []geom.Point) (hulls [][]geom.Point, err error) {
	first := 0
	if n == FromOne {
		first = 1
	}
	words := number.FindAll(heading.ReplaceAll(printed, nil), mostPrinted(input)+1)
	lists := [][][]byte{words}
	if len(words) > 1 && string(words[0]) == strconv.Itoa(len(words)-1) {
		lists = [][][]byte{words[1:], words}
	}
	for _, list := range lists {
		var hull []geom.Point
		for _, word := range list {
			place, parseErr := strconv.Atoi(string(bytes.TrimSuffix(word, []byte(".0"))))
			if parseErr != nil || place < first || place-first >= len(input) {
				err = fmt.Errorf("%s: %.40s is not an index from %d to %d", outputName, word, first, len(input)-1+first)
				break
			}
			hull = append(hull, input[place-first])
		}
		if len(hull) == len(list) {
			hulls = append(hulls, hull)
		}
	}
	if len(hulls) > 0 {
		return hulls, nil
	}
	return nil, err
}

// mostPrinted bounds the vertices that are looked at. A walk may pass each point on its way out and back.
func mostPrinted(input []geom.Point) int { return 2*len(input) + 800 }
