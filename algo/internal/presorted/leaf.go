package presorted

import (
	"math/bits"

	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/trace"
)

// A point that dies in a leaf gets no dividers, yet searches must get past it. Its leaf
// links are the survivors on either side, read from a bitmap. The paper's leaves have about
// log n points, so their bitmap is one word and a link is one instruction.

const wordBits = 64

func (p *pass) leafWords() int { return par.CeilDiv(p.Leaf, wordBits) }

// leaf is the base case: a serial scan of the points from lo up to hi.
func (p *pass) leaf(t *par.Task, leaf, lo, hi int) node {
	stack := monotone.Leaf(t, p.Points, lo, hi, p.Folded)
	defer stack.Free(t)
	live := stack.Read(t, 0, stack.Len())
	t.Work(hi - lo + len(live))
	clear(p.parents.Write(t, lo, hi))
	words := p.stacked.Write(t, leaf*p.leafWords(), (leaf+1)*p.leafWords())
	clear(words)
	for _, i := range live {
		place := uint(int(i) - lo)
		words[place/wordBits] |= 1 << (place % wordBits)
	}
	if len(live) == 0 {
		return node{hull: tangent.Nothing}
	}
	return node{hull: tangent.Span{First: live[0], Last: live[len(live)-1]}}
}

// leafLink returns the survivor of i's leaf at i, or else the next to its right or its left.
func (p *pass) leafLink(t *par.Task, i int, right bool) int {
	const all = ^uint64(0)
	leaf, place := i/p.Leaf, i%p.Leaf
	base := leaf * p.leafWords()
	words, from := p.stacked.Unmetered()[base:base+p.leafWords()], place/wordBits
	w, word, step := from, words[from]&(all>>(wordBits-1-place%wordBits)), -1
	if right {
		word, step = words[from]&(all<<(place%wordBits)), 1
	}
	for word == 0 && w+step >= 0 && w+step < len(words) {
		w += step
		word = words[w]
	}
	t.Work(len(p.stacked.Read(t, base+min(from, w), base+max(from, w)+1)) - 1)
	switch start := leaf*p.Leaf + w*wordBits; {
	case word == 0:
		return trace.None
	case right:
		return start + bits.TrailingZeros64(word)
	default:
		return start + bits.Len64(word) - 1
	}
}

// pack is step 8: a prefix sum over the leaves gives each live point its place in the chain.
func (p *pass) pack(t *par.Task, leaves int) par.Array[int32] {
	t.Phase(trace.PhaseOutput)
	places := par.PrefixSum(t, leaves, p.Leaf, p.dropMarked)
	defer places.Free(t)
	chain := par.Ints.Alloc(t, "chain", places.Total(t))
	t.Each(leaves, p.Leaf, func(t *par.Task, leaf int) {
		out := chain.Write(t, places.At(t, leaf), places.At(t, leaf+1))[:0]
		for w, word := range p.stacked.Read(t, leaf*p.leafWords(), (leaf+1)*p.leafWords()) {
			for start := leaf*p.Leaf + w*wordBits; word != 0; word &= word - 1 {
				out = append(out, int32(start+bits.TrailingZeros64(word)))
			}
		}
		t.Work(p.leafWords() + len(out))
	})
	return chain
}

// dropMarked leaves only the live points in a leaf's bitmap, and counts them.
func (p *pass) dropMarked(t *par.Task, leaf int) (live int) {
	words := p.stacked.Write(t, leaf*p.leafWords(), (leaf+1)*p.leafWords())
	start, seen, last := leaf*p.Leaf, 0, -1
	of := p.parents.Unmetered()[start:]
	for w, word := range words {
		for ; word != 0; word &= word - 1 {
			seen, last = seen+1, w*wordBits+bits.TrailingZeros64(word)
			if of[last].marked() {
				words[w] &^= word & -word
			} else {
				live++
			}
		}
	}
	t.Work(len(words) + seen)
	p.parents.Read(t, start, start+last+1)
	return live
}
