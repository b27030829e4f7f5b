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

// tablesFrom is the size of a matrix, in words, at which Four-Russians tables
// begin to repay the cost of filling them.
const tablesFrom = 2048

func (m *Matrix) reduce(work *meter) []int {
	var russians *fourRussians
	if m.rows >= 64 && m.rows*m.stride >= tablesFrom {
		russians = newFourRussians(m.rows)
	}
	pivots := make([]int, 0, min(m.rows, m.cols))
	for word := 0; word < m.stride && len(pivots) < m.rows; word++ {
		p := panel{matrix: m, word: word, first: len(pivots), work: work}
		p.findPivots()
		p.sortPivots()
		if russians != nil && p.count > 2 {
			russians.clear(&p)
		} else {
			p.clear()
		}
		for rest := p.columns; rest != 0; rest &= rest - 1 {
			pivots = append(pivots, 64*word+bits.TrailingZeros64(rest))
		}
	}
	return pivots
}

// A panel is the 64 columns of one word, while they are being reduced. Rows
// from first on are zero to the left of it.
type panel struct {
	matrix       *Matrix
	work         *meter
	word         int
	first, count int     // the pivot rows are first to first+count-1
	columns      uint64  // the pivot columns
	pivotRow     [64]int // by column
}

// tail returns row r from the panel on.
func (p *panel) tail(r int) []uint64 {
	m := p.matrix
	return m.words[r*m.stride+p.word : (r+1)*m.stride]
}

// findPivots gathers rows that span the panel, and reduces them by each other.
func (p *panel) findPivots() {
	m := p.matrix
	heads := m.words[p.word:]
	for r := p.first; r < m.rows && p.count < 64; r++ {
		// One word tells whether the row is new, so a dependent one costs little.
		head := heads[r*m.stride]
		for rest := head & p.columns; rest != 0; rest &= rest - 1 {
			head ^= heads[p.pivotRow[bits.TrailingZeros64(rest)&63]*m.stride]
		}
		p.work.spend(4 + p.count)
		if head != 0 {
			p.addPivot(r, bits.TrailingZeros64(head))
		}
	}
}

func (p *panel) addPivot(r, column int) {
	next := p.first + p.count
	p.swap(r, next)
	p.clearRow(next)
	pivot := p.tail(next)
	for above := p.first; above < next; above++ {
		if row := p.tail(above); row[0]>>column&1 != 0 {
			xorWords(row, pivot)
			p.work.spend(xorTicks(len(row)))
		}
	}
	p.columns |= 1 << column
	p.pivotRow[column] = next
	p.count++
}

// sortPivots puts the pivot rows in the order of their columns.
func (p *panel) sortPivots() {
	place := p.first
	for rest := p.columns; rest != 0; rest &= rest - 1 {
		column := bits.TrailingZeros64(rest)
		displaced := bits.TrailingZeros64(p.tail(place)[0])
		p.swap(place, p.pivotRow[column])
		p.pivotRow[displaced], p.pivotRow[column] = p.pivotRow[column], place
		place++
	}
}

func (p *panel) swap(r, s int) {
	if r == s {
		return
	}
	a, b := p.tail(r), p.tail(s)
	for i := range a {
		a[i], b[i] = b[i], a[i]
	}
	p.work.spend(4 + len(a))
}

// clear zeroes the pivot columns outside the pivot rows, a pivot at a time.
func (p *panel) clear() {
	for r := range p.matrix.rows {
		if r < p.first || r >= p.first+p.count {
			p.clearRow(r)
		}
	}
}

func (p *panel) clearRow(r int) {
	row := p.tail(r)
	p.work.spend(4)
	for rest := row[0] & p.columns; rest != 0; rest &= rest - 1 {
		xorWords(row, p.tail(p.pivotRow[bits.TrailingZeros64(rest)&63]))
		p.work.spend(xorTicks(len(row)))
	}
}

func xorTicks(words int) int { return 4 + words/2 }
