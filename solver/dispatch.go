package solver

import (
	"fmt"

	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/internal/bp"
	"github.com/deciflow/deciflow/solver/internal/complete"
	"github.com/deciflow/deciflow/solver/internal/decimate"
	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/reinforce"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/steer"
)

// maxListedValues bounds the memory of a listing: solutions × variables.
const maxListedValues = 1 << 27

// Check reports the error that Solve would for a bad instance, bad options, or
// the two together. It returns the options with their defaults filled in.
func (o Options) Check(in *csp.Instance) (Options, error) {
	o, err := o.normalized()
	if err == nil {
		err = in.Validate()
	}
	switch {
	case err != nil:
		return o, err
	case o.Strategy == Pairs:
		return o, decimate.CheckPairs(in)
	case o.Marginals && in.Variables > flow.MaxOnlineVariables:
		return o, fmt.Errorf("marginals are for at most %d variables, and this instance has %d", flow.MaxOnlineVariables, in.Variables)
	case int64(o.List)*int64(in.Variables) > maxListedValues:
		return o, fmt.Errorf("list must be at most %d for %d variables, not %d", maxListedValues/in.Variables, in.Variables, o.List)
	}
	return o, nil
}

// Lanes returns how many lanes are worth starting for these options, given so
// many workers.
func Lanes(o Options, workers int) int {
	switch {
	case o.takesCensus(), o.Strategy == Complete:
		workers = 1
	case o.Strategy != Auto && o.Strategy != Steer && o.Strategy != "":
		workers = min(workers, o.Restarts+1)
	}
	return min(max(workers, 1), maxLanes)
}

// dispatch runs one lane of a strategy to its end.
func dispatch(in *csp.Instance, o Options, census *complete.Census, env *search.Env) search.Outcome {
	attempts := search.Attempts{Seed: o.Seed, Count: o.Restarts + 1, Lane: o.Lane, Lanes: o.Lanes}
	switch {
	case o.Strategy == Complete, o.takesCensus():
		env.Strategy = string(Complete)
		outcome := complete.Solve(in, census, env)
		outcome.Seed = o.Seed
		return outcome
	case o.Strategy == Auto:
		return auto(in, o, env)
	case o.Strategy == Steer:
		return steer.Solve(in, attempts.First(), env)
	case o.Strategy == Reinforce:
		return reinforce.Solve(in, o.beliefSettings(), attempts, env)
	default:
		return decimate.Solve(in, o.decimationSettings(), attempts, env)
	}
}

func (o *Options) beliefSettings() bp.Settings {
	return bp.Settings{Damping: o.Damping, Tolerance: o.Tolerance, MaxSweeps: o.MaxSweeps}
}

func (o *Options) decimationSettings() decimate.Settings {
	return decimate.Settings{
		Settings: o.beliefSettings(), Candidates: o.Candidates, Exhaustive: o.Exhaustive, Hull: o.Hull, FavorLinear: o.FavorLinear,
	}.For(string(o.Strategy))
}
