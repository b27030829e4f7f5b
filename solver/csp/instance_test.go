package csp_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/deciflow/deciflow/solver/csp"
)

// triangle is locked: three variables, and 1-in-2 on each pair.
func triangle(t *testing.T) *csp.Instance {
	t.Helper()
	in := &csp.Instance{Variables: 3}
	for v := range 3 {
		terms := []csp.Term{{Variable: v, Weight: 1}, {Variable: (v + 1) % 3, Weight: 1}}
		in.Constraints = append(in.Constraints, csp.Constraint{Vector: vector(t, "010"), Terms: terms})
	}
	return in
}

// wantError requires an error that contains the message, or none for "".
func wantError(t *testing.T, err error, message string) {
	t.Helper()
	if (err == nil) != (message == "") || err != nil && !strings.Contains(err.Error(), message) {
		t.Errorf("got %v, want %q", err, message)
	}
}

func TestLockedInstances(t *testing.T) {
	if in := triangle(t); !in.Locked() || in.Edges() != 6 {
		t.Errorf("the triangle: Locked is %t, Edges is %d", in.Locked(), in.Edges())
	}
	for name, change := range map[string]func(*csp.Instance){
		"an unused variable":     func(in *csp.Instance) { in.Variables++ },
		"a variable of degree 1": func(in *csp.Instance) { in.Constraints = in.Constraints[1:] },
		"an unlocked vector":     func(in *csp.Instance) { in.Constraints[0].Vector = vector(t, "011") },
		"a longer vector":        func(in *csp.Instance) { in.Constraints[0].Vector = vector(t, "0100") },
		"a shift":                func(in *csp.Instance) { in.Constraints[0].Shift = 1 },
		"a weight":               func(in *csp.Instance) { in.Constraints[0].Terms[0].Weight = 2 },
		"a variable named twice": func(in *csp.Instance) {
			twice := slices.Repeat(in.Constraints[0].Terms[:1], 2)
			in.Constraints = append(in.Constraints, csp.Constraint{Vector: vector(t, "010"), Terms: twice})
		},
	} {
		in := triangle(t)
		if change(in); in.Locked() {
			t.Errorf("locked despite %s", name)
		}
	}
}

func TestValidate(t *testing.T) {
	wantError(t, (*csp.Instance)(nil).Validate(), "nil")
	widest := make([]csp.Term, csp.MaxWidth+1)
	for _, c := range []struct {
		change  func(in *csp.Instance, c *csp.Constraint)
		message string
	}{
		{func(in *csp.Instance, _ *csp.Constraint) { in.Variables = csp.MaxVariables }, ""},
		{func(in *csp.Instance, _ *csp.Constraint) { in.Variables = csp.MaxVariables + 1 }, "2000001 variables"},
		{func(in *csp.Instance, _ *csp.Constraint) { in.Variables = -1 }, "-1 variables"},
		{func(in *csp.Instance, _ *csp.Constraint) {
			in.Constraints = make([]csp.Constraint, csp.MaxConstraints+1)
		}, "4000001 constraints"},
		{func(in *csp.Instance, _ *csp.Constraint) {
			in.Constraints = slices.Repeat([]csp.Constraint{{Terms: widest[1:]}}, 13)
		}, "13000000 edges"},
		{func(_ *csp.Instance, c *csp.Constraint) { c.Terms = widest[1:] }, ""},
		{func(_ *csp.Instance, c *csp.Constraint) { c.Terms = widest }, "constraint 2: it has 1000001 terms"},
		{func(_ *csp.Instance, c *csp.Constraint) { c.Terms[0].Variable = 3 }, "names variable 4"},
		{func(_ *csp.Instance, c *csp.Constraint) { c.Terms[0].Variable = -1 }, "names variable 0"},
		{func(_ *csp.Instance, c *csp.Constraint) { c.Shift = -csp.MaxWeight }, ""},
		{func(_ *csp.Instance, c *csp.Constraint) { c.Shift = csp.MaxWeight + 1 }, "shift"},
		{func(_ *csp.Instance, c *csp.Constraint) { c.Terms[0].Weight = 1 - csp.MaxWeight }, ""},
		{func(_ *csp.Instance, c *csp.Constraint) { c.Terms[0].Weight = -csp.MaxWeight }, "weights add up"},
		{func(_ *csp.Instance, c *csp.Constraint) { c.Terms[0].Weight = math.MinInt64 }, "weights add up"},
	} {
		in := triangle(t)
		c.change(in, &in.Constraints[1])
		wantError(t, in.Validate(), c.message)
	}
}

func TestCheck(t *testing.T) {
	in := &csp.Instance{Variables: 3, Constraints: []csp.Constraint{
		{Vector: vector(t, "110001"), Terms: []csp.Term{{Variable: 0, Weight: -2}, {Variable: 1, Weight: 3}}, Shift: 2},
		{Vector: vector(t, "11"), Terms: []csp.Term{{Variable: 2, Weight: 1}, {Variable: 2, Weight: 1}, {Variable: 0, Weight: -1}}},
	}}
	for _, c := range []struct {
		assignment []uint8
		message    string
	}{
		{[]uint8{0, 1, 0}, ""},
		{[]uint8{1, 0, 1}, ""},
		{[]uint8{1, 1, 1}, "constraint 1 is violated: its vector does not allow the sum 3"},
		{[]uint8{1, 0, 0}, "constraint 2 is violated: its vector does not allow the sum -1"},
		{[]uint8{0, 1, 1}, "constraint 2 is violated: its vector does not allow the sum 2"},
		{[]uint8{0, 1}, "2 values for 3 variables"},
		{[]uint8{0, 2, 0}, "variable 2 is 2"},
	} {
		wantError(t, in.Check(c.assignment), c.message)
	}
	in.Variables = 2
	wantError(t, in.Check([]uint8{0, 1}), "names variable 3")
}
