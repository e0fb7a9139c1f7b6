package trace

// Kind names a type of event, as a trace file spells it.
type Kind string

// Phase groups the kinds of event that make up one stage of a node's work.
type Phase string

// The phases.
const (
	PhaseInput      Phase = "input"
	PhaseDivide     Phase = "divide"
	PhaseOutput     Phase = "output"
	PhaseReturn     Phase = "return"
	PhaseLeaf       Phase = "leaf"
	PhaseTangents   Phase = "tangents"
	PhaseSurvival   Phase = "survival"
	PhaseDividers   Phase = "dividers"
	PhaseWrappers   Phase = "wrappers"
	PhaseMarking    Phase = "marking"
	PhasePacking    Phase = "packing"
	PhasePivots     Phase = "pivots"
	PhaseBuckets    Phase = "buckets"
	PhaseTrim       Phase = "trim"
	PhaseBoundaries Phase = "boundaries"
	PhaseTails      Phase = "tails"
	PhaseChange     Phase = "change"
	PhaseGraft      Phase = "graft"
	PhaseFarthest   Phase = "farthest"
	PhaseSplit      Phase = "split"
	PhaseWrapping   Phase = "wrapping"
)

// kinds describes every kind of event: its type, by a zero value, and its phase.
var kinds = []struct {
	zero  Event
	phase Phase
}{
	{Sort{}, PhaseInput},
	{Pass{}, PhaseDivide},
	{Pack{}, PhaseOutput},
	{Hull{}, PhaseOutput},
	{Halt{}, PhaseOutput},
	{Fork{}, PhaseDivide},
	{Join{}, PhaseReturn},
	{Push{}, PhaseLeaf},
	{Pop{}, PhaseLeaf},
	{Ghost{}, PhaseLeaf},
	{Scan{}, PhaseLeaf},
	{Subhulls{}, PhaseTangents},
	{Follow{}, PhaseTangents},
	{Probe{}, PhaseTangents},
	{Tangent{}, PhaseTangents},
	{Survive{}, PhaseSurvival},
	{Dividers{}, PhaseDividers},
	{Order{}, PhaseDividers},
	{Wrap{}, PhaseWrappers},
	{Mark{}, PhaseMarking},
	{Compact{}, PhasePacking},
	{Set{}, PhaseChange},
	{Call{}, PhaseDivide},
	{Return{}, PhaseReturn},
	{Base{}, PhaseLeaf},
	{Runs{}, PhaseDivide},
	{Gather{}, PhaseDivide},
	{Sample{}, PhasePivots},
	{Rank{}, PhasePivots},
	{Pivots{}, PhasePivots},
	{Fill{}, PhaseBuckets},
	{Bucket{}, PhaseDivide},
	{Trim{}, PhaseTrim},
	{Chains{}, PhaseTangents},
	{Splice{}, PhasePacking},
	{Cut{}, PhasePacking},
	{Boundary{}, PhaseBoundaries},
	{Relink{}, PhaseTails},
	{Prune{}, PhaseTrim},
	{Graft{}, PhaseGraft},
	{Anchor{}, PhaseFarthest},
	{Outside{}, PhaseDivide},
	{Farthest{}, PhaseFarthest},
	{Discard{}, PhaseSplit},
	{Finish{}, PhaseReturn},
	{Swing{}, PhaseWrapping},
	{Edge{}, PhaseWrapping},
}

var phases = func() map[Kind]Phase {
	m := make(map[Kind]Phase, len(kinds))
	for _, k := range kinds {
		m[k.zero.Kind()] = k.phase
	}
	return m
}()

// Kinds lists every kind of event.
func Kinds() []Kind {
	all := make([]Kind, len(kinds))
	for i, k := range kinds {
		all[i] = k.zero.Kind()
	}
	return all
}

// Phase is the stage that events of this kind belong to, or "" for an unknown kind.
func (k Kind) Phase() Phase { return phases[k] }

func (Sort) Kind() Kind     { return "sort" }
func (Pass) Kind() Kind     { return "pass" }
func (Pack) Kind() Kind     { return "pack" }
func (Hull) Kind() Kind     { return "hull" }
func (Halt) Kind() Kind     { return "halt" }
func (Fork) Kind() Kind     { return "fork" }
func (Join) Kind() Kind     { return "join" }
func (Push) Kind() Kind     { return "push" }
func (Pop) Kind() Kind      { return "pop" }
func (Ghost) Kind() Kind    { return "ghost" }
func (Scan) Kind() Kind     { return "scan" }
func (Subhulls) Kind() Kind { return "subhulls" }
func (Follow) Kind() Kind   { return "follow" }
func (Probe) Kind() Kind    { return "probe" }
func (Tangent) Kind() Kind  { return "tangent" }
func (Survive) Kind() Kind  { return "survive" }
func (Dividers) Kind() Kind { return "dividers" }
func (Order) Kind() Kind    { return "order" }
func (Wrap) Kind() Kind     { return "wrap" }
func (Mark) Kind() Kind     { return "mark" }
func (Compact) Kind() Kind  { return "compact" }
func (Set) Kind() Kind      { return "set" }
func (Call) Kind() Kind     { return "call" }
func (Return) Kind() Kind   { return "return" }
func (Base) Kind() Kind     { return "base" }
func (Runs) Kind() Kind     { return "runs" }
func (Gather) Kind() Kind   { return "gather" }
func (Sample) Kind() Kind   { return "sample" }
func (Rank) Kind() Kind     { return "rank" }
func (Pivots) Kind() Kind   { return "pivots" }
func (Fill) Kind() Kind     { return "fill" }
func (Bucket) Kind() Kind   { return "bucket" }
func (Trim) Kind() Kind     { return "trim" }
func (Chains) Kind() Kind   { return "chains" }
func (Splice) Kind() Kind   { return "splice" }
func (Cut) Kind() Kind      { return "cut" }
func (Boundary) Kind() Kind { return "boundary" }
func (Relink) Kind() Kind   { return "relink" }
func (Anchor) Kind() Kind   { return "anchor" }
func (Outside) Kind() Kind  { return "outside" }
func (Farthest) Kind() Kind { return "farthest" }
func (Discard) Kind() Kind  { return "discard" }
func (Finish) Kind() Kind   { return "finish" }
func (Swing) Kind() Kind    { return "swing" }
func (Edge) Kind() Kind     { return "edge" }
