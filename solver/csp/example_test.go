package csp_test

import (
	"fmt"
	"log"

	"github.com/deciflow/deciflow/solver/csp"
)

// Exactly one of three variables is 1.
func ExampleInstance_Check() {
	oneInThree, err := csp.ParseVector("0100")
	if err != nil {
		log.Fatal(err)
	}
	in := &csp.Instance{Variables: 3, Constraints: []csp.Constraint{{
		Vector: oneInThree,
		Terms:  []csp.Term{{Variable: 0, Weight: 1}, {Variable: 1, Weight: 1}, {Variable: 2, Weight: 1}},
	}}}
	fmt.Println(in.Check([]uint8{0, 1, 0}))
	fmt.Println(in.Check([]uint8{1, 1, 0}))
	// Output:
	// <nil>
	// constraint 1 is violated: its vector does not allow the sum 2
}

// "At most 2500" for weights that add up to a million is one run of sums.
func ExampleNewVector() {
	v := csp.NewVector(1_000_001, csp.Span{Low: 0, High: 2500})
	fmt.Println(v, v.Allows(2500), v.Allows(2501))
	// Output: {0..2500}/1000001 true false
}
