package steer

import (
	"errors"
	"slices"

	"github.com/deciflow/deciflow/solver/gf2"
	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/sieve"
	"github.com/deciflow/deciflow/solver/trace"
)

const (
	// singularMargin is how many chosen variables are released even at cost 0,
	// since a square system is often a little singular.
	singularMargin = 48
	// alwaysWalk is the dimension up to which trying every point is instant.
	alwaysWalk = 20
)

// eliminate solves the equations with the most useful chosen variables held, and
// returns the others if there are solutions.
func (s *steerer) eliminate() (movable []int32, solved bool) {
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
		s.startAfresh()
		return nil, false
	case err != nil:
		s.outcome.Ending = search.TooLarge
		return nil, false
	}
	if !s.known && holding+space.Dimension > s.dimension+singularMargin {
		// Many equations are redundant, or this cover is poor.
		s.solveEquations()
		if s.ended() || s.whole {
			return s.variables, !s.ended()
		}
	}
	s.sieve.Load(space)
	return slices.DeleteFunc(slices.Clone(s.variables), func(v int32) bool { return held[v] != flow.Unset }), true
}

// startAfresh drops the cover, and seeds the next with a few random choices.
func (s *steerer) startAfresh() {
	s.env.Position.Setbacks++
	for _, v := range s.variables {
		if s.values[v] != flow.Unset {
			s.set(v, flow.Unset)
		}
	}
	for range min(s.target/8, len(s.variables)) {
		v := s.variables[s.rng.IntN(len(s.variables))]
		if value, gain := s.best(v); gain >= 0 {
			s.set(v, value)
		}
	}
	s.target = -1
}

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
