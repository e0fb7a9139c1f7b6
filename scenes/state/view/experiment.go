package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/trace"
)

// Experiment is an [experiment.Spec] that can be compared: its lists are words with commas between them.
type Experiment struct {
	Distributions, Sizes, Algorithms string
	Measure                          experiment.Measure
	// Constants are as [ConstantsOf] writes them.
	Constants string
	Trials    int
	FirstSeed uint64
}

// ExperimentOf is the inverse of [Experiment.Spec].
func ExperimentOf(s experiment.Spec) Experiment {
	return Experiment{commas(s.Distributions), commas(s.Sizes), commas(s.Algorithms), s.Measure, s.Constants.Text, s.Trials, s.Seed}
}

func commas[T any](list []T) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(list), "[]"), " ", ",")
}

func atCommas(text string) []string { return strings.Split(text, ",") }

// Spec spells the lists out. It need not be valid.
func (e Experiment) Spec() experiment.Spec {
	setup, _ := ParseConstants(e.Constants) // its key has checked it
	s := experiment.Spec{Measure: e.Measure, Constants: ConstantsOf(setup), Trials: e.Trials, Seed: e.FirstSeed}
	s.Distributions = distribution.List[sample.Distribution](e.Distributions)
	for _, number := range atCommas(e.Sizes) {
		n, _ := strconv.Atoi(number) // 0 is no size, so the spec refuses it
		s.Sizes = append(s.Sizes, n)
	}
	for _, name := range atCommas(e.Algorithms) {
		if name != "" {
			s.Algorithms = append(s.Algorithms, trace.Algorithm(name))
		}
	}
	return s
}

// ConstantsOf gives an experiment a setup's constants, and spells them as in "leaf=3 fanout=2".
func ConstantsOf(s Setup) experiment.Constants {
	s.Changes = ""
	var words []string
	for _, c := range s.Constants() {
		words = append(words, c.Name+"="+c.Value)
	}
	return experiment.Constants{Options: s.Options(), Text: strings.Join(words, " ")}
}

// isConstant reports whether a key or a flag is one that an experiment takes as a constant.
func isConstant(name string) bool {
	return !slices.Contains([]string{"algo", "set", "fold"}, name) &&
		slices.ContainsFunc(setupKeys, func(k key) bool { return k.name == name })
}

// ParseConstants is the inverse of [ConstantsOf].
func ParseConstants(text string) (Setup, error) {
	v := Blank()
	for word := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(word, "=")
		at := slices.IndexFunc(setupKeys, func(k key) bool { return k.name == name })
		if !isConstant(name) {
			return v.Setup, fmt.Errorf("%q is no constant: write them as in leaf=3 fanout=2", name)
		}
		if err := setupKeys[at].set(&v, value); err != nil {
			return v.Setup, fmt.Errorf("%s %w", name, err)
		}
	}
	return v.Setup, nil
}

// ConstantFlags spells constants for the command line.
func ConstantFlags(text string) (words []string) {
	for word := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(word, "=")
		words = append(words, "--"+name, value)
	}
	return words
}

// ExploreCommand is the command line that gives the Explore scene's numbers, and with -o its figure.
func (v View) ExploreCommand() []string {
	e := v.Explore
	if e.Page == SetPage {
		return append([]string{"hullscope", "hull"}, v.InputFlags()...)
	}
	words := slices.Concat([]string{"hullscope", "experiment"}, distribution.List[string](e.Distributions))
	words = append(words, "-n", e.Sizes, "--measure", string(e.Measure), "--trials", strconv.Itoa(e.Trials))
	if e.Algorithms != "" {
		words = append(words, "--algo", e.Algorithms)
	}
	if e.FirstSeed != 1 {
		words = append(words, "--seed", strconv.FormatUint(e.FirstSeed, 10))
	}
	if e.Page == HistogramPage {
		words = append(words, "--histogram")
	}
	return slices.Concat(words, ConstantFlags(e.Constants), v.flags(axisKeys))
}

// experimentFlags are the keys for the flags that have another name. An empty one has no meaning on screen.
var experimentFlags = map[string]string{
	"n": "sizes", "algo": "of", "seed": "first-seed", "o": "", "output": "", "raw": "", "workers": "", "json": "",
}

// ExperimentSettings is the inverse of [View.ExploreCommand], for the words after "experiment".
func ExperimentSettings(words []string) []Setting {
	settings := []Setting{{"scene", string(Explore)}}
	var distributions, constants []string
	for i := 0; i < len(words); i++ {
		word := strings.Trim(words[i], `'"`)
		name, value, joined := strings.Cut(strings.TrimLeft(word, "-"), "=")
		alone := name == "json" || name == "histogram" || slices.ContainsFunc(axisKeys, func(k key) bool { return k.name == name })
		if !strings.HasPrefix(word, "-") {
			distributions = append(distributions, word)
			continue
		}
		if !joined && !alone && i+1 < len(words) {
			i++
			value = words[i]
		}
		value = strings.Trim(value, `'"`)
		switch key, renamed := experimentFlags[name]; {
		case name == "histogram":
			settings = append(settings, Setting{"explore-page", string(HistogramPage)})
		case isConstant(name):
			constants = append(constants, name+"="+value)
		case !renamed || key != "":
			settings = append(settings, Setting{cmp.Or(key, name), value})
		}
	}
	return append(settings, Setting{"dists", strings.Join(distributions, ",")}, Setting{"with", strings.Join(constants, " ")})
}
