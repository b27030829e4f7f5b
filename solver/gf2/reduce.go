package gf2

import "math/bits"

// Reduce brings the matrix to reduced row echelon form in place. It returns
// the column of each nonzero row's leading 1, so their number is the rank.
func (m *Matrix) Reduce(pace func(ticks int)) (pivots []int) {
	work := meter{pace: pace}
	pivots = m.reduce(&work)
	work.report()
	return pivots
}

// A reducer reduces a matrix a band of stripWords words at a time.
type reducer struct {
	band    *Matrix
	sources [64]strip // a panel's pivot rows, as they were before it
	tables  *tables   // nil until a band is large enough for them
	pivots  []int
	work    *meter
}

func (m *Matrix) reduce(work *meter) []int {
	e := &reducer{band: m, pivots: make([]int, 0, min(m.rows, m.cols)), work: work}
	if m.stride > stripWords {
		e.reduceByBands(m)
		return e.pivots
	}
	var p panel
	for word := range m.stride {
		e.reducePanel(&p, word, 0, 0)
	}
	return e.pivots
}

// reducePanel reduces one word of the band, and keeps the plan in p. The band
// starts at word left and row top of the matrix.
func (e *reducer) reducePanel(p *panel, word, left, top int) {
	e.plan(p, word, len(e.pivots)-top)
	e.apply(p)
	for rest := p.columns; rest != 0; rest &= rest - 1 {
		e.pivots = append(e.pivots, 64*(left+word)+lowestBit(rest))
	}
}

// apply makes a panel's swaps in the band, and adds to each row the pivot rows
// that its selector names.
func (e *reducer) apply(p *panel) {
	if p.count == 0 {
		return
	}
	for i, r := range p.found[:p.count] {
		place, source := e.band.row(p.first+i), e.sources[i][:e.band.stride]
		copy(source, e.band.row(r))
		if r != p.first+i {
			copy(e.band.row(r), place)
			copy(place, source)
		}
	}
	e.work.spend(2 * e.rowTicks() * p.count)
	if e.wantsTables(p) {
		e.addByTables(p)
		return
	}
	for r, selector := range p.selectors {
		row := e.band.row(r)
		for rest := selector; rest != 0; rest &= rest - 1 {
			xorWords(row, e.sources[lowestBit(rest)][:])
		}
		e.work.spend(2 + e.rowTicks()*bits.OnesCount64(selector))
	}
}

// rowTicks is the cost of adding one row of the band to another.
func (e *reducer) rowTicks() int { return 5 + e.band.stride/2 }

// lowestBit returns the place of the lowest 1, in a range that the compiler
// can see fits an array of 64.
func lowestBit(word uint64) int { return bits.TrailingZeros64(word) & 63 }
