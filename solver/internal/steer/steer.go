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
	"errors"
	"slices"

	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/gf2"
	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/portable"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/sieve"
	"github.com/deciflow/deciflow/solver/trace"
)

const (
	// alwaysWalk is the dimension up to which trying every point is instant.
	alwaysWalk = 20
	// singularMargin is how many chosen variables are released even at cost 0,
	// since a square system is often a little singular.
	singularMargin = 48
	firstSweeps    = 8
	// worthwhile is the fall in cost that justifies annealing twice as long.
	worthwhile = 0.3
)

var minProbes = int(T("probes", 4096))
var ratio = T("ratio", 3)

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
	lanes   [][]sieve.Point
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
	env.Position.Phase = "simplifying"
	f := flow.New(in, flow.Pairs, env)
	s := &steerer{flow: f, sieve: sieve.New(f, env)}
	if !f.Simplify() {
		s.outcome.Ending = search.Contradiction
		return s
	}
	s.cover, s.rng = newCover(f, env), portable.New(seed)
	env.Position.Cost, env.Position.StartCost = s.nats(), s.nats()
	s.dimension = f.Connected() - f.HullEquations()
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
	for sweeps := 0; !s.walkIfCheap(); sweeps = max(2*sweeps, firstSweeps) {
		before := s.env.Spent()
		improved := s.improve(sweeps)
		effort := s.env.Spent() - before
		if !improved {
			s.decode(8 * effort)
		} else if portable.Exp(s.nats()) < float64(s.env.Spent()) {
			s.decode(effort)
		}
	}
}

// improve anneals, or goes greedy for no sweeps, and keeps the best cover. It
// reports whether the cost fell by much.
func (s *steerer) improve(sweeps int) bool {
	s.env.Position.Phase = "annealing"
	target := max(s.dimension, 0) + window
	fresh := sweeps == 0 || target != s.target
	if s.target = target; fresh {
		s.price = float64(s.resize(target, s.variables, nil))
	}
	s.anneal(sweeps)
	fall := float64(s.bestCost-s.cost) / perNat
	if Debug {
		println("sweeps", sweeps, "cost", int(s.nats()*100), "size", s.size, "ms", s.env.Spent()/1e6)
	}
	if !fresh && fall < 0 {
		s.restore(s.bestValues)
		return false
	}
	s.bestValues, s.bestCost = append(s.bestValues[:0], s.values...), s.cost
	event := search.Event(trace.Steer)
	event.Cost, s.env.Position.Cost = s.nats(), s.nats()
	s.env.Emit(event)
	return fresh || fall > worthwhile
}

// decode eliminates around the cover, then tries candidates for about the given
// ticks, or as long as elimination took.
func (s *steerer) decode(effort int64) {
	start := s.env.Spent()
	movable := s.variables
	if !s.whole {
		if movable = s.eliminate(); movable == nil {
			return
		}
	}
	s.env.Position.Phase = "testing candidates"
	deadline := s.env.Spent() + max(effort, 2*(s.env.Spent()-start))
	for probes := minProbes; !s.tryCandidates(movable, probes) && s.env.Spent() < deadline; {
		before := s.env.Spent()
		s.stir(movable)
		if s.cost < s.bestCost {
			s.bestValues, s.bestCost = append(s.bestValues[:0], s.values...), s.cost
		}
		if Debug && s.rng.IntN(300) == 0 {
			println("  stirred", int(s.nats()*100), s.env.Spent()-before)
		}
		const ticksPerProbe = 100
		probes = max(minProbes, int(ratio*float64(s.env.Spent()-before)/ticksPerProbe))
	}
}

// eliminate solves the equations with the most useful chosen variables held, and
// returns the others, or nil if there is no solution.
func (s *steerer) eliminate() (movable []int32) {
	s.env.Position.Phase = "eliminating"
	s.env.Emit(search.Event(trace.Eliminate))
	released := sieve.MaxParameters - singularMargin
	if s.cost == 0 {
		released = singularMargin
	}
	chosen := s.chosenBy(s.variables, s.use)
	holding := min(len(chosen), max(s.dimension-released, 0))
	held := slices.Repeat([]uint8{flow.Unset}, len(s.values))
	for _, v := range chosen[len(chosen)-holding:] {
		held[v] = s.values[v]
	}
	space, err := s.flow.Eliminate(held, min(released+singularMargin, sieve.MaxParameters))
	switch {
	case errors.Is(err, gf2.ErrInconsistent):
		// Either the equations have no solution at all, or this cover clashes with a few.
		if !s.known {
			s.solveEquations()
		}
		s.forgetBest()
		return nil
	case err != nil:
		s.outcome.Ending = search.TooLarge
		return nil
	}
	if !s.known && holding+space.Dimension > s.dimension+singularMargin {
		// Many equations are redundant, or this cover is poor.
		s.solveEquations()
		if s.ended() || s.whole {
			return nil
		}
	}
	s.sieve.Load(space)
	return slices.DeleteFunc(slices.Clone(s.variables), func(v int32) bool { return held[v] != flow.Unset })
}

// forgetBest makes the next annealing stand, whatever its cost.
func (s *steerer) forgetBest() { s.bestCost = 1 << 60 }

// solveEquations eliminates with nothing held, which gives the true dimension.
func (s *steerer) solveEquations() {
	s.env.Position.Phase = "eliminating"
	s.env.Emit(search.Event(trace.Eliminate))
	space, err := s.flow.Eliminate(nil, sieve.MaxParameters)
	if err != nil {
		s.outcome.Ending = s.flow.Failure(err, search.Contradiction)
		return
	}
	s.dimension, s.known, s.whole = space.Dimension, true, space.Dimension == space.Parameters
	s.sieve.Load(space)
}

// walkIfCheap tries every point once that takes no more than a few times the
// effort so far. It reports whether the search has ended, in this way or another.
func (s *steerer) walkIfCheap() bool {
	if !s.ended() && s.whole && (s.dimension <= alwaysWalk || s.dimension <= sieve.MaxWalk && 1<<s.dimension < 64*s.env.Spent()) {
		s.env.Position.Phase = "trying every candidate"
		if s.sieve.Walk(s.found) {
			s.outcome.Ending = search.Exhausted
		}
	}
	return s.ended()
}

// found records a solution, and returns false to stop the sieve.
func (s *steerer) found(x sieve.Point) bool {
	if Hook != nil {
		return Hook(s.sieve.Assignment(x))
	}
	s.outcome = search.Outcome{Ending: search.Candidate, Assignment: s.sieve.Assignment(x)}
	if x == (sieve.Point{}) {
		s.outcome.Ending = search.Elimination
	}
	return false
}
