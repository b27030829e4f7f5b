package ensemble

import (
	"math"
	"slices"

	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/internal/portable"
)

// A population samples the BP messages of an infinite random graph.
//
// Its messages sit on the edges of variables whose degrees are the quantiles
// of the distribution, and each sweep deals all edges into new constraints.
// Unlike independent draws, that uses every message once in each term of the
// Bethe entropy, so that most of the noise cancels.
type population struct {
	allowed []float64 // the vector A
	degree  float64   // the mean
	c       float64   // the Poisson parameter
	edges   []edge
	deal    []int32   // a permutation of the edges; each k in a row make a constraint
	fields  []float64 // each variable's log odds of 1: the sum of its messages
	entropy float64   // per variable; set by equilibrate

	rng  *portable.Rand
	pace func(ticks int)

	// Scratch for one constraint.
	beliefs []belief    // of each variable without this constraint
	holds   [][]float64 // holds[j][r]: P(satisfied) if the first j variables add up to r
	sums    []float64   // P(r) for the sum of the variables so far
}

// A belief keeps both chances: 1−p would lose the smaller one to rounding.
type belief struct{ zero, one float64 }

func beliefOf(odds float64) belief { return belief{1 / (1 + odds), odds / (1 + odds)} }

type edge struct {
	message  float64 // from the constraint, as log odds of 1
	share    float64 // 1/degree of the variable
	variable int32
}

const (
	settlingSweeps = 16
	measuredSweeps = 16
	// strongestField keeps every probability away from 0 and 1.
	strongestField = 200
)

// newPopulation starts with sum of every k variables occupied.
func newPopulation(problem csp.Vector, degree float64, sum int, pace func(int)) *population {
	k := int(problem.Len()) - 1
	p := &population{
		allowed: make([]float64, k+1), degree: degree, c: poissonParameter(degree, MaxDegree),
		rng: portable.New(1), pace: pace,
		beliefs: make([]belief, k), holds: make([][]float64, k+1), sums: make([]float64, k+1),
	}
	for _, r := range allowedSums(problem) {
		p.allowed[r] = 1
	}
	if 2*sum > k {
		// Exchanging 0 and 1 moves no threshold, and the entropy, which is
		// measured against the value 0, is least noisy when 0 is the likelier.
		slices.Reverse(p.allowed)
		sum = k - sum
	}
	for j := range k {
		p.holds[j] = make([]float64, j+1)
	}
	p.holds[k] = p.allowed

	q := truncatedPoisson(p.c, MaxDegree)
	message := math.Log(float64(sum)/float64(k-sum)) / degree
	edges := 2000 + 200*k // wide constraints need more, to make enough of them
	p.fields = make([]float64, int(float64(edges)/degree))
	for i := range p.fields {
		d := q.quantile((float64(i) + 0.5) / float64(len(p.fields)))
		p.fields[i] = float64(d) * message
		for range d {
			p.deal = append(p.deal, int32(len(p.edges)))
			p.edges = append(p.edges, edge{message, 1 / float64(d), int32(i)})
		}
	}
	return p
}

// equilibrate runs BP to its fixed point and measures the entropy there.
func (p *population) equilibrate() {
	for range settlingSweeps {
		p.sweep()
	}
	for range measuredSweeps {
		p.entropy += p.sweep() / measuredSweeps
	}
}

// sweep renews the messages and returns a sample of the Bethe entropy.
func (p *population) sweep() float64 {
	k := len(p.beliefs)
	shuffle(p.rng, p.deal)
	constraints, entropy := len(p.deal)/k, 0.0
	for a := range constraints {
		entropy += p.update(p.deal[a*k : (a+1)*k])
		p.pace(k * (150 + 3*k))
	}
	return entropy * p.degree / float64(constraints*k)
}

// update replaces the messages on a constraint's edges, and returns its part
// of the Bethe entropy: ln Z_a + Σ_i (ln Z_i / degree − ln Z_ia).
func (p *population) update(members []int32) (entropy float64) {
	for j, e := range members {
		edge := p.edges[e]
		odds := p.cavityOdds(edge)
		p.beliefs[j] = beliefOf(odds)
		// With the message scaled to (1, e^message), Z_i is 1 + e^field and
		// Z_ia is Z_i / (1 + odds).
		entropy += math.Log(1+odds) - (1-edge.share)*math.Log(1+odds*math.Exp(edge.message))
	}
	for j := len(members) - 1; j >= 0; j-- {
		for r, after := 0, p.holds[j+1]; r <= j; r++ {
			p.holds[j][r] = p.beliefs[j].zero*after[r] + p.beliefs[j].one*after[r+1]
		}
	}
	sums := p.emptySum()
	for j, e := range members {
		edge := &p.edges[e]
		message := bounded(math.Log(dot(sums, p.holds[j+1][1:]) / dot(sums, p.holds[j+1])))
		p.fields[edge.variable] += message - edge.message
		edge.message = message
		sums = addVariable(sums, p.beliefs[j])
	}
	return entropy + math.Log(p.holds[0][0])
}

// cavityOdds is the message from an edge's variable, as odds of 1.
func (p *population) cavityOdds(e edge) float64 {
	return math.Exp(bounded(p.fields[e.variable] - e.message))
}

func bounded(field float64) float64 { return min(max(field, -strongestField), strongestField) }

// emptySum starts the scratch distribution with no variable in it.
func (p *population) emptySum() []float64 { return append(p.sums[:0], 1) }

// addVariable extends the distribution of a sum by one more variable.
func addVariable(sums []float64, b belief) []float64 {
	carry := 0.0
	for r, chance := range sums {
		sums[r], carry = chance*b.zero+carry, chance*b.one
	}
	return append(sums, carry)
}

// dot multiplies a by as much of b as it covers.
func dot(a, b []float64) float64 {
	sum := 0.0
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}
