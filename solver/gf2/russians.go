package gf2

// The method of the Four Russians: tabulate all 256 sums of eight pivot rows,
// and one look-up clears eight columns of any other row.

const stripWords = 16

// A strip is one row of a band.
type strip [stripWords]uint64

// sumTables has a table for each byte of a panel. Entry i of table t is the
// sum of the pivot rows of the columns 8t+b, over the bits b of i.
type sumTables [8][256]strip

// Ticks to fill one table entry, and to update one strip.
const (
	entryTicks  = 8
	updateTicks = 40
)

func (e *reducer) addByTables(p *panel) {
	e.tabulate(p)
	const batch = ticksPerReport / updateTicks
	for r := 0; r < e.band.rows; r += batch {
		selectors := p.selectors[r:min(r+batch, e.band.rows)]
		addSums(e.band.words[r*e.band.stride:], e.band.stride, selectors, e.tables)
		e.work.spend(updateTicks * len(selectors))
	}
}

// tabulate leaves stale the entries that name a column without a pivot: no
// selector picks them.
func (e *reducer) tabulate(p *panel) {
	for rest := p.columns; rest != 0; rest &= rest - 1 {
		column := lowestBit(rest)
		var pivot strip
		copy(pivot[:], e.band.row(int(p.pivotRow[column])))
		table, half := &e.tables[column/8], 1<<(column%8)
		extendTable(table[half:2*half], table[:half], &pivot)
		e.work.spend(entryTicks * half)
	}
}
