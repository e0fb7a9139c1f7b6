package stage

import (
	"fmt"
	"slices"
	"time"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// speeds are in steps a second.
var speeds = []float64{0.25, 0.5, 1, 2, 4, 8, 16, 60, 250, 2000, 20000}

const (
	defaultSpeed = 3
	easeTime     = 400 * time.Millisecond
	// longestFrame keeps a frame after a rest from finishing an animation before it is seen.
	longestFrame = 100 * time.Millisecond
)

type playback struct {
	playing bool
	speed   int
	// owed is the steps that playing has yet to take, and ease how far the last one has unfolded.
	owed, ease float64
}

// Step is the step on show.
func (s *Stage) Step() trace.Step {
	if s.result == nil {
		return 0
	}
	return s.player.Step()
}

// Go pauses at a step.
func (s *Stage) Go(step trace.Step) {
	s.player.SeekStep(step)
	s.playing, s.ease = false, 0
	s.quiz.drop()
}

func (s *Stage) move(unit trace.Unit, forwards bool) {
	before := s.player.Pos()
	s.player.Move(unit, forwards)
	s.playing, s.ease = false, 1
	s.quiz.drop()
	if forwards && s.player.Pos() != before {
		s.ease = 0
		if unit == trace.ByStep {
			s.ask()
		}
	}
}

func (s *Stage) togglePlay() {
	s.playing = !s.playing
	if s.playing && s.player.Pos() == s.player.Len() {
		s.player.Seek(0)
	}
	s.owed = 1
}

func (s *Stage) advance(u *ui.Context) {
	elapsed, pace := min(u.In.Elapsed, longestFrame).Seconds(), 1/easeTime.Seconds()
	if s.playing {
		pace = max(pace, 1.5*speeds[s.speed])
		for s.owed += elapsed * speeds[s.speed]; s.owed >= 1 && s.playing; s.owed-- {
			s.move(trace.ByStep, true)
			s.playing = s.player.Pos() < s.player.Len() && !s.quiz.asking() && !slices.ContainsFunc(s.player.Steps(), s.breaksAt)
		}
	}
	if !s.quiz.asking() {
		s.ease = min(1, s.ease+elapsed*pace)
	}
	if s.playing || (s.ease < 1 && !s.quiz.asking()) {
		u.Again()
	}
}

// movement is a button of the transport, with its key.
type movement struct {
	icon     viz.Icon
	tip      string
	key      ui.Stroke
	unit     trace.Unit
	forwards bool
}

var (
	backwards = []movement{
		{viz.IconPrevPhase, "Back a phase (Shift+Left)", ui.Shift(ui.KeyLeft), trace.ByPhase, false},
		{viz.IconPrev, "Back a step (Left)", ui.Press(ui.KeyLeft), trace.ByStep, false},
	}
	forwards = []movement{
		{viz.IconNext, "On a step (Right)", ui.Press(ui.KeyRight), trace.ByStep, true},
		{viz.IconNextPhase, "On a phase (Shift+Right)", ui.Shift(ui.KeyRight), trace.ByPhase, true},
	}
	byLevel = []movement{
		{viz.IconDown, "Down a recursion level (Down)", ui.Press(ui.KeyDown), trace.ByLevel, false},
		{viz.IconUp, "Up a recursion level (Up)", ui.Press(ui.KeyUp), trace.ByLevel, true},
	}
	byNode = []movement{
		{key: ui.Ctrl(ui.KeyLeft), unit: trace.ByNode},
		{key: ui.Ctrl(ui.KeyRight), unit: trace.ByNode, forwards: true},
	}
)

var otherForm = map[trace.Algorithm]trace.Algorithm{trace.Multiway: trace.MultiwayPrinted, trace.MultiwayPrinted: trace.Multiway}

func (s *Stage) faster(by int) { s.speed = max(0, min(len(speeds)-1, s.speed+by)) }

func (s *Stage) playbackKeys(u *ui.Context) {
	for _, m := range slices.Concat(backwards, forwards, byLevel, byNode) {
		for u.Take(m.key) {
			s.move(m.unit, m.forwards)
		}
	}
	switch {
	case u.Key(' '):
		s.togglePlay()
	case u.Key(ui.KeyHome):
		s.Go(0)
	case u.Key(ui.KeyEnd):
		s.Go(s.run.Len())
	case u.Key('+') || u.Key('='):
		s.faster(1)
	case u.Key('-'):
		s.faster(-1)
	case u.Key('l'):
		s.player.SetTogether(!s.player.Together())
	case u.Key('r'):
		if other, ok := otherForm[s.Setup.Algorithm]; ok {
			s.Setup.Algorithm = other
		}
	case u.Key(ui.KeyPageDown):
		s.move(trace.ByStep, true)
	case u.Key(ui.KeyPageUp):
		s.move(trace.ByStep, false)
	case u.Key('j'):
		s.nextPartition()
	}
}

func (s *Stage) nextPartition() {
	if all := s.run.Partitions; len(all) > 0 {
		k, _ := slices.BinarySearch(all, s.Step()+2)
		s.Go(all[k%len(all)] - 1)
	} else if s.run.Algorithm.MergesLists() {
		s.host.Tell(s.whyNoBuckets() + " Home offers an input that has them.")
	}
}

func (s *Stage) transport(u *ui.Context, row viz.Rect) {
	buttons := func(moves []movement) {
		for _, m := range moves {
			if u.Left(&row, ui.Button{Icon: m.icon, Tip: m.tip}) {
				s.move(m.unit, m.forwards)
			}
		}
	}
	if u.Left(&row, ui.Button{Icon: viz.IconStart, Tip: "To the start (Home)"}) {
		s.Go(0)
	}
	buttons(backwards)
	play := ui.Button{ID: "play", Icon: viz.IconPlay, Tip: "Play or pause (Space)", On: true}
	if s.playing {
		play.Icon = viz.IconPause
	}
	if u.Button(row.CutLeft(52), play) {
		s.togglePlay()
	}
	row.CutLeft(4)
	buttons(forwards)
	if u.Left(&row, ui.Button{Icon: viz.IconEnd, Tip: "To the end (End)"}) {
		s.Go(s.run.Len())
	}
	row.CutLeft(8)
	buttons(byLevel)
	if row.W > 760 {
		u.Text(row.CutLeft(96), viz.Centre, s.level(), viz.Body, u.Theme.Muted)
	}

	if u.Right(&row, ui.Button{Label: "Predict", Tip: "Pause and ask what happens next (P)", On: s.quiz.on}) {
		s.togglePredict()
	}
	if u.Right(&row, ui.Button{Label: "Parallel", Tip: "Advance all the nodes of a level together (L)", On: s.player.Together()}) {
		s.player.SetTogether(!s.player.Together())
	}
	row.CutRight(6)
	if u.Right(&row, ui.Button{Icon: viz.IconPlus, Tip: "Faster (+)", Quiet: true}) {
		s.faster(1)
	}
	u.Text(row.CutRight(60), viz.Centre, viz.Number(speeds[s.speed], 2)+"/s", viz.Body, u.Theme.Muted)
	if u.Right(&row, ui.Button{Icon: viz.IconMinus, Tip: "Slower (-)", Quiet: true}) {
		s.faster(-1)
	}
	s.scrubber(u, row)
}

// remote is all the transport that a presenter sees. It leaves the corner for the way out.
func (s *Stage) remote(u *ui.Context, row *viz.Rect) {
	row.CutRight(ui.Row + 6)
	for _, m := range []movement{forwards[0], backwards[1]} {
		if u.Right(row, ui.Button{Icon: m.icon, Tip: m.tip, Quiet: true}) {
			s.move(m.unit, m.forwards)
		}
	}
}

func (s *Stage) level() string {
	id := s.run.Owner(s.Step())
	if n := s.run.Node(id); n.Depth > 1 && s.run.Node(s.run.PassOf(id)).Level > 1 {
		return fmt.Sprintf("level %d of %d", n.Level, s.run.Node(s.run.PassOf(id)).Level-1)
	}
	return "top level"
}

func (s *Stage) scrubber(u *ui.Context, row viz.Rect) {
	pos, last := s.player.Pos(), s.player.Len()
	width := viz.Body.Width(viz.Count(last))*2 + 28
	u.Text(row.CutRight(width), viz.Centre, viz.Count(pos)+" / "+viz.Count(last), viz.Body, u.Theme.Ink)
	at := func(step trace.Step) viz.Vec {
		return row.Inset(8, 0).At(float64(s.player.PosOf(step))/float64(last), 0.5)
	}
	for _, pass := range s.run.Node(0).Children[min(1, len(s.run.Node(0).Children)):] {
		p := at(s.run.Node(pass).Open)
		u.Fill(viz.R(p.X-1, p.Y-7, 2, 14), u.Theme.Faint)
	}
	if u.Slider("scrub", row, &pos, 0, last) {
		s.player.Seek(pos)
		s.playing, s.ease = false, 1
		s.quiz.drop()
	}
	for _, b := range s.debugger.bookmarks {
		u.Marker(2, at(b.Step).Add(viz.V(0, 12)), 3.5, u.Theme.Focus)
	}
	for _, v := range s.violations() {
		u.Cross(at(v.Step).Add(viz.V(0, -11)), 3.5, viz.Solid(u.Theme.Bad, 2))
	}
}
