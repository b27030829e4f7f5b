package solver

import (
	"context"
	"errors"
	"sync"

	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/trace"
)

// HeadStart is the ticks that lane 0 should run alone. Easy instances then cost
// one lane's memory, and have the same result however many lanes there are.
const HeadStart = 20_000_000

// pollTicks is the work between two looks at the context.
const pollTicks = 2_000_000

// Solve searches on o.Threads goroutines until there is an answer, the strategy
// gives up, a limit is reached or ctx is done. None of these is an error; a bad
// instance or bad options are.
func Solve(ctx context.Context, in *csp.Instance, o Options) (Result, error) {
	o.Lane, o.Lanes = 0, 1
	o, err := o.Check(in)
	if err != nil {
		return Result{}, err
	}
	if o.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.TimeLimit)
		defer cancel()
	}
	ctx, stopAll := context.WithCancel(ctx)
	defer stopAll()

	o.Lanes = Lanes(o, o.Threads)
	runs := []*Run{startRun(in, o)}
	for ctx.Err() == nil && !runs[0].done && runs[0].env.Spent() < HeadStart {
		runs[0].Step(pollTicks)
	}
	for o.Lane = 1; o.Lane < o.Lanes && !runs[0].answered(); o.Lane++ {
		runs = append(runs, startRun(in, o))
	}
	var lanes sync.WaitGroup
	for _, run := range runs[1:] {
		lanes.Go(func() { run.drive(ctx, stopAll) })
	}
	runs[0].drive(ctx, stopAll)
	lanes.Wait()
	return merge(runs)
}

// drive steps the run to its end, and calls stopAll if that is an answer.
func (r *Run) drive(ctx context.Context, stopAll func()) {
	for ctx.Err() == nil && !r.done {
		r.Step(pollTicks)
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		r.Stop(ReasonTimeLimit)
	}
	if r.Stop(ReasonCancelled); r.answered() {
		stopAll()
	}
}

func (r *Run) answered() bool { return r.err != nil || r.result.Status != Unknown }

// merge returns the result of the first lane with an answer or, if there is
// none, of one that was cut short, with the statistics of all.
func merge(runs []*Run) (Result, error) {
	chosen := runs[0]
	var stats trace.Stats
	for _, run := range runs {
		stats.Add(run.result.Stats)
		if !chosen.answered() && (run.answered() || chosen.result.Reason == ReasonGuessFailed && run.result.Reason != ReasonGuessFailed) {
			chosen = run
		}
	}
	chosen.result.Stats = stats
	return chosen.Result()
}
