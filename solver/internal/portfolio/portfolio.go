// Package portfolio shares one core among strategies. Each member runs in its
// own environment exactly as it would alone, so whichever ends the search can be
// replayed without the others.
package portfolio

import (
	"slices"

	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/tick"
	"github.com/deciflow/deciflow/solver/trace"
)

// A Member is one strategy of a portfolio.
type Member struct {
	Name   string
	Search func(*search.Env) search.Outcome

	// Env is the member's own, from which the shares may be worked out.
	Env     search.Env
	Ended   bool
	machine *tick.Machine
	outcome search.Outcome
	credit  float64
}

const slice = 250_000

// Solve gives slices of effort to the members until one has an answer or all
// have given up. Before each it asks for their shares, in order. A member whose
// share is 0 waits until no other has a claim.
func Solve(members []*Member, shares func() []float64, env *search.Env) search.Outcome {
	for _, m := range members {
		m.Env.Observer = env.Observer
		m.machine = tick.Start(&m.Env.Meter, func() { m.outcome = m.Search(&m.Env) })
		defer m.machine.Stop()
	}
	for {
		m := next(members, shares())
		before := m.Env.Spent()
		m.Ended = m.machine.Step(slice)
		env.Strategy, env.Position, env.Stats = m.Name, m.Env.Position, trace.Stats{}
		for _, m := range members {
			env.Stats.Add(m.Env.Stats)
		}
		if m.Ended && m.outcome.Decided() || !slices.ContainsFunc(members, running) {
			env.Charge(m.Env.Spent() - before)
			return m.outcome
		}
		env.Spend(int(m.Env.Spent() - before))
	}
}

func running(m *Member) bool { return !m.Ended }

// next is weighted round robin: all earn credit by their share, and the richest pays.
func next(members []*Member, shares []float64) *Member {
	var richest *Member
	total := 0.0
	for i, m := range members {
		if share := shares[i]; share > 0 && running(m) {
			m.credit, total = m.credit+share, total+share
			if richest == nil || m.credit > richest.credit {
				richest = m
			}
		}
	}
	if richest == nil {
		return members[slices.IndexFunc(members, running)]
	}
	richest.credit -= total
	return richest
}
