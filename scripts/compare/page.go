package main

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/hullscope/hullscope/internal/sys/safefile"
)

// page holds the tables, for so many points.
const page, pagePoints = "docs/performance.md", 10_000_000

// header begins a table, whose first cell also finds it in the page.
func (c comparison) header(columns ...string) {
	fmt.Println()
	c.row(columns...)
	c.line(strings.Repeat("|---", len(columns)) + "|")
}

func (c comparison) row(cells ...string) { c.line("| " + strings.Join(cells, " | ") + " |") }

func (c comparison) line(text string) {
	fmt.Println(text)
	c.printed.WriteString(text + "\n")
}

// target matches what judge puts after a ratio.
var target = regexp.MustCompile(` \([≥≤] [^)]*\)`)

// rewrite puts a table in the page, without its targets, in place of the one with the same first cell.
func rewrite(table string) error {
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	first, _, _ := strings.Cut(table, " | ")
	old := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(first) + ` \|.*\n(\|.*\n)*`)
	if !old.Match(text) {
		return fmt.Errorf("%s has no table that begins %q", page, first)
	}
	return safefile.Write(page, func(w io.Writer) error {
		_, err := w.Write(old.ReplaceAllLiteral(text, []byte(target.ReplaceAllString(table, ""))))
		return err
	})
}
