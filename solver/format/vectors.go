package format

import "github.com/deciflow/deciflow/solver/csp"

// A vectorCache lets the constraints of a file share the few vectors that
// most files are made of.
type vectorCache map[vectorKey]csp.Vector

// A vectorKey stands for the vector that allows low, low+step … high.
type vectorKey struct{ length, low, high, step int64 }

const maxCachedVectors = 1 << 12

// between returns the vector over 0 … total that allows low … high.
func (c vectorCache) between(total, low, high int64) csp.Vector {
	return c.get(vectorKey{total + 1, low, high, 1})
}

// never returns the constraint that nothing satisfies.
func (c vectorCache) never() csp.Constraint { return csp.Constraint{Vector: c.between(0, 1, 0)} }

// parity returns the vector of an XOR of width variables.
func (c vectorCache) parity(width int, odd bool) csp.Vector {
	key := vectorKey{int64(width) + 1, 0, int64(width), 2}
	if odd {
		key.low = 1
	}
	return c.get(key)
}

func (c vectorCache) get(key vectorKey) csp.Vector {
	if v, ok := c[key]; ok {
		return v
	}
	var spans []csp.Span
	if key.step == 1 {
		spans = []csp.Span{{Low: key.low, High: key.high}}
	} else {
		for sum := key.low; sum <= key.high; sum += key.step {
			spans = append(spans, csp.Span{Low: sum, High: sum})
		}
	}
	v := csp.NewVector(key.length, spans...)
	if len(c) < maxCachedVectors {
		c[key] = v
	}
	return v
}
