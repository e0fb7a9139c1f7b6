package pointfile

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/hullscope/hullscope/geom/sample"
)

func BenchmarkRead(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		points, err := sample.Generate(sample.Disk, n, 1)
		if err != nil {
			b.Fatal(err)
		}
		for _, name := range []string{"plain.csv", "labelled.csv", "pairs.json", "points.geojson", "points.wkt", "raw.f64"} {
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				var file bytes.Buffer
				if err := WritePoints(&file, name, points); err != nil {
					b.Fatal(err)
				}
				data := file.Bytes()
				if name == "labelled.csv" {
					data = bytes.ReplaceAll(data, []byte("\n"), []byte(",\"label\"\n"))
				}
				b.SetBytes(int64(len(data)))
				b.ReportAllocs()
				for b.Loop() {
					if got, err := Read(b.Context(), bytes.NewReader(data), name, Options{}); err != nil || len(got.Points) != n {
						b.Fatal(len(got.Points), err)
					}
				}
			})
		}
	}
}
