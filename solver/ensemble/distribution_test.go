package ensemble_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/deciflow/deciflow/solver/ensemble"
)

// checkFit is Pearson's test at about four standard deviations. Outcomes that
// are expected fewer than five times, or not at all, share one bin.
func checkFit[K comparable](t *testing.T, seen map[K]int, weights map[K]float64) {
	t.Helper()
	var draws, whole float64
	for _, count := range seen {
		draws += float64(count)
	}
	for _, weight := range weights {
		whole += weight
	}
	chiSquare, bins, rareSeen, rareExpected := 0.0, 0.0, draws, draws
	for outcome, weight := range weights {
		if count, expected := float64(seen[outcome]), draws*weight/whole; expected >= 5 {
			chiSquare += (count - expected) * (count - expected) / expected
			bins, rareSeen, rareExpected = bins+1, rareSeen-count, rareExpected-expected
		}
	}
	chiSquare += (rareSeen - rareExpected) * (rareSeen - rareExpected) / max(rareExpected, 1)
	if bins < 2 || chiSquare > bins+4*math.Sqrt(2*bins)+4 {
		t.Errorf("χ² is %.1f over %v bins", chiSquare, bins)
	}
}

// poissonWeights follows the paper's formulas, and none of the package's code.
func poissonWeights(mean float64) map[int]float64 {
	low, high := 1e-3, mean
	for high-low > 1e-9 {
		if c := (low + high) / 2; c*(1-math.Exp(-c))/(1-(1+c)*math.Exp(-c)) < mean {
			low = c
		} else {
			high = c
		}
	}
	weights := map[int]float64{}
	for degree := 2; degree < 150; degree++ {
		weights[degree] = math.Pow(low, float64(degree)) / math.Gamma(float64(degree+1))
	}
	return weights
}

func TestDegreesAreTruncatedPoisson(t *testing.T) {
	for _, mean := range []float64{2.05, 2.85, 3.8, 5.5, 30} {
		t.Run(fmt.Sprint(mean), func(t *testing.T) {
			s := ensemble.Spec{Problem: problem(t, "1-or-3-in-5"), N: int(300_000 / mean), Degree: mean, Seed: 7}
			seen := map[int]int{}
			for _, degree := range degreesOf(generate(t, s)) {
				seen[degree]++
			}
			checkFit(t, seen, poissonWeights(mean))
		})
	}
}

func TestPlantingShowsInNeitherDegreesNorOrder(t *testing.T) {
	s := ensemble.Spec{Problem: problem(t, "1-or-3-in-5"), N: 60_000, Degree: 4.5, Seed: 7}
	in, solution, err := ensemble.Plant(s)
	if err != nil {
		t.Fatal(err)
	}
	byValue := [2]map[int]int{{}, {}}
	for i, degree := range degreesOf(in) {
		byValue[solution[i]][degree]++
	}
	for _, seen := range byValue {
		checkFit(t, seen, poissonWeights(s.Degree))
	}
	seen, satisfying := map[[5]uint8]int{}, map[[5]uint8]float64{}
	for _, c := range in.Constraints {
		var row [5]uint8
		for j, term := range c.Terms {
			row[j] = solution[term.Variable]
		}
		seen[row]++
		satisfying[row] = 1
	}
	if len(satisfying) != 5+10 {
		t.Fatalf("%d of the 15 satisfying rows occur", len(satisfying))
	}
	checkFit(t, seen, satisfying)
}

// On a graph small enough to list, every degree sequence must have its Poisson
// weight Π 1/ℓ!, shared equally among the graphs that have it.
func TestSmallGraphsHaveTheirExactChances(t *testing.T) {
	const n, m = 4, 5
	type graph [m]int // each constraint's pair of variables, as bits
	pairs := []int{0b0011, 0b0101, 0b0110, 0b1001, 0b1010, 0b1100}
	byDegrees := map[[n]int][]graph{}
	for code := range 6 * 6 * 6 * 6 * 6 {
		var g graph
		var degrees [n]int
		for a := range g {
			g[a], code = pairs[code%6], code/6
			for i := range degrees {
				degrees[i] += g[a] >> i & 1
			}
		}
		byDegrees[degrees] = append(byDegrees[degrees], g)
	}
	// A thousand graphs are too many to sample well: compare by the degrees
	// and the first two constraints.
	outcome := func(degrees []int, g graph) string { return fmt.Sprint(degrees, g[:2]) }
	weights := map[string]float64{}
	for degrees, graphs := range byDegrees {
		weight := 1 / float64(len(graphs))
		for _, degree := range degrees {
			weight *= float64(min(degree/2, 1)) / math.Gamma(float64(degree+1))
		}
		for _, g := range graphs {
			weights[outcome(degrees[:], g)] += weight
		}
	}
	seen := map[string]int{}
	for seed := range uint64(6000) {
		in := generate(t, ensemble.Spec{Problem: problem(t, "1-in-2"), N: n, Degree: 2.5, Seed: seed})
		var g graph
		for a, c := range in.Constraints {
			g[a] = 1<<c.Terms[0].Variable | 1<<c.Terms[1].Variable
		}
		seen[outcome(degreesOf(in), g)]++
	}
	checkFit(t, seen, weights)
}
