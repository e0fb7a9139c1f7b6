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
func (t *Task) Partitioned() { t.PartitionedTimes(1) }

// PartitionedTimes counts many at once, where they are too small to be worth a shared write each.
func (t *Task) PartitionedTimes(count int) {
	if t.tally != nil {
		t.tally.Partitions.Add(int64(count))
	}
}
