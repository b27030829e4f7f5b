package explore

import (
	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/trace"
)

// The states of a variable.
const (
	Free uint8 = iota
	Zero
	One
	Linked
)

// The kinds of constraint.
const (
	Open uint8 = iota
	Linear
	Satisfied
	Violated
)

// A Frame is the whole problem at one step.
type Frame struct {
	States []uint8
	// A Linked variable equals its partner, which is Free, plus its parity. Any
	// other has the partner −1.
	Partners []int32
	Parities []uint8
	// Marginals are BP's estimates of P(1), for all variables.
	Marginals   []float64
	Constraints []Constraint
}

// A Constraint is what the flow has left of one in the instance. Its vector
// never changes.
type Constraint struct {
	Kind  uint8
	Terms []csp.Term
	Shift int64
}

// Frame returns the problem at the latest step.
func (s *Session) Frame() Frame {
	n := s.instance.Variables
	frame := Frame{make([]uint8, n), make([]int32, n), make([]uint8, n), make([]float64, n), s.constraints()}
	for v := range n {
		partner, parity := s.decimator.Flow.Resolve(int32(v))
		if s.step.Assignment != nil {
			partner, parity = flow.None, s.step.Assignment[v]
		}
		frame.Partners[v] = flow.None
		if partner == flow.None {
			frame.States[v], frame.Marginals[v] = Zero+parity, float64(parity)
			continue
		}
		if frame.Marginals[v] = s.marginal(partner); parity == 1 {
			frame.Marginals[v] = 1 - frame.Marginals[v]
		}
		if int(partner) != v {
			frame.States[v], frame.Partners[v], frame.Parities[v] = Linked, partner, parity
		}
	}
	return frame
}

func (s *Session) marginal(v int32) float64 {
	if s.step.Done && s.step.Index == 0 {
		return 0.5 // refuted before there were any beliefs
	}
	return s.decimator.Beliefs().Marginal(v)
}

func (s *Session) constraints() []Constraint {
	f := s.decimator.Flow
	constraints := make([]Constraint, len(f.Constraints))
	for a := range constraints {
		c := Constraint{Kind: Satisfied, Shift: f.Constraints[a].Shift}
		for _, e := range f.Constraints[a].Edges {
			edge := f.Edges[e]
			if s.step.Assignment != nil {
				c.Shift += edge.Weight * int64(s.step.Assignment[edge.Variable])
			} else {
				c.Kind, c.Terms = Open, append(c.Terms, csp.Term{Variable: int(edge.Variable), Weight: edge.Weight})
			}
		}
		if c.Kind == Open && f.Constraints[a].Linear {
			c.Kind = Linear
		}
		if len(c.Terms) == 0 && !s.instance.Constraints[a].Vector.Allows(c.Shift) {
			c.Kind = Violated
		}
		constraints[a] = c
	}
	for _, event := range s.step.Events {
		if event.Kind == trace.Contradiction && event.Constraint != flow.None {
			constraints[event.Constraint].Kind = Violated
		}
	}
	return constraints
}
