package host

import (
	"context"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/hullscope/hullscope/internal/sys/browser"
)

const settingsKey = "hullscope.settings"

// Browser is the host of the page.
type Browser struct {
	pick      func()
	clipboard *browser.Clipboard
}

// NewBrowser makes a host whose picker gives its file to chosen.
func NewBrowser(chosen func(...browser.File)) *Browser {
	return &Browser{pick: browser.Picker(chosen), clipboard: browser.NewClipboard()}
}

// Disk implements [Host].
func (*Browser) Disk() Disk { return nil }

// Pick implements [Host].
func (b *Browser) Pick() { b.pick() }

// Write implements [Host] with a download.
func (*Browser) Write(ctx context.Context, name string, fill func(io.Writer) error) error {
	err := browser.Download(ctx, path.Base(name), fill)
	if err == nil && browser.MayBlockDownloads() {
		return ErrUnconfirmed
	}
	return err
}

// Settings implements [Host].
func (*Browser) Settings() []byte { return []byte(browser.Stored(settingsKey)) }

// SaveSettings implements [Host].
func (*Browser) SaveSettings(data []byte) error { return browser.Store(settingsKey, string(data)) }

// Page implements [Host] with the copy that the page made of itself as it started.
func (*Browser) Page() (io.ReadCloser, error) {
	return browser.File{Value: browser.Window.Get("ownPage")}.Open()
}

// Address implements [Host].
func (*Browser) Address() string {
	address, _, _ := strings.Cut(browser.Window.Get("location").Get("href").String(), "#")
	if !strings.HasPrefix(address, "http") && !strings.HasPrefix(address, "file:") {
		return ""
	}
	return address
}

// Copy implements [Host].
func (b *Browser) Copy(text string) error { return b.clipboard.Copy(text) }

// Paste implements [Host].
func (b *Browser) Paste() (string, error) {
	text, err := b.clipboard.Paste()
	if err != nil {
		return "", fmt.Errorf("%w: press Ctrl+V, or put the link in the address bar", err)
	}
	return text, nil
}
