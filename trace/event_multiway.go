package trace

// The events of Algorithm 2. Equal points are interchangeable: any index with the
// right coordinates may name one. A pass holds one Call, and a Call is one of:
//
//	one list, or folded: Call, Return
//	base case:           Call, Base, [Relink], Return
//	two levels:          Call, Runs, child Calls, Gather, one child Call, Return
//	partition:           Call, Sample, Rank, Pivots, Fill..., child Buckets, the join, Relink..., Return
//
//	bucket:              Bucket, Runs, child Calls, Gather, one child Call, Trim
//	join:                (Chains, the tangent events, Splice)..., [Cut]
//	join as printed:     Chains, Boundary..., Splice

// List is a quarter hull. The TAIL of each element is the one before it, except for
// the first, whose TAIL is Tail: None, or a point of the list that this was cut from.
type List struct {
	Tail  PointID   `json:"tail"`
	Heads []PointID `json:"heads"`
}

// Call opens a merge of at most R lists, none of them empty. They are Lists or, when
// that is empty, the input points from Lo up to but excluding Hi, each a list by itself.
type Call struct {
	R     int32   `json:"r"`
	Lists []List  `json:"lists,omitempty"`
	Lo    PointID `json:"lo,omitempty"`
	Hi    PointID `json:"hi,omitempty"`
	// Bound is s(t+r) for this R: a call with more points is partitioned, into buckets of at most this many.
	Bound int64 `json:"bound"`
	// Folded says that the steps inside this call were not recorded.
	Folded bool `json:"folded,omitempty"`
}

// Return closes a [Call] with its merged list.
type Return struct {
	Out List `json:"out"`
}

// Base solves a small call serially, leaving Kept.
type Base struct {
	Kept []PointID `json:"kept"`
}

// Runs cuts the node's lists into runs of G, to be merged in parallel.
type Runs struct {
	G int32 `json:"g"`
}

// Gather collects the runs' results for one more merge.
type Gather struct{}

// Sample takes the element at every Every-th place of each list, in list order.
type Sample struct {
	Every  int64     `json:"every"`
	Points []PointID `json:"points"`
}

// Rank gives the sample in order of RANK.
type Rank struct {
	Points []PointID `json:"points"`
}

// Pivots takes every Every-th of the ranked sample. Bucket i, from 0, covers the x
// above that of Points[i-1] and up to that of Points[i].
type Pivots struct {
	Every  int64     `json:"every"`
	Points []PointID `json:"points"`
}

// Slice is what one list gives to one bucket: the elements at places Lo up to but
// excluding Hi, whose HOME it is, and then, if Copy, a copy of the one at Hi.
type Slice struct {
	List int32 `json:"list"`
	Lo   int32 `json:"lo"`
	Hi   int32 `json:"hi"`
	Copy bool  `json:"copy,omitempty"`
}

// Fill moves slices into a bucket. Every bucket has one, in order; empty slices are left out.
type Fill struct {
	Bucket int32   `json:"bucket"`
	Slices []Slice `json:"slices"`
}

// Bucket opens the merge of one bucket. An empty bucket may have no node.
type Bucket struct {
	Index int32 `json:"index"`
}

// Trim closes a [Bucket], dropping from its merged list the points whose HOME is elsewhere.
type Trim struct {
	Kept    List      `json:"kept"`
	Dropped []PointID `json:"dropped"`
}

// Chains begins the join of one run of neighbouring chains, none of them empty.
// Round counts from 0.
type Chains struct {
	Round int32  `json:"round"`
	Lists []List `json:"lists"`
}

// Splice packs what is left of the latest [Chains] into one chain.
type Splice struct {
	Kept []PointID `json:"kept"`
}

// Cut drops the end of the joined chain, from where it stops rising.
type Cut struct {
	Dropped []PointID `json:"dropped"`
}

// Boundary is the paper's check between two buckets: A ends the left one, after
// Prev (which may be None), and B begins the right one.
type Boundary struct {
	Prev    PointID `json:"prev"`
	A       PointID `json:"a"`
	B       PointID `json:"b"`
	Deleted bool    `json:"deleted"`
}

// TailChange is one element's old and new TAIL. Either may be None.
type TailChange struct {
	Head PointID `json:"head"`
	Old  PointID `json:"old"`
	New  PointID `json:"new"`
}

// Relink rewrites TAILs: all of a base case's in one event, and a join's one at a time.
type Relink struct {
	Changes []TailChange `json:"changes"`
}
