package dialog

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Reading shows what was read from a file, and lets the user read it in another way.
type Reading struct {
	Name    string
	Jobs    *job.Queue
	Options pointfile.Options
	// Read runs off the frame. Use takes its result for the options that the user settles on.
	Read func(ctx context.Context, o pointfile.Options, progress func(float64)) (Preview, error)
	Use  func(load.Input, pointfile.Options)
	// Fixed says that the file cannot be read again.
	Fixed bool
	// Question is why the file has no one reading. Options then hold the first of its answers.
	Question *pointfile.ReadingError

	previews job.Memo[pointfile.Options, Preview]
	// table is the latest that was seen, which stays on screen while another is on its way.
	table *pointfile.Table
	// x and y are the chosen columns of table, or -1.
	x, y int
	// fixedLayout says that the format leaves no doubt which numbers are the points.
	fixedLayout bool
}

// Preview is a file's content, with its hull.
type Preview struct {
	load.Input
	Hull []geom.Point
}

const (
	readingWidth, readingHeight = 1040, 470
	plotWidth, wordLines        = 380, 3
	columnChoiceWidth           = 170
	// plotFrom is the least width that holds the plot beside the rows.
	plotFrom    = 600
	mostSkipped = 99_999
)

// Frame implements [Dialog].
func (r *Reading) Frame(u *ui.Context, screen viz.Rect) bool {
	defer u.Scope("reading")()
	o := r.Options
	r.previews.Keep = 1
	preview, state := r.previews.Need(r.Jobs, o, job.Prompt, func(ctx context.Context, progress func(float64)) (Preview, error) {
		return r.Read(ctx, o, progress)
	})
	r.notice(preview, state)

	title := viz.Title.Fit("How "+r.Name+" is read", min(readingWidth, screen.W)-3*marginX)
	height, lines := float64(readingHeight), float64(wordLines)
	if u.Narrow {
		height, lines = screen.H, 2*wordLines
	}
	content, buttons := open(u, screen, title, readingWidth, height)
	if !r.Fixed {
		choices := u.Flow(content)
		r.choices(u, choices)
		content.CutTop(choices.Used + ui.Gap)
		readerOptions(u, optionsRoom(u, &content, buttons), &r.Options)
	}
	r.words(u, content.CutBottom(lines*viz.Body.Line()), preview, state)
	content.CutBottom(ui.Gap)
	if content.W >= plotFrom {
		drawPreview(u, content.CutRight(min(plotWidth, content.W/2)), preview, state)
		content.CutRight(marginX)
	}
	r.rows(u, content, preview)

	blue := blueRoom(&buttons, "Use these points")
	closed := cancelled(u, &buttons)
	if confirmed(u, blue, ui.Button{Label: "Use these points", Off: !state.OK() || o != r.Options}) {
		r.Use(preview.Input, o)
		return true
	}
	return closed
}

// notice takes the table of a finished reading, or of its request for columns.
func (r *Reading) notice(preview Preview, state job.State) {
	asked, isAsked := errors.AsType[*pointfile.ColumnsError](state.Err)
	switch {
	case state.OK():
		r.table = preview.Table
		r.fixedLayout = r.Options.Reading == "" && (r.table == nil || r.table.Choices == nil)
		if r.table != nil {
			r.x, r.y = r.table.X, r.table.Y
		}
		if wanted := r.Options.Columns; r.table != nil && wanted[0] != "" && wanted[1] == "" {
			r.x = slices.Index(r.table.Choices, wanted[0])
			r.y = r.x
		}
	case isAsked && asked.Table != r.table:
		r.table, r.x, r.y = asked.Table, -1, -1
	}
}

func (r *Reading) choices(u *ui.Context, room *ui.Flow) {
	const axisCaption, readingCaption = 18, 66
	const skipCaption, skipWidth = 76, 150
	// next is the room for a control after its caption.
	next := func(width, captionWidth float64, caption string) viz.Rect {
		r := room.Next(width + ui.Gap)
		r.CutRight(ui.Gap)
		return u.Labelled(r, captionWidth, caption)
	}
	if u.Number("skip lines", next(skipWidth, skipCaption, "Skip lines"), &r.Options.SkipLines, 0, mostSkipped) {
		r.Options.Columns, r.table = [2]string{}, nil
	}
	if t := r.table; t != nil && t.Choices != nil {
		titles := columnTitles(t)
		for _, axis := range []struct {
			name       string
			own, other *int
		}{{"x", &r.x, &r.y}, {"y", &r.y, &r.x}} {
			shown := "choose…"
			if *axis.own >= 0 {
				shown = titles[*axis.own]
			}
			if ui.Choice(u, ui.ID(axis.name), next(axisCaption+columnChoiceWidth, axisCaption, axis.name), &shown, titles...) {
				r.pickColumn(axis.own, axis.other, slices.Index(titles, shown))
			}
		}
	}
	if r.fixedLayout {
		return
	}
	const automatic = "automatic"
	readings := []pointfile.Reading{"", pointfile.AsRows, pointfile.AsHeader, pointfile.AsColumns, pointfile.AsPairs}
	if r.Question != nil {
		readings = r.Question.Readings
	}
	var meanings []string
	for _, reading := range readings {
		meanings = append(meanings, cmp.Or(reading.Meaning(), automatic))
	}
	shown := cmp.Or(r.Options.Reading.Meaning(), automatic)
	if ui.Choice(u, "layout", next(plotWidth, readingCaption, "Layout"), &shown, meanings...) && slices.Contains(meanings, shown) {
		r.Options.Reading, r.Options.Columns, r.table = readings[slices.Index(meanings, shown)], [2]string{}, nil
	}
}

// pickColumn gives one axis a column. If the other had it, they swap. A column of WKT has both axes.
func (r *Reading) pickColumn(own, other *int, column int) {
	if slices.Contains(r.table.Geometries, column) {
		r.Options.Columns, r.x, r.y = [2]string{r.table.Choices[column]}, column, column
		return
	}
	if slices.Contains(r.table.Geometries, *other) {
		*other = -1
	}
	if column == *other {
		*other = *own
	}
	*own = column
	if min(r.x, r.y) >= 0 {
		r.Options.Columns = [2]string{r.table.Choices[r.x], r.table.Choices[r.y]}
	}
}

// columnTitles are all different, and fit their control.
func columnTitles(t *pointfile.Table) []string {
	const most, furniture = 70, 60
	titles := make([]string, min(len(t.Header), max(most, t.X+1, t.Y+1)))
	for i := range titles {
		titles[i] = viz.Body.Fit(strings.Join(strings.Fields(t.Header[i]), " "), columnChoiceWidth-furniture)
		if titles[i] == "" || slices.Contains(titles[:i], titles[i]) {
			titles[i] = "column " + strconv.Itoa(i+1)
		}
	}
	return titles
}

// rows shows the first rows, or for a format with no columns the first points.
func (r *Reading) rows(u *ui.Context, area viz.Rect, preview Preview) {
	const mostPoints = 200
	t := ui.Table{Header: []string{"x", "y"}, Marked: []int{0, 1}, Rows: min(mostPoints, len(preview.Points)), Cells: func(i int) []string {
		return []string{strconv.FormatFloat(preview.Points[i].X, 'g', -1, 64), strconv.FormatFloat(preview.Points[i].Y, 'g', -1, 64)}
	}}
	if table := r.table; table != nil {
		t = ui.Table{Header: slices.Clone(table.Header), Rows: len(table.Sample), Cells: func(i int) []string { return table.Sample[i] }}
		copy(t.Header, columnTitles(table))
		for k, column := range []int{r.x, r.y} {
			if column >= 0 {
				t.Marked = append(t.Marked, column)
				t.Header[column] = []string{"x: ", "y: "}[k] + t.Header[column]
			}
		}
	}
	u.Table("rows", area, t)
}

func (r *Reading) words(u *ui.Context, area viz.Rect, preview Preview, state job.State) {
	var sentences []string
	ink := u.Theme.Ink
	if r.Question != nil {
		sentences = append(sentences, Sentence(r.Question.Error())+" Choose the layout above.")
	}
	switch question, asked := errors.AsType[*pointfile.ColumnsError](state.Err); {
	case asked && len(question.Table.Geometries) > 1:
		sentences = append(sentences, Sentence(cause(state.Err))+" Choose one of them as x above.")
	case asked:
		sentences = append(sentences, Sentence(cause(state.Err))+" Choose x and y above.")
	case state.Err != nil:
		sentences, ink = append(sentences, Sentence(cause(state.Err))), u.Theme.Bad
	case state.OK():
		sentences = append(sentences, "Format: "+preview.Format+".")
		for _, note := range preview.Notes {
			sentences = append(sentences, Sentence(note))
		}
	}
	u.Paragraph(area, strings.Join(sentences, " "), viz.Body, ink)
}

// cause leaves out the name that the reader's errors start with.
func cause(err error) string { return cmp.Or(errors.Unwrap(err), err).Error() }

// flagAdvice matches the end of a reader's message, where that is about the command line.
var flagAdvice = regexp.MustCompile(` \(--skip-invalid[^)]*\)|; the columns are .*|(: use|; [^;:"]*) ?--(read-as|columns|decimal) .*`)

// Sentence makes one of a note or an error of the reader, without its advice on flags.
func Sentence(message string) string {
	message = strings.Replace(message, "; "+pointfile.ErrPreamble.Error(), ". If the points come after it, set Skip lines to", 1)
	text := []rune(flagAdvice.ReplaceAllString(message, ""))
	if len(text) > 1 && text[1] != ' ' { // x and y stay as they are
		text[0] = []rune(strings.ToUpper(string(text[0])))[0]
	}
	return string(text) + "."
}
