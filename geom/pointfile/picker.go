package pointfile

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/hullscope/hullscope/geom"
)

// picker turns rows into points.
type picker struct {
	x, y           int
	xLabel, yLabel string
	notation
	// table is given each row that makes a point. It is nil if the reader sees to that, or there are no rows.
	table *Table
}

// spot is where a row is: on a line of text, or else at a place in an array, counted from 1.
type spot struct{ line, row int }

func (p *picker) add(out *collector, line int, cells [][]byte) error {
	return p.addAt(out, spot{line: line}, cells)
}

func (p *picker) addAt(out *collector, at spot, cells [][]byte) error {
	x, err := p.parse(cellAt(cells, p.x))
	if err != nil {
		return reject(out, at, p.xLabel, cellAt(cells, p.x), err)
	}
	y, err := p.parse(cellAt(cells, p.y))
	if err != nil {
		return reject(out, at, p.yLabel, cellAt(cells, p.y), err)
	}
	p.table.keepCells(at.line, cells)
	return out.add(geom.Point{X: x, Y: y})
}

// addPosition adds a vertex of WKT or GeoJSON.
func (p *picker) addPosition(out *collector, line int, cells [][]byte) error {
	if len(cells) > 2 {
		out.lose("its third coordinates")
	}
	return p.add(out, line, cells)
}

func reject(out *collector, at spot, label string, cell []byte, cause error) error {
	err := errorAt(at.line, "%s %w", label, cause)
	if at.row > 0 {
		err = fmt.Errorf("row %d: %s %w", at.row, label, cause)
	}
	switch {
	case errors.Is(cause, ErrDecimalMark): // the number is valid either way, so its row must not be skipped
		return err
	case kindOf(cell) == missingCell:
		return out.invalid(missing, err)
	case bytes.ContainsAny(cell, "0123456789"): // such as (3.5) or 12N, which is a point that skipping would lose
		return out.invalid(misfit, err)
	}
	return out.invalid(damaged, err)
}

// firstTwo is the picker for formats that fix the places and the notation.
func firstTwo() *picker {
	return &picker{y: 1, xLabel: "x", yLabel: "y", notation: notation{mark: '.', settled: true}}
}

// fixedColumns is firstTwo for a format whose rows have more in them, the first being a label.
func (c *collector) fixedColumns(header []string, x, y int) *picker {
	c.table = plainTable(header, x, y, c.KeepRows)
	c.table.label = 0
	p := firstTwo()
	p.x, p.y, p.table = x, y, c.table
	return p
}

func cellAt(cells [][]byte, i int) []byte {
	if i < len(cells) {
		return cells[i]
	}
	return nil
}

// newPicker chooses the columns and the notation, and gives out its table.
func (g *grid) newPicker(out *collector) (*picker, error) {
	x, y, err := g.choose(out)
	if err != nil {
		return nil, err
	}
	if isSpherical(g.name(x), g.name(y)) {
		out.note(planar)
	}
	var cells [][]byte
	for _, row := range g.rows {
		cells = append(cells, cellAt(row, x), cellAt(row, y))
	}
	n, err := inferNotation(cells, g.semicolons, out)
	out.table = g.newTable(x, y)
	out.table.keeping, out.table.mark = out.KeepRows, n.mark
	return &picker{x, y, g.label("x", x), g.label("y", y), n, out.table}, err
}

const planar = "longitude and latitude are treated as planar x and y"
