package sweep_test

import (
	"context"
	"fmt"
	"log"

	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/ensemble"
	"github.com/deciflow/deciflow/solver/sweep"
)

// 1-or-3-in-5 has solutions up to degree 4.72.
func Example() {
	problem, _ := ensemble.ParseProblem("1-or-3-in-5")
	plan := sweep.Plan{
		Problem:    problem,
		Strategies: []solver.Strategy{solver.Paper},
		Sizes:      []int{200},
		Degrees:    []float64{3.2, 5.5},
		Trials:     10,
		Seed:       1,
		Options:    solver.DefaultOptions(),
	}
	if err := plan.Validate(); err != nil {
		log.Fatal(err)
	}
	var rows []sweep.Row
	for index := range plan.Len() {
		row, err := plan.Trial(index).Run(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		rows = append(rows, row)
	}
	for _, point := range plan.Summarize(rows) {
		fmt.Printf("degree %v: %d of %d solved\n", point.Degree, point.Sat, point.Trials)
	}
	// Output:
	// degree 3.2: 10 of 10 solved
	// degree 5.5: 0 of 10 solved
}

func ExampleWilson() {
	low, high := sweep.Wilson(20, 20)
	fmt.Printf("%.2f to %.2f\n", low, high)
	// Output: 0.84 to 1.00
}
