package pointfile

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"github.com/hullscope/hullscope/geom"
)

const (
	rawExtension = ".f64"
	rawPoint     = 16 // bytes: x and y as little-endian float64
)

func readRaw(in *source, out *collector) error {
	out.noColumns("a .f64 file")
	if in.size/rawPoint > int64(out.limit) {
		return out.tooMany()
	}
	out.reserve(int(in.size / rawPoint))
	out.lookAhead = func() (int, error) {
		size := in.used()
		err := in.scanAhead(func(data []byte) bool {
			size += int64(len(data))
			return size/rawPoint <= int64(out.limit)
		})
		if err == nil && size/rawPoint > int64(out.limit) {
			err = out.tooMany()
		}
		return int(size / rawPoint), err
	}
	for len(in.peek(chunk)) >= rawPoint {
		data := in.rest()
		for ; len(data) >= rawPoint; data = data[rawPoint:] {
			p := geom.Point{
				X: math.Float64frombits(binary.LittleEndian.Uint64(data)),
				Y: math.Float64frombits(binary.LittleEndian.Uint64(data[8:])),
			}
			var err error
			if p.Finite() {
				err = out.add(p)
			} else {
				at := int64(out.rows())
				err = out.invalid(missing, fmt.Errorf("point %d, at byte %d: (%v, %v) is not finite", at, at*rawPoint, p.X, p.Y))
			}
			if err != nil {
				return err
			}
		}
		in.pos = len(in.buf) - len(data)
	}
	if extra := len(in.rest()); extra > 0 {
		return fmt.Errorf("the size is not a multiple of %d bytes, with %d left over: the file is cut short, or is not float64 pairs", rawPoint, extra)
	}
	return nil
}

func writeRaw(w io.Writer, points []geom.Point) error {
	return writeEach(w, "", len(points), "", func(b []byte, i int) []byte {
		b = binary.LittleEndian.AppendUint64(b, math.Float64bits(points[i].X))
		return binary.LittleEndian.AppendUint64(b, math.Float64bits(points[i].Y))
	})
}
