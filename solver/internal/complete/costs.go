package complete

import "github.com/deciflow/deciflow/solver/internal/sieve"

// A costModel learns, for each dimension, the ticks that a subproblem takes by
// branching and by walking. Branching wins where constraints propagate well, and
// walking, at a fraction of a tick a candidate, where they do not.
type costModel struct {
	branching, walking [sieve.MaxWalk + 1]average
}

type average struct{ total, samples int64 }

func (a average) value() int64 { return a.total / a.samples }

func (m *costModel) branched(dimension int, ticks int64) {
	if dimension <= sieve.MaxWalk {
		m.branching[dimension].total += ticks
		m.branching[dimension].samples++
	}
}

func (m *costModel) walked(dimension int, ticks int64) {
	m.walking[dimension].total += ticks
	m.walking[dimension].samples++
}

func (m *costModel) prefersWalk(dimension int) bool {
	if dimension > sieve.MaxWalk || m.branching[dimension].samples == 0 {
		return false
	}
	const setUp = 50_000
	walk := setUp + int64(1)<<dimension/4
	if seen := m.walking[dimension]; seen.samples > 0 {
		walk = seen.value()
	}
	return walk < m.branching[dimension].value()
}
