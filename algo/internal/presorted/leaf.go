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

// bitOf returns the word of point i, and its place there.
func (p *pass) bitOf(i int) (w, bit int) {
	leaf, place := i/p.Leaf, i%p.Leaf
	return leaf*p.leafWords + place/wordBits, place % wordBits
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
	words := p.words.Write(t, leaf*p.leafWords, (leaf+1)*p.leafWords)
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
	leaf, place := i/p.Leaf, i%p.Leaf
	base, from := leaf*p.leafWords, place/wordBits
	words := p.words.Unmetered()[base : base+p.leafWords]
	w, survivors, step := from, words[from].stacked&upToBit(place%wordBits), -1
	if right {
		survivors, step = words[from].stacked&fromBit(place%wordBits), 1
	}
	for survivors == 0 && w+step >= 0 && w+step < len(words) {
		w += step
		survivors = words[w].stacked
	}
	t.Work(len(p.words.Read(t, base+min(from, w), base+max(from, w)+1)) - 1)
	switch start := leaf*p.Leaf + w*wordBits; {
	case survivors == 0:
		return trace.None
	case right:
		return start + bits.TrailingZeros64(survivors)
	default:
		return start + bits.Len64(survivors) - 1
	}
}

// pack is step 8: a prefix sum over the leaves gives each live point its place in the chain.
func (p *pass) pack(t *par.Task, leaves int) par.Array[int32] {
	t.Phase(trace.PhaseOutput)
	places := par.PrefixSum(t, leaves, p.leafWords, p.countLive)
	defer places.Free(t)
	chain := par.Ints.Alloc(t, "chain", places.Total(t))
	t.Each(leaves, p.Leaf, func(t *par.Task, leaf int) {
		out := chain.Write(t, places.At(t, leaf), places.At(t, leaf+1))[:0]
		for w, word := range p.wordsOf(t, leaf) {
			for start, live := leaf*p.Leaf+w*wordBits, word.live(); live != 0; live &= live - 1 {
				out = append(out, int32(start+bits.TrailingZeros64(live)))
			}
		}
		t.Work(len(out))
	})
	return chain
}

func (p *pass) countLive(t *par.Task, leaf int) (live int) {
	for _, word := range p.wordsOf(t, leaf) {
		live += bits.OnesCount64(word.live())
	}
	return live
}

// wordsOf reads a leaf's words. The loop over the leaves pays for the first.
func (p *pass) wordsOf(t *par.Task, leaf int) []word {
	t.Work(p.leafWords - 1)
	return p.words.Read(t, leaf*p.leafWords, (leaf+1)*p.leafWords)
}
