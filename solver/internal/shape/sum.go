package shape

import "github.com/deciflow/deciflow/solver/csp"

// A Sum is a constraint as the paper writes it: A(Σ w·x + s) = 1. No weight
// is zero.
type Sum struct {
	Vector  csp.Vector
	Weights []int64
	Shift   int64
}

// Range returns the least and greatest value of the sum.
func (s Sum) Range() (low, high int64) {
	low, high = s.Shift, s.Shift
	for _, w := range s.Weights {
		low, high = low+min(w, 0), high+max(w, 0)
	}
	return low, high
}

// exactStates bounds the diagram that is built to classify a weighted sum.
const exactStates = 1 << 10

// Classify returns the facts of a sum of any width, and the ticks that took.
// They are exact if all weights are ±1 or the partial sums are few. Otherwise,
// where exactness is NP-hard, they are true but may be incomplete.
func (s Sum) Classify() (facts Facts, ticks int) {
	low, high := s.Range()
	if high-low != int64(len(s.Weights)) {
		if d, ticks := NewDiagram(s, exactStates); d != nil {
			return d.Facts(), ticks + (100+len(s.Weights))*len(d.Nodes)
		}
	}
	return s.closedForm(low, high), 60 + 12*len(s.Weights)
}

// Unremarkable reports, without looking at the terms, that a sum of weights ±1
// between low and high implies nothing. That is the usual state of a wide one.
func Unremarkable(v csp.Vector, low, high int64) bool {
	a := allowedBetween(v, low, high)
	return a.any && !a.oneParity && !a.all && (a.first != low || a.next != high)
}

// allowed summarises the allowed sums within a range.
type allowed struct {
	any, all  bool
	first     int64
	next      int64 // the allowed sum after first, or first if there is none
	last      int64
	oneParity bool
	count     int64
}

func allowedBetween(v csp.Vector, low, high int64) allowed {
	a := allowed{oneParity: true}
	for span, found := v.NextSpan(low); found && span.Low <= high; span, found = v.NextSpan(span.High + 1) {
		end := min(span.High, high)
		switch a.count {
		case 0:
			a.any, a.first, a.next = true, span.Low, min(span.Low+1, end)
		case 1:
			a.next = span.Low
		}
		a.oneParity = a.oneParity && end == span.Low && (end-a.first)%2 == 0
		a.last, a.count = end, a.count+end-span.Low+1
	}
	a.all = a.count == high-low+1
	return a
}

func (s Sum) closedForm(low, high int64) Facts {
	a := allowedBetween(s.Vector, low, high)
	switch {
	case !a.any:
		return Facts{Violated: true}
	case a.all:
		return Facts{Linear: true, Irrelevant: s.positions(func(int64) bool { return true })}
	case a.first == low && a.next == high:
		return Facts{Linear: true, Hull: s.allOrNothing()}
	}
	if hull := s.forced(a.last-low, high-a.first); len(hull) > 0 {
		return Facts{Hull: hull, Linear: a.last == low || a.first == high}
	}
	if !a.oneParity {
		return Facts{}
	}
	parity := Equation{s.positions(func(w int64) bool { return w&1 != 0 }), uint8((a.first - s.Shift) & 1)}
	facts := Facts{Linear: a.first-low < 2 && high-a.last < 2 && a.count == (a.last-a.first)/2+1}
	if len(parity.Positions) > 0 {
		facts.Hull = []Equation{parity}
	} else if parity.Parity == 1 {
		return Facts{Violated: true}
	}
	if facts.Linear {
		facts.Irrelevant = s.positions(func(w int64) bool { return w&1 == 0 })
	}
	return facts
}

// forced finds the terms too heavy to be raised or lowered, given how far the
// sum may rise from its least value and fall from its greatest.
func (s Sum) forced(rise, fall int64) (hull []Equation) {
	for p, w := range s.Weights {
		if size := max(w, -w); size > rise {
			hull = append(hull, Equation{[]int32{int32(p)}, lowering(w)})
		} else if size > fall {
			hull = append(hull, Equation{[]int32{int32(p)}, 1 - lowering(w)})
		}
	}
	return hull
}

// allOrNothing links every term to the first: only the extreme sums are allowed.
func (s Sum) allOrNothing() (hull []Equation) {
	for p := 1; p < len(s.Weights); p++ {
		hull = append(hull, Equation{[]int32{0, int32(p)}, lowering(s.Weights[0]) ^ lowering(s.Weights[p])})
	}
	return hull
}

// lowering returns the value that makes a term of this weight least.
func lowering(weight int64) uint8 { return uint8(uint64(weight) >> 63) }

func (s Sum) positions(keep func(weight int64) bool) (positions []int32) {
	for p, w := range s.Weights {
		if keep(w) {
			positions = append(positions, int32(p))
		}
	}
	return positions
}
