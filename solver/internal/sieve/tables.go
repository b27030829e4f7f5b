package sieve

import (
	"math/bits"

	"github.com/deciflow/deciflow/solver/internal/shape"
)

// verdicts list the patterns of a shape's coordinates that satisfy it, or those
// that do not, whichever are fewer.
type verdicts struct {
	patterns []uint8
	satisfy  bool
}

func newVerdicts(form *shape.Shape) verdicts {
	v := verdicts{satisfy: form.Density() <= 0.5}
	for r := range 1 << form.Width {
		if row := uint8(r); form.InHull(row) && form.Allows(row) == v.satisfy {
			var pattern uint8
			for c, position := range form.Coordinates {
				pattern |= row >> position & 1 << c
			}
			v.patterns = append(v.patterns, pattern)
		}
	}
	return v
}

// SetLanes builds the tables for at most Lanes points, and keeps the slice.
func (s *Sieve) SetLanes(points []Point) {
	if s.table == nil {
		s.table = new(table)
	}
	s.lanes = points
	var all laneSet
	var used Point
	var having [MaxParameters]laneSet
	for lane, x := range points {
		all[lane/64] |= 1 << (lane % 64)
		for w, word := range x {
			for used[w] |= word; word != 0; word &= word - 1 {
				having[uint8(64*w+bits.TrailingZeros64(word))][lane/64] |= 1 << (lane % 64)
			}
		}
	}
	s.table[0] = all
	s.env.Spend(500 + 10*len(points))
	var showing [1 << shape.MaxWidth]laneSet // the lanes that show each pattern
	for _, t := range s.tests {
		form := s.flow.Constraints[t.constraint].Shape
		showing[0] = all
		for c, position := range form.Coordinates {
			ones := lanesFlipping(&s.Rows[s.flow.VariableAt(t.constraint, int32(position))], &used, &having)
			for pattern := range 1 << c {
				showing[pattern].split(&ones, &showing[pattern|1<<c])
			}
		}
		s.tabulate(s.table[t.offset:][:1<<len(form.Coordinates)], s.verdictsOf(form), &showing)
		s.env.Spend(2 * len(form.Coordinates) * used.Size())
	}
}

func (s *Sieve) verdictsOf(form *shape.Shape) verdicts {
	v, known := s.verdicts[form]
	if !known {
		const remembered = 1 << 12
		if len(s.verdicts) == remembered {
			clear(s.verdicts)
		}
		v = newVerdicts(form)
		s.verdicts[form] = v
	}
	return v
}

// lanesFlipping returns the lanes in which a variable with this row is flipped.
func lanesFlipping(row, used *Point, having *[MaxParameters]laneSet) (lanes laneSet) {
	for w, word := range row {
		for word &= used[w]; word != 0; word &= word - 1 {
			lanes.toggle(&having[uint8(64*w+bits.TrailingZeros64(word))])
		}
	}
	return lanes
}

func (s *Sieve) tabulate(entries []laneSet, v verdicts, showing *[1 << shape.MaxWidth]laneSet) {
	var start laneSet
	if !v.satisfy {
		start = s.table[0]
	}
	for probe := range entries {
		entry := &entries[probe]
		*entry = start
		for _, pattern := range v.patterns {
			entry.toggle(&showing[pattern^uint8(probe)])
		}
	}
	s.env.Spend(len(entries) * (8 + 3*len(v.patterns)))
}

func (l *laneSet) toggle(m *laneSet) {
	l[0], l[1], l[2], l[3] = l[0]^m[0], l[1]^m[1], l[2]^m[2], l[3]^m[3]
	l[4], l[5], l[6], l[7] = l[4]^m[4], l[5]^m[5], l[6]^m[6], l[7]^m[7]
}

// split moves the lanes of l that are in by to taken.
func (l *laneSet) split(by, taken *laneSet) {
	taken[0], taken[1], taken[2], taken[3] = l[0]&by[0], l[1]&by[1], l[2]&by[2], l[3]&by[3]
	taken[4], taken[5], taken[6], taken[7] = l[4]&by[4], l[5]&by[5], l[6]&by[6], l[7]&by[7]
	l.toggle(taken)
}
