package predict

import (
	"math"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// What the eye can tell, in pixels and radians, on a plane about as small as the window makes it.
const (
	planeWidth, planeHeight = 600, 240
	leastGap                = 10
	leastAngle              = 0.15
)

// eye sees the points as the camera frames them for a question. Without a close-up it sees them all in one place.
type eye struct {
	asker
	lens *viz.Lens
}

func (a asker) eye() eye {
	shot, ok := a.Closeup(a.step)
	if !ok {
		return eye{asker: a}
	}
	lens := viz.Camera{View: shot.View, Shear: shot.Shear, Turn: float64(a.turn), Stretch: true}.Lens(a.World, viz.R(0, 0, planeWidth, planeHeight))
	return eye{a, &lens}
}

func (e eye) at(i trace.PointID) viz.Vec {
	if e.lens == nil {
		return viz.Vec{}
	}
	return e.lens.Screen(e.Points[e.Source(e.turn, i)])
}

func cross(a, b viz.Vec) float64 { return a.X*b.Y - a.Y*b.X }

// offLine reports whether each point is plainly on one side of the line through a and b.
func (e eye) offLine(a, b trace.PointID, points ...trace.PointID) bool {
	along := e.at(b).Sub(e.at(a))
	for _, i := range points {
		if i != trace.None && math.Abs(cross(along, e.at(i).Sub(e.at(a)))) <= leastGap*along.Len() {
			return false
		}
	}
	return along.Len() > 2*leastGap
}

// turns reports whether two edges plainly differ in direction.
func (e eye) turns(first, second trace.Range) bool {
	a, b := e.at(first.Last).Sub(e.at(first.First)), e.at(second.Last).Sub(e.at(second.First))
	return min(a.Len(), b.Len()) > 2*leastGap && math.Abs(math.Atan2(a.Y, a.X)-math.Atan2(b.Y, b.X)) > leastAngle
}

// apartInX reports whether a point is plainly left or right of each of some others.
func (e eye) apartInX(i trace.PointID, others ...trace.PointID) bool {
	for _, other := range others {
		if math.Abs(e.at(i).X-e.at(other).X) < leastGap {
			return false
		}
	}
	return true
}
