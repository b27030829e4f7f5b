package gf2

// A panel records the reduction of the 64 columns of one word: first some
// operations that make the pivot rows, then the sums of those that every other
// row receives.
type panel struct {
	word         int
	first, count int       // the pivot rows are first to first+count-1
	columns      uint64    // the pivot columns
	pivotRow     [64]int32 // by column
	operations   []operation
	selectors    []uint64 // by row: the columns whose pivot rows it receives
}

// An operation adds one row to another, or swaps them.
type operation struct {
	to, from int32
	swap     bool
}

func (op operation) apply(m *Matrix) {
	to, from := m.row(int(op.to)), m.row(int(op.from))
	if !op.swap {
		xorWords(to, from)
		return
	}
	for i := range to {
		to[i], from[i] = from[i], to[i]
	}
}

func (e *reducer) perform(p *panel, op operation) {
	op.apply(e.band)
	if e.repeats {
		p.operations = append(p.operations, op)
	}
	e.work.spend(e.rowTicks())
}

// head returns the part of row r that is in the panel.
func (e *reducer) head(p *panel, r int32) uint64 { return e.band.words[int(r)*e.band.stride+p.word] }

// findPivots gathers rows that span the panel, and reduces them by each other.
func (e *reducer) findPivots(p *panel) {
	for r := int32(p.first); int(r) < e.band.rows && p.count < 64; r++ {
		// One word tells whether the row is new, so a dependent one costs little.
		head := e.head(p, r)
		for rest := head & p.columns; rest != 0; rest &= rest - 1 {
			head ^= e.head(p, p.pivotRow[lowestBit(rest)])
		}
		e.work.spend(4 + p.count)
		if head != 0 {
			e.addPivot(p, r, lowestBit(head))
		}
	}
}

func (e *reducer) addPivot(p *panel, r int32, column int) {
	pivot := int32(p.first + p.count)
	e.perform(p, operation{to: pivot, from: r, swap: true})
	for rest := e.head(p, pivot) & p.columns; rest != 0; rest &= rest - 1 {
		e.perform(p, operation{to: pivot, from: p.pivotRow[lowestBit(rest)]})
	}
	for above := int32(p.first); above < pivot; above++ {
		if e.head(p, above)>>column&1 != 0 {
			e.perform(p, operation{to: above, from: pivot})
		}
	}
	p.columns |= 1 << column
	p.pivotRow[column] = pivot
	p.count++
}

// sortPivots puts the pivot rows in the order of their columns.
func (e *reducer) sortPivots(p *panel) {
	place := int32(p.first)
	for rest := p.columns; rest != 0; rest &= rest - 1 {
		column, displaced := lowestBit(rest), lowestBit(e.head(p, place))
		e.perform(p, operation{to: place, from: p.pivotRow[column], swap: true})
		p.pivotRow[displaced], p.pivotRow[column] = p.pivotRow[column], place
		place++
	}
}

// selectPivots notes which pivot rows will clear each other row.
func (e *reducer) selectPivots(p *panel) {
	if p.selectors == nil {
		p.selectors = make([]uint64, e.band.rows)
	}
	for r := range p.selectors {
		p.selectors[r] = e.head(p, int32(r)) & p.columns
	}
	clear(p.selectors[p.first : p.first+p.count])
	e.work.spend(2 * len(p.selectors))
}
