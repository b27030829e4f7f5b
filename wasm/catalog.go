//go:build js

package main

import (
	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/ensemble"
	"github.com/deciflow/deciflow/solver/format"
)

var kindNames = map[solver.OptionKind]string{
	solver.KindInteger:  "integer",
	solver.KindNumber:   "number",
	solver.KindSwitch:   "switch",
	solver.KindDuration: "duration",
}

func catalog(*call, args) (any, error) {
	explanations := object{}
	for _, reason := range solver.Reasons() {
		explanations[string(reason)] = reason.Explain()
	}
	return object{
		"explanations": explanations,
		"maxFileBytes": format.MaxBytes,
		"strategies": list(solver.Strategies(), func(s solver.StrategyInfo) object {
			return object{"name": string(s.Name), "summary": s.Summary}
		}),
		"options": list(solver.OptionTable(), func(o solver.OptionSpec) object {
			return object{
				"name": o.Name, "flag": o.Flag, "help": o.Help, "kind": kindNames[o.Kind],
				"default": o.Default, "min": o.Min, "max": o.Max,
			}
		}),
		"problems": list(ensemble.Problems(), func(name string) object {
			return problemObject(must(ensemble.ParseProblem(name)))
		}),
	}, nil
}

func problem(_ *call, a args) (any, error) { return problemObject(a.problem()), nil }

func thresholds(c *call, a args) (any, error) {
	t, err := ensemble.Thresholds(a.problem(), c.pace)
	return object{"clustering": t.Clustering, "satisfiability": t.Satisfiability}, err
}

func problemObject(v csp.Vector) object {
	return object{"name": ensemble.Name(v), "vector": v.String(), "locked": v.Locked()}
}
