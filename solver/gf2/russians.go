package gf2

// The method of the Four Russians (Arlazarov, Dinic, Kronrod and Faradzev),
// as Bard applied it to elimination: tabulate all 256 sums of eight pivot
// rows, and one look-up clears eight columns of any other row.

const stripWords = 16

// A strip is the part of a row that one pass updates.
type strip [stripWords]uint64

// sumTables has a table for each byte of a panel. Entry i of table t is the
// sum of the pivot rows of the columns 8t+b, over the bits b of i.
type sumTables [8][256]strip

// Ticks to fill one table entry, and to update one strip of one row.
const (
	entryTicks  = 8
	updateTicks = 40
)

type fourRussians struct {
	tables *sumTables
	// selectors says which pivot rows each row needs. The first strip's update
	// erases that from the row itself.
	selectors []uint64
}

func newFourRussians(rows int) *fourRussians {
	return &fourRussians{tables: new(sumTables), selectors: make([]uint64, rows)}
}

// clear does what p.clear does, with all the pivots at once.
func (f *fourRussians) clear(p *panel) {
	m := p.matrix
	for r := range f.selectors {
		f.selectors[r] = m.words[r*m.stride+p.word] & p.columns
	}
	clear(f.selectors[p.first : p.first+p.count])
	p.work.spend(2 * m.rows)

	const batch = ticksPerReport / updateTicks
	for word := p.word; word < m.stride; word += stripWords {
		f.tabulate(p, word)
		for r := 0; r < m.rows; r += batch {
			selectors := f.selectors[r:min(r+batch, m.rows)]
			addSums(m.words[r*m.stride+word:], m.stride, selectors, f.tables)
			p.work.spend(updateTicks * len(selectors))
		}
	}
}

// tabulate fills the tables for the strip that starts at word. Entries that
// name a column without a pivot are left stale: no selector picks them.
func (f *fourRussians) tabulate(p *panel, word int) {
	for column, r := range p.pivotRow {
		if p.columns>>column&1 == 0 {
			continue
		}
		var pivot strip
		copy(pivot[:], p.matrix.Row(r)[word:])
		table, half := &f.tables[column/8], 1<<(column%8)
		extendTable(table[half:2*half], table[:half], &pivot)
		p.work.spend(entryTicks * half)
	}
}
