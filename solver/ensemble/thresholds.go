package ensemble

import (
	"fmt"
	"math"
	"slices"

	"github.com/deciflow/deciflow/solver/csp"
)

// Transitions are the mean degrees at which a locked problem on large
// truncated-Poisson graphs changes its nature.
type Transitions struct {
	// Clustering is the paper's ℓ_d. Past it, solutions are isolated and hard
	// to find.
	Clustering float64
	// Satisfiability is the paper's ℓ_s. Past it, there are none.
	Satisfiability float64
}

// widestForThresholds bounds the work, which grows with the width.
const widestForThresholds = 100

// Thresholds computes the transitions of a locked problem by population
// dynamics, rounded to three decimals. Up to six variables in a constraint
// they are good to about 0.01.
//
// Unless it is nil, pace is called many times a millisecond with the work done
// since, in rough nanoseconds. It may block, or panic to stop the computation.
func Thresholds(problem csp.Vector, pace func(ticks int)) (Transitions, error) {
	k := problem.Len() - 1
	if k > widestForThresholds {
		return Transitions{}, fmt.Errorf("the problem has %d variables in a constraint; thresholds are computed for up to %d", k, widestForThresholds)
	}
	if _, allowsAny := problem.NextSpan(0); !allowsAny || !problem.Locked() {
		return Transitions{}, fmt.Errorf("thresholds need a locked problem, and %s is not one: "+
			"its vector must begin and end with 0, hold a 1, and have no two 1s side by side", Name(problem))
	}
	if pace == nil {
		pace = func(int) {}
	}
	known := map[float64]*population{} // the two searches begin with the same degrees
	at := func(degree float64) *population {
		if known[degree] == nil {
			known[degree] = dominantFixedPoint(problem, degree, pace)
		}
		return known[degree]
	}
	return Transitions{
		Clustering:     findZero(func(degree float64) float64 { return math.Log(at(degree).chainBranching()) }),
		Satisfiability: findZero(func(degree float64) float64 { return at(degree).entropy }),
	}, nil
}

// dominantFixedPoint returns the fixed point of BP with the most entropy. A
// vector with gaps, such as 1-or-4-in-6, can have one near each allowed sum.
func dominantFixedPoint(problem csp.Vector, degree float64, pace func(int)) *population {
	const sameField = 0.1
	var (
		best   *population
		fields []float64
	)
	for _, sum := range startingSums(problem) {
		p := newPopulation(problem, degree, sum, pace)
		field := p.settle()
		if slices.ContainsFunc(fields, func(seen float64) bool { return math.Abs(field-seen) < sameField }) {
			continue
		}
		fields = append(fields, field)
		p.measure()
		if best == nil || p.entropy > best.entropy {
			best = p
		}
	}
	return best
}

// startingSums picks the allowed sums to start from: all of a few, less those
// that mirror another; of many, a spread and the most central.
func startingSums(problem csp.Vector) []int {
	k, sums := int(problem.Len())-1, allowedSums(problem)
	if !slices.ContainsFunc(sums, func(sum int) bool { return !problem.Allows(int64(k - sum)) }) {
		sums = sums[:(len(sums)+1)/2]
	}
	last := len(sums) - 1
	central := slices.MinFunc(sums, func(a, b int) int { return (2*a-k)*(2*a-k) - (2*b-k)*(2*b-k) })
	starts := []int{sums[0], sums[last/3], sums[2*last/3], sums[last], central}
	slices.Sort(starts)
	return slices.Compact(starts)
}

// findZero returns the degree past which f is negative. It bisects before it
// interpolates: well past ℓ_s the messages diverge, and only the sign of f
// means anything.
func findZero(f func(degree float64) float64) float64 {
	const roundoff, halvings = 1e-9, 4
	type sample struct{ degree, value float64 }
	at := func(degree float64) sample { return sample{degree, f(degree)} }

	low := at(MinDegree)
	if low.value < roundoff {
		return MinDegree
	}
	high := at(MinDegree + 1)
	for high.value > 0 {
		low, high = high, at(2*high.degree-1)
	}
	for range halvings {
		if middle := at((low.degree + high.degree) / 2); middle.value > 0 {
			low = middle
		} else {
			high = middle
		}
	}
	zero := low.degree + (high.degree-low.degree)*low.value/(low.value-high.value)
	return math.Round(zero*1000) / 1000
}
