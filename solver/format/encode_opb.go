package format

import "slices"

// inequalities writes a constraint in OPB's own terms. One run of allowed sums
// is a bound or two. With more, an auxiliary variable for each run says that
// the sum lies in it.
func (e *encoder) inequalities(s *literalSum) {
	if len(s.allowed) == 1 {
		e.bounds(s)
		return
	}
	var choices []literal
	aboveLow, belowHigh := slices.Clone(s.weights), negated(s.weights)
	for _, run := range s.allowed {
		choices = append(choices, e.auxiliary())
		aboveLow, belowHigh = append(aboveLow, -run.Low), append(belowHigh, run.High)
	}
	e.opbLine(choices, slices.Repeat([]int64{1}, len(choices)), "=", 1)
	literals := slices.Concat(s.literals, choices)
	if slices.Equal(aboveLow, negated(belowHigh)) {
		e.opbLine(literals, aboveLow, "=", 0)
		return
	}
	e.opbLine(literals, aboveLow, ">=", 0)
	e.opbLine(literals, belowHigh, ">=", 0)
}

// bounds writes "at most" with negative weights: strict OPB has no "<=".
func (e *encoder) bounds(s *literalSum) {
	run := s.allowed[0]
	if run.Low == run.High {
		e.opbLine(s.literals, s.weights, "=", run.Low)
		return
	}
	if run.Low > 0 {
		e.opbLine(s.literals, s.weights, ">=", run.Low)
	}
	if run.High < s.total {
		e.opbLine(s.literals, negated(s.weights), ">=", -run.High)
	}
}

func (e *encoder) opbClause(literals []literal) {
	if len(literals) == 0 { // a constraint needs a term, even one that cannot hold
		e.variables = max(e.variables, 1)
		e.opbLine([]literal{1}, []int64{1}, ">=", 2)
		return
	}
	e.opbLine(literals, slices.Repeat([]int64{1}, len(literals)), ">=", 1)
}

// opbLine writes w·~x as w − w·x, since linear OPB has no "~" either.
func (e *encoder) opbLine(literals []literal, weights []int64, relation string, bound int64) {
	e.lines++
	if e.out == nil {
		return
	}
	for i, l := range literals {
		weight := weights[i]
		if l < 0 {
			l, weight, bound = -l, -weight, bound-weight
		}
		if weight > 0 {
			e.out.text("+")
		}
		if weight != 0 {
			e.out.number("", weight, " x")
			e.out.number("", int64(l), " ")
		}
	}
	e.out.text(relation)
	e.out.number(" ", bound, " ;\n")
}

func negated(weights []int64) []int64 {
	opposite := make([]int64, len(weights))
	for i, w := range weights {
		opposite[i] = -w
	}
	return opposite
}
