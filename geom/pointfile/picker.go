package pointfile

import (
	"errors"

	"github.com/hullscope/hullscope/geom"
)

// picker turns rows into points.
type picker struct {
	x, y           int
	xLabel, yLabel string
	notation
}

func (p *picker) add(out *collector, line int, cells [][]byte) error {
	x, err := p.parse(cellAt(cells, p.x))
	if err != nil {
		return reject(out, line, p.xLabel, err)
	}
	y, err := p.parse(cellAt(cells, p.y))
	if err != nil {
		return reject(out, line, p.yLabel, err)
	}
	return out.add(geom.Point{X: x, Y: y})
}

func reject(out *collector, line int, label string, cause error) error {
	err := errorAt(line, "%s %w", label, cause)
	if errors.Is(cause, ErrDecimalMark) { // the number is valid either way, so its row must not be skipped
		return err
	}
	return out.invalid(err)
}

// firstTwo is the picker for formats that fix the places and the notation.
func firstTwo() *picker {
	return &picker{y: 1, xLabel: "x", yLabel: "y", notation: notation{mark: '.', settled: true}}
}

func cellAt(cells [][]byte, i int) []byte {
	if i < len(cells) {
		return cells[i]
	}
	return nil
}

func (g *grid) newPicker(out *collector) (*picker, error) {
	x, y, err := g.choose(out)
	if err != nil {
		return nil, err
	}
	for _, column := range g.where(func(i int) bool { return i != x && i != y }) {
		out.lose("the column " + g.title(column))
	}
	if x > y {
		out.lose("the order of its columns")
	}
	if isSpherical(g.name(x), g.name(y)) {
		out.note(planar)
	}
	var cells [][]byte
	for _, row := range g.rows {
		cells = append(cells, cellAt(row, x), cellAt(row, y))
	}
	n, err := inferNotation(cells, g.semicolons, out)
	return &picker{x, y, g.label("x", x), g.label("y", y), n}, err
}

const planar = "longitude and latitude are treated as planar x and y"
