package steer

import "github.com/deciflow/deciflow/solver/internal/sieve"

// window is how many variables are chosen beyond the free parameters.
var window = int(T("window", 0))
var laneShare = int(T("share", 3))

// tryCandidates is information-set decoding around the present cover: it flips a
// few chosen variables at a time, those that cost least. About probes × Lanes
// candidates are tested. It reports whether one is a solution.
//
// The flips are dealt into two hands, for lanes and for probes. As in Stern's
// algorithm, the two meet in the middle: only sets that agree on the window, the
// chosen variables that have no parameter, are added together.
func (s *steerer) tryCandidates(movable []int32, probes int) bool {
	flips, unpinned := s.pin(movable)
	if s.sieve.Solves(&sieve.Point{}) && !s.found(sieve.Point{}) {
		return true
	}
	unpinned = unpinned[max(len(unpinned)-window, 0):]
	wanted := s.markWindow(flips, unpinned)
	var forLanes, forProbes []flip
	for i, f := range flips {
		if i%laneShare == 1 {
			forLanes = append(forLanes, f)
		} else {
			forProbes = append(forProbes, f)
		}
	}
	s.risky = s.risks(s.risky[:0])
	s.sieve.Prepare(s.risky)
	p := prober{steerer: s, flipList: newFlipList(forProbes, probes)}
	s.env.Spend(200 * len(flips))
	for key, lanes := range s.dealLanes(forLanes, 1<<len(unpinned)) {
		if len(lanes) > 0 {
			s.sieve.SetLanes(lanes)
			p.wanted, p.left = wanted^uint32(key), 2*probes>>len(unpinned)
			if p.run() {
				return true
			}
		}
	}
	return false
}

// markWindow sets the key of each flip, and returns the key that a candidate
// must have for the window to take its chosen values.
func (s *steerer) markWindow(flips []flip, variables []int32) (wanted uint32) {
	for bit, v := range variables {
		wanted |= uint32(s.sieve.Origin[v]^s.values[v]) << bit
		for i := range flips {
			if s.sieve.Rows[v].Has(flips[i].parameter) {
				flips[i].key |= 1 << bit
			}
		}
	}
	return wanted
}

// dealLanes returns, for each key, the cheapest sets of flips that have it.
func (s *steerer) dealLanes(flips []flip, keys int) [][]sieve.Point {
	for len(s.lanes) < keys {
		s.lanes = append(s.lanes, make([]sieve.Point, 0, sieve.Lanes))
	}
	lanes := s.lanes[:keys]
	for key := range lanes {
		lanes[key] = lanes[key][:0]
	}
	list, full, visits := newFlipList(flips, keys*sieve.Lanes), 0, 0
	list.points(func(x *sieve.Point, key uint32) bool {
		if len(lanes[key]) < sieve.Lanes {
			if lanes[key] = append(lanes[key], *x); len(lanes[key]) == sieve.Lanes {
				full++
			}
		}
		visits++
		return full < keys && visits < 2*keys*sieve.Lanes
	})
	s.env.Spend(12 * visits)
	return lanes
}

// A prober runs through the cheapest sets of flips that have the wanted key.
type prober struct {
	*steerer
	flipList
	wanted uint32
	left   int // probes still allowed
	point  sieve.Point
}

func (p *prober) run() (solved bool) {
	if p.wanted == 0 && p.sieve.Sift(&p.sieve.Start, &sieve.Probe{}) && !p.sieve.Solutions(&p.point, p.found) {
		return true
	}
	p.sieve.Account(1)
	return p.extend(&p.sieve.Start, 0, p.limit, 0)
}

// extend tries each set that adds flips, from the given one on, to p.point.
func (p *prober) extend(probe *sieve.Probe, from, budget int, key uint32) (solved bool) {
	sifted, end := 0, from
	for ; end < len(p.flips) && p.prices[end] <= budget; end++ {
		if f := &p.flips[end]; key^f.key == p.wanted {
			if sifted++; p.sieve.Sift(probe, &p.sieve.Flips[uint8(f.parameter)]) {
				x := p.point
				if x.Flip(f.parameter); !p.sieve.Solutions(&x, p.found) {
					return true
				}
			}
		}
	}
	p.left -= sifted
	p.sieve.Account(sifted)
	p.env.Spend(25 + end - from)
	var longer sieve.Probe
	for i := from; !solved && p.left > 0 && i+1 < end && p.prices[i]+p.prices[i+1] <= budget; i++ {
		f := &p.flips[i]
		longer.SetSum(probe, &p.sieve.Flips[uint8(f.parameter)])
		p.point.Flip(f.parameter)
		solved = p.extend(&longer, i+1, budget-p.prices[i], key^f.key)
		p.point.Flip(f.parameter)
	}
	return solved
}
