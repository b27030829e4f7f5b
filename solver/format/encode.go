package format

import (
	"math"
	"slices"
)

// The constants, as literals. A clause that has the first is not written, and
// the second is left out of those that are.
const (
	alwaysTrue  literal = math.MaxInt64
	alwaysFalse         = -alwaysTrue
)

// An encoder writes constraints as CNF, XNF or OPB.
type encoder struct {
	to        Format
	out       *printer // nil while only counting
	variables int      // the instance's, and the auxiliary ones so far
	lines     int
	covers    map[truthTable][]cube
}

// writeEncoded encodes twice, first only to count for the header, so that
// the output is never held in memory.
func writeEncoded(out *printer, f *File, to Format) {
	counts := encodeAll(nil, f, to)
	if to == OPB {
		out.number("* #variable= ", int64(counts.variables), "")
		out.number(" #constraint= ", int64(counts.lines), "\n")
		out.comments("*", f)
	} else {
		out.comments("c", f)
		out.header(CNF, counts.variables, counts.lines) // CryptoMiniSat takes x lines, but not "p xnf"
	}
	encodeAll(out, f, to)
}

func encodeAll(out *printer, f *File, to Format) *encoder {
	e := &encoder{to: to, out: out, variables: f.Instance.Variables, covers: map[truthTable][]cube{}}
	var s literalSum
	for _, c := range f.Instance.Constraints {
		s.set(c)
		switch {
		case len(s.allowed) == 0:
			e.clause()
		case s.threshold() == 0: // every sum is allowed
		case to == OPB && (len(s.allowed) == 1 || len(s.literals) > maxDirectWidth):
			e.inequalities(&s)
		default:
			e.clauses(&s)
		}
	}
	return e
}

func (e *encoder) clauses(s *literalSum) {
	for range 2 { // "some literal is true", then "some literal is false"
		if s.isClause() {
			e.clause(s.literals...)
			return
		}
		s.mirror()
	}
	xor := s.impliedXOR()
	if xor.exists && e.to == XNF {
		e.dimacsLine("x", s.xorLiterals(xor.parity))
		if xor.whole {
			return
		}
	}
	switch {
	case len(s.literals) <= maxDirectWidth:
		e.direct(s, xor)
	case xor.whole:
		e.xorChain(s.xorLiterals(xor.parity))
	default:
		e.circuit(s)
	}
}

func (e *encoder) auxiliary() literal {
	e.variables++
	return literal(e.variables)
}

func (e *encoder) clause(literals ...literal) {
	switch {
	case slices.Contains(literals, alwaysTrue):
	case e.to == OPB:
		e.opbClause(literals)
	default:
		e.dimacsLine("", literals)
	}
}

func (e *encoder) dimacsLine(prefix string, literals []literal) {
	e.lines++
	if e.out == nil {
		return
	}
	e.out.text(prefix)
	for _, l := range literals {
		if l != alwaysFalse {
			e.out.number("", int64(l), " ")
		}
	}
	e.out.text("0\n")
}
