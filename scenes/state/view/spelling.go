package view

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
)

// Setting is a key and its value.
type Setting struct{ Name, Value string }

// settings lists where v differs from [Blank], among some keys.
func (v View) settings(among []key) (all []Setting) {
	blank := Blank()
	for _, k := range among {
		if text := k.get(&v); text != k.get(&blank) {
			all = append(all, Setting{k.name, text})
		}
	}
	return all
}

// Settings lists where v differs from [Blank].
func (v View) Settings() []Setting { return v.settings(keys) }

// With changes some fields. The order of the settings does not matter.
func (v View) With(settings ...Setting) (View, error) {
	settings = fromRaceAndCost(v, settings)
	for _, s := range settings {
		if !slices.ContainsFunc(keys, func(k key) bool { return k.name == s.Name }) {
			return v, fmt.Errorf("unknown key %q", s.Name)
		}
	}
	for _, k := range keys {
		for _, s := range settings {
			if s.Name != k.name {
				continue
			}
			if err := k.set(&v, s.Value); err != nil {
				return v, fmt.Errorf("%s %w", k.name, err)
			}
		}
	}
	return v, v.check()
}

// check refuses fields that are each possible, but not together.
func (v View) check() error {
	switch in := v.Input; {
	case (generated(&v) && in.Example != "") || (in.Doc != 0 && in != Input{Doc: in.Doc}):
		return errors.New("give only one of gen, example and doc")
	case v.Camera.Framing == Free && v.Camera.Rect.Empty():
		return errors.New("a free camera needs a rect with a width and a height")
	}
	return errors.Join(v.Measure.check(), v.Machine.Check(), v.Hand.check())
}

// readable undoes the escapes that the end of an address does not need.
var readable = strings.NewReplacer("%2C", ",", "%3A", ":", "%2F", "/")

// String spells the view as the part of a link after #: "gen=disk&n=60&step=100".
func (v View) String() string {
	var pairs []string
	for _, s := range v.Settings() {
		pairs = append(pairs, s.Name+"="+readable.Replace(url.QueryEscape(s.Value)))
	}
	return strings.Join(pairs, "&")
}

// Split takes apart what [View.String] writes.
func Split(text string) (settings []Setting, err error) {
	for pair := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '&' }) {
		name, value, _ := strings.Cut(pair, "=")
		value, err = url.QueryUnescape(value)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		settings = append(settings, Setting{name, value})
	}
	return settings, nil
}

// Parse is the inverse of [View.String].
func Parse(text string) (View, error) {
	settings, err := Split(text)
	if err != nil {
		return View{}, err
	}
	v, err := Blank().With(settings...)
	return v.CompletedAfter(settings), err
}

// InputFlags are the window's arguments for generated or built-in points.
func (v View) InputFlags() []string { return v.flags(inputKeys) }

// SetupFlags are those for the algorithm and its settings.
func (v View) SetupFlags() []string { return v.flags(setupKeys) }

// PlaceFlags are those for the place in the run.
func (v View) PlaceFlags() []string { return v.flags(slices.Concat(placeKeys, machineKeys)) }

// Constants lists where the setup differs from its algorithm as the paper has it.
func (s Setup) Constants() []Setting {
	v := Blank()
	s.Algorithm, s.Fold = v.Setup.Algorithm, 0
	v.Setup = s
	return v.settings(setupKeys)
}

func (v View) flags(among []key) (words []string) {
	for _, k := range among {
		for _, s := range v.settings([]key{k}) {
			switch {
			case k.alone && s.Value == "1":
				words = append(words, "--"+s.Name)
			case k.alone:
			case len(s.Name) == 1:
				words = append(words, "-"+s.Name, s.Value)
			default:
				words = append(words, "--"+s.Name, s.Value)
			}
		}
	}
	return words
}

// Quote joins words into a command for the shell of an operating system, named as by GOOS.
func Quote(words []string, system string) string {
	quoted := slices.Clone(words)
	for i, w := range words {
		switch {
		case system == "windows" && strings.ContainsAny(w, " \t'\"$&;()<>|^,`"):
			quoted[i] = `"` + strings.ReplaceAll(w, `"`, `\"`) + `"`
		case system != "windows" && strings.ContainsAny(w, " \t\n'\"\\$&;()<>|*?#`[]{}~!"):
			quoted[i] = "'" + strings.ReplaceAll(w, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// SetsUp reports whether a key is one of [Setup]'s.
func SetsUp(name string) bool {
	return slices.ContainsFunc(setupKeys, func(k key) bool { return k.name == name })
}
