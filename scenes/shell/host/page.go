package host

import (
	"errors"
	"io"
	"os"
	"path/filepath"
)

// PageName is what the app's web page is called in a release's archive.
const PageName = "hullscope.html"

// ErrNoPage is why a desktop cannot publish.
var ErrNoPage = errors.New("there is no " + PageName + " beside the program: copy it there from the release's archive")

// Page implements [Host]. A checkout builds the page into the working folder, so that is tried too.
func (Desktop) Page() (io.ReadCloser, error) {
	folders := []string{"."}
	if program, err := os.Executable(); err == nil {
		if target, err := filepath.EvalSymlinks(program); err == nil {
			folders = []string{filepath.Dir(target), filepath.Dir(program), "."}
		}
	}
	for _, folder := range folders {
		if file, err := os.Open(filepath.Join(folder, PageName)); !errors.Is(err, os.ErrNotExist) {
			return file, err
		}
	}
	return nil, ErrNoPage
}
