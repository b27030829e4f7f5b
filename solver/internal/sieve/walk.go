package sieve

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/deciflow/deciflow/solver/internal/portable"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/trace"
)

// MaxWalk is the largest dimension that Walk takes.
const MaxWalk = 60

const laneParameters = 9 // 2⁹ = Lanes

// Walk is exhaustive search: it tries every point of the basis, in Gray-code
// order, and calls found with each solution until that returns false. It reports
// whether it got to the end.
func (s *Sieve) Walk(found func(Point) bool) bool {
	s.env.Emit(search.Event(trace.Exhaust))
	s.Prepare(s.uniformRisks())
	inLanes := min(s.Parameters, laneParameters)
	lanes := make([]Point, 1<<inLanes)
	for lane := range lanes {
		lanes[lane][0] = uint64(lane)
	}
	s.SetLanes(lanes)

	var x Point
	var nothing Probe
	probe, flip := s.Start, &nothing
	for step, steps := uint64(1), uint64(1)<<(s.Parameters-inLanes); ; step++ {
		s.Account(1)
		if s.Sift(&probe, flip) && !s.Solutions(&x, found) {
			return false
		}
		if step == steps {
			return true
		}
		// Every other step flips the same parameter, which Sift adds for free.
		p := inLanes + bits.TrailingZeros64(step)
		switch x.Flip(p); {
		case p != inLanes:
			probe.SetSum(&probe, &s.Flips[p])
		case x.Has(p):
			flip = &s.Flips[p]
		default:
			flip = &nothing
		}
	}
}

// uniformRisks are those of a point drawn evenly from the space.
func (s *Sieve) uniformRisks() []Risk {
	var risks []Risk
	density, nats := 1.0, 0.0
	for _, a := range s.flow.Active() {
		switch c := &s.flow.Constraints[a]; {
		case c.Linear:
		case c.Shape == nil:
			risks = append(risks, Risk{Constraint: a})
		default:
			if c.Shape.Density() != density {
				density, nats = c.Shape.Density(), -portable.Log(c.Shape.Density())
			}
			risks = append(risks, Risk{a, nats})
		}
		s.env.Spend(50)
	}
	SortRisks(risks)
	return risks
}

// SortRisks puts the riskiest first.
func SortRisks(risks []Risk) {
	slices.SortFunc(risks, func(a, b Risk) int {
		if a.Nats != b.Nats {
			return cmp.Compare(b.Nats, a.Nats)
		}
		return cmp.Compare(a.Constraint, b.Constraint)
	})
}
