package program

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
)

// Contract is what a program promises. With the zero value it reads a CSV file of any points, and prints the strict hull.
type Contract struct {
	// Stdin, if set, is the form in which the points are given on standard input, and in any file.
	Stdin Form
	// Integers says that coordinates must be whole numbers.
	Integers bool
	// MinCorners is the fewest vertices that an input's hull may have.
	MinCorners int
	// Prints, if set, says that the program prints places in its input.
	Prints Numbering
	// AllowCollinear accepts a printed hull that keeps points inside its edges.
	AllowCollinear bool
}

// MostCorners is the greatest [Contract.MinCorners], for which there are still inputs to draw.
const MostCorners = 100

// Form is a way to write the points.
type Form string

// The forms.
const (
	CSV   Form = "csv"   // the header x,y, and then rows
	Count Form = "count" // a count, and then rows of x y
)

// Numbering is a way to count the places in the input.
type Numbering string

// The numberings.
const (
	FromZero Numbering = "indices"
	FromOne  Numbering = "indices-from-1"
)

// admits reports whether the program has promised to handle the points.
func (c Contract) admits(points []geom.Point) bool {
	if c.Integers && slices.ContainsFunc(points, hasFraction) {
		return false
	}
	return len(points) > 0 && (c.MinCorners <= 1 || corners(points) >= c.MinCorners)
}

// leavesOut names the flag that makes the contract refuse some input, or is empty.
func (c Contract) leavesOut(admitted func(Contract) bool) string {
	switch {
	case admitted(c):
		return ""
	case !admitted(Contract{Integers: c.Integers}):
		return "--integers"
	}
	return fmt.Sprint("--min-corners ", c.MinCorners)
}

func hasFraction(p geom.Point) bool { return p.X != math.Trunc(p.X) || p.Y != math.Trunc(p.Y) }

func corners(points []geom.Point) int {
	hull, _ := algo.Hull(points, algo.Options{}) // the points are finite, and the options valid
	return len(hull)
}

// Write returns the program's input, and a name for it as a file.
func (c Contract) Write(points []geom.Point) (name string, text []byte, err error) {
	if c.Stdin != Count {
		var csv bytes.Buffer
		err := pointfile.WritePoints(&csv, "", points)
		return "points.csv", csv.Bytes(), err
	}
	text = fmt.Appendln(nil, len(points))
	for _, p := range points {
		text = fmt.Appendln(text, strconv.FormatFloat(p.X, 'f', -1, 64), strconv.FormatFloat(p.Y, 'f', -1, 64))
	}
	return "points.txt", text, nil
}

// flagsBeyond spells the ways of reading and printing in which c differs from another contract.
func (c Contract) flagsBeyond(other Contract) string {
	var flags []string
	if c.Stdin != other.Stdin {
		flags = append(flags, "--stdin "+string(c.Stdin))
	}
	if c.Prints != other.Prints {
		flags = append(flags, "--prints "+string(c.Prints))
	}
	return strings.Join(flags, " ")
}
