package figures

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
)

// These tests work out each figure's claim from the geometry alone, with no trace.

// corners is the upper chain of points in order of x: those under no segment between two others.
func corners(points []geom.Point) (ids []trace.PointID) {
	for i, p := range points {
		covered := false
		for _, a := range points[:i] {
			covered = covered || slices.ContainsFunc(points[i+1:], func(b geom.Point) bool { return geom.Orient(a, b, p) <= 0 })
		}
		if !covered {
			ids = append(ids, trace.PointID(i))
		}
	}
	return ids
}

func TestHullAndScan(t *testing.T) {
	says(t, "hull", "x=47,y=24", "is dead", "8 corners")
	says(t, "hull", "x=47,y=36", "is live", "9 corners")
	says(t, "scan", "step=4", "Point 2 lies under the line from 1 to 3")
	says(t, "scan", "step=12", "upper chain: "+listed(corners(scanPoints)))
}

func checkProbe(t *testing.T, points []geom.Point, probe trace.Probe) {
	t.Helper()
	const clearance = 25
	p, q := points[probe.P.At], points[probe.Q.At]
	ends, chain := endsOf(probe), corners(points)
	far := slices.IndexFunc(chain, func(i trace.PointID) bool { return i >= hullIDs[1][0] })
	for k, e := range ends {
		for _, i := range without([]trace.PointID{e.outer, e.inner}, []trace.PointID{trace.None}) {
			if math.Abs(2*geom.Area([]geom.Point{p, q, points[i]}))/math.Hypot(q.X-p.X, q.Y-p.Y) < clearance {
				t.Errorf("point %d looks as if it lies on the line from %d to %d", i, probe.P.At, probe.Q.At)
			}
		}
		if found(probe) || len(e.cut()) == 0 {
			continue
		}
		if slices.Contains(e.cut(), chain[far-1+k]) {
			t.Errorf("%+v cuts an end of the tangent", probe)
		}
		from, to := e.ruler()
		side := func(i trace.PointID) int { return geom.Orient(points[min(from, to)], points[max(from, to)], points[i]) }
		clears := !slices.ContainsFunc(hullIDs[1-k], func(i trace.PointID) bool { return side(i) >= 0 })
		if !pick(e.Class == trace.Inner, clears, side(ends[1-k].At) > 0) {
			t.Errorf("%+v: the ruler on %s does not do what its label says", probe, e.hull)
		}
	}
}

func TestEveryCutHasItsReason(t *testing.T) {
	met := map[string]bool{}
	for _, at := range states(&lineFigure) {
		probe := probeAt(twoHulls, at["p"], at["q"])
		if int(probe.P.At) != at["p"] || int(probe.Q.At) != at["q"] {
			t.Fatalf("asked for %v, and the search looked at %d and %d", at, probe.P.At, probe.Q.At)
		}
		checkProbe(t, twoHulls, probe)
		ends := endsOf(probe)
		left, right := len(ends[0].cut()) > 0, len(ends[1].cut()) > 0
		entry := caseCuts[slices.Index(classes, probe.P.Class)][slices.Index(classes, probe.Q.Class)]
		if !map[string]bool{"both": left && right, "H1": left && !right, "H2": right && !left, "one": left != right,
			"found": found(probe)}[entry] {
			t.Errorf("%v: the table says %s, but H1 is cut: %v, and H2: %v", at, entry, left, right)
		}
		met[fmt.Sprint(probe.P.Class, probe.Q.Class, left)] = true
	}
	if len(met) != 10 {
		t.Errorf("the figure reaches %d of the nine cases and the second IN/IN: %v", len(met), met)
	}
	says(t, "cases", "p=4,q=7", "p: OUT", "under q", "Cut 4 and 5.", "Cut 6 and 7.")
	says(t, "cases", "p=1,q=9", "left of the wall", "clears all of H2", "Cut 0 and 1.")
	says(t, "cases", "p=1,q=10", "right of the wall", "clears all of H1", "Cut 10 and 11.")
	if tall := probeAt(tallHulls, 1, 9); tall.Q.Class != trace.Inner || !slices.Equal(corners(tallHulls)[4:6], []trace.PointID{4, 10}) {
		t.Errorf("the tall hulls do not show why H2 must stay: %+v", tall)
	}
	for roll, want := range []string{"too high", "too high", "the tangent", "too low", "too low", "too low"} {
		says(t, "ruler", fmt.Sprint("roll=", roll), "The ruler is "+want)
	}
	says(t, "line", "p=2,q=8", "this is the tangent")
	says(t, "line", "p=4,q=7", "5 points above")

	run := record(searchPoints, algo.Options{Algorithm: algo.Presorted, Leaf: len(leftHull)})
	probes := own[trace.Probe](run, top(run))
	if len(probes) != searchRounds {
		t.Errorf("the search has %d rounds, and its slider %d", len(probes), searchRounds)
	}
	for _, probe := range probes {
		checkProbe(t, searchPoints, probe)
	}
}

func TestSurvival(t *testing.T) {
	misled := 0
	for height := 0; height <= 28; height += 2 {
		points := humps(height)
		lives := func(points []geom.Point, hump trace.PointID) bool {
			return slices.ContainsFunc(corners(points), func(i trace.PointID) bool { return i/humpSize == hump })
		}
		alive := lives(points, subject)
		says(t, "survive", fmt.Sprintf("height=%d,show=all", height), pick(alive, "H3 survives", "all of it dies"), pick(alive, "a right turn",
			"a left turn"))
		u := open(t, "survive", fmt.Sprintf("height=%d,show=all", height), usual)
		if u.label("arrives").X > u.label("H3").X || u.label("leaves").X < u.label("H3").X {
			t.Errorf("at height %d the tangents do not arrive from the left and leave to the right", height)
		}
		if lives(points[humpSize:4*humpSize], subject-1) != alive {
			misled++
			says(t, "survive", fmt.Sprintf("height=%d,show=pair", height), "That is wrong")
		}
	}
	if misled == 0 {
		t.Error("the neighbours never mislead")
	}
}

func TestPackingCounts(t *testing.T) {
	points, copies := packingPoints, 0
	for level := 1; level <= 3; level++ {
		live := 0
		for part := range slices.Chunk(points, 2<<level) {
			live += len(corners(part))
		}
		copies += live
		says(t, "packing", fmt.Sprint("show=both,level=", level), fmt.Sprint(copies, " copies"), fmt.Sprint(len(points)-live, " points marked"))
	}
}

func TestHopsEndAtTheNearestLivePoint(t *testing.T) {
	points := hopsPoints
	for level := range 3 {
		for cell := range points {
			lo := cell - cell%(3<<level)
			live := corners(points[lo : lo+3<<level])
			place, isLive := slices.BinarySearch(live, trace.PointID(cell-lo))
			handles := fmt.Sprintf("cell=%d,level=%d", cell, level)
			if isLive {
				says(t, "hops", handles, "nothing to skip")
				continue
			}
			want := lo + int(live[place-1])
			says(t, "hops", handles, fmt.Sprintf("live point %d.", want))
			says(t, "hops", handles+",way=walk", fmt.Sprintf("takes %d step", cell-want))
		}
	}
	for depth := 1; depth <= 4; depth++ {
		way := fmt.Sprintf("to the live point %d takes ", 32-2<<depth)
		says(t, "nest", fmt.Sprint("wrappers=off,depth=", depth), fmt.Sprint(way, 2*depth, " hops"))
		says(t, "nest", fmt.Sprint("wrappers=on,depth=", depth), fmt.Sprint(way, min(3, depth+1), " hops"))
		says(t, "invariants", fmt.Sprint("state=broken,rule=", depth+1), "They should end on "+pick(depth == 3, "7", "2"))
		says(t, "invariants", fmt.Sprint("state=kept,rule=", depth+1), "end on "+pick(depth == 3, "7", "2")+", the nearest")
	}
}

func TestSortSorts(t *testing.T) {
	sorted := fmt.Sprint(slices.Sorted(slices.Values(sortKeys)))
	says(t, "sort", "stage=merged", "merged "+sorted[1:len(sorted)-1], "sample 25 31 49 70 77 83 91")
	for _, c := range recursionPath() {
		if long := c.n > 3*c.r*c.r*c.r && c.n > 24; long != strings.HasPrefix(c.move, "long") || len(c.lengths) > c.r {
			t.Errorf("%+v is not as the paper's constants say", c)
		}
	}
	for _, at := range []positions{{"a": 17, "b": 50, "c": 83, "width": 32}, {"a": 50, "b": 50, "c": 50, "width": 8}} {
		run, size := crowdRun(crowdNumbers(at)), 0
		for _, fill := range own[trace.Fill](run, run.Node(lastPartition(run))) {
			sum := 0
			for _, slice := range fill.Slices {
				sum += int(slice.Hi - slice.Lo)
			}
			size = max(size, sum)
		}
		says(t, "crowd", crowdFigure.spell(at), fmt.Sprintf("has %d of the 81", size), "over 18")
	}
	says(t, "quarters", "turns=0", "1, 4, 8 and 3")
}

func TestCopiesAreTheEdgesOverThePivot(t *testing.T) {
	for pivot := trace.PointID(1); pivot <= 7; pivot++ {
		var want []trace.PointID
		for _, list := range pivotLists {
			for k := 1; k < len(list); k++ {
				if list[k-1] < pivot && list[k] > pivot {
					want = append(want, list[k])
				}
			}
		}
		slices.Sort(want)
		cut := partitionAt(int(pivot))
		if !slices.Equal(cut.copies, want) || !slices.Equal(cut.home, span(0, pivot)) {
			t.Errorf("pivot %d: got %+v, want the copies %v", pivot, cut, want)
		}
	}
	says(t, "pivot", "pivot=5,stage=cut", "keeps points 2, 3, 4 and 5")
	says(t, "pivot", "pivot=5,stage=copies", "kills points 2, 3, 4 and 5")
	says(t, "pivot", "stage=joined", listed(corners(pivotPoints)))
}

func TestThePrintedCheckFailsPastOnePoint(t *testing.T) {
	for lift := 0; lift <= 15; lift += 3 {
		points := bridgePoints(lift)
		under := without(span(0, trace.PointID(len(points)-1)), corners(points))
		if (len(under) == 1) != (lift == 0) {
			t.Errorf("lift %d: the bridge passes over %v", lift, under)
		}
		says(t, "bridge", fmt.Sprint("join=printed,lift=", lift), pick(len(under) == 1, "That is right",
			"keeps "+pointsNamed(under[:len(under)-1])+","))
		says(t, "bridge", fmt.Sprint("join=repaired,lift=", lift), fmt.Sprintf("from %d to %d", under[0]-1, under[len(under)-1]+1))
	}
}

func TestCosts(t *testing.T) {
	for _, block := range []int{2, 4, 8} {
		says(t, "blocks", fmt.Sprint("reads=24,block=", block), fmt.Sprintf("and %d of them missed", 24/block))
		says(t, "blocks", fmt.Sprint("reads=24,order=jump,block=", block), "and 24 of them missed")
	}
	says(t, "fits", "log=5", "they touch 768 points")    // three levels of 256
	says(t, "levels", "log=16", "12 bars add up to 7.9") // 16 + 15 + … + 5
	for _, counts := range cacheCounts() {
		if slices.Max(counts[0]) >= slices.Min(counts[1]) {
			t.Errorf("the lessons say that dividers miss less, but the counts are %v", counts)
		}
	}
	for k, now := range splitCounts()[1:] {
		if before := splitCounts()[k]; now.Work <= before.Work || now.Span >= before.Span || now.children != []int{4, 8, 16, 64}[k] {
			t.Errorf("%d parts, and then %d: work and span do not pull against each other", before.children, now.children)
		}
	}
}

func TestCaptionsFollowTheirNumbers(t *testing.T) {
	contest := regexp.MustCompile(`: ([\d.]+) steps.* for (.+), against ([\d.]+) for (.+)\. So here (.+?)\.`)
	for log := leastCounted; log <= mostCounted; log++ {
		for _, count := range []string{"work", "span"} {
			words := open(t, "growth", fmt.Sprintf("log=%d,count=%s", log, count), usual).words()
			said := contest.FindStringSubmatch(regexp.MustCompile(`(\d),(\d)`).ReplaceAllString(words, "$1$2"))
			ours, theirs := must(strconv.ParseFloat(said[1], 64)), must(strconv.ParseFloat(said[3], 64))
			if said[5] != pick(ours == theirs, "they are level", "the winner is "+pick(ours < theirs, said[2], said[4])) {
				t.Errorf("the verdict does not follow: %s", said[0])
			}
		}
		n, sum := 1<<log, 0.0
		for _, part := range workCounts()[log-leastCounted] {
			sum += part * float64(n)
		}
		if work := metered(sorted(sample.Disk, n), algo.Options{Algorithm: algo.Presorted}, 1, 1, false).Totals().Work; sum != float64(work) {
			t.Errorf("on %d points the parts add up to %v, and the work is %d", n, sum, work)
		}
	}
	for k := 1; k <= 5; k++ {
		says(t, "forks", fmt.Sprint("log=", k), fmt.Sprintf("waits for %d of them. By halving, it waits for %d,", 1<<k-1, k))
		says(t, "waits", fmt.Sprint("roots=", k), fmt.Sprintf("%d rows of %d, or %d in all", k+1, 1<<k, (k+1)<<k))
	}
	for leaf := 1; leaf <= 16; leaf++ {
		says(t, "leaves", fmt.Sprint("leaf=", leaf), fmt.Sprintf("%d leaves and %d dividers", 63/leaf+1, 63/leaf*2))
	}
	says(t, "packing", "level=0,show=holes", "every point is live")
}

func TestSpanCountsEveryStepOnceAndAfterWhatItNeeds(t *testing.T) {
	run := record(sorted(sample.Circle, 27), algo.Options{Algorithm: algo.Presorted, Leaf: spanLeaf, Fanout: 3})
	steps := 0
	for _, k := range tasksOf(run, top(run)) {
		steps += k.steps
		if slices.ContainsFunc(k.before, func(b *task) bool { return b.end() > k.start }) {
			t.Errorf("%+v starts before a task that it waits for", k)
		}
	}
	for _, e := range within[trace.Event](run, top(run)) {
		switch e.(type) {
		case trace.Push, trace.Pop, trace.Probe, trace.Subhulls:
			steps--
		}
	}
	if steps != 0 {
		t.Errorf("the figure has %d steps more than the trace", steps)
	}
}
