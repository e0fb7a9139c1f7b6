package load

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func packed(t *testing.T, data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(data)
	must(t, errors.Join(err, w.Close()))
	return out.Bytes()
}

func TestContentDecidesWhatAFileIs(t *testing.T) {
	points, err := sample.Generate(sample.Disk, 300, 1)
	must(t, err)
	run, err := algo.Trace(t.Context(), points, algo.Options{Algorithm: trace.Multiway}, algo.TraceOptions{})
	must(t, err)
	var steps, text, raw bytes.Buffer
	must(t, errors.Join(trace.Write(&steps, run), pointfile.WritePoints(&text, ".geojson", points), pointfile.WritePoints(&raw, ".f64", points)))

	for name, data := range map[string][]byte{
		"trace.csv": steps.Bytes(), "trace.gz": packed(t, steps.Bytes()),
		"points.jsonl": text.Bytes(), "points.gz": packed(t, text.Bytes()),
		"points.f64": raw.Bytes(), "points.f64.gz": packed(t, raw.Bytes()),
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), name)
			must(t, os.WriteFile(path, data, 0o600))
			var progress []float64
			got, err := Open(t.Context(), path, pointfile.Options{}, func(f float64) { progress = append(progress, f) })
			must(t, err)
			if isTrace := got.Trace != nil; !slices.Equal(got.Points, points) || isTrace != strings.HasPrefix(name, "trace") {
				t.Errorf("got %d points, and a trace: %v", len(got.Points), isTrace)
			}
			if !slices.IsSorted(progress) || !slices.Contains(progress, 1) {
				t.Errorf("progress went %v, and should rise to 1", progress)
			}
		})
	}
}

func TestRawPairsMayLookCompressed(t *testing.T) {
	got, err := Read(t.Context(), bytes.NewReader(append([]byte{0x1f, 0x8b, 8}, make([]byte, 13)...)), "a.f64", pointfile.Options{})
	if want := []geom.Point{{X: 0x088b1f * 0x1p-1074}}; err != nil || !slices.Equal(got.Points, want) {
		t.Errorf("got %v, %v, want %v", got.Points, err, want)
	}
}

func TestErrorsNameTheFile(t *testing.T) {
	dir := t.TempDir()
	if _, err := Open(t.Context(), filepath.Join(dir, "gone.csv"), pointfile.Options{}, nil); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "gone.csv") {
		t.Errorf("a missing file gave %v", err)
	}
	if _, err := Open(t.Context(), dir, pointfile.Options{}, nil); err == nil || !strings.Contains(err.Error(), "is a folder") {
		t.Errorf("a folder gave %v", err)
	}
	whole := packed(t, []byte("1,2\n3,4\n"))
	for want, data := range map[string]string{
		"in: line 1: ":                 `{"format":"hullscope-trace","version":99}`,
		"in: line 2: ":                 "1,2\n3,x\n",
		"in: unexpected EOF":           string(whole[:len(whole)-4]),
		"in: cannot unpack it: unexpe": string(whole[:4]),
	} {
		if _, err := Read(t.Context(), strings.NewReader(data), "in", pointfile.Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
