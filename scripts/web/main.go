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
	"path/filepath"

	"github.com/hullscope/hullscope/internal/sys/safefile"
	"github.com/hullscope/hullscope/scenes/state/workspace"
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
	baked, err := readLesson(lessonPath)
	if err != nil {
		return err
	}
	app, err := compile()
	if err != nil {
		return err
	}
	html, err := page(app, baked)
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

// bakedLesson is a lecturer's file and the points files that it names, as they were written. The zero value is no lesson.
type bakedLesson struct {
	title string
	files map[string][]byte
}

// readLesson finds any mistake now, when the lecturer is there to mend it.
func readLesson(path string) (bakedLesson, error) {
	if path == "" {
		return bakedLesson{}, nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return bakedLesson{}, err
	}
	files := map[string][]byte{workspace.BakedFile: text}
	l, err := lesson.ReadBeside(context.Background(), bytes.NewReader(text), path, func(beside string) (io.ReadCloser, error) {
		name, err := filepath.Rel(filepath.Dir(path), beside)
		if err != nil {
			return nil, err
		}
		content, err := os.ReadFile(beside)
		files[filepath.ToSlash(name)] = content
		return io.NopCloser(bytes.NewReader(content)), err
	})
	if err != nil {
		return bakedLesson{}, err
	}
	return bakedLesson{l.Title, files}, nil
}
