package machineview

import (
	"slices"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// Assignment tells the picture who does what at a moment. It implements [replay.Assignment].
type Assignment struct {
	Moment *machine.Moment
	Theme  *viz.Theme
}

// Ink implements [replay.Assignment].
func (c Assignment) Ink(s trace.Step) viz.Color { return Color(c.Theme, c.Moment.Machine.ProcOf(s)) }

// Earlier implements [replay.Assignment].
func (c Assignment) Earlier(s trace.Step) bool {
	return !slices.Contains(c.Moment.Machine.StepsAt(c.Moment.Position), s)
}

// In implements [replay.Assignment].
func (c Assignment) In(id trace.NodeID) (workers []diagram.Worker) {
	for proc, p := range c.Moment.Processors {
		if p.Busy && p.Node == id {
			workers = append(workers, diagram.Worker{Name: Name(proc), Ink: Color(c.Theme, proc)})
		}
	}
	return workers
}
