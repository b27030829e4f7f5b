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
	// Share is its claim on the next slice of effort, relative to the others'.
	// With none it waits until no other has a claim.
	Share func() float64

	// Env is the member's own, for any Share to read.
	Env     search.Env
	Ended   bool
	machine *tick.Machine
	outcome search.Outcome
	credit  float64
}

const slice = 1_000_000

// Solve gives slices of effort to the members until one has an answer or all
// have given up. Among equal claims, the earlier member goes first.
func Solve(members []*Member, env *search.Env) search.Outcome {
	for _, m := range members {
		m.Env.Observer = env.Observer
		m.machine = tick.Start(&m.Env.Meter, func() { m.outcome = m.Search(&m.Env) })
		defer m.machine.Stop()
	}
	for running := slices.Clone(members); ; {
		m := next(running)
		before := m.Env.Spent()
		m.Ended = m.machine.Step(slice)
		env.Strategy, env.Position, env.Stats = m.Name, m.Env.Position, trace.Stats{}
		for _, m := range members {
			env.Stats.Add(m.Env.Stats)
		}
		running = slices.DeleteFunc(running, func(m *Member) bool { return m.Ended })
		if m.Ended && m.outcome.Decided() || len(running) == 0 {
			env.Charge(m.Env.Spent() - before)
			return m.outcome
		}
		env.Spend(int(m.Env.Spent() - before))
	}
}

// next is weighted round robin: all earn credit by their share, and the richest pays.
func next(members []*Member) *Member {
	var richest *Member
	total := 0.0
	for _, m := range members {
		if share := m.Share(); share > 0 {
			m.credit, total = m.credit+share, total+share
			if richest == nil || m.credit > richest.credit {
				richest = m
			}
		}
	}
	if richest == nil {
		return members[0]
	}
	richest.credit -= total
	return richest
}
