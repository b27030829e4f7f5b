package ensemble_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/deciflow/deciflow/solver/ensemble"
)

// Reference values from an independent computation, good to about 0.01.
var referenceThresholds = map[string]ensemble.Transitions{
	"1-in-3":           {Clustering: 2.26, Satisfiability: 2.37},
	"1-in-4":           {Clustering: 2.44, Satisfiability: 2.66},
	"2-in-4":           {Clustering: 2.51, Satisfiability: 2.83},
	"1-or-3-in-4":      {Clustering: 2.86, Satisfiability: 4.00},
	"1-in-5":           {Clustering: 2.59, Satisfiability: 2.90},
	"2-in-5":           {Clustering: 2.69, Satisfiability: 3.18},
	"1-or-3-in-5":      {Clustering: 3.07, Satisfiability: 4.72},
	"1-or-4-in-5":      {Clustering: 2.41, Satisfiability: 3.16},
	"1-in-6":           {Clustering: 2.72, Satisfiability: 3.12},
	"2-in-6":           {Clustering: 2.84, Satisfiability: 3.48},
	"3-in-6":           {Clustering: 2.86, Satisfiability: 3.58},
	"1-or-3-in-6":      {Clustering: 3.23, Satisfiability: 5.28},
	"1-or-4-in-6":      {Clustering: 2.71, Satisfiability: 3.83},
	"1-or-5-in-6":      {Clustering: 2.69, Satisfiability: 3.16},
	"2-or-4-in-6":      {Clustering: 3.26, Satisfiability: 5.49},
	"1-or-3-or-5-in-6": {Clustering: 3.33, Satisfiability: 6.00},
}

func checkThresholds(t *testing.T, name string, want ensemble.Transitions) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		got, err := ensemble.Thresholds(problem(t, name), nil)
		if err != nil {
			t.Fatal(err)
		}
		if !(math.Abs(got.Clustering-want.Clustering) <= 0.02 && math.Abs(got.Satisfiability-want.Satisfiability) <= 0.02) {
			t.Errorf("got %+v, want %+v within 0.02", got, want)
		}
	})
}

func TestThresholdsOfNamedProblems(t *testing.T) {
	for _, name := range ensemble.Problems() {
		checkThresholds(t, name, referenceThresholds[name])
	}
}

func TestThresholdsIgnoreExchangingZeroAndOne(t *testing.T) {
	checkThresholds(t, "2-in-3", referenceThresholds["1-in-3"])
	checkThresholds(t, "2-or-5-in-6", referenceThresholds["1-or-4-in-6"])
}

// A parity check has λ = 1, and its solutions last until there are as many
// equations as variables.
func TestThresholdsOfParityChecks(t *testing.T) {
	for _, k := range []float64{2, 10} {
		c := 1e-6
		for (k-1)*c/math.Expm1(c) > 1 {
			c += 1e-4
		}
		degree := 2.0
		if k > 2 {
			degree = c * (1 - math.Exp(-c)) / (1 - (1+c)*math.Exp(-c))
		}
		checkThresholds(t, strings.Repeat("01", int(k)/2)+"0", ensemble.Transitions{Clustering: degree, Satisfiability: k})
	}
}

func TestThresholdsRefusals(t *testing.T) {
	for name, want := range map[string]string{"0110": "locked", "1010": "locked", "0000": "locked", "1-in-101": "up to 100"} {
		if _, err := ensemble.Thresholds(problem(t, name), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", name, err, want)
		}
	}
}

func TestThresholdsPaceThemselvesInSmallSteps(t *testing.T) {
	var steps []int
	defer func() {
		if recover() != "stop" || slices.Max(steps) > 1e6 {
			t.Errorf("pace did not stop the computation, or took a long step, in %d steps", len(steps))
		}
	}()
	_, _ = ensemble.Thresholds(problem(t, "1-in-100"), func(ticks int) {
		if steps = append(steps, ticks); len(steps) == 100 {
			panic("stop")
		}
	})
}
