// Costplots remakes the plots and the tables of docs/cost.md, docs/hull-tree.md and docs/algorithm-1.md.
// Run it from the project's root:
//
//	go run ./scripts/costplots [bounds] [caches] [corollaries] [screens] [tree] [packing]
//
// With no part named it makes them all. It exits with 1 if a cost outgrows its bound.
package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/internal/sys/safefile"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/export"
	"github.com/hullscope/hullscope/viz/ui"
)

const costPage, treePage, imageDir = "docs/cost.md", "docs/hull-tree.md", "docs/img"

var cache = study.Cache{M: 16384, B: 64}

// part is some tables and plots of one page.
type part struct {
	name, page string
	make       func(context.Context, *page) error
}

var parts = []part{
	{"bounds", costPage, theoremsPart},
	{"caches", costPage, cachesPart},
	{"corollaries", costPage, corollariesPart},
	{"screens", costPage, saveScreens},
	{"tree", treePage, treePart},
	{"packing", "docs/algorithm-1.md", packingPart},
}

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "costplots:", err)
		os.Exit(1)
	}
}

// run makes the named parts, or all of them. A page is saved even if a cost outgrows its bound.
func run(ctx context.Context, chosen []string) (failed error) {
	var names []string
	for _, part := range parts {
		names = append(names, part.name)
	}
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return fmt.Errorf("unknown part %q: choose from %s", name, strings.Join(names, ", "))
		}
	}
	for _, part := range parts {
		if len(chosen) > 0 && !slices.Contains(chosen, part.name) {
			continue
		}
		text, err := os.ReadFile(part.page)
		if err != nil {
			return fmt.Errorf("run this from the project's root: %w", err)
		}
		p := page{text: string(text)}
		failed = errors.Join(failed, part.make(ctx, &p), safefile.Write(part.page, func(w io.Writer) error {
			_, err := io.WriteString(w, p.text)
			return err
		}))
	}
	return failed
}

func theoremsPart(ctx context.Context, p *page) (failed error) {
	for i, theorem := range study.Theorems {
		name := fmt.Sprint("algorithm-", i+1)
		b, err := measureBounds(ctx, theorem)
		if err != nil {
			return err
		}
		s, err := measureStealing(ctx, theorem)
		if err != nil {
			return err
		}
		failed = errors.Join(failed, b.check(),
			p.setTable(name+"-bounds", b.table()), p.setTable(name+"-stealing", stealingTable(s)),
			saveFigures(name+"-bounds", b.figures()...), saveFigures(name+"-stealing", s.SpeedUp(), s.Steals(), s.ExtraMisses(cache)))
	}
	steps, err := stepTable(ctx)
	if err != nil {
		return err
	}
	return errors.Join(failed, p.setTable("algorithm-2-step", steps))
}

// page is Markdown in which each generated table lies between two comments.
type page struct{ text string }

func (p *page) setTable(name string, rows [][]string) error {
	const end = "<!-- end -->"
	begin := "<!-- costplots: " + name + " -->"
	before, rest, _ := strings.Cut(p.text, begin)
	_, after, ok := strings.Cut(rest, end)
	if !ok {
		return fmt.Errorf("the page lacks %s and its %s", begin, end)
	}
	var lines []string
	for i, row := range rows {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
		if i == 0 {
			lines = append(lines, "|---|"+strings.Repeat("--:|", len(row)-1))
		}
	}
	p.text = before + begin + "\n\n" + strings.Join(lines, "\n") + "\n\n" + end + after
	return nil
}

// saveFigures writes some figures side by side.
func saveFigures(name string, figures ...study.Figure) error {
	var c viz.Canvas
	size := viz.V(1280, 400)
	c.Reset(size, viz.Light)
	row := viz.Rect{W: size.X, H: size.Y}.Inset(ui.Gap, ui.Gap)
	for i, f := range figures {
		body, _ := f.Draw(&c, row.Column(i, len(figures), ui.Gap))
		f.Chart.Draw(&c, body)
	}
	return savePNG(name, c.Shapes, size)
}

func savePNG(name string, shapes []viz.Shape, size viz.Vec) error {
	return safefile.Write(filepath.Join(imageDir, "cost-"+name+".png"), func(w io.Writer) error {
		return export.PNG(w, export.Figure{Shapes: shapes, Size: image.Pt(int(size.X), int(size.Y)), Scale: 1})
	})
}
