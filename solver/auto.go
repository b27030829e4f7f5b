package solver

import (
	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/internal/complete"
	"github.com/deciflow/deciflow/solver/internal/portfolio"
	"github.com/deciflow/deciflow/solver/internal/search"
)

// auto shares one lane among strategies.
func auto(in *csp.Instance, o Options, env *search.Env) search.Outcome {
	member := func(strategy Strategy) *portfolio.Member {
		own := DefaultOptions()
		own.Strategy, own.Seed, own.Lane, own.Lanes, own.Restarts = strategy, o.Seed, o.Lane, o.Lanes, search.Unlimited
		return &portfolio.Member{Name: string(strategy), Search: func(env *search.Env) search.Outcome {
			return dispatch(in, own, new(complete.Census), env)
		}}
	}
	steering, decimating, branching := member(Steer), member(Hull), member(Complete)
	promising := func() bool {
		at := steering.Env.Position
		return !steering.Ended && at.Cost < 25+0.04*at.StartCost
	}
	share := func(yes, no float64) func() float64 {
		return func() float64 {
			if steering.Env.Position.Cost == steering.Env.Position.StartCost && steering.Env.Spent() < 1e8 || promising() {
				return yes
			}
			return no
		}
	}
	steering.Share, decimating.Share, branching.Share = share(96, 2), share(2, 60), share(2, 38)
	return portfolio.Solve([]*portfolio.Member{steering, decimating, branching}, env)
}
