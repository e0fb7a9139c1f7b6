package ui

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/viz"
)

// Table is rows of text under a header.
type Table struct {
	Header []string
	Rows   int
	Cells  func(row int) []string
	// Marked columns are tinted. Where there is no room for all, they and then the Preferred are shown first.
	Marked, Preferred []int
	// Pressable rows can be clicked, and of them Current is lit.
	Pressable bool
	Current   int
}

const (
	cellPadding, widestCell, longestCell = 7, 190, 60
	longestNumber, roundedDigits         = 14, 8
	// measuredRows is how many rows decide the widths of the columns.
	measuredRows = 40
	scrollWidth  = 12
)

func cellText(cells []string, column int) string {
	if column >= len(cells) {
		return ""
	}
	// Cutting a long number short would hide its exponent.
	if cell := cells[column]; len(cell) > longestNumber && strings.Contains(cell, ".") {
		if v, err := strconv.ParseFloat(cell, 64); err == nil {
			return strconv.FormatFloat(v, 'g', roundedDigits, 64)
		}
	}
	text := []rune(strings.Join(strings.Fields(cells[column]), " "))
	return string(text[:min(len(text), longestCell)])
}

// widths gives 0 to the columns that there is no room for.
func (t *Table) widths(room float64) (widths []float64, hidden int) {
	rows := make([][]string, min(t.Rows, measuredRows))
	for i := range rows {
		rows[i] = t.Cells(i)
	}
	order := slices.Concat(t.Marked, t.Preferred)
	for column := range min(len(t.Header), int(room/cellPadding)) {
		order = append(order, column)
	}
	widths, hidden = make([]float64, len(t.Header)), len(t.Header)
	for _, column := range order {
		if widths[column] > 0 {
			continue
		}
		w := viz.Strong.Width(cellText(t.Header, column))
		for _, cells := range rows {
			w = max(w, viz.Body.Width(cellText(cells, column)))
		}
		w = min(w+1, widestCell) + 2*cellPadding
		if w <= room {
			widths[column], room, hidden = w, room-w, hidden-1
		}
	}
	return widths, hidden
}

// Table draws t in r, and returns the row that was clicked, or -1.
func (u *Context) Table(id ID, r viz.Rect, t Table) (clicked int) {
	widths, hidden := t.widths(r.W - scrollWidth)
	if hidden > 0 {
		u.Text(r.CutBottom(Line).Inset(cellPadding, 0), viz.Left, "and "+viz.Counted(hidden, "more column"), viz.Body, u.Theme.Muted)
	}
	write := func(row viz.Rect, cells []string, font viz.Font) {
		for column, w := range widths {
			if w == 0 {
				continue
			}
			cell := row.CutLeft(w)
			if slices.Contains(t.Marked, column) {
				u.Fill(cell.Inset(1, 0), u.Theme.Accent.Fade(0.16))
			}
			cell = cell.Inset(cellPadding, 0)
			u.Text(cell, viz.Left, font.Fit(cellText(cells, column), cell.W), font, u.Theme.Ink)
		}
	}
	header := r.CutTop(Line)
	write(header, t.Header, viz.Strong)
	u.Fill(viz.R(header.X, header.Bottom()-1, header.W, 1), u.Theme.Border)
	clicked = -1
	u.List(id, r, t.Rows, Line, max(0, t.Current), func(i int, row viz.Rect) {
		if t.Pressable && u.Item(id+ID(" "+strconv.Itoa(i)), row, i == t.Current) {
			clicked = i
		}
		write(row, t.Cells(i), viz.Body)
	})
	return clicked
}
