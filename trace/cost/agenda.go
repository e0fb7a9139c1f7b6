package cost

// agenda is a binary heap of the moments at which processors next act, ties going to the
// lower number. Each is packed into one integer, which container/heap would have to box.
type agenda []int64

func (a agenda) first() (time int64, proc int) { return a[0] / MaxProcs, int(a[0] % MaxProcs) }

func (a *agenda) add(time int64, proc int) {
	*a = append(*a, time*MaxProcs+int64(proc))
	for h, i := *a, len(*a)-1; i > 0 && h[i] < h[(i-1)/2]; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

// postpone moves the first entry to a later time.
func (a agenda) postpone(time int64) {
	a[0] = time*MaxProcs + a[0]%MaxProcs
	a.sink()
}

// drop removes the first entry.
func (a *agenda) drop() {
	last := len(*a) - 1
	(*a)[0] = (*a)[last]
	*a = (*a)[:last]
	a.sink()
}

func (a agenda) sink() {
	for i, child := 0, 1; child < len(a); i, child = child, 2*child+1 {
		if child+1 < len(a) && a[child+1] < a[child] {
			child++
		}
		if a[i] <= a[child] {
			return
		}
		a[i], a[child] = a[child], a[i]
	}
}
