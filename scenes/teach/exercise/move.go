package exercise

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// MostMoves is the longest attempt. The algorithm needs about a tenth as many.
const MostMoves = 400

// Verb is a kind of move, as links and hand-ins spell it.
type Verb string

// The verbs. Done ends a stage.
const (
	Push   Verb = "push"
	Pop    Verb = "pop"
	Probe  Verb = "probe"
	Hop    Verb = "hop"
	Cut    Verb = "cut"
	Again  Verb = "again"
	Found  Verb = "found"
	Drop   Verb = "drop"
	Land   Verb = "land"
	Wrap   Verb = "wrap"
	Mark   Verb = "mark"
	Sample Verb = "sample"
	Pivot  Verb = "pivot"
	Send   Verb = "send"
	Kill   Verb = "kill"
	Tail   Verb = "tail"
	Done   Verb = "done"
)

// Move is one thing that the user does. What A and B number is in [verbs].
type Move struct {
	Verb Verb
	A, B int
}

// repeat is what it means to make a move on the same thing again.
type repeat uint8

const (
	adds repeat = iota
	takesBack
	replaces
)

// verbs describes each kind of move. In its words, P stands for a point, D for a divider, H for a subhull and B for a bucket.
var verbs = map[Verb]struct {
	words, operands string
	rule            check.Rule
	repeat          repeat
}{
	Push:   {"Push %s", "P", check.Scans, adds},
	Pop:    {"Pop %s", "P", check.Scans, adds},
	Probe:  {"Probe %s", "P", check.ProbeBound, adds},
	Hop:    {"Hop to %s", "P", check.Paths, adds},
	Cut:    {"Rule out %s to %s", "PP", check.Probes, adds},
	Again:  {"Probe again", "", check.Probes, adds},
	Found:  {"pq is the tangent", "", check.Tangents, adds},
	Drop:   {"%s dies", "H", check.Survival, takesBack},
	Land:   {"Land %s on %s", "DP", check.Bridges, replaces},
	Wrap:   {"Wrapper of %s is %s", "DD", check.Wrappers, replaces},
	Mark:   {"Mark %s", "P", check.Parents, adds},
	Sample: {"Sample %s", "P", check.Pivots, takesBack},
	Pivot:  {"Pivot at %s", "P", check.Pivots, takesBack},
	Send:   {"Send %s to %s", "PB", check.Buckets, takesBack},
	Kill:   {"%s dies", "P", check.MergeHull, takesBack},
	Tail:   {"TAIL of %s is %s", "PP", check.Tails, replaces},
	Done:   {words: "Done"},
}

func (m Move) operands() []int { return []int{m.A, m.B}[:len(verbs[m.Verb].operands)] }

// String is such as "land:4:7".
func (m Move) String() string {
	text := string(m.Verb)
	for _, n := range m.operands() {
		text += ":" + strconv.Itoa(n)
	}
	return text
}

// Spell writes moves with commas between them.
func Spell(moves []Move) string {
	words := make([]string, len(moves))
	for k, m := range moves {
		words[k] = m.String()
	}
	return strings.Join(words, ",")
}

// ParseMoves is the inverse of [Spell].
func ParseMoves(text string) (moves []Move, err error) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		verb, numbers, _ := strings.Cut(word, ":")
		m := Move{Verb: Verb(verb)}
		_, _ = fmt.Sscanf(numbers, "%d:%d", &m.A, &m.B) // it is spelled again below, which finds any fault
		if _, known := verbs[m.Verb]; !known || m.String() != word {
			return nil, fmt.Errorf("move %d, %.30q, is no move", len(moves)+1, word)
		}
		if len(moves) == MostMoves {
			return nil, fmt.Errorf("there are more than %d moves", MostMoves)
		}
		moves = append(moves, m)
	}
	return moves, nil
}

// Words says what a move does, with its names linked to their marks.
func (t *Task) Words(m Move) string {
	if m.Verb == Cut && m.A == m.B {
		return "Rule out " + t.name(m.A)
	}
	words := verbs[m.Verb].words
	for k, n := range m.operands() {
		var name string
		switch verbs[m.Verb].operands[k] {
		case 'P':
			name = t.name(n)
		case 'D':
			name = dividerName(n)
		case 'H':
			name = hullName(n)
		case 'B':
			name = bucketName(n)
		}
		words = strings.Replace(words, "%s", name, 1)
	}
	return words
}

func dividerName(slot int) string { return diagram.Link(replay.DividerName(trace.Slot(slot))) }
func hullName(k int) string       { return diagram.Link(replay.HullName(k)) }
func bucketName(b int) string     { return diagram.Link(BucketName(b)) }

// BucketName is what a bucket is called.
func BucketName(b int) string { return "bucket " + strconv.Itoa(b+1) }

// Amend adds a move to those made. One that changes the user's mind takes the earlier one away, so that costs nothing.
func Amend(moves []Move, m Move) []Move {
	moves, repeat := slices.Clone(moves), verbs[m.Verb].repeat
	earlier := slices.IndexFunc(moves, func(old Move) bool {
		return (repeat == takesBack && old == m) || (repeat == replaces && old.Verb == m.Verb && old.A == m.A)
	})
	if earlier >= 0 {
		moves = slices.Delete(moves, earlier, earlier+1)
	}
	if earlier >= 0 && repeat == takesBack {
		return moves
	}
	return append(moves, m)
}

// Offer is a move that can be made now, and how: by taking From to To, by a click on To, or with neither by a button.
type Offer struct {
	Move
	From, To diagram.Key
}

func point(i int) diagram.Key      { return diagram.KeyOf(diagram.APoint, i) }
func divider(slot int) diagram.Key { return diagram.KeyOf(diagram.ADivider, slot) }

// clicks offers a verb on each of some points.
func clicks(verb Verb, points []int) (offers []Offer) {
	for _, i := range points {
		offers = append(offers, Offer{Move: Move{Verb: verb, A: i}, To: point(i)})
	}
	return offers
}
