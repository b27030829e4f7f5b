package gf2

import (
	"math/bits"
	"slices"
)

// A panel is the plan for reducing the 64 columns of one word: which rows are
// swapped into place as pivot rows, and which of those each row then receives.
// It is worked out on that word alone, and holds for every band.
type panel struct {
	first, count int      // the pivot rows are first to first+count-1
	columns      uint64   // the pivot columns
	found        [64]int  // by pivot row: the row that is swapped with it
	selectors    []uint64 // by row, after the swaps: bit i names pivot row first+i
}

// recipes give, for each pivot column, the pivot rows whose sum has a 1 there and
// in no other pivot column.
type recipes [64]uint64

func (c *recipes) sum(columns uint64) (selector uint64) {
	for rest := columns; rest != 0; rest &= rest - 1 {
		selector ^= c[lowestBit(rest)]
	}
	return selector
}

// plan fills in the panel of one word of the band, with pivots from row first on.
func (e *reducer) plan(p *panel, word, first int) {
	// The selectors start as the word itself.
	heads := slices.Grow(p.selectors[:0], e.band.rows)[:e.band.rows]
	words, stride := e.band.words[word:], e.band.stride
	for r := range heads {
		heads[r] = words[r*stride]
	}
	e.work.spend(2 * len(heads))
	*p = panel{first: first, selectors: heads}
	var clearing recipes
	e.findPivots(p, &clearing)
	if p.count > 0 {
		e.selectPivots(p, &clearing)
	}
}

// findPivots gathers rows that span the panel, by Gauss-Jordan elimination on
// their heads.
func (e *reducer) findPivots(p *panel, clearing *recipes) {
	var reduced [64]uint64 // by column: the head that its recipe makes
	heads := p.selectors
	for r := p.first; r < len(heads) && p.count < 64; r++ {
		head, recipe := heads[r], uint64(1)<<p.count
		for rest := head & p.columns; rest != 0; rest &= rest - 1 {
			head, recipe = head^reduced[lowestBit(rest)], recipe^clearing[lowestBit(rest)]
		}
		e.work.spend(4 + p.count)
		if head == 0 {
			continue
		}
		column := lowestBit(head)
		for rest := p.columns; rest != 0; rest &= rest - 1 {
			other := lowestBit(rest)
			has := -(reduced[other] >> column & 1)
			reduced[other] ^= head & has
			clearing[other] ^= recipe & has
		}
		e.work.spend(2 * p.count)
		reduced[column], clearing[column] = head, recipe
		place := p.first + p.count
		heads[r], heads[place] = heads[place], heads[r]
		p.columns |= 1 << column
		p.found[p.count] = r
		p.count++
	}
}

// selectPivots turns each head into the selector that clears it. A pivot row
// instead cancels itself and takes a recipe, in the order of the columns.
func (e *reducer) selectPivots(p *panel, clearing *recipes) {
	if e.wantsTables(p) {
		e.selectByTables(p, clearing)
	} else {
		for r, head := range p.selectors {
			p.selectors[r] = clearing.sum(head & p.columns)
			e.work.spend(2 + bits.OnesCount64(head&p.columns))
		}
	}
	for i, rest := 0, p.columns; rest != 0; i, rest = i+1, rest&(rest-1) {
		p.selectors[p.first+i] = 1<<i ^ clearing[lowestBit(rest)]
	}
}
