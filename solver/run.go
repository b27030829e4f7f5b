package solver

import (
	"errors"
	"fmt"

	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/internal/complete"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/tick"
)

// A Run is a search that advances only when asked. How its work is cut into steps
// does not change its result. It is not safe for concurrent use, and one that is
// abandoned before its end must be stopped.
type Run struct {
	instance *csp.Instance
	options  Options
	env      search.Env
	machine  *tick.Machine
	census   complete.Census
	outcome  search.Outcome

	done   bool
	result Result
	err    error
}

// NewRun checks the instance and options, and prepares one lane of the search.
// The instance must not change until the run has ended. A Run has no clock and
// no threads: its caller enforces TimeLimit, through Stop.
func NewRun(in *csp.Instance, o Options) (*Run, error) {
	o, err := o.Check(in)
	if err != nil {
		return nil, err
	}
	return startRun(in, o), nil
}

func startRun(in *csp.Instance, o Options) *Run {
	r := &Run{instance: in, options: o}
	r.census = complete.Census{Counting: o.Count || o.Marginals, Averaging: o.Marginals, Listing: o.List}
	r.env.Strategy = string(o.Strategy)
	r.env.Position = search.Position{Phase: "starting", Variables: in.Variables, Constraints: len(in.Constraints)}
	if o.Lane == 0 {
		r.env.Observer = o.Observer
	}
	r.machine = tick.Start(&r.env.Meter, func() { r.outcome = dispatch(in, o, &r.census, &r.env) })
	return r
}

// Step does about the given ticks of work, and reports whether the run has ended.
func (r *Run) Step(ticks int64) (done bool) {
	if r.done {
		return true
	}
	limit := r.options.EffortLimit * 1_000_000
	if limit > 0 {
		ticks = min(ticks, limit-r.env.Spent())
	}
	if r.machine.Step(ticks) {
		r.finish(Reason(r.outcome.Ending))
	} else if limit > 0 && r.env.Spent() >= limit {
		r.Stop(ReasonEffortLimit)
	}
	return r.done
}

// Stop ends the run and frees its memory. A reason that would claim an answer is
// taken as ReasonCancelled. After the end, Stop does nothing.
func (r *Run) Stop(reason Reason) {
	if r.done {
		return
	}
	if reason == "" || reason.Status() != Unknown {
		reason = ReasonCancelled
	}
	r.machine.Stop()
	r.outcome = search.Outcome{Seed: r.options.Seed, Assignment: r.census.First}
	if !r.options.takesCensus() {
		r.env.Strategy = string(r.options.Strategy)
	}
	r.finish(reason)
}

// Progress returns where the run stands.
func (r *Run) Progress() Progress {
	at, stats := r.env.Position, r.env.Stats
	stats.Ticks = r.env.Spent()
	return Progress{Strategy(r.env.Strategy), at.Phase, at.Variables, at.Constraints, at.Linear, at.Cost, stats}
}

// Result returns the result of a run that has ended.
func (r *Run) Result() (Result, error) {
	if !r.done {
		return Result{}, errors.New("the run has not ended; call Step until it has, or Stop")
	}
	return r.result, r.err
}

func (r *Run) finish(reason Reason) {
	at := r.Progress()
	result := Result{
		Status: reason.Status(), Reason: reason, Assignment: r.outcome.Assignment,
		Strategy: at.Strategy, Seed: r.outcome.Seed, Stats: at.Stats,
		Count: r.census.Count, Marginals: r.census.Marginals, Solutions: r.census.Solutions,
	}
	if result.Assignment != nil {
		result.Status = Sat
	}
	r.done, r.machine, r.census = true, nil, complete.Census{}
	if r.err = check(r.instance, result); r.err == nil {
		r.result = result
	}
}

// check stands between every strategy and the caller.
func check(in *csp.Instance, result Result) error {
	if result.Status != Sat {
		return nil
	}
	for _, assignment := range append([][]uint8{result.Assignment}, result.Solutions...) {
		if err := in.Check(assignment); err != nil {
			return fmt.Errorf("internal error: strategy %s with seed %d gave a wrong assignment: %w", result.Strategy, result.Seed, err)
		}
	}
	return nil
}
