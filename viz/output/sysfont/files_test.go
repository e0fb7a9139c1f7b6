//go:build !js

package sysfont

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"
)

func TestSearchPassesOverDamagedAndBoldFonts(t *testing.T) {
	folder := t.TempDir()
	for name, data := range map[string][]byte{
		"DejaVuSans.ttf": gomono.TTF[:500], "a-Bold.ttf": gobold.TTF, "deep/down/z.TTF": gomono.TTF, "empty.otf": nil,
	} {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	files := fontsIn([]string{filepath.Join(folder, "absent"), folder})
	glyph := searchIn(files, 'i')
	if glyph == nil || math.Abs(glyph.Advance-0.6) > 0.001 || glyph.Mask(20, 0).Rect.Dy() < 12 {
		t.Errorf("i is not Go Mono's: %+v", glyph)
	}
	if searchIn(files, '点') != nil {
		t.Error("a character was found that no font has")
	}
}
