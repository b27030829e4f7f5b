package steer

import (
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/sieve"
)

// tryCandidates is information-set decoding around the present cover: it flips a
// few chosen variables at a time, those that cost least. The flips are dealt into
// two hands, whose cheapest sets are the sieve's lanes and about so many probes.
// It reports whether a candidate is a solution.
func (s *steerer) tryCandidates(movable []int32, probes int) bool {
	flips := s.pin(movable)
	if s.sieve.Solves(&sieve.Point{}) {
		if s.found(sieve.Point{}); s.cost == 0 {
			s.outcome.Ending = search.Elimination
		}
		return true
	}
	var forLanes, forProbes []flip
	for i, f := range flips {
		if i%3 == 1 {
			forLanes = append(forLanes, f)
		} else {
			forProbes = append(forProbes, f)
		}
	}
	s.risky = s.risks(s.risky[:0])
	s.sieve.Prepare(s.risky)
	lanes := newFlipList(forLanes, sieve.Lanes)
	s.sieve.SetLanes(lanes.appendPoints(s.lanes[:0], sieve.Point{}, 0, lanes.limit))
	s.env.Spend(200*len(flips) + 12*sieve.Lanes)

	p := prober{steerer: s, flipList: newFlipList(forProbes, probes), left: 2 * probes}
	s.sieve.Account(1)
	if s.sieve.Sift(&s.sieve.Start, &sieve.Probe{}) && !s.sieve.Solutions(&p.point, s.found) {
		return true
	}
	return p.extend(&s.sieve.Start, 0, p.limit)
}

// A prober runs through the cheapest sets of flips.
type prober struct {
	*steerer
	flipList
	left  int // probes still allowed; many sets may tie at the limit
	point sieve.Point
}

// extend tries each set within the budget that adds flips, from the given one on,
// to p.point, whose probe it is given.
func (p *prober) extend(probe *sieve.Probe, from, budget int) (solved bool) {
	end := from
	for ; !solved && end < len(p.flips) && p.prices[end] <= budget; end++ {
		if parameter := p.flips[end].parameter; p.sieve.Sift(probe, &p.sieve.Flips[uint8(parameter)]) {
			x := p.point
			x.Flip(parameter)
			solved = !p.sieve.Solutions(&x, p.found)
		}
	}
	p.left -= end - from
	p.sieve.Account(end - from)
	var longer sieve.Probe
	for i := from; !solved && p.left > 0 && i+1 < end && p.prices[i]+p.prices[i+1] <= budget; i++ {
		parameter := p.flips[i].parameter
		longer.SetSum(probe, &p.sieve.Flips[uint8(parameter)])
		p.point.Flip(parameter)
		solved = p.extend(&longer, i+1, budget-p.prices[i])
		p.point.Flip(parameter)
	}
	return solved
}
