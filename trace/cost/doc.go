// Package cost counts the work, span and cache misses of a fork-join computation, and
// simulates it under randomized work stealing.
//
// # Work and span
//
// The unit is one constant-time step: a predicate, a comparison, or the handling of one
// element in a loop. The algorithm reports those through [Meter.Work]. Each binary fork
// costs one more unit, and so does each join. Work is the sum of all units, and span is
// the most on any one path through the tree. Memory accesses and misses take no time of
// their own: they are counted apart.
//
// # Memory
//
// Arrays get their addresses from an allocator that knows neither M nor B. It rounds sizes
// up to a power of two, of 16 bytes or more, and reuses the most recently freed space of
// that size. A read or write of a range touches each of its blocks once, in rising order.
// The cache is fully associative, starts empty, holds M/B blocks (rounded down) and evicts
// the least recently used. Reads and writes miss alike; writing back is free. Local
// variables and the call stack are not modelled.
//
// # Work stealing
//
// At a fork, a processor puts the right branch on the bottom of its deque and runs the
// left. Whichever branch ends last goes on past the join. A processor with nothing to do
// takes from the bottom of its own deque, or else tries the top of another's, chosen
// uniformly at random. Each try takes one unit.
//
// Every processor has a cache and free lists of its own, and arrays are allocated anew in
// simulated time, so two tasks that run at once never share a temporary. A write makes the
// other processors' copies of its block stale, and touching a stale copy is a miss. That
// miss is a false share if none of the bytes now touched were among those written. Blocks
// of over 64 bytes are judged in 64 equal parts.
//
// # Use
//
// A [Meter] follows one serial, depth-first run and streams: it needs memory only for the
// open forks, the live arrays and the cache. With [Config.Keep] it also stores a [Run],
// which can be given a [Schedule] on any number of processors, and that in turn any cache.
package cost
