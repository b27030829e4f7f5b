package format_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/deciflow/deciflow/solver/format"
)

func TestSolutionsAreWrittenAndReadBack(t *testing.T) {
	for _, c := range []struct {
		instance   string
		assignment []uint8
		want       string
	}{
		{"p cnf 0 0", nil, "v 0\n"},
		{"p cnf 17 0", make([]uint8, 17), "v -1 -2 -3 -4 -5 -6 -7 -8 -9 -10 -11 -12 -13 -14 -15 -16\nv -17 0\n"},
		{"1 tea 1 milk = 1;", []uint8{0, 1}, "v -1 2 0\nc tea = 0\nc milk = 1\n"},
		{"1 2\n2\n1 2\n1\n", []uint8{1, 0, 1}, "v 1 -2 3 0\nc option 1: 2\nc option 3: 1\n"},
	} {
		f := read(t, c.instance)
		var text strings.Builder
		if err := format.WriteSolution(&text, f, c.assignment); err != nil || text.String() != "s SATISFIABLE\n"+c.want {
			t.Errorf("%q: wrote %q, %v", c.instance, text.String(), err)
		}
		if got, err := format.ReadSolution([]byte(text.String()), f); err != nil || !slices.Equal(got, c.assignment) {
			t.Errorf("%q: read %v, %v", c.instance, got, err)
		}
	}
}

func TestWriteSolutionRefusesAWrongOne(t *testing.T) {
	if format.WriteSolution(io.Discard, read(t, "p cnf 1 1\n1 0"), []uint8{0}) == nil {
		t.Error("an assignment that violates a clause was written as a solution")
	}
}

func TestReadSolutionTakesOtherSolversOutput(t *testing.T) {
	for text, instance := range map[string]string{
		"c solving\ns SATISFIABLE\nv -2\nv 3 1 0\nc done\n": "p cnf 3 0",
		"SAT\n1 -2 3 0\n":                     "p cnf 3 0",
		"\ufeffV 1 \u22122 3\r\n":             "p cnf 3 0",
		"v 1 -2 3 -4 5 0\n":                   "p cnf 3 0",
		"o 2\ns OPTIMUM FOUND\nv x1 -x2 x3\n": "1 x1 1 x2 1 x3 >= 0;",
		"v x1 -b x7\n":                        "1 x7 1 b 1 x1 >= 0;",
	} {
		if got, err := format.ReadSolution([]byte(text), read(t, instance)); err != nil || !slices.Equal(got, []uint8{1, 0, 1}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestReadSolutionFaults(t *testing.T) {
	f := read(t, "p cnf 2 0")
	for text, message := range map[string]string{
		"":                  "no values",
		"s SATISFIABLE\n":   "no values",
		"s UNSATISFIABLE\n": `answered "UNSATISFIABLE"`,
		"s UNKNOWN\n":       `answered "UNKNOWN"`,
		"UNSAT\n":           `answered "UNSAT"`,
		"v 1 0\n":           "no value to variable 2",
		"v 1 2 -1 0\n":      "column 7: variable 1 is given both values",
		"v 1 --2 0\n":       "expected a literal",
		"v 1 - 2\n":         "expected a literal",
	} {
		if _, err := format.ReadSolution([]byte(text), f); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%q: got %v, want …%s…", text, err, message)
		}
	}
}
