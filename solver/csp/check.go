package csp

import "fmt"

// Check returns nil if the assignment, one 0 or 1 for each variable, satisfies
// every constraint. Otherwise the error names the first fault.
func (in *Instance) Check(assignment []uint8) error {
	if err := in.Validate(); err != nil {
		return err
	}
	if len(assignment) != in.Variables {
		return fmt.Errorf("the assignment has %d values for %d variables", len(assignment), in.Variables)
	}
	for i, value := range assignment {
		if value > 1 {
			return fmt.Errorf("variable %d is %d; it must be 0 or 1", i+1, value)
		}
	}
	for a, c := range in.Constraints {
		if !c.Holds(assignment) {
			return fmt.Errorf("constraint %d is violated: its vector does not allow the sum %d", a+1, c.sum(assignment))
		}
	}
	return nil
}

// Holds reports whether an assignment, which must have a value for each of the
// constraint's variables, satisfies it.
func (c Constraint) Holds(assignment []uint8) bool { return c.Vector.Allows(c.sum(assignment)) }

func (c Constraint) sum(assignment []uint8) int64 {
	sum := c.Shift
	for _, t := range c.Terms {
		sum += t.Weight * int64(assignment[t.Variable])
	}
	return sum
}
