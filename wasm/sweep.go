//go:build js

package main

import (
	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/ensemble"
	"github.com/deciflow/deciflow/solver/sweep"
)

func planLength(_ *call, a args) (any, error) { return a.plan().Len(), nil }

func trial(c *call, a args) (any, error) {
	t := a.plan().Trial(a.get("index").whole())
	row := t.Row(must(c.search(must(ensemble.Generate(t.Spec)), t.Options, false)))
	return object{
		"index": row.Index, "strategy": string(row.Strategy), "n": row.N, "degree": row.Degree, "seed": row.Seed,
		"status": row.Status.String(), "reason": string(row.Reason), "ticks": row.Ticks,
	}, nil
}

func csv(_ *call, a args) (any, error) {
	return a.plan().CSV(each(a.get("rows"), func(item arg) sweep.Row {
		row := item.fields()
		return sweep.Row{
			Index:  row.get("index").whole(),
			Status: row.get("status").status(),
			Reason: solver.Reason(row.get("reason").text()),
			Ticks:  int64(row.get("ticks").whole()),
		}
	})), nil
}

func (a args) plan() sweep.Plan {
	given := a.get("plan").fields()
	given.only("problem", "strategies", "sizes", "degrees", "trials", "seed", "regular", "planted", "options")
	plan := sweep.Plan{
		Problem:    given.problem(),
		Strategies: each(given.get("strategies"), arg.strategy),
		Sizes:      each(given.get("sizes"), arg.whole),
		Degrees:    each(given.get("degrees"), arg.number),
		Trials:     given.get("trials").whole(),
		Seed:       uint64(given.get("seed").whole()),
		Regular:    given.get("regular").flag(),
		Planted:    given.get("planted").flag(),
		Options:    given.options(),
	}
	check(plan.Validate())
	return plan
}
