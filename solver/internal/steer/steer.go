// Package steer drives the flow to the linear subspace by the shortest way,
// which is the question that the paper leaves open.
//
// Most locked constraints imply a parity from the start. With all hull equations
// in force, d free parameters remain: d variables can be set at will, and the
// rest come out as fair coins. So choose the d variables and values, the cover,
// that minimise
//
//	cost = Σ −ln P(constraint holds | its hull, the cover).
//
// At cost 0 one elimination gives a solution. Otherwise about e^cost candidates
// are needed, and package sieve tests them.
package steer

import (
	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/portable"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/sieve"
	"github.com/deciflow/deciflow/solver/trace"
)

const (
	firstSweeps = 8
	maxSweeps   = 1 << 24
	// hopeless is a cost at which no number of candidates would do.
	hopeless = 45
	// worthwhile is the fall in cost that justifies annealing twice as long.
	worthwhile = 0.3
)

type steerer struct {
	annealer
	flow      *flow.Flow
	sieve     *sieve.Sieve
	dimension int  // of the hull equations' solutions; a lower bound until known
	known     bool // the equations were solved with nothing held
	whole     bool // and the sieve's basis spans all of their solutions

	bestValues []uint8
	bestCost   int64

	risky   []sieve.Risk
	lanes   [sieve.Lanes]sieve.Point
	outcome search.Outcome
}

// Solve searches until it has a solution or, where few parameters are free, a proof.
func Solve(in *csp.Instance, seed uint64, env *search.Env) search.Outcome {
	env.Stats.Attempts++
	s := newSteerer(in, seed, env)
	if !s.ended() {
		s.run()
	}
	s.outcome.Seed = seed
	return s.outcome
}

func newSteerer(in *csp.Instance, seed uint64, env *search.Env) *steerer {
	env.Position.Phase = search.Simplifying
	f := flow.New(in, flow.Pairs, env)
	s := &steerer{flow: f, sieve: sieve.New(f, env)}
	if !f.Simplify() {
		s.outcome.Ending = search.Contradiction
		return s
	}
	s.cover, s.rng = newCover(f, env), portable.New(seed)
	equations := f.HullEquations()
	s.dimension = f.Connected() - equations
	env.Position.Cost, env.Position.StartCost = s.nats(), s.nats()
	env.Position.Equations, env.Position.Dimension = equations, s.dimension
	env.Position.Phase = "choosing variables"
	return s
}

func (s *steerer) ended() bool { return s.outcome.Ending != "" }

// run alternates annealing and candidates, doubling both. While annealing still
// pays and the candidates would take long, it only anneals.
func (s *steerer) run() {
	if s.flow.IsLinear() {
		s.env.Position.Phase = "eliminating"
		s.outcome = s.flow.SolveLinear(search.Contradiction)
		return
	}
	if s.dimension <= sieve.MaxParameters {
		s.solveEquations()
	}
	for sweeps := 0; !s.walkIfCheap(); sweeps = min(max(2*sweeps, firstSweeps), maxSweeps) {
		before := s.env.Spent()
		improved := s.improve(sweeps)
		effort := s.env.Spent() - before
		switch {
		case !improved && s.nats() < hopeless:
			s.decode(8 * effort)
		case portable.Exp(s.nats()) < float64(s.env.Spent()):
			s.decode(effort)
		case !improved && !s.known:
			s.solveEquations() // they may have more solutions than it seems, or none
		}
	}
}

// improve anneals, or goes greedy for no sweeps, and keeps the best cover. It
// reports whether the cost fell by much.
func (s *steerer) improve(sweeps int) bool {
	s.env.Position.Phase = "annealing"
	target := max(s.dimension, 0)
	fresh := sweeps == 0 || target != s.target
	if s.target = target; fresh {
		s.price = float64(s.resize(target, s.variables, nil))
	}
	s.anneal(sweeps)
	fall := float64(s.bestCost-s.cost) / perNat
	if !fresh && fall < 0 {
		s.restore(s.bestValues)
		return false
	}
	s.keepBest()
	return fresh || fall > worthwhile
}

func (s *steerer) keepBest() {
	s.bestValues, s.bestCost = append(s.bestValues[:0], s.values...), s.cost
	event := search.Event(trace.Steer)
	event.Cost, s.env.Position.Cost = s.nats(), s.nats()
	s.env.Emit(event)
}

// decode eliminates around the cover, then tries candidates for about the given
// ticks, or as long as elimination took.
func (s *steerer) decode(effort int64) {
	start := s.env.Spent()
	movable := s.variables
	if !s.whole {
		var solved bool
		if movable, solved = s.eliminate(); !solved {
			return
		}
	}
	s.env.Position.Phase = "testing candidates"
	deadline := s.env.Spent() + max(effort, 2*(s.env.Spent()-start))
	// More probes would reach dearer flips; fewer would not repay the stirring.
	const minProbes, ticksPerProbe = 4096, 30
	for probes := minProbes; !s.tryCandidates(movable, probes) && s.env.Spent() < deadline; {
		before := s.env.Spent()
		if s.stir(movable); s.cost < s.bestCost {
			s.keepBest()
		}
		probes = max(minProbes, int(s.env.Spent()-before)/ticksPerProbe)
	}
}

// found records a solution, and returns false to stop the sieve.
func (s *steerer) found(x sieve.Point) bool {
	s.outcome = search.Outcome{Ending: search.Candidate, Assignment: s.sieve.Assignment(x)}
	return false
}
