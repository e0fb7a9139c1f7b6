// Package viztest finds the faults in a picture that a test can see.
package viztest

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/hullscope/hullscope/viz"
)

// Flaws lists the text that overlaps other text, is clipped or shortened, or lacks a glyph.
// A dialog, a menu or a tip may cover what is under it.
func Flaws(shapes []viz.Shape, overlays []int) (found []string) {
	var layer []viz.Shape
	for i, s := range shapes {
		if slices.Contains(overlays, i) {
			layer = nil
		}
		if s.Form != viz.Label {
			continue
		}
		if !s.Clip.Holds(s.Rect) {
			found = append(found, fmt.Sprintf("%q is clipped", s.Text))
		}
		if s.Shortened && !filepath.IsAbs(s.Text) { // a folder's path may have any length
			found = append(found, fmt.Sprintf("%q is shortened", s.Text))
		}
		for _, r := range s.Text {
			if glyph, err := s.Font.Face.Outlines().GlyphIndex(nil, r); err != nil || glyph == 0 {
				found = append(found, fmt.Sprintf("%q has no glyph for %q", s.Text, r))
			}
		}
		for _, other := range layer {
			if both := other.Rect.Meet(s.Rect); both.W > 0.01 && both.H > 0.01 {
				found = append(found, fmt.Sprintf("%q overlaps %q", s.Text, other.Text))
			}
		}
		layer = append(layer, s)
	}
	return found
}
