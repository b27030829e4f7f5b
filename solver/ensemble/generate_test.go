package ensemble_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/ensemble"
)

func problem(t testing.TB, name string) csp.Vector {
	t.Helper()
	vector, err := ensemble.ParseProblem(name)
	if err != nil {
		t.Fatal(err)
	}
	return vector
}

func generate(t testing.TB, s ensemble.Spec) *csp.Instance {
	t.Helper()
	in, err := ensemble.Generate(s)
	if err != nil {
		t.Fatalf("%+v: %v", s, err)
	}
	return in
}

func degreesOf(in *csp.Instance) []int {
	degrees := make([]int, in.Variables)
	for _, c := range in.Constraints {
		for _, term := range c.Terms {
			degrees[term.Variable]++
		}
	}
	return degrees
}

// checkShape asserts all that a Spec promises of a single instance.
func checkShape(t *testing.T, s ensemble.Spec, in *csp.Instance) {
	t.Helper()
	k := int(s.Problem.Len()) - 1
	m := int(math.Round(float64(s.N) * s.Degree / float64(k)))
	if m*k < 2*s.N {
		m++
	}
	if in.Variables != s.N || len(in.Constraints) != m {
		t.Fatalf("%+v: %d variables and %d constraints, want %d constraints", s, in.Variables, len(in.Constraints), m)
	}
	for _, c := range in.Constraints {
		if len(c.Terms) != k || c.Shift != 0 || !c.Vector.Equal(s.Problem) {
			t.Fatalf("%+v: constraint %v", s, c)
		}
		for i, term := range c.Terms {
			if term.Weight != 1 || i > 0 && term.Variable <= c.Terms[i-1].Variable {
				t.Fatalf("%+v: terms %v are not distinct, rising and of weight 1", s, c.Terms)
			}
		}
	}
	degrees := degreesOf(in)
	if low, high := slices.Min(degrees), slices.Max(degrees); low < 2 || s.Regular && low != high {
		t.Fatalf("%+v: degrees run from %d to %d", s, low, high)
	}
}

func checkPlanted(t *testing.T, s ensemble.Spec) {
	t.Helper()
	in, solution, err := ensemble.Plant(s)
	if err != nil {
		// Only equal degrees can rule a solution out, and never at a multiple of k.
		k := int(s.Problem.Len()) - 1
		if s.N%k == 0 || !s.Regular && s.Degree > 2.2 || !strings.Contains(err.Error(), "multiple of") {
			t.Fatalf("%+v: %v", s, err)
		}
		return
	}
	checkShape(t, s, in)
	if err := in.Check(solution); err != nil {
		t.Fatalf("%+v: %v", s, err)
	}
}

func TestTightCases(t *testing.T) {
	names := append(ensemble.Problems(), "01", "010", "1001", "1000", "0001", "01111", "1-or-9-in-10")
	seed := uint64(0)
	for _, name := range names {
		vector := problem(t, name)
		k := int(vector.Len()) - 1
		for _, n := range []int{k, k + 1, k + 2, 2 * k, 2*k + 1, 31} {
			for _, degree := range []float64{2, 2.05, 3, 4.7, 12} {
				for _, regular := range []bool{false, true} {
					seed++
					s := ensemble.Spec{Problem: vector, N: n, Degree: degree, Seed: seed, Regular: regular}
					if regular && math.Mod(degree, 1)+math.Mod(float64(n)*degree, float64(k)) != 0 {
						continue
					}
					checkShape(t, s, generate(t, s))
					checkPlanted(t, s)
				}
			}
		}
	}
}

func TestExtremeShapes(t *testing.T) {
	for _, c := range []struct {
		name   string
		n      int
		degree float64
	}{
		{"1-or-3-in-5", 100_000, 3.8},
		{"1-or-3-in-5", 100_000, 2.0001},
		{"1-or-3-in-5", 5, ensemble.MaxDegree},
		{"1-or-3-in-5", 6, ensemble.MaxDegree},
		{"1-or-3-in-5", 10, ensemble.MaxDegree},
		{"1-in-300", 300, 300},
		{"1-in-300", 301, 300},
		{"7-or-150-in-300", 600, 200},
		{"1-or-19999-in-20000", 40_000, 3},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			s := ensemble.Spec{Problem: problem(t, c.name), N: c.n, Degree: c.degree, Seed: 1}
			checkShape(t, s, generate(t, s))
			checkPlanted(t, s)
		})
	}
}

func TestNamedProblemsAreLocked(t *testing.T) {
	for _, name := range ensemble.Problems() {
		if !generate(t, ensemble.Spec{Problem: problem(t, name), N: 200, Degree: 3}).Locked() {
			t.Errorf("%s is not locked", name)
		}
	}
}

func TestRefusalsSayWhatIsPossible(t *testing.T) {
	five := problem(t, "1-or-3-in-5")
	for _, c := range []struct {
		spec ensemble.Spec
		want string
	}{
		{ensemble.Spec{N: 100, Degree: 3}, "two entries or more"},
		{ensemble.Spec{Problem: csp.NewVector(1 << 50), N: 100, Degree: 3}, "the limit is 1000000"},
		{ensemble.Spec{Problem: five, N: 4, Degree: 3}, "may be 5 to 2000000"},
		{ensemble.Spec{Problem: five, N: -1, Degree: 3}, "may be 5 to 2000000"},
		{ensemble.Spec{Problem: five, N: 1e9, Degree: 3}, "may be 5 to 2000000"},
		{ensemble.Spec{Problem: five, N: 100, Degree: 1.99}, "may be 2 to 1000"},
		{ensemble.Spec{Problem: five, N: 100, Degree: math.NaN()}, "may be 2 to 1000"},
		{ensemble.Spec{Problem: five, N: 100, Degree: math.Inf(1)}, "may be 2 to 1000"},
		{ensemble.Spec{Problem: five, N: 2e6, Degree: 100}, "n may be up to 120000"},
		{ensemble.Spec{Problem: five, N: 100, Degree: 3.5, Regular: true}, "such as 3 or 4"},
		{ensemble.Spec{Problem: five, N: 101, Degree: 3, Regular: true}, "such as 100 or 105"},
		{ensemble.Spec{Problem: problem(t, "0000"), N: 100, Degree: 3, Planted: true}, "allows no sum"},
		{ensemble.Spec{Problem: problem(t, "1-in-3"), N: 100, Degree: 3, Regular: true, Planted: true}, "multiple of 3, such as 99"},
	} {
		if _, err := ensemble.Generate(c.spec); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v, want an error with %q", c.spec, err, c.want)
		}
	}
}

func BenchmarkGenerate(b *testing.B) {
	for _, n := range []int{1e3, 1e5, 1e6} {
		for _, planted := range []bool{false, true} {
			b.Run(fmt.Sprintf("n=%d/planted=%v", n, planted), func(b *testing.B) {
				s := ensemble.Spec{Problem: problem(b, "1-or-3-in-5"), N: n, Degree: 3.8, Planted: planted}
				for b.Loop() {
					s.Seed++
					generate(b, s)
				}
			})
		}
	}
}
