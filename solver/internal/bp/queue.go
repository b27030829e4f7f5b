package bp

// A queue is first in, first out, and holds each number below a bound at most once.
type queue struct {
	ring       []int32
	holds      []bool
	head, size int
}

func newQueue(bound int) queue {
	length := 1
	for length < bound {
		length *= 2
	}
	return queue{ring: make([]int32, length), holds: make([]bool, bound)}
}

func (q *queue) push(x int32) {
	if !q.holds[x] {
		q.holds[x] = true
		q.ring[(q.head+q.size)&(len(q.ring)-1)] = x
		q.size++
	}
}

func (q *queue) pop() int32 {
	x := q.ring[q.head]
	q.holds[x] = false
	q.head, q.size = (q.head+1)&(len(q.ring)-1), q.size-1
	return x
}

func (q *queue) clear() {
	for q.size > 0 {
		q.pop()
	}
}
