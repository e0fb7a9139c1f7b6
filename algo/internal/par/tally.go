package par

import "sync/atomic"

// Tally counts what a run's recursion did. The helper algorithms of [Task.Subroutine] are left out.
type Tally struct{ Merges, Partitions atomic.Int64 }

// Merged counts one merge of solved subproblems.
func (t *Task) Merged() {
	if t.tally != nil {
		t.tally.Merges.Add(1)
	}
}

// Partitioned counts one partition of points into subproblems, by where they lie.
func (t *Task) Partitioned() {
	if t.tally != nil {
		t.tally.Partitions.Add(1)
	}
}
