package link

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/state/view"
)

const program = "hullscope"

// parseCommand reads the window's command line as a link, since its flags are a link's keys. Nothing is run.
func parseCommand(words []string) (Link, error) {
	if len(words) > 0 && words[0] == "experiment" {
		return parseExperiment(words[1:])
	}
	var settings []view.Setting
	if len(words) > 1 && words[0] == "hull" && words[1] == "--gen" {
		settings, words = []view.Setting{{Name: "scene", Value: string(view.Explore)}, {Name: "explore-page", Value: "set"}}, words[1:]
	}
	for len(words) > 0 {
		if !strings.HasPrefix(words[0], "-") {
			return Link{}, fmt.Errorf("%q is not a flag. A command that names a file must be run in a terminal", words[0])
		}
		name, value, joined := strings.Cut(strings.TrimLeft(words[0], "-"), "=")
		words = words[1:]
		if !joined && len(words) > 0 && !strings.HasPrefix(words[0], "-") {
			value, words = words[0], words[1:]
		}
		settings = append(settings, view.Setting{Name: name, Value: strings.Trim(value, `'"`)})
	}
	return fromSettings(settings)
}

// parseExperiment opens Explore, with a set from the experiment's first distribution.
func parseExperiment(words []string) (Link, error) {
	l, err := fromSettings(view.ExperimentSettings(words))
	if err == nil {
		spec, set := l.View.Explore.Spec(), &l.View.Input.Recipe
		set.Distribution, set.N = spec.Distributions[0], min(set.N, slices.Max(spec.Sizes))
	}
	return l, err
}

// parseEither reads a link or a command.
func parseEither(text string) (Link, error) {
	if words := strings.Fields(text); isCommand(text) && len(text) <= longest {
		return parseCommand(words[1:])
	}
	return Parse(text)
}

func isCommand(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), program+" ") }
