//go:build js

package browser

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"syscall/js"
	"time"

	"github.com/hullscope/hullscope/internal/sys/yield"
)

// File is one that the user chose or dropped.
type File struct{ js.Value }

// Name has no folder.
func (f File) Name() string { return f.Get("name").String() }

// Size is in bytes.
func (f File) Size() int64 { return int64(f.Get("size").Float()) }

// Open reads the file from its start, a piece at a time. The reader is an [fs.File], so that progress can be shown.
func (f File) Open() (io.ReadCloser, error) { return &fileReader{file: f}, nil }

type fileReader struct {
	file          File
	offset        int64
	piece, unread []byte
}

const pieceSize = 1 << 20

func (*fileReader) Close() error { return nil }

func (r *fileReader) Stat() (fs.FileInfo, error) { return fileInfo{r.file}, nil }

type fileInfo struct{ File }

func (fileInfo) Mode() fs.FileMode  { return 0 }
func (fileInfo) ModTime() time.Time { return time.Time{} }
func (fileInfo) IsDir() bool        { return false }
func (fileInfo) Sys() any           { return nil }

func (r *fileReader) Read(p []byte) (int, error) {
	if len(r.unread) == 0 {
		buffer, err := Await(r.file.Call("slice", r.offset, r.offset+pieceSize).Call("arrayBuffer"))
		if err != nil {
			// A browser refuses a file that has changed since it was chosen, and each has a riddle of its own to say so.
			return 0, fmt.Errorf("the browser can no longer read %s. If it has changed or moved, open it again", r.file.Name())
		}
		if r.piece == nil {
			r.piece = make([]byte, pieceSize)
		}
		r.unread = r.piece[:js.CopyBytesToGo(r.piece, Window.Get("Uint8Array").New(buffer))]
		r.offset += int64(len(r.unread))
	}
	if len(r.unread) == 0 {
		return 0, io.EOF
	}
	yield.Point()
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

// Files are those of a FileList.
func Files(list js.Value) (files []File) {
	for k := range list.Length() {
		files = append(files, File{list.Index(k)})
	}
	return files
}

// Picker returns a function that shows the browser's own Open dialog. The files chosen there go to use.
func Picker(use func(...File)) (show func()) {
	input := Document.Call("createElement", "input")
	input.Set("type", "file")
	input.Set("multiple", true)
	input.Set("hidden", true)
	Document.Get("body").Call("append", input)
	Listen(input, "change", func(js.Value) {
		use(Files(input.Get("files"))...)
		input.Set("value", "") // or choosing the same file again would be no change
	})
	return func() { input.Call("click") }
}

// Download gives the user a file of what fill writes, unless that fails or is cancelled.
func Download(ctx context.Context, name string, fill func(io.Writer) error) error {
	const partSize = 1 << 14
	parts := blobParts{Window.Get("Array").New(), ctx}
	buffered := bufio.NewWriterSize(parts, partSize)
	if err := cmp.Or(fill(buffered), buffered.Flush(), ctx.Err()); err != nil {
		return err
	}
	return Try(func() {
		urls := Window.Get("URL")
		address := urls.Call("createObjectURL", Window.Get("Blob").New(parts.Value, map[string]any{"type": "application/octet-stream"}))
		anchor := Document.Call("createElement", "a")
		anchor.Set("href", address)
		anchor.Set("download", name)
		anchor.Call("click")
		// The browser may ask where to save, and never says when it has finished with the data.
		const keepMilliseconds = 10 * 60 * 1000
		Window.Call("setTimeout", urls.Get("revokeObjectURL").Call("bind", urls, address), keepMilliseconds)
	})
}

// MayBlockDownloads reports whether the page may be in a sandbox, which can drop a download and tell nobody.
func MayBlockDownloads() bool {
	return Embedded() || (Window.Get("origin").String() == "null" && Window.Get("location").Get("protocol").String() != "file:")
}

// blobParts collects bytes outside the module's memory, which never shrinks.
type blobParts struct {
	js.Value
	ctx context.Context
}

func (b blobParts) Write(p []byte) (int, error) {
	if err := b.ctx.Err(); err != nil {
		return 0, err
	}
	part := Window.Get("Uint8Array").New(len(p))
	b.Call("push", part)
	return js.CopyBytesToJS(part, p), nil
}
