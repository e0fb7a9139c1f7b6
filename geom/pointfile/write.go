package pointfile

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/geom"
	gis "github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/geojson"
	"github.com/twpayne/go-geom/encoding/wkt"
)

// Format is a way of writing a hull. Numbers get the fewest digits that read back exactly.
type Format string

// The formats.
const (
	CSV     Format = "csv"     // the header x,y and then a vertex a line
	Indices Format = "indices" // each vertex's place in the input, from 0, one a line
	JSON    Format = "json"    // an array of [x, y] pairs
	WKT     Format = "wkt"     // a POLYGON, or for a degenerate hull a LINESTRING or a POINT
	GeoJSON Format = "geojson" // a geometry object, of the same type as for WKT
)

// FormatFor returns the format that a file name's extension stands for: CSV unless it is
// .json, .wkt or .geojson.
func FormatFor(name string) Format {
	for _, f := range []Format{JSON, WKT, GeoJSON} {
		if extension(name) == "."+string(f) {
			return f
		}
	}
	return CSV
}

// WritePoints writes points so that [Read] gives them back, in the form that name's extension stands
// for: raw for .f64, tabs for .tsv, spaces and no header for .txt, and else as [FormatFor] says.
func WritePoints(w io.Writer, name string, points []geom.Point) error {
	if err := checkFinite(points); err != nil {
		return err
	}
	switch extension(name) {
	case rawExtension:
		return writeRaw(w, points)
	case ".tsv":
		return writeRows(w, "x\ty\n", '\t', points)
	case ".txt":
		return writeBare(w, points)
	}
	return write(w, FormatFor(name), points, func() gis.T { return gis.NewMultiPointFlat(gis.XY, flatten(points)) })
}

// WriteHull writes a hull's vertices in order. Only [Indices] looks at indices.
func WriteHull(w io.Writer, f Format, hull []geom.Point, indices []int) error {
	if err := checkFinite(hull); err != nil {
		return err
	}
	if f != Indices {
		return write(w, f, hull, func() gis.T { return outline(hull) })
	}
	if len(indices) != len(hull) {
		return fmt.Errorf("the hull has %d vertices, but there are %d indices", len(hull), len(indices))
	}
	return writeEach(w, "", len(indices), "", func(b []byte, i int) []byte {
		return append(strconv.AppendInt(b, int64(indices[i]), 10), '\n')
	})
}

func checkFinite(points []geom.Point) error {
	if i := slices.IndexFunc(points, func(p geom.Point) bool { return !p.Finite() }); i >= 0 {
		return fmt.Errorf("point %d, (%v, %v), is not finite", i, points[i].X, points[i].Y)
	}
	return nil
}

func write(w io.Writer, f Format, points []geom.Point, geometry func() gis.T) error {
	var text string
	var err error
	switch f {
	case CSV:
		return writeRows(w, "x,y\n", ',', points)
	case JSON:
		return writePairs(w, points)
	case WKT:
		text, err = wkt.Marshal(geometry())
	case GeoJSON:
		var data []byte
		data, err = geojson.Marshal(geometry())
		text = string(data)
	default:
		err = fmt.Errorf("unknown format %q: choose csv, indices, json, wkt or geojson", f)
	}
	if err == nil {
		_, err = fmt.Fprintln(w, text)
	}
	return err
}

// outline is the hull as a valid geometry: a polygon needs three vertices.
func outline(hull []geom.Point) gis.T {
	flat := flatten(hull)
	switch len(hull) {
	case 0:
		return gis.NewGeometryCollection()
	case 1:
		return gis.NewPointFlat(gis.XY, flat)
	case 2:
		return gis.NewLineStringFlat(gis.XY, flat)
	}
	ring := append(flat, flat[0], flat[1]) //nolint:gocritic // flat is not used again
	return gis.NewPolygonFlat(gis.XY, ring, []int{len(ring)})
}

func flatten(points []geom.Point) []float64 {
	flat := make([]float64, 0, 2*len(points)+2)
	for _, p := range points {
		flat = append(flat, p.X, p.Y)
	}
	return flat
}

func writeRows(w io.Writer, header string, separator byte, points []geom.Point) error {
	return writeEach(w, header, len(points), "", func(b []byte, i int) []byte {
		return append(appendPair(b, points[i], separator), '\n')
	})
}

// writeBare writes no header. A first row that could pass for a count of the others gets a decimal point.
func writeBare(w io.Writer, points []geom.Point) error {
	if len(points) == 0 {
		return nil
	}
	first := appendNumber(nil, points[0].X)
	if others := float64(len(points) - 1); isWhole(first) && others > 0 && (points[0].X == others || points[0].Y == others) {
		first = append(first, ".0"...)
	}
	return writeRows(w, string(appendNumber(append(first, ' '), points[0].Y))+"\n", ' ', points[1:])
}

func writePairs(w io.Writer, points []geom.Point) error {
	return writeEach(w, "[", len(points), "]\n", func(b []byte, i int) []byte {
		b = appendPair(append(b, "\n  ["...), points[i], ',')
		if i == len(points)-1 {
			return append(b, "]\n"...)
		}
		return append(b, "],"...)
	})
}

// writeEach writes n items between head and tail, a chunk at a time.
func writeEach(w io.Writer, head string, n int, tail string, item func(b []byte, i int) []byte) error {
	b := []byte(head)
	for i := range n {
		b = item(b, i)
		if len(b) >= chunk {
			if _, err := w.Write(b); err != nil {
				return err
			}
			b = b[:0]
		}
	}
	_, err := w.Write(append(b, tail...))
	return err
}

func appendPair(b []byte, p geom.Point, separator byte) []byte {
	return appendNumber(append(appendNumber(b, p.X), separator), p.Y)
}

// appendNumber keeps exponents for the very large and the very small, as JSON encoders do.
func appendNumber(b []byte, v float64) []byte {
	if size := math.Abs(v); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.AppendFloat(b, v, 'e', -1, 64)
	}
	return strconv.AppendFloat(b, v, 'f', -1, 64)
}
