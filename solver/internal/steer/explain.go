package steer

import (
	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/sieve"
)

// An Explanation shows how a cover comes about.
type Explanation struct {
	Dimension               int
	StartCost, AnnealedCost float64
	Greedy                  []Choice
	Risks                   []sieve.Risk // after the greedy choices
}

// A Choice is one greedy step, and the cost after it.
type Choice struct {
	Variable int
	Value    uint8
	Cost     float64
}

// Explain chooses a cover greedily and anneals it briefly. It reports false if
// the instance is refuted first.
func Explain(in *csp.Instance, seed uint64, env *search.Env) (Explanation, bool) {
	s := newSteerer(in, seed, env)
	if !s.ended() {
		s.solveEquations()
	}
	if s.ended() {
		return Explanation{}, false
	}
	e := Explanation{Dimension: s.dimension, StartCost: s.nats()}
	s.target = s.dimension
	s.price = float64(s.resize(s.target, s.variables, func(v int32) {
		e.Greedy = append(e.Greedy, Choice{int(v), s.values[v], s.nats()})
	}))
	e.Risks, e.AnnealedCost = s.risks(nil), s.nats()
	const sweeps = 256
	s.anneal(sweeps)
	e.AnnealedCost = min(e.AnnealedCost, s.nats())
	return e, true
}
