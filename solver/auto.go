package solver

import (
	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/internal/complete"
	"github.com/deciflow/deciflow/solver/internal/portable"
	"github.com/deciflow/deciflow/solver/internal/portfolio"
	"github.com/deciflow/deciflow/solver/internal/search"
)

// auto shares one lane among steer, hull and complete. Steer goes first: in a few
// passes over the instance it learns what the shares depend on.
func auto(in *csp.Instance, o Options, env *search.Env) search.Outcome {
	member := func(strategy Strategy) *portfolio.Member {
		own := DefaultOptions()
		own.Strategy, own.Seed, own.Lane, own.Lanes, own.Restarts = strategy, o.Seed, o.Lane, o.Lanes, search.Unlimited
		return &portfolio.Member{Name: string(strategy), Search: func(env *search.Env) search.Outcome {
			return dispatch(in, own, new(complete.Census), env)
		}}
	}
	members := []*portfolio.Member{member(Steer), member(Hull)}
	if o.Lane == 0 {
		// It makes no random choice, so a second copy would repeat the first.
		members = append(members, member(Complete))
	}
	reading := reading{steering: members[0], edges: in.Edges(), uniform: isUniform(in)}
	return portfolio.Solve(members, reading.shares, env)
}

// A reading is what auto knows of an instance.
type reading struct {
	steering *portfolio.Member
	edges    int
	uniform  bool
}

const (
	// Above largeEdges a second copy of the problem is dear, and only steer has
	// much of a chance.
	largeEdges = 150_000
	// Backtracking may well finish below provableDimension.
	provableDimension = 80
	// weakParity is the cost of a constraint whose hull is only three quarters right.
	weakParity = 0.29
)

// shares returns the claims of steer, hull and complete.
func (r reading) shares() []float64 {
	at := &r.steering.Env.Position
	switch {
	case at.Phase == "" || at.Phase == search.Simplifying || at.Linear == at.Constraints:
		return []float64{1, 0, 0}
	case r.steeringPromises() && r.edges > largeEdges:
		return []float64{1, 0, 0}
	case r.steeringPromises() && r.paritiesSayMuch():
		return []float64{96, 2, 2}
	case r.steeringPromises():
		return []float64{34, 33, 33}
	case r.uniform && at.Equations > 0 && at.Dimension > provableDimension, r.edges > largeEdges:
		return []float64{2, 90, 8}
	case r.uniform && at.Equations == 0 && at.Variables > 4*provableDimension:
		return []float64{2, 78, 20}
	}
	return []float64{2, 10, 88}
}

// steeringPromises reports whether there are parities, the cost is
// within reach of annealing and candidates, and experience has not belied it.
func (r reading) steeringPromises() bool {
	const reach, annealable, patience, maxSetbacks = 26, 0.04, 200, 4
	env := &r.steering.Env
	at := &env.Position
	uncovered := at.Cost == at.StartCost && env.Spent() < 500*int64(r.edges)
	return !r.steering.Ended && at.Equations > 0 && at.StartCost > 0 && at.Setbacks < maxSetbacks &&
		(uncovered || at.Cost < reach+float64(annealable*at.StartCost)) &&
		float64(env.Stats.Candidates) < patience*(500+portable.Exp(at.Cost))
}

// paritiesSayMuch reports whether most non-linear constraints are nearly a parity.
func (r reading) paritiesSayMuch() bool {
	at := &r.steering.Env.Position
	nonLinear := at.Constraints - at.Linear
	return 2*(at.Equations-at.Linear) >= nonLinear && at.StartCost < weakParity*float64(nonLinear)
}

// isUniform reports whether all constraints are narrow and about equally wide, as
// in a random instance, where BP is at its best.
func isUniform(in *csp.Instance) bool {
	const narrow = 12
	least, most := narrow, 0
	for _, c := range in.Constraints {
		least, most = min(least, len(c.Terms)), max(most, len(c.Terms))
	}
	return most <= narrow && most <= 2*least
}
