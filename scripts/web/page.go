package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html"
	"strings"
	"text/template"
)

// largestPage keeps the file small enough for mail and for course sites.
const largestPage = 8_000_000

var (
	//go:embed page.html
	skeleton string
	//go:embed start.js
	starter string
)

// pack is gzip and then base64. That has no character with a meaning in HTML, so whatever is packed stays data.
func pack(data []byte) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.DefaultCompression) // the level is valid, and a buffer takes everything
	_, _ = w.Write(data)
	_ = w.Close()
	return base64.StdEncoding.EncodeToString(packed.Bytes())
}

// page uses text/template, because html/template would rewrite the base64 and the hashed script.
func page(app compiled, baked bakedLesson) ([]byte, error) {
	// A browser drops carriage returns before it hashes, and a checkout on Windows may have them.
	script := strings.ReplaceAll(app.glue+starter, "\r", "")
	hash := sha256.Sum256([]byte(script))
	parts := struct {
		Title, Script, ScriptHash, Module, Licences string
		Files                                       map[string]string
	}{
		Title: "hullscope", Script: script, ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
		Module: app.module, Licences: html.EscapeString(app.licences), Files: map[string]string{},
	}
	if baked.files != nil {
		parts.Title = html.EscapeString(baked.title) + " · hullscope"
	}
	bakedSize := 0
	for name, content := range baked.files {
		parts.Files[name] = pack(content)
		bakedSize += len(parts.Files[name])
	}
	var whole bytes.Buffer
	err := template.Must(template.New("page").Parse(skeleton)).Execute(&whole, parts)
	if whole.Len() > largestPage {
		return nil, fmt.Errorf("the page would be %d bytes, and the limit is %d: the lesson takes %d of them", whole.Len(), largestPage, bakedSize)
	}
	return whole.Bytes(), err
}
