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
//
// A second bitmap says which points are marked. So no parents need be cleared at the start,
// and none is read again for the output.

const wordBits = 64

// word has a bit for each of up to 64 points. A leaf starts a new word.
type word struct {
	// stacked are the points that survived the leaf.
	stacked uint64
	// marked are those that have parents. Two neighbouring intervals of a merge can reach into
	// one leaf at once, so the even ones write the first of these and the odd ones the second.
	marked [2]uint64
}

var wordStore par.Store[word]

func (w word) live() uint64 { return w.stacked &^ (w.marked[0] | w.marked[1]) }

func (p *pass) leafWords() int { return par.CeilDiv(p.Leaf, wordBits) }

// bitOf returns the word of point i, and its place there.
func (p *pass) bitOf(i int) (w, bit int) {
	leaf, place := i/p.Leaf, i%p.Leaf
	return leaf*p.leafWords() + place/wordBits, place % wordBits
}

// pointAt is the inverse of bitOf.
func (p *pass) pointAt(w, bit int) int {
	return w/p.leafWords()*p.Leaf + w%p.leafWords()*wordBits + bit
}

// fromBit and upToBit are masks. Both include the bit.
func fromBit(bit int) uint64 { return ^uint64(0) << bit }
func upToBit(bit int) uint64 { return ^uint64(0) >> (wordBits - 1 - bit) }

func (p *pass) marked(t *par.Task, i int) bool {
	w, bit := p.bitOf(i)
	marked := p.words.Get(t, w).marked
	return (marked[0]|marked[1])>>bit&1 == 1
}

// leaf is the base case: a serial scan of the points from lo up to hi.
func (p *pass) leaf(t *par.Task, leaf, lo, hi int) node {
	stack := monotone.Leaf(t, p.Points, lo, hi, p.Folded)
	defer stack.Free(t)
	live := stack.Read(t, 0, stack.Len())
	words := p.words.Write(t, leaf*p.leafWords(), (leaf+1)*p.leafWords())
	t.Work(len(words) + len(live))
	clear(words)
	for _, i := range live {
		place := uint(int(i) - lo)
		words[place/wordBits].stacked |= 1 << (place % wordBits)
	}
	if len(live) == 0 {
		return node{hull: tangent.Nothing}
	}
	return node{hull: tangent.Span{First: live[0], Last: live[len(live)-1]}}
}

// leafLink returns the survivor of i's leaf at i, or else the next to its right or its left.
func (p *pass) leafLink(t *par.Task, i int, right bool) int {
	w, bit := p.bitOf(i)
	first := w - w%p.leafWords()
	mask, step, last := upToBit(bit), -1, first
	if right {
		mask, step, last = fromBit(bit), 1, first+p.leafWords()-1
	}
	survivors := p.words.Get(t, w).stacked & mask
	for survivors == 0 && w != last {
		t.Work(1)
		w += step
		survivors = p.words.Get(t, w).stacked
	}
	switch {
	case survivors == 0:
		return trace.None
	case right:
		return p.pointAt(w, bits.TrailingZeros64(survivors))
	}
	return p.pointAt(w, bits.Len64(survivors)-1)
}

// pack is step 8: a prefix sum over the words gives each live point its place in the chain.
func (p *pass) pack(t *par.Task) par.Array[int32] {
	t.Phase(trace.PhaseOutput)
	places := par.PrefixSum(t, p.words.Len(), 1, func(t *par.Task, w int) int { return bits.OnesCount64(p.words.Get(t, w).live()) })
	defer places.Free(t)
	chain := par.Ints.Alloc(t, "chain", places.Total(t))
	t.Each(p.words.Len(), min(p.Leaf, wordBits), func(t *par.Task, w int) {
		out := chain.Write(t, places.At(t, w), places.At(t, w+1))
		live, start := p.words.Get(t, w).live(), p.pointAt(w, 0)
		t.Work(len(out))
		for k := range out {
			out[k] = int32(start + bits.TrailingZeros64(live))
			live &= live - 1
		}
	})
	return chain
}
