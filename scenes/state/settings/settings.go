// Package settings remembers the user's theme, UI scale, panels and place in the lessons. It is part of the app.
package settings

import (
	"encoding/json"

	"github.com/hullscope/hullscope/scenes/shell/host"
)

const version = 2

// The limits of [Settings.Scale], within which every layout fits.
const (
	MinScale     = 70
	MaxScale     = 130
	defaultScale = 100
)

// MaxText is the limit of [Settings.Text].
const MaxText = 200

// Settings is the content of the settings file.
type Settings struct {
	Version int  `json:"version"`
	Dark    bool `json:"dark"`
	// ReducedMotion makes each step appear at once.
	ReducedMotion bool `json:"reduced_motion,omitempty"`
	// Scale is in percent.
	Scale int `json:"scale"`
	// Panels lists those that were last shown, as a link does. It is empty until the user chooses.
	Panels string `json:"panels,omitempty"`
	// Text is the size of a lesson's words, in percent.
	Text      int        `json:"text"`
	Study     *Study     `json:"study,omitempty"`
	Exercises *Exercises `json:"exercises,omitempty"`
}

// Load reads the settings. What is missing or damaged takes its default, since no setting is worth refusing to start.
func Load(h host.Host) Settings {
	s := Settings{Version: version, Scale: defaultScale}
	_ = json.Unmarshal(h.Settings(), &s)
	if s.Scale < MinScale || s.Scale > MaxScale {
		s.Scale = defaultScale
	}
	if s.Text < MinScale || s.Text > MaxText {
		s.Text = defaultScale
	}
	return s
}

// Save stores the settings, unless a later release wrote them and may have put more in them.
func (s Settings) Save(h host.Host) error {
	if s.Version > version {
		return nil
	}
	s.Version = version
	data, err := json.Marshal(s)
	if err != nil {
		return err
	}
	return h.SaveSettings(append(data, '\n'))
}
