package gf2

import "math/bits"

// history is what Incremental.Undo needs.
type history struct {
	changes []change
	// records hold, for each equation: its words, the set of touched variables,
	// its hash and its parity.
	records []uint64
}

type change struct {
	kind            changeKind
	variable, index int32
}

type changeKind uint8

const (
	began       changeKind = iota // variable got the parameter index
	forgot                        // variable left tracked at index
	grew                          // a plane was added
	substituted                   // an equation removed a parameter
)

// Mark returns the present moment, for Undo.
func (s *Incremental) Mark() int { return len(s.changes) }

// Undo restores the system exactly as it was at a mark, and returns an estimate
// of the nanoseconds taken.
func (s *Incremental) Undo(mark int) (ticks int) {
	for ; len(s.changes) > mark; s.changes = s.changes[:len(s.changes)-1] {
		switch c := s.changes[len(s.changes)-1]; c.kind {
		case began:
			s.planes[c.index/64][c.variable] = 0
			s.tracked, s.place[c.variable] = s.tracked[:len(s.tracked)-1], 0
			s.spare = append(s.spare, c.index)
		case forgot:
			s.tracked = append(s.tracked, c.variable)
			last, moved := int32(len(s.tracked)-1), s.tracked[c.index]
			s.tracked[last], s.place[moved] = moved, last+1
			s.tracked[c.index], s.place[c.variable] = c.variable, c.index+1
		case grew:
			last := len(s.planes) - 1
			s.planes, s.equation, s.spare = s.planes[:last], s.equation[:last], s.spare[:0]
		case substituted:
			ticks += s.undoEquation()
		}
		ticks += 5
	}
	return ticks
}

func (s *Incremental) setWords() int { return (len(s.place) + 63) / 64 }

func (s *Incremental) recordEquation(hash uint64, parity uint8) {
	s.records = append(s.records, s.equation...)
	start := len(s.records)
	s.records = append(s.records, make([]uint64, s.setWords())...)
	set := s.records[start:]
	for _, v := range s.touched {
		set[v>>6] |= 1 << (v & 63)
	}
	s.records = append(s.records, hash, uint64(parity))
	s.changes = append(s.changes, change{kind: substituted})
}

func (s *Incremental) undoEquation() (ticks int) {
	end := len(s.records) - 2
	setStart := end - s.setWords()
	start := setStart - len(s.planes)
	s.touched = s.touched[:0]
	for w, word := range s.records[setStart:end] {
		for ; word != 0; word &= word - 1 {
			s.touched = append(s.touched, int32(64*w+bits.TrailingZeros64(word)))
		}
	}
	s.substitute(s.records[start:setStart], s.records[end], uint8(s.records[end+1]))
	s.records, s.spare = s.records[:start], s.spare[:len(s.spare)-1]
	return s.setWords() + len(s.touched)*(4+len(s.planes)/2)
}
