package trace

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/geom"
)

// MaxFileBytes is the size of the largest trace file, after decompression.
const MaxFileBytes = 768 << 20

const (
	formatName = "hullscope-trace"
	// formatVersion is the newest. A trace is written in the oldest that can hold it.
	formatVersion = 3
	// endKind marks the last line of a file, which is not an event.
	endKind Kind = "end"
)

var errTooLarge = fmt.Errorf("the trace is over the limit of %d MiB, uncompressed", MaxFileBytes>>20)

// fileVersion is the part of the first line that every version will have.
type fileVersion struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// fileHeader is the rest of the first line.
type fileHeader struct {
	Algorithm Algorithm    `json:"algorithm"`
	Leaf      int          `json:"leaf,omitempty"`
	Fanout    int          `json:"fanout,omitempty"`
	Base      int          `json:"base,omitempty"`
	Fold      int          `json:"fold,omitempty"`
	Note      string       `json:"note,omitempty"`
	Sample    string       `json:"sample,omitempty"`
	Pivot     string       `json:"pivot,omitempty"`
	WhatIf    []string     `json:"what_if,omitempty"`
	Split     string       `json:"split,omitempty"`
	Points    [][2]float64 `json:"points"`
	IDs       []int32      `json:"ids,omitempty"`
	Names     []string     `json:"names,omitempty"`
}

func (h Header) inFile() fileHeader {
	points := make([][2]float64, len(h.Points))
	for i, p := range h.Points {
		points[i] = [2]float64{p.X, p.Y}
	}
	var whatIf []string
	for _, one := range (h.WhatIf &^ h.noted()).Each() {
		whatIf = append(whatIf, one.String())
	}
	return fileHeader{
		WhatIf: whatIf, Split: h.Split.String(),
		Algorithm: h.Algorithm, Leaf: h.Leaf, Fanout: h.Fanout, Base: h.Base, Fold: h.Fold, Note: h.Note,
		Sample: h.Sample, Pivot: h.Pivot, Points: points, IDs: h.IDs, Names: h.Names,
	}
}

func (h fileHeader) header() (Header, error) {
	points := make([]geom.Point, len(h.Points))
	for i, p := range h.Points {
		points[i] = geom.Point{X: p[0], Y: p[1]}
	}
	header := Header{
		Algorithm: h.Algorithm, Leaf: h.Leaf, Fanout: h.Fanout, Base: h.Base, Fold: h.Fold, Note: h.Note,
		Sample: h.Sample, Pivot: h.Pivot, Points: points, IDs: h.IDs, Names: h.Names,
	}
	header.WhatIf = header.noted()
	return header, errors.Join(header.WhatIf.UnmarshalText([]byte(strings.Join(h.WhatIf, ","))), header.Split.UnmarshalText([]byte(h.Split)))
}

// fileKind begins every later line. A fileStep and the event follow it, or else a fileEnd.
type fileKind struct {
	Kind Kind `json:"kind"`
}

type fileStep struct {
	Step Step `json:"step"`
}

type fileEnd struct {
	Events Step `json:"events"`
}
