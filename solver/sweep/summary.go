package sweep

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/ensemble"
)

// A Point sums up the finished trials of one strategy, size and degree.
type Point struct {
	Strategy solver.Strategy
	N        int
	Degree   float64
	// Trials have finished; those neither Sat nor Unsat are unknown.
	Trials, Sat, Unsat int
	// Rate is Sat/Trials, and Low to High its 95% interval: see [Wilson].
	Rate, Low, High float64
}

// Summarize returns the points that have a row: curve by curve, in the plan's
// order of strategies, then by size and degree. The rows must be of distinct
// trials of the plan.
func (p Plan) Summarize(rows []Row) []Point {
	points := make([]Point, p.points())
	for _, row := range rows {
		point := &points[row.Index%len(points)]
		point.Trials++
		switch row.Status {
		case solver.Sat:
			point.Sat++
		case solver.Unsat:
			point.Unsat++
		}
	}
	for i := range points {
		point, trial := &points[i], p.Trial(i)
		point.Strategy, point.N, point.Degree = trial.Options.Strategy, trial.Spec.N, trial.Spec.Degree
		point.Rate = float64(point.Sat) / float64(point.Trials)
		point.Low, point.High = Wilson(point.Sat, point.Trials)
	}
	points = slices.DeleteFunc(points, func(point Point) bool { return point.Trials == 0 })
	slices.SortFunc(points, func(a, b Point) int {
		byStrategy := slices.Index(p.Strategies, a.Strategy) - slices.Index(p.Strategies, b.Strategy)
		return cmp.Or(byStrategy, a.N-b.N, cmp.Compare(a.Degree, b.Degree))
	})
	return points
}

// SummaryCSV writes the points of [Plan.Summarize] as CSV with a header.
func (p Plan) SummaryCSV(rows []Row) string {
	var csv strings.Builder
	csv.WriteString("problem,strategy,n,degree,trials,sat,unsat,rate,low,high\n")
	for _, point := range p.Summarize(rows) {
		fmt.Fprintf(&csv, "%s,%s,%d,%s,%d,%d,%d,%.4f,%.4f,%.4f\n", ensemble.Name(p.Problem), point.Strategy,
			point.N, decimal(point.Degree), point.Trials, point.Sat, point.Unsat, point.Rate, point.Low, point.High)
	}
	return csv.String()
}

// Wilson returns the 95% score interval for a chance of success. Unlike the
// normal approximation, it keeps a width when all trials or none succeed.
func Wilson(successes, trials int) (low, high float64) {
	if trials <= 0 {
		return 0, 1
	}
	const z = 1.959963984540054
	s, n := float64(successes), float64(trials)
	centre := (s + z*z/2) / (n + z*z)
	radius := z * math.Sqrt(s*(n-s)/n+z*z/4) / (n + z*z)
	low, high = centre-radius, centre+radius
	// Rounding must not leave the rate outside its interval.
	if successes == 0 {
		low = 0
	}
	if successes == trials {
		high = 1
	}
	return low, high
}
