package pointfile

import (
	"bytes"

	"github.com/hullscope/hullscope/geom"
)

// read takes raw pairs, or rows of two plain numbers under an optional header.
func read(in *source, out *collector, extension string) error {
	if extension == rawExtension {
		return readRaw(in, out)
	}
	err := in.toText()
	for err == nil {
		var line []byte
		if line, err = in.readLine(); len(line) == 0 || string(line) == "x,y" {
			continue
		}
		x, i := scanNumber(line, 0, '.')
		rest := bytes.TrimLeft(line[i:], ", \t")
		y, j := scanNumber(rest, 0, '.')
		if p := (geom.Point{X: x, Y: y}); i > 0 && j > 0 && j == len(rest) && p.Finite() {
			err = out.add(p)
		} else {
			err = out.invalid(errorAt(in.line-1, "%s is not two numbers", quote(line)))
		}
	}
	return unlessEOF(err)
}
