package format_test

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/deciflow/deciflow/solver/ensemble"
	"github.com/deciflow/deciflow/solver/format"
)

type dimacsLine struct {
	xor      bool
	literals []int
}

func (line dimacsLine) holds(isTrue func(int) bool) bool {
	count := 0
	for _, l := range line.literals {
		if isTrue(l) {
			count++
		}
	}
	return count%2 == 1 || count > 0 && !line.xor
}

func dimacs(variables int, lines []dimacsLine) string {
	text := fmt.Sprintf("p cnf %d %d\n", variables, len(lines))
	for _, line := range lines {
		if line.xor {
			text += "x"
		}
		text += strings.Trim(fmt.Sprint(line.literals), "[]") + " 0\n"
	}
	return text
}

// xorAsClauses forbids each row of the variables that has the wrong parity.
func xorAsClauses(variables []int, parity int) (lines []dimacsLine) {
	for row := range uint(1) << len(variables) {
		if bits.OnesCount(row)%2 != parity {
			clause := slices.Clone(variables)
			for i := range clause {
				clause[i] *= 1 - 2*int(row>>i&1)
			}
			lines = append(lines, dimacsLine{literals: clause})
		}
	}
	return lines
}

func TestDIMACSKeepsItsSolutionsThroughRecovery(t *testing.T) {
	const n = 6
	literals := rapid.SliceOfN(rapid.IntRange(-n, n).Filter(func(l int) bool { return l != 0 }), 1, 5)
	rapid.Check(t, func(t *rapid.T) {
		var lines []dimacsLine
		for range rapid.IntRange(0, 3).Draw(t, "XORs as clauses") {
			variables := rapid.SliceOfNDistinct(rapid.IntRange(1, n), 2, 5, rapid.ID).Draw(t, "variables")
			clauses := xorAsClauses(variables, rapid.IntRange(0, 1).Draw(t, "parity"))
			switch rapid.IntRange(0, 3).Draw(t, "damage") {
			case 1:
				clauses[0] = clauses[1]
			case 2:
				clauses[0].literals = clauses[0].literals[1:]
			}
			lines = append(lines, clauses...)
		}
		for range rapid.IntRange(0, 4).Draw(t, "others") {
			lines = append(lines, dimacsLine{rapid.Bool().Draw(t, "xor"), literals.Draw(t, "literals")})
		}
		text := dimacs(n, rapid.Permutation(lines).Draw(t, "order"))
		wantSolutions(t, text, solutions(read(t, text).Instance), rowsWhere(n, func(isTrue func(int) bool) bool {
			return !slices.ContainsFunc(lines, func(line dimacsLine) bool { return !line.holds(isTrue) })
		}))
	})
}

func TestRecovery(t *testing.T) {
	odd := xorAsClauses([]int{3, 1, 2}, 1)
	clause := func(literals ...int) []dimacsLine { return []dimacsLine{{literals: literals}} }
	for name, c := range map[string]struct {
		lines []dimacsLine
		want  string
	}{
		"odd":                 {odd, "0101 1 2 3"},
		"equivalence":         {xorAsClauses([]int{1, 2}, 0), "101 1 2"},
		"widest":              {xorAsClauses([]int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, 0), "1010101010101 1 2 3 4 5 6 7 8 9 10 11 12"},
		"scattered, repeated": {slices.Concat(odd[:2], clause(3, 4), odd[1:]), "0101 1 2 3\n011 3 4"},
		"one clause short":    {xorAsClauses([]int{1, 2}, 1)[:1], "011 1 2"},
		"one clause shorter":  {slices.Concat(odd[1:], clause(1, 2)), "0101 1 2 3\n011 1 2"},
		"a clause says more":  {slices.Concat(odd, clause(-1, 2, 3)), "0101 1 2 3\n0111 -1*1 2 3 s=1"},
		"exactly one":         {slices.Concat(clause(1, 2, 3), clause(-1, -2), clause(-1, -3), clause(-2, -3)), "0100 1 2 3"},
		"both parities":       {slices.Concat(odd, xorAsClauses([]int{1, 2, 3}, 0)), "0000 1 2 3"},
	} {
		_, got, _ := strings.Cut(write(t, read(t, dimacs(12, c.lines)), format.Occ), "\n")
		if got != c.want+"\n" {
			t.Errorf("%s: got\n%swant\n%s", name, got, c.want)
		}
	}
}

func TestRecoveryUndoesTheDirectEncoding(t *testing.T) {
	for problem, formats := range map[string][]format.Format{
		"1-or-3-in-5": writable,
		"2-or-4-in-6": writable,
		"1-or-3-in-6": writable,
		"2-in-5":      {format.XNF},
	} {
		vector, err := ensemble.ParseProblem(problem)
		if err != nil {
			t.Fatal(err)
		}
		in, err := ensemble.Generate(ensemble.Spec{Problem: vector, N: 500, Degree: 3, Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		for _, to := range formats {
			back := read(t, write(t, &format.File{Instance: in}, to)).Instance
			if !back.Locked() || len(back.Constraints) != len(in.Constraints) || !back.Constraints[0].Vector.Equal(vector) {
				t.Errorf("%s through %s: %d constraints came back as %d", problem, to, len(in.Constraints), len(back.Constraints))
			}
		}
	}
}
