package gf2

// substitute takes the steps, giving each one's variable the value that
// satisfies its equation.
func (p *plan) substitute(steps []step, values []uint8) {
	for _, s := range steps {
		values[s.variable] ^= p.residue(s.equation, values)
	}
}

// residue is 0 if the values satisfy equation e, and 1 if not.
func (p *plan) residue(e int32, values []uint8) uint8 {
	terms := p.system.equation(e)
	sum := p.system.parities[e]
	for _, v := range terms {
		sum ^= values[v]
	}
	p.work.spend(termTicks + 2*len(terms))
	return sum
}

// substituteRows is substitute for the homogeneous system, on all the columns
// of a matrix at once. Row v holds the values of variable v.
func (p *plan) substituteRows(steps []step, values *Matrix) {
	for _, s := range steps {
		row := values.Row(int(s.variable))
		p.sumRows(row, s.equation, values)
	}
}

// sumRows adds to sum the rows of the variables of equation e. The sum may be
// one of those rows.
func (p *plan) sumRows(sum []uint64, e int32, values *Matrix) {
	terms := p.system.equation(e)
	words, stride := values.words, values.stride
	// Four words at a time stay in registers. What is read past the end of a
	// row is dropped.
	for w := 0; w < len(sum); w += 4 {
		var a, b, c, d uint64
		for _, v := range terms {
			row := (*[4]uint64)(words[int(v)*stride+w:])
			a, b, c, d = a^row[0], b^row[1], c^row[2], d^row[3]
		}
		switch rest := sum[w:]; len(rest) {
		default:
			rest[3] ^= d
			fallthrough
		case 3:
			rest[2] ^= c
			fallthrough
		case 2:
			rest[1] ^= b
			fallthrough
		case 1:
			rest[0] ^= a
		}
	}
	p.work.spend(termTicks + len(terms)*(termTicks+len(sum)))
}
