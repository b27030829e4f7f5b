package ensemble

import "math"

// In a locked problem no variable flips alone, but a chain of variables of
// degree 2 may flip together. While such chains branch they close into short
// loops, which join nearby solutions; ℓ_d is where they stop branching.

// chainBranching returns the mean number of ways in which a flippable chain
// goes on through one more constraint: (k−1)·c/(e^c−1)·λ. The middle factor is
// the chance that an edge leads to a variable of degree 2.
func (p *population) chainBranching() float64 {
	return float64(len(p.beliefs)-1) * p.c / math.Expm1(p.c) * p.chainSurvival()
}

// A chainLink is a constraint as two of its variables, x and y, see it.
type chainLink struct {
	holds [3]float64 // P(satisfied) for each x+y
	// flips is P(satisfied both before and after x and y flip), added over y.
	// It is the same for either x.
	flips float64
}

// chainSurvival returns λ, the factor by which each constraint lowers the
// chance, under the BP measure, that flipping a whole chain violates none.
func (p *population) chainSurvival() float64 {
	const (
		chains = 2000
		// The first stretch of a chain lets its message forget the free end.
		stretch = 8
	)
	links := make([]chainLink, len(p.edges))
	for i := range links {
		links[i] = p.drawLink()
	}
	var survivors [2]float64 // after one stretch and after two
	for range chains {
		x, chance := belief{0.5, 0.5}, 1.0
		for s := range survivors {
			for range stretch {
				link := links[p.rng.IntN(len(links))]
				zero := x.zero*link.holds[0] + x.one*link.holds[1]
				one := x.zero*link.holds[1] + x.one*link.holds[2]
				x = belief{zero / (zero + one), one / (zero + one)}
				chance *= link.flips / (zero + one)
			}
			survivors[s] += chance
		}
	}
	return math.Pow(survivors[1]/survivors[0], 1.0/stretch)
}

// drawLink gives the other k−2 variables of a constraint random messages.
func (p *population) drawLink() chainLink {
	k := len(p.beliefs)
	sums := p.emptySum()
	for range k - 2 {
		sums = addVariable(sums, p.cavity(p.edges[p.rng.IntN(len(p.edges))]))
	}
	var link chainLink
	for pair := range link.holds {
		link.holds[pair] = dot(sums, p.allowed[pair:])
	}
	// If x ≠ y the flip keeps the sum; otherwise it moves it by 2.
	link.flips = link.holds[1]
	for r, chance := range sums {
		link.flips += chance * p.allowed[r] * p.allowed[r+2]
	}
	p.pace(k * (20 + k))
	return link
}
