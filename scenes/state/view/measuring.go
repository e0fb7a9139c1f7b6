package view

import (
	"errors"
	"math/bits"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace/cost"
)

// RacePage is one of the Race scene's plots, or all of them.
type RacePage string

// The pages.
const (
	AllRaces    RacePage = "all"
	TimesPage   RacePage = "times"
	SizesPage   RacePage = "sizes"
	WorkersPage RacePage = "workers"
	PhasesPage  RacePage = "phases"
)

// RacePages lists them.
func RacePages() []RacePage {
	return []RacePage{AllRaces, TimesPage, SizesPage, WorkersPage, PhasesPage}
}

// RaceOn says which points are timed by worker and by phase.
type RaceOn string

// The choices. A few points are too few to split, so by default a large sample stands in for them.
const (
	OnEnough RaceOn = ""
	OnOwn    RaceOn = "own"
	OnSample RaceOn = "sample"
)

// RaceSettings are the Race scene's.
type RaceSettings struct {
	Page                 RacePage
	Cull, Paper, Presort bool
	// Distribution is that of the samples. With none it follows the points.
	Distribution sample.Distribution
	On           RaceOn
}

// CostPage is a page of the Cost scene.
type CostPage string

// The pages.
const (
	SpeedUpPage  CostPage = "speed-up"
	MemoryPage   CostPage = "memory"
	BoundsPage   CostPage = "bounds"
	BlocksPage   CostPage = "blocks"
	StealingPage CostPage = "stealing"
)

// CostPages lists them.
func CostPages() []CostPage {
	return []CostPage{SpeedUpPage, MemoryPage, StealingPage, BoundsPage, BlocksPage}
}

// The least and the greatest M and B of the Cost scene, in bytes.
const (
	LeastCache = 64
	MostCache  = 1 << 24
	LeastBlock = 8
	MostBlock  = 1 << 12
)

// CostSettings are the Cost scene's.
type CostSettings struct {
	Page CostPage
	// The memory page has its own processor count, since its lesson is plainest on one.
	Procs, MemoryProcs int
	Cache, Block       int
	// Distribution is the one on which the bounds and the blocks are tried.
	Distribution sample.Distribution
}

var (
	blankRace = RaceSettings{Page: AllRaces}
	blankCost = CostSettings{Page: SpeedUpPage, Procs: 4, MemoryProcs: 1, Cache: 16384, Block: 64, Distribution: sample.Circle}
)

var measuringKeys = []key{
	oneOf("race-page", func(v *View) *RacePage { return &v.Race.Page }, RacePages()...),
	onOff("cull", func(v *View) *bool { return &v.Race.Cull }),
	onOff("paper", func(v *View) *bool { return &v.Race.Paper }),
	onOff("presort", func(v *View) *bool { return &v.Race.Presort }),
	distributionKey("race-dist", func(v *View) *sample.Distribution { return &v.Race.Distribution }),
	oneOf("race-on", func(v *View) *RaceOn { return &v.Race.On }, OnOwn, OnSample),

	oneOf("cost-page", func(v *View) *CostPage { return &v.Cost.Page }, CostPages()...),
	whole("cost-procs", func(v *View) *int { return &v.Cost.Procs }, 1, cost.MaxProcs),
	whole("cost-memory-procs", func(v *View) *int { return &v.Cost.MemoryProcs }, 1, cost.MaxProcs),
	whole("cost-cache", func(v *View) *int { return &v.Cost.Cache }, LeastCache, MostCache),
	whole("cost-block", func(v *View) *int { return &v.Cost.Block }, LeastBlock, MostBlock),
	distributionKey("cost-dist", func(v *View) *sample.Distribution { return &v.Cost.Distribution }),
}

func (c CostSettings) check() error {
	if bits.OnesCount(uint(c.Cache)) > 1 || bits.OnesCount(uint(c.Block)) > 1 || c.Block > c.Cache {
		return errors.New("cost-cache and cost-block must be powers of two, and the block must fit in the cache")
	}
	return nil
}
