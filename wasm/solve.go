//go:build js

package main

import (
	"slices"

	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/trace"
)

// stepTicks is the work between two looks at the clock. On a large instance a
// tick can take ten times its usual nanosecond, and a step must still fit a turn.
const stepTicks = 250_000

// solve runs one lane. The client holds the clock, and cancels at the time limit.
func solve(c *call, a args) (any, error) {
	options := a.options()
	options.Lane, options.Lanes = a.get("lane").whole(), solver.Lanes(options, a.get("workers").whole())
	result := resultObject(must(c.search(a.file().Instance, options, a.get("watched").flag())))
	result["lanes"] = options.Lanes
	return result, nil
}

// search runs to the end or to a cancel. If it is watched, even a short one
// reports progress once.
func (c *call) search(in *csp.Instance, options solver.Options, watched bool) (solver.Result, error) {
	run, err := solver.NewRun(in, options)
	if err != nil {
		return solver.Result{}, err
	}
	defer run.Stop(solver.ReasonCancelled)
	for done := false; !done; watched = false {
		done = run.Step(stepTicks)
		if (watched || !done && c.turnIsOver()) && !c.pause(progressObject(run.Progress(), options, done)) {
			run.Stop(solver.ReasonCancelled)
			break
		}
	}
	return run.Result()
}

// options reads the search options through the solver's own table.
func (a args) options() solver.Options {
	options := solver.DefaultOptions()
	if !a.get("options").given() {
		return options
	}
	given, known := a.get("options").fields(), []string{"strategy"}
	for _, spec := range solver.OptionTable() {
		known = append(known, spec.Name)
		if option := given.get(spec.Name); option.given() {
			check(options.Set(spec.Name, option.setting(spec.Kind)))
		}
	}
	given.only(known...)
	if strategy := given.get("strategy"); strategy.given() {
		options.Strategy = strategy.strategy()
	}
	return options
}

func (a arg) setting(kind solver.OptionKind) float64 {
	switch {
	case kind != solver.KindSwitch:
		return a.number()
	case a.flag():
		return 1
	default:
		return 0
	}
}

func (a arg) strategy() solver.Strategy { return must(solver.ParseStrategy(a.text())) }

func (a arg) status() solver.Status {
	for _, status := range []solver.Status{solver.Sat, solver.Unsat} {
		if a.text() == status.String() {
			return status
		}
	}
	if a.text() != solver.Unknown.String() {
		reject("%s is %q; it must be sat, unsat or unknown", a.name, a.text())
	}
	return solver.Unknown
}

func progressObject(p solver.Progress, options solver.Options, done bool) object {
	lanes := 1
	if !done && p.Stats.Ticks >= solver.HeadStart {
		lanes = options.Lanes
	}
	return object{
		"strategy": string(p.Strategy), "phase": p.Phase,
		"variables": p.Variables, "constraints": p.Constraints, "linear": p.Linear,
		"cost": p.Cost, "stats": statsObject(p.Stats), "lanes": lanes,
	}
}

func resultObject(r solver.Result) object {
	result := outcomeObject(r.Status, r.Reason, r.Assignment)
	result["strategy"], result["seed"], result["stats"] = string(r.Strategy), r.Seed, statsObject(r.Stats)
	if r.Count != "" {
		result["count"] = r.Count
	}
	if r.Solutions != nil {
		result["listing"] = object{"length": len(r.Solutions), "values": slices.Concat(r.Solutions...)}
	}
	if r.Marginals != nil {
		result["marginals"] = r.Marginals
	}
	return result
}

func outcomeObject(status solver.Status, reason solver.Reason, assignment []uint8) object {
	outcome := object{"status": status.String(), "reason": string(reason)}
	if status == solver.Sat {
		outcome["assignment"] = assignment
	}
	return outcome
}

func statsObject(s trace.Stats) object {
	return object{
		"ticks": s.Ticks, "attempts": s.Attempts, "guesses": s.Guesses, "forced": s.Forced,
		"links": s.Links, "updates": s.Updates, "candidates": s.Candidates,
	}
}
