package format_test

import (
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/deciflow/deciflow/solver/format"
)

// The four clauses of an XOR come back as one constraint.
func ExampleRead() {
	f, err := format.Read([]byte("p cnf 3 4\n1 2 3 0\n1 -2 -3 0\n-1 2 -3 0\n-1 -2 3 0\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Format, f.Instance.Variables, f.Instance.Constraints[0].Vector)
	// Output: cnf 3 0101
}

func ExampleSyntaxError() {
	_, err := format.Read([]byte("p occ 3 1\n0100 1 2 4\n"))
	if fault, ok := errors.AsType[*format.SyntaxError](err); ok {
		fmt.Println(fault)
		fmt.Println(fault.Text)
	}
	// Output:
	// line 2, column 10: there is no variable 4: the header declares 3
	// 0100 1 2 4
}

// 1-or-3-in-5 is "odd" and "not four or more".
func ExampleWrite() {
	f, err := format.Read([]byte("p occ 5 1\n010100 1 2 3 4 5\n"))
	if err != nil {
		log.Fatal(err)
	}
	if err := format.Write(os.Stdout, f, format.XNF); err != nil {
		log.Fatal(err)
	}
	// Output:
	// p cnf 5 2
	// x1 2 3 4 5 0
	// -2 -3 -4 -5 0
}

func ExampleWriteSolution() {
	f, err := format.Read([]byte("tea cake jam\ntea cake\ncake jam\ntea\n"))
	if err != nil {
		log.Fatal(err)
	}
	if err := format.WriteSolution(os.Stdout, f, []uint8{0, 1, 1}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// s SATISFIABLE
	// v -1 2 3 0
	// c option 2: cake jam
	// c option 3: tea
}

func ExampleReadSolution() {
	f, err := format.Read([]byte("+2 x1 +3 x2 +4 x3 = 6 ;"))
	if err != nil {
		log.Fatal(err)
	}
	assignment, err := format.ReadSolution([]byte("s SATISFIABLE\nv 1 -2 3 0\n"), f)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d %v\n", assignment, f.Instance.Check(assignment))
	// Output: [1 0 1] <nil>
}
