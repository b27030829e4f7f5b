// Package csp defines weighted occupation problems and checks assignments
// against them. It shares nothing with the search, so that a fault in a
// strategy cannot also hide in the check.
package csp

// An Instance is a set of constraints on binary variables.
type Instance struct {
	// Variables is how many there are. Go code counts them from 0; files and
	// messages count from 1.
	Variables   int
	Constraints []Constraint
}

// A Constraint holds when its Vector allows Shift plus the weights of the
// terms whose variable is 1. A variable named twice adds its weights.
type Constraint struct {
	Vector Vector
	Terms  []Term
	Shift  int64
}

// A Term is one weighted variable of a constraint.
type Term struct {
	Variable int
	Weight   int64
}

// Edges returns the number of terms in all constraints.
func (in *Instance) Edges() int {
	edges := 0
	for _, c := range in.Constraints {
		edges += len(c.Terms)
	}
	return edges
}

// Locked reports whether the instance is a locked occupation problem: every
// constraint has a locked vector over distinct variables of weight 1, and
// every variable is in two constraints or more. The instance must be valid.
func (in *Instance) Locked() bool {
	degree := make([]int, in.Variables)
	lastSeenIn := make([]int, in.Variables)
	for a, c := range in.Constraints {
		if !c.Vector.Locked() || c.Shift != 0 || c.Vector.Len() != int64(len(c.Terms))+1 {
			return false
		}
		for _, t := range c.Terms {
			if t.Weight != 1 || lastSeenIn[t.Variable] == a+1 {
				return false
			}
			lastSeenIn[t.Variable] = a + 1
			degree[t.Variable]++
		}
	}
	for _, d := range degree {
		if d < 2 {
			return false
		}
	}
	return true
}
