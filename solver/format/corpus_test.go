package format_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/format"
)

// Effort, in millions of ticks, stands in for the clock, so that a slow
// machine gives the same results. The first is about what ten seconds buy in wasm.
const (
	effortToDecide = 3000
	effortToTry    = 50
)

func solve(t *testing.T, f *format.File, effort int64, count bool) solver.Result {
	t.Helper()
	options := solver.DefaultOptions()
	options.EffortLimit, options.Count = effort, count
	result, err := solver.Solve(t.Context(), f.Instance, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

var statedCount = regexp.MustCompile(`file states (\d+) solutions$`)

// The corpus is a folder of public files, which is not part of the project.
func TestCorpus(t *testing.T) {
	corpus := filepath.Join("..", "..", "..", "shared", "corpus")
	manifest, err := os.ReadFile(filepath.Join(corpus, "MANIFEST.tsv"))
	if os.IsNotExist(err) {
		t.Skip("there is no corpus in ../shared beside the checkout")
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(manifest)), "\n")[1:] {
		columns := strings.Split(row, "\t")
		name, expected, duty, quirks := columns[0], strings.ToLower(columns[1]), columns[2], columns[3]
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(filepath.Join(corpus, name))
			if err != nil {
				t.Fatal(err)
			}
			f, err := format.Read(data)
			if err != nil && duty == "may-refuse" {
				t.Logf("refused: %v", err)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			effort := int64(effortToTry)
			if duty == "decide" {
				effort = effortToDecide
			}
			result := solve(t, f, effort, false)
			if result.Status.String() != expected && (duty == "decide" || result.Status != solver.Unknown) {
				t.Errorf("%v (%s), want %s", result.Status, result.Reason, expected)
			}
			if stated := statedCount.FindStringSubmatch(quirks); stated != nil {
				if got := solve(t, f, effort, true).Count; got != stated[1] {
					t.Errorf("counted %q solutions, want %s", got, stated[1])
				}
			}
		})
	}
}

func TestSiteExamples(t *testing.T) {
	counts := map[string]string{"sudoku.dlx": "1", "queens.dlx": "92", "fair-split.occ": "2", "pigeonhole.opb": "0", "parity.cnf": "0"}
	for name, count := range counts {
		text, err := os.ReadFile(filepath.Join("..", "..", "site", "examples", name))
		if err != nil {
			t.Fatal(err)
		}
		f := read(t, string(text))
		if len(f.Warnings) > 0 || len(f.Comments) == 0 {
			t.Errorf("%s has the warnings %q and the comments %q; want a title and no warning", name, f.Warnings, f.Comments)
		}
		if got := solve(t, f, effortToDecide, true).Count; got != count {
			t.Errorf("%s has %q solutions, want %s", name, got, count)
		}
		if status := solve(t, f, effortToDecide, false).Status; status == solver.Unknown || (status == solver.Unsat) != (count == "0") {
			t.Errorf("%s is %v", name, status)
		}
	}
}

// The solver sees what brute force does in each form, unused variables included.
func TestFormsAreSolvedAndCounted(t *testing.T) {
	for kind, list := range forms {
		for _, c := range list {
			f, want := read(t, c.text), len(strings.Fields(c.solutions))
			if got := solve(t, f, effortToDecide, true).Count; got != strconv.Itoa(want) {
				t.Errorf("%s, %s: counted %q solutions, want %d", kind, c.name, got, want)
			}
			if status := solve(t, f, effortToDecide, false).Status; status == solver.Unknown || (status == solver.Unsat) != (want == 0) {
				t.Errorf("%s, %s: %v", kind, c.name, status)
			}
		}
	}
}
