// Package worklist is the queue that propagation runs on.
package worklist

// A Queue is first in, first out, and holds each number below a bound at most once.
type Queue struct {
	ring       []int32
	holds      []bool
	head, tail int
}

// New returns an empty queue for the numbers below bound.
func New(bound int) Queue {
	length := 1
	for length < bound {
		length *= 2
	}
	return Queue{ring: make([]int32, length), holds: make([]bool, bound)}
}

// Pending reports whether the queue holds anything.
func (q *Queue) Pending() bool { return q.head != q.tail }

// Add appends x, unless it is waiting already.
func (q *Queue) Add(x int32) {
	if !q.holds[x] {
		q.holds[x] = true
		q.ring[q.tail&(len(q.ring)-1)] = x
		q.tail++
	}
}

// Take removes the number that has waited longest.
func (q *Queue) Take() int32 {
	x := q.ring[q.head&(len(q.ring)-1)]
	q.holds[x] = false
	q.head++
	return x
}

// Clear empties the queue.
func (q *Queue) Clear() {
	for q.Pending() {
		q.Take()
	}
}
