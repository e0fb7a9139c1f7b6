//go:build !js

package sysfont

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
)

var installed = sync.OnceValue(func() []*fontFile { return fontsIn(folders()) })

func search(char rune) *Glyph { return searchIn(installed(), char) }

func searchIn(files []*fontFile, char rune) *Glyph {
	for _, file := range files {
		if glyph := file.glyph(char); glyph != nil {
			return glyph
		}
	}
	return nil
}

func folders() []string {
	home, _ := os.UserHomeDir()
	switch runtime.GOOS {
	case "windows":
		return []string{filepath.Join(os.Getenv("WINDIR"), "Fonts"), filepath.Join(os.Getenv("LOCALAPPDATA"), `Microsoft\Windows\Fonts`)}
	case "darwin":
		return []string{"/System/Library/Fonts", "/Library/Fonts", filepath.Join(home, "Library/Fonts")}
	}
	all := []string{filepath.Join(home, ".fonts"), filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local/share")), "fonts")}
	for _, data := range filepath.SplitList(cmp.Or(os.Getenv("XDG_DATA_DIRS"), "/usr/local/share:/usr/share")) {
		all = append(all, filepath.Join(data, "fonts"))
	}
	return all
}

// preferred are upright, sans-serif and wide in coverage, so that a search mostly ends within a file or two.
var preferred = []string{
	"dejavusans.ttf", "notosansmath-regular.ttf", "notosanscjk-regular.ttc", "wqy-microhei.ttc",
	"seguisym.ttf", "segoeui.ttf", "msyh.ttc", "yugothr.ttc", "malgun.ttf",
	"arial unicode.ttf", "apple symbols.ttf", "hiragino sans gb.ttc",
}

func rank(path string) int {
	name := strings.ToLower(filepath.Base(path))
	switch {
	case slices.Contains(preferred, name):
		return slices.Index(preferred, name)
	case strings.HasPrefix(name, "lastresort"): // it has a box for everything
		return len(preferred) + 2
	case slices.ContainsFunc([]string{"bold", "italic", "oblique", "light", "thin", "black", "condensed"},
		func(style string) bool { return strings.Contains(name, style) }):
		return len(preferred) + 1
	}
	return len(preferred)
}

// fontsIn lists the font files under some folders, best first. What cannot be read is passed over.
func fontsIn(folders []string) (files []*fontFile) {
	for _, folder := range folders {
		_ = fs.WalkDir(os.DirFS(folder), ".", func(path string, _ fs.DirEntry, _ error) error {
			if slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, strings.ToLower(filepath.Ext(path))) {
				files = append(files, &fontFile{path: filepath.Join(folder, path), rank: rank(path)})
			}
			return nil
		})
	}
	slices.SortStableFunc(files, func(a, b *fontFile) int { return a.rank - b.rank })
	return files
}
