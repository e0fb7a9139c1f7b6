package view

import (
	"errors"
	"math/bits"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// Chart is one of the Measure scene's. Each belongs to one of its pages.
type Chart string

// The charts.
const (
	TimesChart       Chart = "times"
	PhasesChart      Chart = "phases"
	SizesChart       Chart = "sizes"
	WorkersChart     Chart = "workers"
	WorkChart        Chart = "work"
	SpeedUpChart     Chart = "speed-up"
	MissesChart      Chart = "misses"
	MemoryChart      Chart = "memory"
	BlocksChart      Chart = "blocks"
	StealsChart      Chart = "steals"
	ExtraMissesChart Chart = "extra-misses"
)

// BoundCharts are those of the work, the span and the misses, for each of the two theorems.
var BoundCharts = [2][3]Chart{{"work-1", "span-1", "misses-1"}, {"work-2", "span-2", "misses-2"}}

// Charts lists them all.
func Charts() []Chart {
	return slices.Concat([]Chart{
		TimesChart, PhasesChart, SizesChart, WorkersChart, WorkChart, SpeedUpChart,
		MissesChart, MemoryChart, BlocksChart, StealsChart, ExtraMissesChart,
	}, BoundCharts[0][:], BoundCharts[1][:])
}

// MeasureOn says which points are measured.
type MeasureOn string

// The choices. A few points are too few to split, so by default a sample stands in for them.
const (
	OnEnough MeasureOn = ""
	OnOwn    MeasureOn = "own"
	OnSample MeasureOn = "sample"
)

// Field is the algorithms that are compared, with commas between them.
type Field string

// Algorithms lists them in the catalog's order. The serial one is always there, since speed-ups are given against it.
func (f Field) Algorithms() (all []trace.Algorithm) {
	for _, a := range catalog.All() {
		if a.ID == trace.Serial || slices.Contains(strings.Split(string(f), ","), string(a.ID)) {
			all = append(all, a.ID)
		}
	}
	return all
}

// Toggled adds an algorithm, or takes it out.
func (f Field) Toggled(a trace.Algorithm) Field {
	in, names := f.Algorithms(), []string{}
	for _, other := range catalog.All() {
		if slices.Contains(in, other.ID) != (other.ID == a) {
			names = append(names, string(other.ID))
		}
	}
	return Field(strings.Join(names, ","))
}

// The least and the greatest M and B of the Measure scene, in bytes.
const (
	LeastCache = 64
	MostCache  = 1 << 24
	LeastBlock = 8
	MostBlock  = 1 << 12
)

// MostTimed is the size of the largest sample that is timed.
const MostTimed = 10_000_000

// MeasureSettings are the Measure scene's.
type MeasureSettings struct {
	Chart Chart
	Field Field
	On    MeasureOn
	// Distribution is that of the samples. With none it follows the points.
	Distribution sample.Distribution

	// These are for the timings. N is the size of the sample, or 0 for the usual one.
	N                    int
	Cull, Paper, Presort bool

	// These are for the counts. The memory chart has its own processor count, since its lesson is plainest on one.
	Procs, MemoryProcs int
	Cache, Block       int
}

var blankMeasure = MeasureSettings{
	Chart: TimesChart, Field: "presorted,multiway,serial,quickhull",
	Procs: 4, MemoryProcs: 1, Cache: 16384, Block: 64,
}

var measuringKeys = []key{
	oneOf("chart", func(v *View) *Chart { return &v.Measure.Chart }, Charts()...),
	fieldKey(),
	oneOf("measure-on", func(v *View) *MeasureOn { return &v.Measure.On }, OnOwn, OnSample),
	distributionKey("measure-dist", func(v *View) *sample.Distribution { return &v.Measure.Distribution }),
	whole("measure-n", func(v *View) *int { return &v.Measure.N }, 0, MostTimed),
	onOff("cull", func(v *View) *bool { return &v.Measure.Cull }),
	onOff("paper", func(v *View) *bool { return &v.Measure.Paper }),
	onOff("presort", func(v *View) *bool { return &v.Measure.Presort }),
	whole("cost-procs", func(v *View) *int { return &v.Measure.Procs }, 1, cost.MaxProcs),
	whole("cost-memory-procs", func(v *View) *int { return &v.Measure.MemoryProcs }, 1, cost.MaxProcs),
	whole("cost-cache", func(v *View) *int { return &v.Measure.Cache }, LeastCache, MostCache),
	whole("cost-block", func(v *View) *int { return &v.Measure.Block }, LeastBlock, MostBlock),
}

func fieldKey() key {
	k := word("compare", func(v *View) *Field { return &v.Measure.Field })
	k.set = func(v *View, text string) error {
		var correct []trace.Algorithm
		for _, a := range catalog.All() {
			if !a.Doubtful {
				correct = append(correct, a.ID)
			}
		}
		for name := range strings.SplitSeq(text, ",") {
			if !slices.Contains(correct, trace.Algorithm(name)) {
				return notAmong(name, correct)
			}
		}
		v.Measure.Field = Field(text)
		return nil
	}
	return k
}

func (m MeasureSettings) check() error {
	if bits.OnesCount(uint(m.Cache)) > 1 || bits.OnesCount(uint(m.Block)) > 1 || m.Block > m.Cache {
		return errors.New("cost-cache and cost-block must be powers of two, and the block must fit in the cache")
	}
	return nil
}
