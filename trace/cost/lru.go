package cost

import (
	"fmt"
	"math/bits"
)

const (
	minBlock = 8
	// maxLines keeps one simulated cache within about 600 MB of real memory.
	maxLines = 1 << 24
)

func checkCache(cache, block int) error {
	switch {
	case block < minBlock:
		return fmt.Errorf("a block of %d bytes is too small: it must hold one word of %d", block, minBlock)
	case block > cache:
		return fmt.Errorf("a block of %d bytes does not fit in a cache of %d", block, cache)
	case cache/block > maxLines:
		return fmt.Errorf("a cache of %d blocks is too large to simulate: the limit is %d", cache/block, maxLines)
	}
	return nil
}

// lru is a fully associative cache: a hash table whose entries also form a ring in order
// of use. A Go map with container/list would allocate on every miss, and a long run has
// hundreds of millions of touches. The table grows as it fills, since a schedule may
// have a thousand large caches that stay nearly empty.
type lru struct {
	// lines[0] is the ring's sentinel: the newest line is its older, and the oldest its newer.
	lines    []line
	buckets  []int32
	shift    int
	capacity int
	// onEvict, if set, is told of each block that leaves.
	onEvict func(block uint64)
}

type line struct {
	block uint64
	// stale marks the parts of the block that other processors have written since it was fetched.
	stale               uint64
	newer, older, chain int32
}

const noBlock = ^uint64(0)

func newLRU(capacity int) *lru {
	c := &lru{lines: []line{{block: noBlock}}, capacity: capacity}
	c.rehash(16)
	return c
}

func (c *lru) bucket(block uint64) *int32 {
	const golden = 0x9e3779b97f4a7c15
	return &c.buckets[block*golden>>c.shift]
}

func (c *lru) rehash(size int) {
	c.buckets, c.shift = make([]int32, size), 64-bits.TrailingZeros(uint(size))
	for i := 1; i < len(c.lines); i++ {
		b := c.bucket(c.lines[i].block)
		c.lines[i].chain, *b = *b, int32(i)
	}
}

// newest returns the index of the line touched last. A block keeps its index while it stays.
func (c *lru) newest() int32 { return c.lines[0].older }

// touch makes a block the newest, and reports whether it was there already.
func (c *lru) touch(block uint64) bool {
	if c.lines[c.newest()].block == block {
		return true
	}
	for i := *c.bucket(block); i != 0; i = c.lines[i].chain {
		if c.lines[i].block == block {
			c.unlink(i)
			c.link(i)
			return true
		}
	}
	i := c.vacate()
	b := c.bucket(block)
	c.lines[i] = line{block: block, chain: *b}
	*b = i
	c.link(i)
	return false
}

// vacate returns a line that is in neither the ring nor the table.
func (c *lru) vacate() int32 {
	if n := len(c.lines); n <= c.capacity {
		if 2*n > len(c.buckets) {
			c.rehash(2 * len(c.buckets))
		}
		c.lines = append(c.lines, line{})
		return int32(n)
	}
	i := c.lines[0].newer
	c.unlink(i)
	at := c.bucket(c.lines[i].block)
	for *at != i {
		at = &c.lines[*at].chain
	}
	*at = c.lines[i].chain
	if c.onEvict != nil {
		c.onEvict(c.lines[i].block)
	}
	return i
}

func (c *lru) unlink(i int32) {
	l := &c.lines[i]
	c.lines[l.newer].older, c.lines[l.older].newer = l.older, l.newer
}

func (c *lru) link(i int32) {
	second := c.newest()
	c.lines[i].newer, c.lines[i].older = 0, second
	c.lines[second].newer, c.lines[0].older = i, i
}
