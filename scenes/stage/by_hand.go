package stage

import (
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/viz"
)

var takeOver = session.Exercise{TakenOver: true}

// byHandMenu has the ways to be the algorithm, from the easiest.
func byHandMenu(p *pane, row *viz.Rect) {
	predicting := "Easy: predict each step (P)"
	if p.View.Quiz.On {
		predicting = "Stop predicting (P)"
	}
	offers := []offer{{predicting, session.TogglePredict{}}, {"Take over from this step (K)", takeOver}}
	for _, topic := range exercise.Topics() {
		offers = append(offers, offer{"Practice: " + topic.Title(), session.Exercise{Topic: topic}})
	}
	p.menuRight(row, "by hand", "By hand", "Be the algorithm", offers)
}
