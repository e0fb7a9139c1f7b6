// Mine is a student's Algorithm 1, with leaves of one point and merges of two hulls. It reads
// a CSV file and prints a trace. It has one mistake, on purpose, which ../debugging.md tracks down.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"math/big"
	"os"
	"slices"
	"strings"
)

type point [2]float64

// interval has its left divider in slot, and its right one in the next.
type interval struct{ slot, left, right int }

// pass finds the upper chain of sorted points.
type pass struct {
	points    []point
	dead      []bool
	intervals []interval
}

func main() {
	points := read(os.Args[1])
	fmt.Printf(`{"format":"hullscope-trace","version":1,"algorithm":"presorted","leaf":1,"fanout":2,"points":%s}`+"\n", list(points))
	upper := chain(0, points)
	turned, last := make([]point, len(points)), len(points)-1
	for i, p := range points {
		turned[last-i] = point{-p[0], -p[1]}
	}
	var hull []int
	for _, i := range slices.Backward(chain(2, turned)) {
		hull = append(hull, last-i)
	}
	for i := len(upper) - 2; i > 0; i-- {
		hull = append(hull, upper[i])
	}
	event(`"hull","vertices":%s`, list(hull))
	fmt.Printf(`{"kind":"end","events":%d}`+"\n", steps)
}

func chain(turn int, points []point) []int {
	event(`"pass","turn":%d`, turn)
	p := pass{points: points, dead: make([]bool, len(points))}
	live := p.solve(0, len(points))
	event(`"pack","chain":%s`, list(live))
	return live
}

// solve returns the live points from lo up to hi.
func (p *pass) solve(lo, hi int) []int {
	event(`"fork","lo":%d,"hi":%d`, lo, hi)
	defer event(`"join"`)
	if hi-lo == 1 {
		return []int{lo}
	}
	middle := (lo + hi) / 2
	x, y := p.solve(lo, middle), p.solve(middle, hi)
	i, j := p.bridge(x, y)
	p.bury(interval{2 * (middle - 1), x[i], y[j]})
	return append(x[:i+1], y[j:]...)
}

// bridge walks outwards from the gap between two hulls, to the ends of their tangent.
func (p *pass) bridge(x, y []int) (i, j int) {
	i, j = len(x)-1, 0
	for moved := true; moved; {
		moved = false
		for i > 0 && !p.turnsRight(x[i-1], x[i], y[j]) {
			i--
		}
		for j < len(y)-1 && !p.turnsRight(x[i], y[j], y[j+1]) {
			j++
		}
	}
	return i, j
}

// bury makes an interval, wraps those inside it, and marks its live points.
func (p *pass) bury(v interval) {
	event(`"dividers","left":%d,"right":%d,"left_landing":%d,"right_landing":%d`, v.slot, v.slot+1, v.left, v.right)
	for _, old := range p.intervals {
		if v.left <= old.left && old.right <= v.right {
			event(`"wrap","slot":%d,"wrapper":%d`, old.slot, v.slot)
			event(`"wrap","slot":%d,"wrapper":%d`, old.slot+1, v.slot+1)
		}
	}
	p.intervals = append(p.intervals, v)
	for i := v.left + 1; i < v.right; i++ {
		if !p.dead[i] {
			p.dead[i] = true
			event(`"mark","first":%d,"last":%d,"left_par":%d,"right_par":%d`, i, i, v.slot, v.slot+1)
		}
	}
}

// turnsRight is exact.
func (p *pass) turnsRight(a, b, c int) bool {
	from := func(to, axis int) *big.Rat {
		d := new(big.Rat).SetFloat64(p.points[to][axis])
		return d.Sub(d, new(big.Rat).SetFloat64(p.points[a][axis]))
	}
	return new(big.Rat).Mul(from(b, 0), from(c, 1)).Cmp(new(big.Rat).Mul(from(b, 1), from(c, 0))) < 0
}

// read returns the distinct points, sorted.
func read(path string) (points []point) {
	text, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range strings.Fields(string(text))[1:] {
		var p point
		if _, err := fmt.Sscanf(row, "%g,%g", &p[0], &p[1]); err != nil {
			log.Fatal(err)
		}
		points = append(points, p)
	}
	slices.SortFunc(points, func(a, b point) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(points)
}

var steps int

func event(format string, args ...any) {
	steps++
	fmt.Printf(`{"step":%d,"kind":%s}`+"\n", steps, fmt.Sprintf(format, args...))
}

func list[T int | point](items []T) []byte {
	text, err := json.Marshal(items)
	if err != nil {
		log.Fatal(err)
	}
	return text
}
