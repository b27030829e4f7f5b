// Package complete is backtracking search over the flow. It alone always ends:
// it proves that there is no solution, counts solutions and lists them.
//
// Every hull equation is in the on-line system, so a branch is cut as soon as the
// parities clash, and a linear subproblem is solved or counted at once. Near the
// leaves, where few parameters are free, the sieve's Gray-code walk takes over
// from branching wherever that has proved cheaper.
package complete

import (
	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/sieve"
	"github.com/deciflow/deciflow/solver/trace"
)

type searcher struct {
	flow     *flow.Flow
	env      *search.Env
	sieve    *sieve.Sieve
	brancher *brancher
	census   *Census
	costs    costModel
	// stop is how the search ended before it had seen everything.
	stop search.Ending
}

// Solve searches until the census has all it asks for or nothing is left.
func Solve(in *csp.Instance, census *Census, env *search.Env) search.Outcome {
	env.Stats.Attempts++
	env.Position.Phase = search.Simplifying
	f := flow.New(in, flow.Hulls, env)
	census.begin(f, env)
	s := &searcher{flow: f, env: env, sieve: sieve.New(f, env), brancher: newBrancher(f, env), census: census}
	unsolvable := search.Contradiction
	if f.Simplify() {
		if !f.IsLinear() {
			unsolvable = search.Exhausted
		}
		env.Position.Phase = "branching"
		s.explore()
	}
	if s.stop == "" {
		census.conclude()
	}
	switch {
	case census.First != nil:
		return search.Outcome{Ending: search.Search, Assignment: census.First}
	case s.stop != "":
		return search.Outcome{Ending: s.stop}
	}
	return search.Outcome{Ending: unsolvable}
}

// A fork is a guess whose subtree is being searched.
type fork struct {
	mark      flow.Mark
	variable  int32
	value     uint8
	second    bool // the other value has been searched
	dimension int
	started   int64
}

// explore searches the simplified flow depth first. Its stack is explicit, since
// the depth may be that of all variables.
func (s *searcher) explore() {
	f := s.flow
	var stack []fork
	for consistent := true; s.stop == ""; {
		if consistent {
			if dimension := f.Connected() - f.Rank(); !s.finish(dimension) {
				next := fork{mark: f.Mark(), dimension: dimension, started: s.env.Spent()}
				next.variable, next.value = s.brancher.choose()
				stack = append(stack, next)
				consistent = s.descend(&next)
				continue
			}
		}
		for ; len(stack) > 0 && stack[len(stack)-1].second; stack = stack[:len(stack)-1] {
			done := &stack[len(stack)-1]
			s.costs.branched(done.dimension, s.env.Spent()-done.started)
		}
		if len(stack) == 0 || s.stop != "" {
			return
		}
		top := &stack[len(stack)-1]
		event := search.Event(trace.Backtrack)
		event.Variable = int(top.variable)
		s.env.Emit(event)
		f.Undo(top.mark)
		top.value, top.second = 1-top.value, true
		consistent = s.descend(top)
	}
}

func (s *searcher) descend(to *fork) bool {
	consistent := s.flow.Impose(to.variable, flow.None, to.value, trace.ByGuess, 0)
	if !consistent {
		s.brancher.blame(s.flow.Culprit)
	}
	return consistent
}

// finish deals with a subproblem without branching, if it is linear or a walk is
// cheaper, and reports whether it did. It has at most 2^dimension candidates.
func (s *searcher) finish(dimension int) bool {
	linear := s.flow.IsLinear()
	if !linear && !s.costs.prefersWalk(dimension) {
		return false
	}
	started := s.env.Spent()
	space, err := s.flow.Eliminate(nil, sieve.MaxWalk)
	if err != nil {
		s.stop = s.flow.Failure(err, "")
		return true
	}
	s.sieve.Load(space)
	var more bool
	if linear {
		more = s.census.addAll(s.sieve, space.Dimension)
	} else {
		more = s.sieve.Walk(func(x sieve.Point) bool { return s.census.add(s.sieve, x) })
		s.costs.walked(dimension, s.env.Spent()-started)
	}
	if !more {
		s.stop = search.Search
	}
	return true
}
