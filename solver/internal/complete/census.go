package complete

import (
	"math"

	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/search"
	"github.com/deciflow/deciflow/solver/internal/sieve"
)

// A Census says what to collect about the solutions, and collects it. It is
// valid at any pause of the search.
type Census struct {
	Counting  bool
	Averaging bool // for marginals; needs Counting and on-line elimination
	Listing   int

	First     []uint8
	Solutions [][]uint8
	// These two are set only once every solution has been seen.
	Count     string
	Marginals []float64

	flow  *flow.Flow
	env   *search.Env
	exact natural
	// The solutions, and those in which each variable is 1, in units of 2^scale.
	total float64
	ones  []float64
	scale int
}

func (c *Census) begin(f *flow.Flow, env *search.Env) {
	c.flow, c.env = f, env
	if c.Averaging {
		c.ones = make([]float64, len(f.Variables))
	}
}

// conclude publishes the totals of a search that has seen every solution.
func (c *Census) conclude() {
	if c.Counting {
		c.Count = c.exact.decimal(c.env.Spend)
	}
	if c.Averaging && c.total > 0 {
		for _, ones := range c.ones {
			c.Marginals = append(c.Marginals, ones/c.total)
		}
	}
}

// add takes in a solution, with every setting of the variables that are in no
// constraint. It reports whether more are wanted.
func (c *Census) add(s *sieve.Sieve, x sieve.Point) bool {
	loose := c.loose()
	c.list(s, x, loose)
	c.count(len(loose), func(v int32) float64 { return float64(s.Value(v, &x)) })
	return c.wantsMore()
}

// addAll takes in a whole linear subproblem. It reports whether more are wanted.
func (c *Census) addAll(s *sieve.Sieve, dimension int) bool {
	loose := c.loose()
	for x := uint64(0); x < 1<<s.Parameters && c.wantsListed(); x++ {
		c.list(s, sieve.Point{x}, loose)
	}
	// On-line elimination has retired every variable that the equations fix.
	c.count(len(loose)+dimension, func(int32) float64 { return 0.5 })
	return c.wantsMore()
}

func (c *Census) wantsListed() bool { return c.First == nil || len(c.Solutions) < c.Listing }

func (c *Census) wantsMore() bool { return c.Counting || c.wantsListed() }

// loose returns the free variables that are in no constraint.
func (c *Census) loose() (loose []int32) {
	for _, v := range c.flow.Free() {
		if len(c.flow.Variables[v].Edges) == 0 {
			loose = append(loose, v)
		}
	}
	c.env.Spend(2 * len(c.flow.Free()))
	return loose
}

func (c *Census) list(s *sieve.Sieve, x sieve.Point, loose []int32) {
	loose = loose[:min(len(loose), sieve.MaxWalk)]
	for setting := uint64(0); setting < 1<<len(loose) && c.wantsListed(); setting++ {
		solution := s.Assignment(x)
		for bit, v := range loose {
			solution[v] = uint8(setting >> bit & 1)
		}
		flow.Rebuild(c.flow, solution)
		if c.First == nil {
			c.First = solution
		}
		if c.Listing > 0 {
			c.Solutions = append(c.Solutions, solution)
		}
	}
}

// count adds 2^exponent solutions, in which connected variables have the given means.
func (c *Census) count(exponent int, mean func(v int32) float64) {
	if c.Counting {
		c.exact.addPowerOfTwo(exponent)
	}
	if !c.Averaging {
		return
	}
	means := make([]float64, len(c.ones))
	for _, v := range c.flow.Free() {
		if means[v] = 0.5; len(c.flow.Variables[v].Edges) > 0 {
			means[v] = mean(v)
		}
	}
	flow.Rebuild(c.flow, means)
	c.env.Spend(8 * len(means))
	scale := max(c.scale, exponent)
	shrink, weight := math.Ldexp(1, c.scale-scale), math.Ldexp(1, exponent-scale)
	c.scale, c.total = scale, float64(c.total*shrink)+weight
	for v := range c.ones {
		c.ones[v] = float64(c.ones[v]*shrink) + float64(weight*means[v])
	}
}
