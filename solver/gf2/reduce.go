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

// tablesFrom is the size of a band, in words, at which Four-Russians tables
// begin to repay the cost of filling them.
const tablesFrom = 2048

// A reducer reduces a matrix a band of stripWords words at a time.
type reducer struct {
	band    *Matrix
	tables  *sumTables // nil if the band is too small for them
	repeats bool       // there are other bands, so operations must be recorded
	pivots  []int
	work    *meter
}

func (m *Matrix) reduce(work *meter) []int {
	e := &reducer{band: m, pivots: make([]int, 0, min(m.rows, m.cols)), work: work}
	if m.rows*min(m.stride, stripWords) >= tablesFrom {
		e.tables = new(sumTables)
	}
	if m.stride > stripWords {
		e.reduceByBands(m)
		return e.pivots
	}
	var p panel
	for word := range m.stride {
		e.reducePanel(&p, word, 0)
	}
	return e.pivots
}

// reduceByBands reduces a copy of each band in turn, and repeats its row
// operations on a copy of each band to the right.
func (e *reducer) reduceByBands(m *Matrix) {
	e.band, e.repeats = NewMatrix(m.rows, 64*stripWords), true
	var panels [stripWords]panel
	for left := 0; left < m.stride && len(e.pivots) < m.rows; left += stripWords {
		rank := len(e.pivots)
		e.load(m, left)
		for word := range panels {
			e.reducePanel(&panels[word], word, 64*left)
		}
		if len(e.pivots) == rank {
			continue
		}
		e.store(m, left)
		for right := left + stripWords; right < m.stride; right += stripWords {
			e.load(m, right)
			for word := range panels {
				e.repeat(&panels[word])
			}
			e.store(m, right)
		}
	}
}

// copyTicks is the cost of a strip's trip to or from main memory.
const copyTicks = 30

func (e *reducer) load(m *Matrix, word int) {
	if m.stride-word < stripWords {
		clear(e.band.words)
	}
	for r := range m.rows {
		copy(e.band.row(r), m.row(r)[word:])
		e.work.spend(copyTicks)
	}
}

func (e *reducer) store(m *Matrix, word int) {
	for r := range m.rows {
		copy(m.row(r)[word:], e.band.row(r))
		e.work.spend(copyTicks)
	}
}

// reducePanel reduces one word of the band, and records in p how.
func (e *reducer) reducePanel(p *panel, word, firstColumn int) {
	*p = panel{word: word, first: len(e.pivots), operations: p.operations[:0], selectors: p.selectors}
	e.findPivots(p)
	if p.count == 0 {
		return
	}
	e.sortPivots(p)
	e.selectPivots(p)
	e.addPivotRows(p)
	for rest := p.columns; rest != 0; rest &= rest - 1 {
		e.pivots = append(e.pivots, firstColumn+64*word+bits.TrailingZeros64(rest))
	}
}

// repeat does to the band what was done to the band that held p.
func (e *reducer) repeat(p *panel) {
	if p.count == 0 {
		return
	}
	for _, op := range p.operations {
		op.apply(e.band)
	}
	e.work.spend(e.rowTicks() * len(p.operations))
	e.addPivotRows(p)
}

// addPivotRows adds to each row the pivot rows that its selector names.
func (e *reducer) addPivotRows(p *panel) {
	if e.tables != nil && p.count > 2 {
		e.addByTables(p)
		return
	}
	for r, selector := range p.selectors {
		row := e.band.row(r)
		for rest := selector; rest != 0; rest &= rest - 1 {
			xorWords(row, e.band.row(int(p.pivotRow[lowestBit(rest)])))
		}
		e.work.spend(2 + e.rowTicks()*bits.OnesCount64(selector))
	}
}

// rowTicks is the cost of adding one row of the band to another.
func (e *reducer) rowTicks() int { return 5 + e.band.stride/2 }

// lowestBit returns the place of the lowest 1, in a range that the compiler
// can see fits an array of 64.
func lowestBit(word uint64) int { return bits.TrailingZeros64(word) & 63 }
