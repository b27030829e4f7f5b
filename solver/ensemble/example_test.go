package ensemble_test

import (
	"fmt"
	"log"

	"github.com/deciflow/deciflow/solver/ensemble"
)

func ExampleParseProblem() {
	problem, err := ensemble.ParseProblem("1-OR-3 in 5")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ensemble.Name(problem), problem, problem.Locked())
	// Output: 1-or-3-in-5 010100 true
}

func ExampleGenerate() {
	problem, _ := ensemble.ParseProblem("1-or-3-in-5")
	in, err := ensemble.Generate(ensemble.Spec{Problem: problem, N: 1000, Degree: 3.8, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Variables, "variables,", len(in.Constraints), "constraints")
	// Output: 1000 variables, 760 constraints
}

func ExamplePlant() {
	// At this degree a random instance has no solution.
	problem, _ := ensemble.ParseProblem("2-in-5")
	in, solution, err := ensemble.Plant(ensemble.Spec{Problem: problem, N: 500, Degree: 4, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Check(solution) == nil)
	// Output: true
}

func ExampleSpec_Validate() {
	problem, _ := ensemble.ParseProblem("2-in-4")
	fmt.Println(ensemble.Spec{Problem: problem, N: 101, Degree: 3, Regular: true}.Validate())
	// Output: n is 101; a regular graph of degree 3 with 4 variables in a constraint needs a multiple of 4, such as 100 or 104
}

func ExampleThresholds() {
	problem, _ := ensemble.ParseProblem("1-or-3-in-5")
	at, err := ensemble.Thresholds(problem, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("hard from degree %.1f, unsatisfiable from %.1f\n", at.Clustering, at.Satisfiability)
	// Output: hard from degree 3.1, unsatisfiable from 4.7
}
