package view

import (
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
)

// Stored links and lessons name two scenes, race and cost, whose pages are now Measure's charts.

var (
	renamedKeys = map[string]string{
		"race-page": "chart", "race-dist": "measure-dist", "race-on": "measure-on",
		"cost-page": "chart", "cost-dist": "measure-dist",
	}
	renamedPages = map[string]Chart{"all": TimesChart, "stealing": StealsChart, "bounds": BoundCharts[0][0]}
)

// fromRaceAndCost respells the keys of those scenes, with their defaults, for a view that is v so far.
func fromRaceAndCost(v View, settings []Setting) (now []Setting) {
	value := func(name string) string {
		if i := slices.IndexFunc(settings, func(s Setting) bool { return s.Name == name }); i >= 0 {
			return settings[i].Value
		}
		return ""
	}
	scene, algorithm := value("scene"), v.Setup.Algorithm
	if name := value("algo"); name != "" {
		algorithm = trace.Algorithm(name)
	}
	// Of two settings of one key the later holds, so the defaults come first.
	switch {
	case scene == "cost":
		now = []Setting{{"chart", string(SpeedUpChart)}, {"measure-on", string(OnOwn)}, {"measure-dist", "circle"}}
	case scene == "race" && value("race-page") == "times":
		now = []Setting{{"measure-on", string(OnOwn)}}
	}
	for _, s := range settings {
		owner, _, _ := strings.Cut(s.Name, "-")
		name, renamed := renamedKeys[s.Name]
		switch {
		case s.Name == "scene" && (scene == "race" || scene == "cost"):
			s.Value = string(Measure)
		case !renamed:
		case (scene == "race" || scene == "cost") && owner != scene, s.Name == "race-on" && value("race-page") == "times":
			continue // it was not on screen
		case s.Value == "bounds" && !catalog.Of(algorithm).Sorted:
			s = Setting{name, string(BoundCharts[1][0])}
		case name == "chart" && renamedPages[s.Value] != "":
			s = Setting{name, string(renamedPages[s.Value])}
		default:
			s.Name = name
		}
		now = append(now, s)
	}
	return now
}
