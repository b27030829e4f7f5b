// Package sieve tests solutions of the hull equations against the constraints,
// billions a second.
//
// A candidate is the sum of two points: one of 512 lanes, set for a while, and a
// probe. Within its hull a narrow constraint sees only a short pattern of bits,
// and the pattern of a sum is the sum of the patterns. So for each risky
// constraint a table says, for every pattern of the probe, which lanes then
// satisfy it. One lookup tests a constraint on 512 candidates, and a probe is
// dropped when the lookups have left no lane. The rare survivor is checked
// against every constraint.
package sieve

import (
	"math/bits"

	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/shape"
)

// Lanes is how many candidates one probe tests.
const Lanes = 512

const (
	tableSize = 1 << 13
	maxTests  = 192
	// Risks add up to −ln of the chance that a candidate passes. At likelyEmpty
	// one lane is expected to be left, and it starts to pay to look; more tests
	// than enoughRisk cost more to prepare than the survivors do to check.
	likelyEmpty = 6.2
	enoughRisk  = 10.5
)

// A laneSet has a bit for each lane.
type laneSet [Lanes / 64]uint64

type table [tableSize]laneSet

// A Probe holds a 16-bit table index for each test. Probes add as points do.
type Probe [maxTests / 4]uint64

// SetSum makes p the sum of two probes.
func (p *Probe) SetSum(a, b *Probe) {
	for w := 0; w < len(p); w += 4 {
		p[w], p[w+1], p[w+2], p[w+3] = a[w]^b[w], a[w+1]^b[w+1], a[w+2]^b[w+2], a[w+3]^b[w+3]
	}
}

// A Risk is −ln of the chance that a candidate satisfies a constraint.
type Risk struct {
	Constraint int32
	Nats       float64
}

// A Sieve tests the points of its Basis. Call Prepare when the basis has
// changed, then SetLanes, then Sift for each probe.
type Sieve struct {
	Basis
	// Start is the probe of the origin, and Flips[p] what parameter p adds to it.
	Start Probe
	Flips [MaxParameters]Probe

	flow     *flow.Flow
	env      *search.Env
	tests    []test
	untested []Risk // checked first on survivors
	// The probe's words in use, and those before the lanes are first looked at.
	words, blindWords int

	table     *table
	lanes     []Point
	survivors laneSet
	verdicts  map[*shape.Shape]verdicts
}

// A test is a constraint whose table starts at offset.
type test struct {
	constraint int32
	offset     int
}

// New returns a sieve for a flow.
func New(f *flow.Flow, env *search.Env) *Sieve {
	return &Sieve{flow: f, env: env, verdicts: map[*shape.Shape]verdicts{}}
}

// Prepare chooses the tests from risks, which must come riskiest first.
func (s *Sieve) Prepare(risks []Risk) {
	s.chooseTests(risks)
	s.Start = Probe{}
	clear(s.Flips[:s.Parameters])
	for i, t := range s.tests {
		word, shift := i/4, uint(i%4*16)
		s.Start[word] |= uint64(t.offset) << shift
		for c, position := range s.flow.Constraints[t.constraint].Shape.Coordinates {
			v, bit := s.flow.VariableAt(t.constraint, int32(position)), uint64(1)<<(shift+uint(c))
			s.Start[word] |= bit * uint64(s.Origin[v])
			for w, row := range &s.Rows[v] {
				for ; row != 0; row &= row - 1 {
					s.Flips[uint8(64*w+bits.TrailingZeros64(row))][word] |= bit
				}
			}
		}
	}
	s.env.Spend(20*s.Parameters + len(s.tests)*(60+3*s.Parameters))
}

func (s *Sieve) chooseTests(risks []Risk) {
	s.tests, s.untested, s.blindWords = s.tests[:0], s.untested[:0], 0
	// Entry 0 passes every lane, for the unused indices of a probe's last word.
	offset, total := 1, 0.0
	for _, risk := range risks {
		if form := s.flow.Constraints[risk.Constraint].Shape; form != nil && total < enoughRisk && len(s.tests) < maxTests {
			// Aligned, so that adding a pattern cannot carry into the offset.
			size := 1 << len(form.Coordinates)
			if aligned := (offset + size - 1) &^ (size - 1); aligned+size <= tableSize {
				if total < likelyEmpty {
					s.blindWords = len(s.tests) / 4
				}
				s.tests = append(s.tests, test{risk.Constraint, aligned})
				offset, total = aligned+size, total+risk.Nats
				continue
			}
		}
		s.untested = append(s.untested, risk)
	}
	s.words = max(1, (len(s.tests)+3)/4)
}

// Sift tests the sum of two probes on every lane, and reports whether any lane
// passed. If so, Solutions tells which of them really are solutions.
func (s *Sieve) Sift(a, b *Probe) bool {
	return sift(s.table, a, b, s.blindWords, s.words, &s.survivors)
}

// Account charges for a number of calls to Sift.
func (s *Sieve) Account(probes int) {
	s.env.Stats.Candidates += int64(probes) * int64(len(s.lanes))
	s.env.Spend(probes * (15 + 4*s.blindWords))
}

// Solutions calls found with each solution among the survivors of the probe of
// point x, until it returns false. It reports whether it got to the end.
func (s *Sieve) Solutions(x *Point, found func(Point) bool) bool {
	for w, word := range s.survivors {
		for ; word != 0; word &= word - 1 {
			if candidate := x.Plus(&s.lanes[64*w+bits.TrailingZeros64(word)]); s.passesUntested(&candidate) && s.Solves(&candidate) && !found(candidate) {
				return false
			}
		}
	}
	return true
}

func (s *Sieve) passesUntested(x *Point) bool {
	for _, risk := range s.untested {
		if !s.holds(risk.Constraint, x) {
			return false
		}
	}
	return true
}

// Solves reports whether point x satisfies every constraint.
func (s *Sieve) Solves(x *Point) bool {
	for _, a := range s.flow.Active() {
		if !s.holds(a, x) {
			return false
		}
	}
	return true
}

func (s *Sieve) holds(a int32, x *Point) bool {
	c, edges := &s.flow.Constraints[a], s.flow.Edges
	s.env.Spend(15 + 6*len(c.Edges))
	if c.Shape == nil {
		return s.flow.Holds(a, func(v int32) uint8 { return s.Value(v, x) })
	}
	var row uint8
	for p, e := range c.Edges {
		row |= s.Value(edges[e].Variable, x) << (p & 7)
	}
	return c.Shape.Allows(row)
}

// Assignment returns all variables, retired ones included, at point x.
func (s *Sieve) Assignment(x Point) []uint8 {
	return s.flow.Assignment(func(v int32) uint8 { return s.Value(v, &x) })
}
