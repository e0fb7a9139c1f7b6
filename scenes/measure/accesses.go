package measure

import (
	"context"
	"maps"
	"slices"

	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/trace/cost"
)

const (
	// mostBands is how many arrays get a band of the picture. The smallest share the last.
	mostBands = 9
	// Accesses are counted in a grid that is finer than any screen needs.
	gridColumns, gridRows = 1024, 128
	chunkBytes            = 64
)

// atlas gives every address of a schedule a place in the picture. It does not depend on
// M or B, so the picture holds still as they change, and only the misses move.
//
// An array's addresses are scattered over the heap and mixed with those of others, so
// its band holds just the chunks that it touches, in order of address.
type atlas struct {
	schedule *cost.Schedule
	names    []string
	band     map[string]int
	// ranks numbers each band's chunks.
	ranks []map[uint64]int
}

func newAtlas(ctx context.Context, rec *study.Recording, procs int) (*atlas, error) {
	schedule, err := rec.Run.Schedule(ctx, procs, study.Seed)
	if err != nil {
		return nil, err
	}
	chunks := map[string]map[uint64]int{}
	traffic, err := schedule.Simulate(ctx, chunkBytes, chunkBytes, func(a cost.Access) {
		if chunks[a.Array] == nil {
			chunks[a.Array] = map[uint64]int{}
		}
		chunks[a.Array][a.Address/chunkBytes] = 0
	})
	if err != nil {
		return nil, err
	}
	at := &atlas{schedule: schedule, band: map[string]int{}}
	slices.SortStableFunc(traffic.ByArray, func(a, b cost.Share) int { return len(chunks[b.Name]) - len(chunks[a.Name]) })
	for i, array := range traffic.ByArray {
		if i < mostBands {
			at.names, at.ranks = append(at.names, array.Name), append(at.ranks, chunks[array.Name])
		} else {
			at.names[mostBands-1] = "the rest"
			maps.Copy(at.ranks[mostBands-1], chunks[array.Name])
		}
		at.band[array.Name] = min(i, mostBands-1)
	}
	for _, ranks := range at.ranks {
		for rank, chunk := range slices.Sorted(maps.Keys(ranks)) {
			ranks[chunk] = rank
		}
	}
	return at, nil
}

type cell struct{ touches, misses uint32 }

// accessMap is one simulation of an atlas's schedule.
type accessMap struct {
	machine
	cost.Traffic
	time  int64
	names []string
	// bands holds a grid for each name, row by row from the highest address.
	bands [][]cell
	// missed counts the misses of each band.
	missed []int64
	// rate counts the misses in equal parts of the time.
	rate [128]int64
}

func (at *atlas) simulate(ctx context.Context, cache study.Cache) (*accessMap, error) {
	m := &accessMap{machine: machine{at.schedule.Procs, cache}, time: at.schedule.Time, names: at.names, missed: make([]int64, len(at.names))}
	for range at.names {
		m.bands = append(m.bands, make([]cell, gridColumns*gridRows))
	}
	var err error
	m.Traffic, err = at.schedule.Simulate(ctx, cache.M, cache.B, func(a cost.Access) {
		band := at.band[a.Array]
		ranks := at.ranks[band]
		offset := int64(ranks[a.Address/chunkBytes])*chunkBytes + int64(a.Address%chunkBytes)
		row := gridRows - 1 - offset*gridRows/(int64(len(ranks))*chunkBytes)
		c := &m.bands[band][row*gridColumns+a.Time*gridColumns/(m.time+1)]
		c.touches++
		if a.Miss {
			c.misses++
			m.missed[band]++
			m.rate[a.Time*int64(len(m.rate))/(m.time+1)]++
		}
	})
	return m, err
}

// reduce sums a band's grid into a coarser one.
func reduce(grid []cell, columns, rows int) []cell {
	coarse := make([]cell, columns*rows)
	for i, c := range grid {
		if c.touches > 0 {
			sum := &coarse[i/gridColumns*rows/gridRows*columns+i%gridColumns*columns/gridColumns]
			sum.touches, sum.misses = sum.touches+c.touches, sum.misses+c.misses
		}
	}
	return coarse
}
