package tangent

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// Namer says what the trace calls point i.
type Namer interface {
	Name(i int32) trace.PointID
}

// log turns one search into events. A nil log does nothing.
type log struct {
	i, j int32
	// paths are this round's neighbour look-ups that passed over dead points.
	paths []trace.Path
}

func (j *Joiner) newLog(t *par.Task, left, right int) *log {
	if j.Brief || !t.Recording() {
		return nil
	}
	return &log{i: int32(left), j: int32(right)}
}

func (l *log) follow(t *par.Task, p trace.Path) {
	if l != nil && p.To != p.From {
		par.Record(t, trace.Follow{I: l.i, J: l.j, Path: p})
	}
}

func (l *log) path(p trace.Path) {
	if l != nil && p.To != p.From {
		l.paths = append(l.paths, p)
	}
}

func (l *log) probe(s *search, beforeX, beforeY Span) {
	if l != nil {
		par.Record(s.t, trace.Probe{I: l.i, J: l.j, P: look(s.Points, s.x, beforeX), Q: look(s.Points, s.y, beforeY), Paths: l.paths})
		l.paths = nil
	}
}

var classNames = [...]trace.Class{supporting: trace.Supporting, outer: trace.Outer, inner: trace.Inner}

func look(p Points, h side, before Span) trace.Look {
	return trace.Look{
		At: name(p, h.at), Prev: name(p, h.prev), Next: name(p, h.next), Class: classNames[h.class],
		Before: Range(p, before), After: Range(p, h.candidates),
	}
}

func name(p Namer, i int32) trace.PointID {
	if i == none {
		return trace.None
	}
	return p.Name(i)
}

// Range is a Span as the trace names it.
func Range(p Namer, s Span) trace.Range {
	return trace.Range{First: name(p, s.First), Last: name(p, s.Last)}
}

// Ranges names those of the spans that hold a point.
func Ranges(p Points, spans par.Array[Span]) []trace.Range {
	ranges := make([]trace.Range, 0, spans.Len())
	for _, s := range spans.Unmetered() {
		if s.Len() > 0 {
			ranges = append(ranges, Range(p, s))
		}
	}
	return ranges
}

// RecordSubhulls announces the hulls of a merge in a sorted array.
func (j *Joiner) RecordSubhulls(t *par.Task) {
	t.Phase(trace.PhaseTangents)
	if !t.Recording() {
		return
	}
	hulls := make([]trace.Range, j.k)
	for i := range hulls {
		hulls[i] = Range(j.Points, j.peek(i))
	}
	par.Record(t, trace.Subhulls{Hulls: hulls})
}

func (j *Joiner) recordTangent(t *par.Task, left, right int, ends Span) {
	if t.Recording() {
		par.Record(t, trace.Tangent{I: int32(left), J: int32(right), P: j.Points.Name(ends.First), Q: j.Points.Name(ends.Last)})
	}
}

func (j *Joiner) recordSurvive(t *par.Task, hull int, in, out, kept Span) {
	if p := j.Points; t.Recording() {
		par.Record(t, trace.Survive{Hull: int32(hull), In: Range(p, in), Out: Range(p, out), Alive: kept != Nothing, Kept: Range(p, kept)})
	}
}
