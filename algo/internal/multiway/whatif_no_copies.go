package multiway

import "github.com/hullscope/hullscope/algo/internal/par"

// noCopies is a form whose buckets get only the elements whose HOME they are.
type noCopies struct{ form }

func (f noCopies) split(t *par.Task, g group, j int, pivot sample) (count int, copied bool) {
	count, _ = f.form.split(t, g, j, pivot)
	return count, false
}
