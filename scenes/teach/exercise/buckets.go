package exercise

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/viz/diagram"
)

// partition is one call of Algorithm 2 that goes through buckets. No two of its points have the same x, so their places
// order them as x does. All its state follows from the moves that stand.
type partition struct{ *Attempt }

const (
	sampling = iota
	pivoting
	sending
	merging
	joining
)

func (partition) apply(Move) {}

func (g partition) turn() turn {
	return [...]func() turn{g.sample, g.pivot, g.send, g.merge, g.join}[g.stage]()
}

// chosen lists the points that a verb's moves stand on.
func (g partition) chosen(verb Verb) []int {
	return slices.DeleteFunc(g.all(), func(i int) bool { return !g.did(verb, i) })
}

// listOf is the list that a point came in, and its place there.
func (g partition) listOf(i int) (list []int, place int) {
	list = g.Hulls[slices.IndexFunc(g.Hulls, func(l []int) bool { return slices.Contains(l, i) })]
	return list, slices.Index(list, i)
}

func ordinal(n int) string {
	if n%10 >= 1 && n%10 <= 3 && n/10 != 1 {
		return fmt.Sprint(n, [...]string{"st", "nd", "rd"}[n%10-1])
	}
	return fmt.Sprint(n, "th")
}

// stride is a stage in which every so-manieth point of some runs is taken.
func (g partition) stride(verb Verb, every int, runs [][]int, of string) turn {
	t := turn{tip: "Count from the left, and start at 1. Points left over at the end are not taken."}
	places := map[int]int{}
	for _, run := range runs {
		t.offers = append(t.offers, clicks(verb, run)...)
		for k, i := range run {
			places[i] = k + 1
			if places[i]%every == 0 {
				t.wants = append(t.wants, Move{Verb: verb, A: i})
			}
		}
	}
	t.why = func(m Move) Reason {
		verdict := "is taken"
		if places[m.A]%every != 0 {
			verdict = "is not taken"
		}
		text := fmt.Sprintf("Point %s is the %s of %s, so with a stride of %d it %s.", g.name(m.A), ordinal(places[m.A]), of, every, verdict)
		return Reason{Text: text, Points: []int{m.A}}
	}
	return t
}

func (g partition) sample() turn {
	t := g.stride(Sample, g.SampleEvery, g.Hulls, "its list")
	t.prompt = fmt.Sprintf("These lists merge into one. First take the sample: click every %s point of each list. Then press Done.",
		ordinal(g.SampleEvery))
	return t
}

func (g partition) pivot() turn {
	t := g.stride(Pivot, g.PivotEvery, [][]int{g.chosen(Sample)}, "the sample")
	t.prompt = fmt.Sprintf("Take the pivots: click every %s point of the whole sample, counting from the left. Then press Done.",
		ordinal(g.PivotEvery))
	return t
}

// buckets leaves out the last one if no point lies beyond the last pivot.
func (g partition) buckets() (all []Bucket) {
	first := 0
	for _, last := range slices.Compact(append(g.chosen(Pivot), len(g.Points)-1)) {
		b := len(all)
		sent := slices.DeleteFunc(g.all(), func(i int) bool { return !slices.Contains(g.made, Move{Send, i, b}) })
		all, first = append(all, Bucket{Span{first, last}, sent}), last+1
	}
	return all
}

// reaches reports whether a point is beyond a bucket, while its TAIL is left of the bucket's pivot.
func (g partition) reaches(i int, b Bucket) bool {
	list, place := g.listOf(i)
	return i > b.Range.Last && place > 0 && list[place-1] < b.Range.Last
}

func (g partition) send() turn {
	t := turn{
		prompt: "Drag each point to its bucket. If the edge to a point crosses a pivot, also drag that point to the bucket left of the pivot, " +
			"which gets a copy. Then press Done.",
		tip: "A bucket takes the points after its left pivot, up to and including its right one, and the far end of each edge that crosses that.",
	}
	buckets := g.buckets()
	for b, bucket := range buckets {
		for i := range g.Points {
			t.offers = append(t.offers, Offer{Move{Send, i, b}, point(i), diagram.KeyOf(diagram.ABucket, b)})
			if bucket.Range.Has(i) || g.reaches(i, bucket) {
				t.wants = append(t.wants, Move{Send, i, b})
			}
		}
	}
	t.why = func(m Move) Reason {
		why, bucket := Reason{Points: []int{m.A}}, buckets[m.B]
		switch list, place := g.listOf(m.A); {
		case bucket.Range.Has(m.A):
			why.Text = "Point %s lies in %s, which is its HOME."
		case m.A < bucket.Range.First:
			why.Text = "Point %s is not beyond the left pivot of %s, and copies go only leftwards."
		case g.reaches(m.A, bucket):
			why.Text, why.Rulers = "The edge to %s crosses the right pivot of %s, so that bucket gets a copy.", []Span{{list[place-1], m.A}}
		case place == 0:
			why.Text = "Point %s starts its list, so no edge to it crosses the pivot of %s."
		default:
			where := "beyond the pivot"
			if list[place-1] == bucket.Range.Last {
				where = "on the pivot"
			}
			why.Rulers = []Span{{list[place-1], m.A}}
			why.Text = fmt.Sprintf("Edge %s→%s starts %s, so it does not cross it, and %s gets no copy.",
				g.name(list[place-1]), g.name(m.A), where, bucketName(m.B))
			return why
		}
		why.Text = fmt.Sprintf(why.Text, g.name(m.A), bucketName(m.B))
		return why
	}
	return t
}

// own are the points that a bucket was sent and is the HOME of.
func (b Bucket) own() []int {
	return slices.DeleteFunc(slices.Clone(b.Sent), func(i int) bool { return !b.Range.Has(i) })
}

// rising cuts a hull where it stops rising.
func (t *Task) rising(hull []int) []int {
	for k := 1; k < len(hull); k++ {
		if t.Points[hull[k]].Y <= t.Points[hull[k-1]].Y {
			return hull[:k]
		}
	}
	return hull
}

func (g partition) merge() turn {
	t := turn{
		prompt: "Each bucket is merged by itself, and sees only its own points and its copies. Click each point that dies in its bucket. " +
			"Then press Done.",
		tip: "Pull a string tight over one bucket's points and its copies. Its points under the string die.",
	}
	hulls := map[int][]int{}
	for _, b := range g.buckets() {
		hull := g.hull(b.Sent)
		t.offers = append(t.offers, clicks(Kill, b.own())...)
		for _, i := range b.own() {
			hulls[i] = hull
			if !slices.Contains(hull, i) {
				t.wants = append(t.wants, Move{Verb: Kill, A: i})
			} else if !slices.Contains(g.rising(hull), i) { // a level picture cannot show this, so it goes by itself
				t.allowed = append(t.allowed, Move{Verb: Kill, A: i})
			}
		}
	}
	t.why = func(m Move) Reason {
		why, hull := Reason{Points: []int{m.A}}, hulls[m.A]
		switch k := slices.Index(hull, m.A); {
		case k < 0:
			why.Rulers = []Span{over(hull, m.A)}
			why.Text = fmt.Sprintf("Point %s dies: it is not above the line from %s to %s, and its bucket has both.",
				g.name(m.A), g.name(why.Rulers[0].First), g.name(why.Rulers[0].Last))
		case k == 0 || k == len(hull)-1:
			why.Text = fmt.Sprintf("Point %s is at an end of what its bucket sees, so the bucket keeps it.", g.name(m.A))
		default:
			why.Rulers = []Span{{hull[k-1], hull[k+1]}}
			why.Text = fmt.Sprintf("Point %s is above the line between its neighbours in its bucket, so the bucket keeps it.", g.name(m.A))
		}
		if slices.Contains(hull, m.A) && !slices.Contains(g.hull(g.all()), m.A) {
			why.Text += " It dies later, in the join, which sees all the buckets."
		}
		return why
	}
	return t
}

// chains are what the buckets keep.
func (g partition) chains() (chains [][]int) {
	for _, b := range g.buckets() {
		hull := g.hull(b.Sent)
		falling := hull[len(g.rising(hull)):]
		chains = append(chains, slices.DeleteFunc(b.own(), func(i int) bool { return g.did(Kill, i) || slices.Contains(falling, i) }))
	}
	return chains
}

// tails has the TAIL of each point of the chains. At first that is the point before it in its own chain.
func (g partition) tails() map[int]int {
	tails := map[int]int{}
	for _, chain := range g.chains() {
		before := none
		for _, i := range chain {
			tails[i], before = g.setting(Tail, i, before), i
		}
	}
	return tails
}

func (g partition) join() turn {
	t := turn{
		prompt: "Join the chains into one that turns right all the way. Drag between two points to make an edge: " +
			"the left one becomes the TAIL of the right one, and those passed over die. Then press Done.",
		tip: "Pull a string tight over all the chains. Each stretch of it that is not yet an edge needs a new TAIL.",
	}
	live, tails := slices.Concat(g.chains()...), g.tails()
	for k, head := range live {
		for _, tail := range live[:k] {
			link := Move{Tail, head, tail}
			t.offers = append(t.offers, Offer{link, point(head), point(tail)}, Offer{link, point(tail), point(head)})
		}
	}
	hull := g.hull(live)
	for k := 1; k < len(hull); k++ {
		link := Move{Tail, hull[k], hull[k-1]}
		t.allowed = append(t.allowed, link)
		if tails[link.A] != link.B && k < len(g.rising(hull)) {
			t.wants = append(t.wants, link)
		}
	}
	t.why = func(m Move) Reason {
		line := Span{m.B, m.A}
		k := slices.IndexFunc(hull, func(i int) bool { return i != m.A && i != m.B && g.side(line, i) >= 0 })
		if k < 0 {
			text := fmt.Sprintf("No point is above the line from %s to %s, so the TAIL of %[2]s is %[1]s.", g.name(m.B), g.name(m.A))
			return Reason{Text: text, Rulers: []Span{line}}
		}
		text := fmt.Sprintf("Point %s is not under the line from %s to %s, so that is no edge of the merged chain.",
			g.name(hull[k]), g.name(m.B), g.name(m.A))
		return Reason{Text: text, Rulers: []Span{line}, Points: hull[k : k+1]}
	}
	return t
}

func (g partition) picture(p *Picture) {
	for _, i := range g.chosen(Sample) {
		if g.stage <= pivoting {
			p.Notes = append(p.Notes, Note{Point: i})
		}
	}
	if g.stage > pivoting || len(g.chosen(Pivot)) > 0 {
		p.Buckets = g.buckets()
	}
	for _, i := range g.chosen(Kill) {
		p.Dots[i].Dead = 1
	}
	if g.stage < joining {
		return
	}
	p.Chains = nil
	tails, passed := g.tails(), len(g.Points)
	for _, i := range slices.Backward(g.all()) {
		tail, live := tails[i]
		if !live || i > passed {
			p.Dots[i].Dead = 1
		} else if tail != none {
			p.Chains, passed = append(p.Chains, Chain{diagram.Plain, []int{tail, i}}), tail
		}
	}
}
