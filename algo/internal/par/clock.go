package par

import (
	"time"

	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/trace"
)

// Clock adds up the time that a run's workers spend in each phase, waiting left out.
type Clock struct {
	// Laps are in the order that the phases first ended.
	Laps []Lap
	// phase is "" while the clock is paused.
	phase trace.Phase
	since time.Time
}

// Lap is the total time of one phase.
type Lap struct {
	Phase trace.Phase
	Time  time.Duration
}

func (c *Clock) enter(p trace.Phase) {
	if c == nil {
		return
	}
	now := yield.Now()
	if c.phase != "" {
		c.add(Lap{c.phase, now.Sub(c.since)})
	}
	c.phase, c.since = p, now
}

func (c *Clock) pause() { c.enter("") }

func (c *Clock) add(lap Lap) {
	for i := range c.Laps {
		if c.Laps[i].Phase == lap.Phase {
			c.Laps[i].Time += lap.Time
			return
		}
	}
	c.Laps = append(c.Laps, lap)
}

// join takes in the time of two branches and goes on in phase p.
func (c *Clock) join(left, right *Clock, p trace.Phase) {
	if c == nil {
		return
	}
	for _, lap := range append(left.Laps, right.Laps...) {
		c.add(lap)
	}
	c.enter(p)
}
