package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"strings"
	"text/template"

	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/scenes/teach/publish"
)

// largestPage keeps the file small enough for mail and for course sites.
const largestPage = 8_000_000

var (
	//go:embed page.html
	skeleton string
	//go:embed start.js
	starter string
)

// page uses text/template, because html/template would rewrite the packed module and the hashed script.
func page(app compiled, l *lesson.Lesson) ([]byte, error) {
	// A browser drops carriage returns before it hashes, and a checkout on Windows may have them.
	script := strings.ReplaceAll(app.glue+starter, "\r", "")
	hash := sha256.Sum256([]byte(script))
	parts := struct{ Script, ScriptHash, Module, Licences, Slot string }{
		Script: script, ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
		Module: app.module, Licences: html.EscapeString(app.licences), Slot: publish.Slot(),
	}
	var whole bytes.Buffer
	if err := template.Must(template.New("page").Parse(skeleton)).Execute(&whole, parts); err != nil {
		return nil, err
	}
	if whole.Len() > largestPage {
		return nil, fmt.Errorf("the page would be %d bytes, and the limit is %d", whole.Len(), largestPage)
	}
	return publish.Page(context.Background(), func() (io.ReadCloser, error) { return io.NopCloser(&whole), nil }, l)
}
