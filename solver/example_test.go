package solver_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/ensemble"
	"github.com/deciflow/deciflow/solver/format"
)

func ExampleSolve() {
	problem, _ := ensemble.ParseProblem("1-or-3-in-5")
	instance, err := ensemble.Generate(ensemble.Spec{Problem: problem, N: 1000, Degree: 4.2, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	options := solver.DefaultOptions()
	options.TimeLimit = time.Minute
	result, err := solver.Solve(context.Background(), instance, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "by", result.Strategy, "with", len(result.Assignment), "values")
	// Output: sat by steer with 1000 values
}

func ExampleSolve_counting() {
	file, err := format.Read([]byte("p occ 4 2\n0100 1 2 3\n0100 2 3 4\n"))
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), file.Instance, solver.Options{Marginals: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s solutions, marginals %.2f\n", result.Count, result.Marginals)
	// Output: 3 solutions, marginals [0.33 0.33 0.33 0.33]
}

func ExampleRun() {
	problem, _ := ensemble.ParseProblem("1-or-3-in-5")
	instance, _ := ensemble.Generate(ensemble.Spec{Problem: problem, N: 1000, Degree: 3.5, Seed: 1})
	options := solver.DefaultOptions()
	options.Strategy = solver.Paper
	run, err := solver.NewRun(instance, options)
	if err != nil {
		log.Fatal(err)
	}
	defer run.Stop(solver.ReasonCancelled)
	var shown solver.Progress
	for !run.Step(1_000_000) {
		shown = run.Progress() // or look at a clock, or do other work
	}
	fmt.Println("last seen", shown.Phase)
	result, _ := run.Result()
	fmt.Println(result.Reason.Explain())
	// Output:
	// last seen decimating
	// The problem became linear, and Gaussian elimination solved it.
}

func ExampleOptions_Set() {
	options := solver.DefaultOptions()
	fmt.Println(options.Set("restarts", 3.9))
	// Output: restarts must be a whole number from 0 to 1000000, not 3.9
}
