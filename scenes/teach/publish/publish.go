// Package publish puts a lesson into the app's web page, which was built beforehand. It is part of the app.
package publish

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz"
)

const (
	// largestLesson is in bytes once packed, and largestPage has room for that and the app.
	largestLesson = 8 << 20
	largestPage   = 32 << 20
)

// A page has its lesson between these two. The first names the latest format that the page's app can read.
var slotStart, slotEnd = fmt.Sprintf("<!--lesson %d-->", lesson.Version), "<!--/lesson-->"

// Slot is what a page with no lesson has in its place.
func Slot() string { return slotStart + slotEnd }

// Pack is gzip and then base64. That has no character with a meaning in HTML, so whatever is packed stays data.
func Pack(data []byte) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(data) // a buffer takes everything
	_ = w.Close()
	return base64.StdEncoding.EncodeToString(packed.Bytes())
}

// Page is the page that open gives, with a lesson in place of any that it had. With no lesson it is as it was.
func Page(ctx context.Context, open func() (io.ReadCloser, error), l *lesson.Lesson) ([]byte, error) {
	r, err := open()
	if err != nil {
		return nil, err
	}
	defer r.Close() //nolint:errcheck // nothing was written
	page, err := io.ReadAll(io.LimitReader(r, largestPage+1))
	if err != nil || l == nil {
		return page, err
	}
	before, rest, _ := bytes.Cut(page, []byte(slotStart))
	_, after, found := bytes.Cut(rest, []byte(slotEnd))
	if !found || len(page) > largestPage {
		return nil, errors.New("that is not this release's " + host.PageName + ": use the one from the same archive as the program")
	}
	baked, err := bake(ctx, l)
	if err != nil {
		return nil, err
	}
	return slices.Concat(titled(before, l.Title), []byte(slotStart+baked+slotEnd), after), nil
}

var titles = regexp.MustCompile(`<(title|h1)>[^<]*`)

func titled(page []byte, title string) []byte {
	// The app's megabytes follow the titles, and need not be searched.
	top := bytes.Index(page, []byte("<script"))
	if top < 0 {
		top = len(page)
	}
	return slices.Concat(titles.ReplaceAllFunc(page[:top], func(old []byte) []byte {
		tag, _, _ := bytes.Cut(old, []byte(">"))
		return fmt.Appendf(nil, "%s>%s · hullscope", tag, plain(viz.Typeset(title)))
	}), page[top:])
}

// bake is the lesson's files for the app, and its words for whatever cannot run that.
func bake(ctx context.Context, l *lesson.Lesson) (string, error) {
	files, err := l.Bundle(ctx, workspace.BakedFile)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(&b, "\n<script type=\"application/gzip\" data-name=\"%s\">%s</script>", html.EscapeString(name), Pack(files[name]))
	}
	if b.Len() > largestLesson {
		return "", fmt.Errorf("the lesson and its points would take %d bytes of the page, and the limit is %d", b.Len(), largestLesson)
	}
	b.WriteString("\n<noscript><style>html, body { height: auto; overflow: auto } main { height: auto }</style>\n")
	for _, stop := range l.Stops {
		fmt.Fprintf(&b, "<h2>%s</h2>\n", plain(viz.Typeset(stop.Title)))
		for paragraph := range strings.Lines(stop.Text.String()) {
			fmt.Fprintf(&b, "<p>%s</p>\n", plain(paragraph))
		}
		for _, c := range stop.Choices {
			fmt.Fprintf(&b, "<p>• %s</p>\n", plain(viz.Typeset(c.Text)))
		}
	}
	b.WriteString("</noscript>\n")
	return b.String(), nil
}

func plain(typeset string) string { return html.EscapeString(strings.TrimSpace(viz.Plain(typeset))) }
