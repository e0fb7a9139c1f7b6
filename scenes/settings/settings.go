// Package settings remembers the user's theme and UI scale. It is part of the app.
package settings

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"

	"github.com/hullscope/hullscope/internal/safefile"
)

const version = 1

// The limits of [Settings.Scale], within which every layout fits.
const (
	MinScale = 70
	MaxScale = 130
)

// Settings is the content of the settings file.
type Settings struct {
	Version int  `json:"version"`
	Dark    bool `json:"dark"`
	// Scale is in percent.
	Scale int `json:"scale"`
}

// Path is where the settings are kept, or "" on a system with no place for them.
func Path() string {
	dir, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "hullscope", "settings.json")
}

// Load reads the file. What is missing or damaged takes its default, since no setting is worth refusing to start.
func Load(path string) Settings {
	s := Settings{Version: version, Scale: 100}
	if file, err := os.Open(path); err == nil {
		_ = json.NewDecoder(io.LimitReader(file, 1<<16)).Decode(&s)
		_ = file.Close()
	}
	if s.Scale < MinScale || s.Scale > MaxScale {
		s.Scale = 100
	}
	return s
}

// Save writes the file, unless a later release wrote it and may have put more in it.
func (s Settings) Save(path string) error {
	if path == "" || s.Version > version {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	s.Version = version
	return safefile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(s) })
}
