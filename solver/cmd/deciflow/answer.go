package main

import (
	"bufio"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/format"
)

// An answer is a result with what is needed to print it.
type answer struct {
	file    *format.File
	options solver.Options
	result  solver.Result
	elapsed time.Duration
}

// print prints the answer and returns its exit code.
func (a answer) print(asJSON bool) error {
	printAs := a.printText
	if asJSON {
		printAs = a.printJSON
	}
	if err := printAs(); err != nil {
		return err
	}
	switch a.result.Status {
	case solver.Sat:
		return exitSat
	case solver.Unsat:
		return exitUnsat
	default:
		return nil
	}
}

// printText puts the comments last, where a terminal still shows them after a
// long assignment. None holds a time, so equal runs print equal text.
func (a answer) printText() error {
	out := bufio.NewWriter(os.Stdout) // keeps a failed write for Flush to report
	switch a.result.Status {
	case solver.Sat:
		if err := a.printSolutions(out); err != nil {
			return err
		}
	case solver.Unsat:
		fmt.Fprintln(out, "s UNSATISFIABLE")
	default:
		fmt.Fprintln(out, "s UNKNOWN")
	}
	for i, marginal := range a.result.Marginals {
		fmt.Fprintf(out, "c marginal %d %s\n", i+1, decimal(marginal))
	}
	if a.result.Count != "" {
		fmt.Fprintln(out, "c count", a.result.Count)
	} else if a.options.Count || a.options.Marginals {
		fmt.Fprintln(out, "c count unknown: the search stopped before it had seen every solution")
	}
	stats := a.result.Stats
	fmt.Fprintf(out, "c %s: %s\n", a.result.Reason, a.result.Reason.Explain())
	fmt.Fprintf(out, "c attempts %d, guesses %d, forced %d, links %d, updates %d, candidates %d, ticks %d\n",
		stats.Attempts, stats.Guesses, stats.Forced, stats.Links, stats.Updates, stats.Candidates, stats.Ticks)
	if a.result.Status != solver.Unknown {
		fmt.Fprintln(out, "c replay with", a.replayFlags())
	}
	return out.Flush()
}

func (a answer) printSolutions(out *bufio.Writer) error {
	if len(a.result.Solutions) == 0 {
		return format.WriteSolution(out, a.file, a.result.Assignment)
	}
	for i, solution := range a.result.Solutions {
		fmt.Fprintln(out, "c solution", i+1)
		if err := format.WriteSolution(out, a.file, solution); err != nil {
			return err
		}
	}
	return nil
}

// replayFlags go straight to what found the answer, with no limit to cut it off.
func (a answer) replayFlags() string {
	options := a.options
	if options.Strategy == solver.Auto {
		// Auto runs the other strategies with their defaults.
		options = solver.DefaultOptions()
		options.Count, options.Marginals, options.List = a.options.Count, a.options.Marginals, a.options.List
	}
	found := fmt.Sprintf("--strategy %s --seed %d --threads 1", a.result.Strategy, a.result.Seed)
	return strings.Join(append([]string{found}, changedOptions(options, "seed", "time-limit", "effort-limit")...), " ")
}

// printJSON uses the names of the JavaScript API's Result.
func (a answer) printJSON() error {
	type stats struct {
		Ticks      int64 `json:"ticks"`
		Attempts   int64 `json:"attempts"`
		Guesses    int64 `json:"guesses"`
		Forced     int64 `json:"forced"`
		Links      int64 `json:"links"`
		Updates    int64 `json:"updates"`
		Candidates int64 `json:"candidates"`
	}
	r := a.result
	var solutions [][]uint16
	for _, solution := range r.Solutions {
		solutions = append(solutions, numbers(solution))
	}
	return printJSON(struct {
		Status      string          `json:"status"`
		Reason      solver.Reason   `json:"reason"`
		Explanation string          `json:"explanation"`
		Strategy    solver.Strategy `json:"strategy"`
		Seed        uint64          `json:"seed"`
		Count       string          `json:"count,omitempty"`
		Stats       stats           `json:"stats"`
		ElapsedMs   float64         `json:"elapsedMs"`
		Warnings    []string        `json:"warnings,omitempty"`
		Assignment  []uint16        `json:"assignment,omitzero"`
		Solutions   [][]uint16      `json:"solutions,omitempty"`
		Marginals   []float64       `json:"marginals,omitempty"`
		Names       []string        `json:"names,omitempty"`
	}{
		r.Status.String(), r.Reason, r.Reason.Explain(), r.Strategy, r.Seed, r.Count, stats(r.Stats),
		float64(a.elapsed.Microseconds()) / 1000, a.file.Warnings, numbers(r.Assignment), solutions, r.Marginals, a.file.Names,
	})
}

// numbers widens an assignment, which JSON would otherwise write as base64.
func numbers(assignment []uint8) []uint16 {
	if assignment == nil {
		return nil
	}
	wide := make([]uint16, len(assignment))
	for i, value := range assignment {
		wide[i] = uint16(value)
	}
	return wide
}
