package host

import (
	"context"
	"errors"
	"io"
	"path"
	"strings"
	"syscall/js"

	"github.com/hullscope/hullscope/internal/sys/browser"
)

const settingsKey = "hullscope.settings"

// Browser is the host of the page.
type Browser struct {
	pick func()
	// pasted is the text of the user's own paste, until it is asked for. Any other reading needs their permission.
	pasted string
}

// NewBrowser makes a host whose picker gives its file to chosen.
func NewBrowser(chosen func(browser.File)) *Browser {
	b := &Browser{pick: browser.Picker(chosen)}
	browser.Listen(browser.Window, "paste", func(e js.Value) { b.pasted = e.Get("clipboardData").Call("getData", "text").String() })
	return b
}

// Disk implements [Host].
func (*Browser) Disk() Disk { return nil }

// Pick implements [Host].
func (b *Browser) Pick() { b.pick() }

// Write implements [Host] with a download.
func (*Browser) Write(ctx context.Context, name string, fill func(io.Writer) error) error {
	return browser.Download(ctx, path.Base(name), fill)
}

// Settings implements [Host].
func (*Browser) Settings() []byte { return []byte(browser.Stored(settingsKey)) }

// SaveSettings implements [Host].
func (*Browser) SaveSettings(data []byte) error { return browser.Store(settingsKey, string(data)) }

// Address implements [Host].
func (*Browser) Address() string {
	address, _, _ := strings.Cut(browser.Window.Get("location").Get("href").String(), "#")
	if !strings.HasPrefix(address, "http") {
		return ""
	}
	return address
}

func clipboard() js.Value { return browser.Window.Get("navigator").Get("clipboard") }

// Copy implements [Host].
func (*Browser) Copy(text string) error {
	if clipboard().Truthy() {
		if _, err := browser.Await(clipboard().Call("writeText", text)); err == nil {
			return nil
		}
	}
	return errors.New("the browser keeps this page from the clipboard: copy the page's address, which is the link")
}

// Paste implements [Host].
func (b *Browser) Paste() (string, error) {
	if text := b.pasted; text != "" {
		b.pasted = ""
		return text, nil
	}
	if clipboard().Truthy() && clipboard().Get("readText").Truthy() {
		if text, err := browser.Await(clipboard().Call("readText")); err == nil {
			return text.String(), nil
		}
	}
	return "", errors.New("the browser keeps this page from the clipboard: press Ctrl+V, or put the link in the address bar")
}
