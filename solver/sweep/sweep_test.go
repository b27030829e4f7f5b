package sweep_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/ensemble"
	"github.com/deciflow/deciflow/solver/sweep"
)

func newPlan() sweep.Plan {
	problem, _ := ensemble.ParseProblem("1-or-3-in-5")
	plan := sweep.Plan{
		Problem: problem, Strategies: []solver.Strategy{solver.Paper, solver.BP},
		Sizes: []int{60, 40}, Degrees: []float64{3, 3.3, 6}, Trials: 4, Seed: 1, Options: solver.DefaultOptions(),
	}
	plan.Options.EffortLimit = 100
	return plan
}

func TestPlanCoversEachPointWithSharedInstances(t *testing.T) {
	type point struct {
		n      int
		degree float64
	}
	plan := newPlan()
	strategies := map[point]map[uint64][]solver.Strategy{}
	for index := range plan.Len() {
		trial := plan.Trial(index)
		at := point{trial.Spec.N, trial.Spec.Degree}
		if strategies[at] == nil {
			strategies[at] = map[uint64][]solver.Strategy{}
		}
		strategies[at][trial.Spec.Seed] = append(strategies[at][trial.Spec.Seed], trial.Options.Strategy)
	}
	if len(strategies) != 6 {
		t.Fatalf("%d points, want 6", len(strategies))
	}
	for at, bySeed := range strategies {
		for seed, tried := range bySeed {
			if len(bySeed) != plan.Trials || !slices.Equal(tried, plan.Strategies) {
				t.Errorf("%v has %d seeds, and seed %d gets %v", at, len(bySeed), seed, tried)
			}
		}
	}
}

func TestSeedsFollowThePointAndNotItsPlace(t *testing.T) {
	tenth := 0.1
	whole, part := newPlan(), newPlan()
	part.Sizes, part.Degrees = []int{40}, []float64{3.2 + tenth}
	if a, b := whole.Trial(8).Spec, part.Trial(0).Spec; a.Degree != b.Degree || a.Seed != b.Seed {
		t.Errorf("%+v and %+v differ", a, b)
	}
	part.Seed++
	if whole.Trial(8).Spec.Seed == part.Trial(0).Spec.Seed {
		t.Error("the plan's seed has no effect")
	}
}

func TestShardsAreEvenAndMixThePoints(t *testing.T) {
	plan := newPlan()
	plan.Trials = 50
	for _, shards := range []int{1, 2, 7, 12, 13, 1000} {
		sizes, slowOnes := make([]int, shards), make([]int, shards)
		for index := range plan.Len() {
			sizes[plan.Shard(index, shards)]++
			if plan.Trial(index).Options.Strategy == solver.BP {
				slowOnes[plan.Shard(index, shards)]++
			}
		}
		if slices.Max(sizes)-slices.Min(sizes) > 1 || shards < 1000 && 4*slices.Min(slowOnes) < slices.Min(sizes) {
			t.Errorf("%d shards have sizes %v, with %v of one strategy", shards, sizes, slowOnes)
		}
	}
}

func TestValidateNamesTheFault(t *testing.T) {
	for want, spoil := range map[string]func(*sweep.Plan){
		"at least one strategy":      func(p *sweep.Plan) { p.Strategies = nil },
		"at least one size":          func(p *sweep.Plan) { p.Sizes = nil },
		"degree 3 is listed twice":   func(p *sweep.Plan) { p.Degrees = []float64{3, 3 + 1e-12} },
		"trials is 0":                func(p *sweep.Plan) { p.Trials = 0 },
		"the limit is 1000000":       func(p *sweep.Plan) { p.Trials = math.MaxInt },
		"n is 3":                     func(p *sweep.Plan) { p.Sizes = []int{60, 3} },
		"degree is NaN":              func(p *sweep.Plan) { p.Degrees = []float64{3, math.NaN()} },
		"whole degree":               func(p *sweep.Plan) { p.Regular = true },
		"guesswork":                  func(p *sweep.Plan) { p.Strategies = []solver.Strategy{"guesswork"} },
		"give an effort limit":       func(p *sweep.Plan) { p.Options.TimeLimit = time.Second },
		"counts, lists or marginals": func(p *sweep.Plan) { p.Options.Count = true },
	} {
		plan := newPlan()
		spoil(&plan)
		if err := plan.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// The page steps a run, and the command solves in one call.
func TestSteppedTrialsGiveTheSameRows(t *testing.T) {
	plan := newPlan()
	plan.Strategies, plan.Sizes, plan.Trials = []solver.Strategy{solver.Paper, solver.Auto}, []int{200}, 2
	for index := range plan.Len() {
		trial := plan.Trial(index)
		want, errRun := trial.Run(t.Context())
		in, errGenerate := ensemble.Generate(trial.Spec)
		run, errNew := solver.NewRun(in, trial.Options)
		if err := errors.Join(errRun, errGenerate, errNew); err != nil {
			t.Fatal(err)
		}
		for done := false; !done; {
			done = run.Step(12_345)
		}
		if result, err := run.Result(); err != nil || trial.Row(result) != want {
			t.Errorf("got %+v and %v, want %+v", trial.Row(result), err, want)
		}
	}
}

func TestCancelledTrialHasNoRow(t *testing.T) {
	plan := newPlan()
	plan.Sizes, plan.Degrees, plan.Options.EffortLimit = []int{5000}, []float64{4.6}, 0
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := plan.Trial(0).Run(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// The ends of the interval are the chances from which the rate is 1.96
// standard errors away.
func TestWilsonInvertsTheScoreTest(t *testing.T) {
	for _, trials := range []int{1, 7, 20, 1000} {
		for successes := range trials + 1 {
			rate := float64(successes) / float64(trials)
			low, high := sweep.Wilson(successes, trials)
			for _, end := range []float64{low, high} {
				if gap := math.Abs(rate-end) - 1.959964*math.Sqrt(end*(1-end)/float64(trials)); !(math.Abs(gap) < 1e-6) {
					t.Fatalf("%d of %d: the end %v is off by %v", successes, trials, end, gap)
				}
			}
			if low > rate || high < rate || low == high {
				t.Fatalf("%d of %d: %v to %v", successes, trials, low, high)
			}
		}
	}
	if low, high := sweep.Wilson(0, 0); low != 0 || high != 1 {
		t.Errorf("no trials give %v to %v", low, high)
	}
}
