package view

import "testing"

func TestLinksToRaceAndCostOpenTheMatchingChart(t *testing.T) {
	const cost = "scene=measure&measure-on=own&measure-dist=circle&"
	for old, now := range map[string]string{
		"scene=race": "scene=measure",
		"scene=race&race-page=all&cost-page=memory":             "scene=measure",
		"scene=race&race-page=times&race-on=sample&cull":        "scene=measure&measure-on=own&cull",
		"scene=race&race-page=phases&race-on=own&paper&presort": "scene=measure&chart=phases&measure-on=own&paper&presort",
		"scene=race&race-page=sizes&race-dist=grid":             "scene=measure&chart=sizes&measure-dist=grid",
		"scene=race&race-page=workers":                          "scene=measure&chart=workers",
		"scene=cost&race-page=sizes&cost-procs=3":               cost + "chart=speed-up&cost-procs=3",
		"scene=cost&cost-page=memory&cost-memory-procs=2":       cost + "chart=memory&cost-memory-procs=2",
		"scene=cost&cost-page=stealing":                         cost + "chart=steals",
		"scene=cost&cost-page=blocks&cost-dist=arcs":            cost + "chart=blocks&measure-dist=arcs",
		"scene=cost&cost-page=bounds":                           cost + "chart=work-1",
		"scene=cost&cost-page=bounds&algo=multiway":             cost + "chart=work-2&algo=multiway",
	} {
		got, err := Parse(old)
		if want, _ := Parse(now); err != nil || got != want || got.Scene != Measure {
			t.Errorf("%s opens %v, with error %v, want %v", old, got, err, want)
		}
	}
}
