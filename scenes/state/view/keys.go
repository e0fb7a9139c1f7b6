package view

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

const (
	mostInt32 = math.MaxInt32
)

// inputKeys, setupKeys and placeKeys are also the window's flags, under the same names.
var inputKeys = []key{
	genKey(),
	whole("n", func(v *View) *int { return &v.Input.Recipe.N }, 0, MostPoints).when(generated),
	seedKey("seed", func(v *View) *uint64 { return &v.Input.Recipe.Seed }).when(generated),
	onOff("sorted", func(v *View) *bool { return &v.Input.Recipe.Sorted }).when(generated),
	word("example", func(v *View) *string { return &v.Input.Example }),
}

var setupKeys = []key{
	oneOf("algo", func(v *View) *trace.Algorithm { return &v.Setup.Algorithm }, trace.Algorithms()...),
	whole("leaf", func(v *View) *int { return &v.Setup.Leaf }, 0, mostInt32),
	whole("fanout", func(v *View) *int { return &v.Setup.Fanout }, 0, mostInt32),
	oneOf("sample", func(v *View) *algo.Stride { return &v.Setup.Sample }, Strides()...),
	oneOf("pivot", func(v *View) *algo.Stride { return &v.Setup.Pivot }, Strides()...),
	whole("base", func(v *View) *int { return &v.Setup.Base }, 0, mostInt32),
	whatIfKey(),
	faultKey(),
	selfSpelled("split", func(v *View) *trace.Split { return &v.Setup.Split }),
	selfSpelled("set", func(v *View) *Changes { return &v.Setup.Changes }),
	foldKey(),
}

var placeKeys = []key{
	onOff("parallel", func(v *View) *bool { return &v.Parallel }),
	stepKey(),
}

// screenKeys have no flag.
var screenKeys = []key{
	oneOf("scene", func(v *View) *Scene { return &v.Scene }, Scenes()...),
	whole("doc", func(v *View) *DocID { return &v.Input.Doc }, 0, mostInt32),
	word("lesson", func(v *View) *string { return &v.Lesson.Name }),
	fromOne("stop", func(v *View) *int { return &v.Lesson.Stop }),
	whole("choice", func(v *View) *int { return &v.Lesson.Choice }, 0, mostInt32),
	word("figure", func(v *View) *string { return &v.Figure.Name }),
	word("handles", func(v *View) *string { return &v.Figure.Handles }),

	oneOf("camera", func(v *View) *Framing { return &v.Camera.Framing }, Whole, Free),
	oneOf("stretch", func(v *View) *Stretch { return &v.Camera.Stretch }, Stretched, TrueScale),
	onOff("flatten", func(v *View) *bool { return &v.Camera.Flat }),
	numbers("rect", func(v *View) []*float64 { r := &v.Camera.Rect; return []*float64{&r.X, &r.Y, &r.W, &r.H} }),
	numbers("shear", func(v *View) []*float64 { return []*float64{&v.Camera.Shear} }),

	{name: "panels", get: func(v *View) string { return v.Panels.List() }, set: func(v *View, text string) error { return v.Panels.SetList(text) }},
	oneOf("tab", func(v *View) *Tab { return &v.Panels.Tab }, append(Tabs(), RowsTab, WhatIfTab, BookmarksTab)...),
	word("filter", func(v *View) *string { return &v.Panels.Filter }),
	retired("no-tint"),
	{name: "large", get: func(*View) string { return "" }, set: (*View).enlarge},
	retired("memory-height"), retired("tree-width"), retired("side-width"),

	named("select", func(v *View) *replay.Thing { return &v.Selected.Thing }, map[string]replay.Thing{
		"point": replay.APoint, "divider": replay.ADivider, "interval": replay.AnInterval, "tangent": replay.ATangent,
	}),
	whole("point", func(v *View) *replay.ID { return &v.Selected.Point }, 0, mostInt32),
	whole("turn", func(v *View) *trace.Turn { return &v.Selected.Turn }, 0, 3),
	whole("slot", func(v *View) *trace.Slot { return &v.Selected.Slot }, 0, mostInt32),
	whole("found", func(v *View) *trace.Step { return &v.Selected.Step }, 0, mostInt32),
	word("rule", func(v *View) *check.Rule { return &v.Rule }),

	onOff("predict", func(v *View) *bool { return &v.Quiz.On }),
	onOff("ask", func(v *View) *bool { return &v.Quiz.Posed }),
	whole("answer", func(v *View) *int { return &v.Quiz.Answer }, 0, mostInt32),
	whole("right", func(v *View) *int { return &v.Score.Right }, 0, mostInt32),
	whole("answered", func(v *View) *int { return &v.Score.Total }, 0, mostInt32),

	onOff("edit", func(v *View) *bool { return &v.Editing }),
	onOff("snap", func(v *View) *bool { return &v.Snap }),
	onOff("welcome", func(v *View) *bool { return &v.Welcome }),
	onOff("present", func(v *View) *bool { return &v.Presenting }),
	onOff("bare", func(v *View) *bool { return &v.Bare }),
	onOff("no-numbers", func(v *View) *bool { return &v.NoNumbers }),
}

// keys spells every field of a View, in the order in which they are written and read.
var keys = slices.Concat(inputKeys, setupKeys, placeKeys, machineKeys, machineScreenKeys, screenKeys, measuringKeys, exploreKeys, handKeys)

func generated(v *View) bool { return v.Input.Recipe.Distribution != "" }

// genKey also gives the count and the seed their defaults, so it is read before them.
func genKey() key {
	const defaultCount, defaultSeed = 48, 1
	k := distributionKey("gen", func(v *View) *sample.Distribution { return &v.Input.Recipe.Distribution })
	choose := k.set
	k.set = func(v *View, text string) error {
		v.Input.Recipe.N, v.Input.Recipe.Seed = defaultCount, defaultSeed
		return choose(v, text)
	}
	return k
}

// retired is a key that old links and lessons may have, for something that can no longer be chosen.
func retired(name string) key {
	return key{name: name, get: func(*View) string { return "" }, set: func(*View, string) error { return nil }}
}
