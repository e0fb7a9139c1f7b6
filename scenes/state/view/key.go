package view

import (
	"encoding"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
)

// key spells one field as text. An error from set completes a sentence that starts with the name.
type key struct {
	name string
	get  func(*View) string
	set  func(v *View, text string) error
	// alone says that its flag takes no value.
	alone bool
}

// when limits a key to the views in which it means something.
func (k key) when(applies func(*View) bool) key {
	inner := k
	k.get = func(v *View) string {
		if !applies(v) || (inner.alone && inner.get(v) == "0") {
			return ""
		}
		return inner.get(v)
	}
	k.set = func(v *View, text string) error {
		if !applies(v) {
			return errors.New("means nothing without the key that it goes with")
		}
		return inner.set(v, text)
	}
	return k
}

func word[T ~string](name string, field func(*View) *T) key {
	return key{name: name, get: func(v *View) string { return string(*field(v)) }, set: func(v *View, text string) error {
		*field(v) = T(text)
		return nil
	}}
}

func notAmong[T ~string](text string, options []T) error {
	return fmt.Errorf("cannot be %q: choose one of %s", text, strings.ReplaceAll(strings.Trim(fmt.Sprint(options), "[]"), " ", ", "))
}

func oneOf[T ~string](name string, field func(*View) *T, options ...T) key {
	k := word(name, field)
	k.set = func(v *View, text string) error {
		if !slices.Contains(options, T(text)) {
			return notAmong(text, options)
		}
		*field(v) = T(text)
		return nil
	}
	return k
}

func named[T comparable](name string, field func(*View) *T, names map[string]T) key {
	get := func(v *View) string {
		for text, value := range names {
			if value == *field(v) {
				return text
			}
		}
		return ""
	}
	return key{name: name, get: get, set: func(v *View, text string) error {
		value, known := names[text]
		if !known {
			return notAmong(text, slices.Sorted(maps.Keys(names)))
		}
		*field(v) = value
		return nil
	}}
}

func onOff(name string, field func(*View) *bool) key {
	k := named(name, field, map[string]bool{"1": true, "0": false})
	choose := k.set
	k.alone, k.set = true, func(v *View, text string) error {
		if text == "" {
			text = "1"
		}
		return choose(v, text)
	}
	return k
}

type integer interface {
	~int | ~int8 | ~int32 | ~int64 | ~uint8
}

func parseWhole(text string, lo, hi int64) (int64, error) {
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n < lo || n > hi {
		return 0, fmt.Errorf("needs a whole number from %d to %d, not %q", lo, hi, text)
	}
	return n, nil
}

func whole[T integer](name string, field func(*View) *T, lo, hi int64) key {
	return key{name: name, get: func(v *View) string { return strconv.FormatInt(int64(*field(v)), 10) }, set: func(v *View, text string) error {
		n, err := parseWhole(text, lo, hi)
		*field(v) = T(n)
		return err
	}}
}

// fromOne spells an index as people count.
func fromOne(name string, field func(*View) *int) key {
	return key{name: name, get: func(v *View) string { return strconv.Itoa(*field(v) + 1) }, set: func(v *View, text string) error {
		n, err := parseWhole(text, 1, mostInt32)
		*field(v) = int(n) - 1
		return err
	}}
}

func numbers(name string, fields func(*View) []*float64) key {
	get := func(v *View) string {
		var words []string
		for _, field := range fields(v) {
			words = append(words, strconv.FormatFloat(*field, 'g', -1, 64))
		}
		return strings.Join(words, ",")
	}
	return key{name: name, get: get, set: func(v *View, text string) error {
		words, all := strings.Split(text, ","), fields(v)
		for i, w := range words {
			x, err := strconv.ParseFloat(w, 64)
			if err != nil || math.IsNaN(x) || math.IsInf(x, 0) || len(words) != len(all) {
				return fmt.Errorf("needs %d finite numbers with commas between them, not %q", len(all), text)
			}
			*all[i] = x
		}
		return nil
	}}
}

func seedKey(name string, field func(*View) *uint64) key {
	return key{name: name, get: func(v *View) string { return strconv.FormatUint(*field(v), 10) }, set: func(v *View, text string) error {
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return fmt.Errorf("needs a whole number, not %q", text)
		}
		*field(v) = seed
		return nil
	}}
}

// ParseStep reads a step's number, or "end".
func ParseStep(text string) (trace.Step, error) {
	if text == "end" {
		return End, nil
	}
	n, err := parseWhole(text, 0, mostInt32)
	if err != nil {
		return 0, fmt.Errorf("needs a step number or end, not %q", text)
	}
	return trace.Step(n), nil
}

func stepKey() key {
	get := func(v *View) string {
		if v.Step == End {
			return "end"
		}
		return strconv.Itoa(int(v.Step))
	}
	return key{name: "step", get: get, set: func(v *View, text string) (err error) {
		v.Step, err = ParseStep(text)
		return err
	}}
}

// foldKey follows the flag, whose 0 is the option's -1: never.
func foldKey() key {
	get := func(v *View) string {
		if v.Setup.Fold == 0 {
			return ""
		}
		return strconv.Itoa(max(0, v.Setup.Fold))
	}
	return key{name: "fold", get: get, set: func(v *View, text string) error {
		n, err := parseWhole(text, 0, mostInt32)
		v.Setup.Fold = int(n)
		if n == 0 {
			v.Setup.Fold = -1
		}
		return err
	}}
}

// spelled is a pointer to a type that writes and reads itself.
type spelled[T any] interface {
	*T
	fmt.Stringer
	encoding.TextUnmarshaler
}

func selfSpelled[T any, P spelled[T]](name string, field func(*View) *T) key {
	return key{name: name, get: func(v *View) string { return P(field(v)).String() }, set: func(v *View, text string) error {
		var value T
		if err := P(&value).UnmarshalText([]byte(text)); err != nil {
			return fmt.Errorf("is refused: %w", err)
		}
		*field(v) = value
		return nil
	}}
}

// whatIfKey is read after the algorithm, which it may change.
func whatIfKey() key {
	k := selfSpelled("what-if", func(v *View) *trace.WhatIf { return &v.Setup.WhatIf })
	read := k.set
	k.get = func(v *View) string { return strings.TrimPrefix(v.Setup.WhatIf.String(), loneFault(v)) }
	k.set = func(v *View, text string) error {
		err := read(v, text)
		s := &v.Setup
		if s.WhatIf == trace.NoCopies && s.Algorithm == Blank().Setup.Algorithm {
			s.Algorithm = trace.Multiway
		}
		s.Algorithm, s.WhatIf = s.WhatIf.Apply(s.Algorithm)
		return err
	}
	return k
}

func loneFault(v *View) string {
	if name := v.Setup.WhatIf.String(); slices.Contains(algo.Faults(), algo.Fault(name)) {
		return name
	}
	return ""
}

// faultKey is the older spelling of four what-ifs. It is written for one of them alone, so that older releases open the link.
func faultKey() key {
	return key{name: "fault", get: loneFault, set: func(v *View, text string) error {
		if !slices.Contains(algo.Faults(), algo.Fault(text)) {
			return notAmong(text, algo.Faults())
		}
		return v.Setup.WhatIf.UnmarshalText([]byte(text))
	}}
}
