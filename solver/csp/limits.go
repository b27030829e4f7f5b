package csp

import (
	"errors"
	"fmt"
)

// Limits on an instance. They keep a solve inside the memory of a browser
// tab, and every sum exact in a JavaScript number. A release may raise them.
const (
	MaxVariables   = 2_000_000
	MaxConstraints = 4_000_000
	MaxEdges       = 12_000_000
	// MaxWidth bounds the terms of one constraint.
	MaxWidth = 1_000_000
	// MaxWeight bounds a constraint's shift, and the sum of its weights, in
	// absolute value.
	MaxWeight = 1_000_000_000_000_000
)

// Validate reports the first thing that makes the instance malformed or puts
// it past a limit.
func (in *Instance) Validate() error {
	switch {
	case in == nil:
		return errors.New("the instance is nil")
	case in.Variables < 0 || in.Variables > MaxVariables:
		return fmt.Errorf("the instance has %d variables; it may have 0 to %d", in.Variables, MaxVariables)
	case len(in.Constraints) > MaxConstraints:
		return fmt.Errorf("the instance has %d constraints; the limit is %d", len(in.Constraints), MaxConstraints)
	case in.Edges() > MaxEdges:
		return fmt.Errorf("the instance has %d edges; the limit is %d", in.Edges(), MaxEdges)
	}
	for a, c := range in.Constraints {
		if err := c.validate(in.Variables); err != nil {
			return fmt.Errorf("constraint %d: %w", a+1, err)
		}
	}
	return nil
}

func (c Constraint) validate(variables int) error {
	if len(c.Terms) > MaxWidth {
		return fmt.Errorf("it has %d terms; the limit is %d", len(c.Terms), MaxWidth)
	}
	if c.Shift < -MaxWeight || c.Shift > MaxWeight {
		return fmt.Errorf("its shift %d is past the limit of ±%d", c.Shift, int64(MaxWeight))
	}
	room := int64(MaxWeight)
	for _, t := range c.Terms {
		if t.Variable < 0 || t.Variable >= variables {
			return fmt.Errorf("it names variable %d, but the variables are 1 to %d", t.Variable+1, variables)
		}
		if t.Weight < -room || t.Weight > room {
			return fmt.Errorf("its weights add up to more than the limit of %d", int64(MaxWeight))
		}
		room -= max(t.Weight, -t.Weight)
	}
	return nil
}
