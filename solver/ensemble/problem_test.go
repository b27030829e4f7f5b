package ensemble_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/deciflow/deciflow/solver/ensemble"
)

func TestParseProblemForgives(t *testing.T) {
	for _, text := range []string{
		"1-or-3-in-5", "1-OR-3 in 5", " 1 or 3 in 5\n", "1or3in5", "1_or_3_in_5", "3-or-1-in-5", "1,3 in 5",
		"1–or–3−in\u00a05", "{1,3}-in-5", "1-or-3-in-5-SAT", "010100", "0 1 0 1 0 0", "(0,1,0,1,0,0)",
	} {
		if got := problem(t, text).String(); got != "010100" {
			t.Errorf("%q is %s", text, got)
		}
	}
}

func TestParseProblemSaysWhatToType(t *testing.T) {
	const example = "such as 1-or-3-in-5"
	for text, want := range map[string]string{
		"": example, "1": example, "in-5": example, "1-in": example, "or-1-in-5": example, "1-or-in-5": example,
		"one-in-three": example, "010200": example, "1.5-in-5": example, "1-in-99999999999999999999": example,
		"7-in-5":                        "may be 0 to 5",
		"0-in-0":                        "1 to 1000000",
		"1-in-2000000000":               "1 to 1000000",
		strings.Repeat("01", 1_000_000): "limit",
	} {
		if _, err := ensemble.ParseProblem(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want an error with %q", text, err, want)
		}
	}
}

// Problems must hold every locked vector of width 3 to 6, or its mirror image.
func TestProblemsAreComplete(t *testing.T) {
	named := map[string]bool{}
	for _, name := range ensemble.Problems() {
		named[problem(t, name).String()] = true
		if got := ensemble.Name(problem(t, name)); got != name {
			t.Errorf("%s is spelt %s", name, got)
		}
	}
	for bits := int64(1 << 4); bits < 1<<8; bits++ {
		digits, mirror := strconv.FormatInt(bits, 2)[1:], ""
		for _, digit := range digits {
			mirror = string(digit) + mirror
		}
		locked := strings.Contains(digits, "1") && problem(t, digits).Locked()
		if locked != (named[digits] || named[mirror]) {
			t.Errorf("%s: locked is %v, but named is not", digits, locked)
		}
	}
}

func FuzzParseProblem(f *testing.F) {
	for _, text := range []string{"1-OR-3 in 5", "010100", "000", "0101010101010101", "2-in-9000", "0-in-1", "\xff"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		vector, err := ensemble.ParseProblem(text)
		if err == nil && !problem(t, ensemble.Name(vector)).Equal(vector) {
			t.Errorf("%q is named %q, which is another problem", text, ensemble.Name(vector))
		}
	})
}
