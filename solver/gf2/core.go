package gf2

// A core is the equations that peeling left, written over the variables set
// aside, in reduced echelon form. Its last column is the right side.
type core struct {
	*plan
	matrix *Matrix
	pivots []int
}

// passWords is how much of the core's width one pass over the steps builds.
// Writing every variable over all the columns at once would take many times
// the memory of the core.
const passWords = 8

func reduceCore(p *plan) (core, error) {
	columns := len(p.aside)
	if !fits(len(p.core), columns+1) {
		return core{}, ErrCoreTooLarge
	}
	c := core{plan: p, matrix: NewMatrix(len(p.core), columns+1)}
	if len(p.core) == 0 {
		return c, nil
	}
	c.fillLeftSide()
	c.fillRightSide()
	c.pivots = c.matrix.reduce(p.work)
	if rank := len(c.pivots); rank > 0 && c.pivots[rank-1] == columns {
		return core{}, ErrInconsistent
	}
	return c, nil
}

func (c core) fillLeftSide() {
	over := NewMatrix(c.system.variables, min(len(c.aside), 64*passWords))
	for first := 0; first < len(c.aside); first += over.cols {
		columns := c.aside[first:min(first+over.cols, len(c.aside))]
		for j, v := range columns {
			over.Flip(int(v), j)
		}
		c.substituteRows(c.steps, over)
		for r, e := range c.core {
			c.sumRows(c.matrix.Row(r)[first/64:][:wordsFor(len(columns))], e, over)
		}
		for j, v := range columns {
			over.Flip(int(v), j)
		}
	}
}

func (c core) fillRightSide() {
	values := make([]uint8, c.system.variables)
	c.substitute(c.steps, values)
	for r, e := range c.core {
		if c.residue(e, values) != 0 {
			c.matrix.Flip(r, len(c.aside))
		}
	}
}

// solution returns the solution whose free variables are all 0.
func (c core) solution() []uint8 {
	values := make([]uint8, c.system.variables)
	for r, column := range c.pivots {
		if c.matrix.Get(r, len(c.aside)) {
			values[c.aside[column]] = 1
		}
	}
	c.substitute(c.steps, values)
	c.substitute(c.leaves, values)
	return values
}

// kernel returns, for each of the first few free variables, the solution of
// the homogeneous system in which it is the only free variable at 1.
func (c core) kernel(vectors int) *Matrix {
	kernel := NewMatrix(c.system.variables, vectors)
	if vectors == 0 {
		return kernel
	}
	free := c.freeColumns(vectors)
	for j, column := range free {
		kernel.Flip(int(c.aside[column]), j)
	}
	for j, v := range c.idle[:vectors-len(free)] {
		kernel.Flip(int(v), len(free)+j)
	}
	for r, pivot := range c.pivots {
		from, to := c.matrix.Row(r), kernel.Row(int(c.aside[pivot]))
		for j, column := range free {
			to[j>>6] |= from[column>>6] >> (column & 63) & 1 << (j & 63)
		}
		c.work.spend(2 * len(free))
	}
	c.substituteRows(c.steps, kernel)
	c.substituteRows(c.leaves, kernel)
	return kernel
}

// freeColumns returns up to limit columns that have no pivot.
func (c core) freeColumns(limit int) []int {
	free := make([]int, 0, min(limit, len(c.aside)-len(c.pivots)))
	for column := 0; len(free) < cap(free); column++ {
		if r := column - len(free); r == len(c.pivots) || c.pivots[r] != column {
			free = append(free, column)
		}
	}
	return free
}
