// Web builds the app as one HTML file, which works from disk or from any static host.
//
//	go run ./scripts/web -o hullscope.html [-lesson FILE]
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/hullscope/hullscope/internal/sys/safefile"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
)

func main() {
	output := flag.String("o", "hullscope.html", "the `file` to write")
	lessonPath := flag.String("lesson", "", "a lesson `file` to bake in, which the page opens on")
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "web: unexpected argument %q\n", flag.Arg(0))
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*output, *lessonPath); err != nil {
		fmt.Fprintln(os.Stderr, "web:", err)
		os.Exit(1)
	}
}

func run(output, lessonPath string) error {
	l, err := readLesson(lessonPath)
	if err != nil {
		return err
	}
	app, err := compile()
	if err != nil {
		return err
	}
	html, err := page(app, l)
	if err != nil {
		return err
	}
	err = safefile.Write(output, func(w io.Writer) error {
		_, err := w.Write(html)
		return err
	})
	if err == nil {
		fmt.Fprintf(os.Stderr, "wrote %s, %.1f MB\n", output, float64(len(html))/1e6)
	}
	return err
}

// readLesson finds any mistake before anything is built. With no path there is no lesson.
func readLesson(path string) (*lesson.Lesson, error) {
	if path == "" {
		return nil, nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return lesson.ReadBeside(context.Background(), bytes.NewReader(text), path, host.Desktop{}.Disk().Open)
}
