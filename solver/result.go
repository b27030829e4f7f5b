package solver

import (
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/trace"
)

// A Result is the end of a search.
type Result struct {
	Status Status
	Reason Reason
	// Assignment has a 0 or 1 for each variable if Status is Sat.
	Assignment []uint8

	// Strategy and Seed ended the search, and replay it on one thread. Under Auto
	// they do so with all other options at their defaults.
	Strategy Strategy
	Seed     uint64

	// Count is the number of solutions in decimal, and Marginals the share of them
	// in which each variable is 1. Both are empty unless they were asked for and
	// the search saw every solution.
	Count     string
	Marginals []float64
	// Solutions are those listed, each one checked.
	Solutions [][]uint8

	Stats trace.Stats
}

// Progress is where a Run stands.
type Progress struct {
	Strategy Strategy // under Auto, the one at work
	Phase    string   // a few words for people to read
	// What is left of the problem, and how many of its constraints are linear.
	Variables, Constraints, Linear int
	// Cost is, for Steer, −ln of the chance that a candidate is a solution.
	Cost  float64
	Stats trace.Stats
}

// Status is the answer.
type Status uint8

// The answers.
const (
	Unknown Status = iota // the paper's FAIL-NOT-FOUND
	Sat                   // there is a checked solution
	Unsat                 // it is proved that there is none
)

// String returns "sat", "unsat" or "unknown".
func (s Status) String() string {
	switch s {
	case Sat:
		return "sat"
	case Unsat:
		return "unsat"
	default:
		return "unknown"
	}
}

// A Reason says how a search ended. Later releases may add reasons.
type Reason string

// The reasons; Explain describes them.
const (
	ReasonElimination          = Reason(search.Elimination)
	ReasonDecimation           = Reason(search.Decimation)
	ReasonReinforcement        = Reason(search.Reinforcement)
	ReasonCandidate            = Reason(search.Candidate)
	ReasonSearch               = Reason(search.Search)
	ReasonContradiction        = Reason(search.Contradiction)
	ReasonExhausted            = Reason(search.Exhausted)
	ReasonGuessFailed          = Reason(search.GuessFailed)
	ReasonTooLarge             = Reason(search.TooLarge)
	ReasonTimeLimit     Reason = "time-limit"
	ReasonEffortLimit   Reason = "effort-limit"
	ReasonCancelled     Reason = "cancelled"
)

type meaning struct {
	reason   Reason
	status   Status
	sentence string
}

var meanings = []meaning{
	{ReasonElimination, Sat, "The problem became linear, and Gaussian elimination solved it."},
	{ReasonDecimation, Sat, "Fixing variables satisfied every constraint."},
	{ReasonReinforcement, Sat, "The reinforced beliefs settled on a solution."},
	{ReasonCandidate, Sat, "One solution of the implied parities satisfied every constraint."},
	{ReasonSearch, Sat, "A systematic search found a solution."},
	{ReasonContradiction, Unsat, "The constraints contradict each other without any guess."},
	{ReasonExhausted, Unsat, "A complete search ruled out every assignment."},
	{ReasonGuessFailed, Unknown, "Every attempt came to a dead end after a guess. A solution may still exist."},
	{ReasonTooLarge, Unknown, "Elimination would need more memory than it is allowed."},
	{ReasonTimeLimit, Unknown, "The time limit was reached."},
	{ReasonEffortLimit, Unknown, "The effort limit was reached."},
	{ReasonCancelled, Unknown, "The search was cancelled."},
}

// Reasons lists all reasons.
func Reasons() []Reason {
	reasons := make([]Reason, len(meanings))
	for i, m := range meanings {
		reasons[i] = m.reason
	}
	return reasons
}

// Explain returns the reason as a plain sentence.
func (r Reason) Explain() string { return r.meaning().sentence }

// Status returns the answer that a search ending for this reason has reached. A
// count or listing that is cut short after its first solution is Sat all the same.
func (r Reason) Status() Status { return r.meaning().status }

func (r Reason) meaning() meaning {
	for _, m := range meanings {
		if m.reason == r {
			return m
		}
	}
	return meaning{r, Unknown, string(r)}
}
