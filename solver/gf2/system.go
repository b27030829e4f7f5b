package gf2

import (
	"errors"
	"fmt"
)

// MaxCoreBytes bounds the dense core of a System, and the kernel it returns.
// It admits a square core of 46,000 equations. A release may raise it.
const MaxCoreBytes = 256 << 20

var (
	// ErrInconsistent proves that a System has no solution.
	ErrInconsistent = errors.New("the linear equations contradict each other")
	// ErrCoreTooLarge says that solving needs a matrix past MaxCoreBytes.
	ErrCoreTooLarge = fmt.Errorf("elimination needs a dense matrix past the limit of %d MiB", MaxCoreBytes>>20)
)

// A System is a set of sparse equations, each giving the parity of a sum of
// variables.
type System struct {
	variables int
	terms     []int32
	starts    []int32 // equation e is terms[starts[e]:starts[e+1]]
	parities  []uint8
}

// NewSystem returns a system with no equations over variables 0 to
// variables-1.
func NewSystem(variables int) *System {
	return &System{variables: variables, starts: []int32{0}}
}

// Add adds the equation that the variables sum to parity, which is 0 or 1. They
// must be distinct and in range, and there may be none. Add copies the slice.
func (s *System) Add(variables []int32, parity uint8) {
	s.terms = append(s.terms, variables...)
	s.starts = append(s.starts, int32(len(s.terms)))
	s.parities = append(s.parities, parity&1)
}

func (s *System) equation(e int32) []int32 { return s.terms[s.starts[e]:s.starts[e+1]] }

// A Solution describes the affine space that solves a System.
type Solution struct {
	// Dimension is that of the space: there are 2^Dimension solutions.
	Dimension int
	// Values is one solution, a 0 or 1 for each variable.
	Values []uint8
	// Kernel has a row for each variable. Its columns are independent, and
	// adding any of them to a solution gives another.
	Kernel *Matrix
}

// Solve solves the system and leaves it unchanged. The kernel gets
// min(Dimension, maxKernel) columns. The error is ErrInconsistent or
// ErrCoreTooLarge.
func (s *System) Solve(maxKernel int, pace func(ticks int)) (Solution, error) {
	work := &meter{pace: pace}
	solution, err := s.solve(max(maxKernel, 0), work)
	work.report()
	return solution, err
}

func (s *System) solve(maxKernel int, work *meter) (Solution, error) {
	p := peel(s, work)
	c, err := reduceCore(p)
	if err != nil {
		return Solution{}, err
	}
	dimension := len(p.aside) - len(c.pivots) + len(p.idle)
	vectors := min(dimension, maxKernel)
	if !fits(s.variables, vectors) {
		return Solution{}, ErrCoreTooLarge
	}
	return Solution{Dimension: dimension, Values: c.solution(), Kernel: c.kernel(vectors)}, nil
}

func fits(rows, cols int) bool {
	return int64(rows)*int64(wordsFor(cols)) <= MaxCoreBytes/8
}
