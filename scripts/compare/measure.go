package main

import (
	"bytes"
	"context"
	"math"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/measure/timing"
)

const pointBytes = 16

type timed struct {
	vertices int
	best     time.Duration
}

func (c comparison) time(points []geom.Point, o algo.Options) (timed, error) {
	result, err := timing.Measure(context.Background(), points, o, c.budget)
	return timed{result.Vertices, result.Best}, err
}

// extraMemory is all that a first run allocates besides its result, over the size of its
// input. Nothing that it frees is taken off, so the peak is at most this.
func extraMemory(points []geom.Point, o algo.Options) (float64, error) {
	// The second collection empties the pools of buffers that earlier runs left.
	runtime.GC()
	runtime.GC()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	hull, err := algo.Hull(points, o)
	runtime.ReadMemStats(&after)
	extra := float64(after.TotalAlloc-before.TotalAlloc) - float64(pointBytes*len(hull))
	return extra / float64(pointBytes*len(points)), err
}

// readTime is the time that all the workers take to look once at the bytes of n points.
func readTime(n int) time.Duration {
	data, workers := bytes.Repeat([]byte{1}, pointBytes*n), runtime.GOMAXPROCS(0)
	best := time.Duration(math.MaxInt64)
	for range 50 {
		var group sync.WaitGroup
		start := time.Now()
		for part := range slices.Chunk(data, len(data)/workers+1) {
			// A search for a byte that is not there runs at the speed of memory.
			group.Go(func() { runtime.KeepAlive(bytes.IndexByte(part, 0)) })
		}
		group.Wait()
		best = min(best, time.Since(start))
	}
	return best
}
