package scenes

import (
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// Offers implements [files.Offerer]. A lesson's stop is saved as its slide.
func (b body) Offers(v view.View) []files.Offer {
	if scene, ok := b[v.Scene].(files.Offerer); ok && v.Lesson.Name == "" {
		return scene.Offers(v)
	}
	return nil
}
