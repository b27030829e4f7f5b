package steer

import (
	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/portable"
)

// Temperatures, in units of the cost of one untouched constraint.
const (
	hot     = 0.3
	stirred = 0.27
	cold    = 0.1
	frozen  = 0.05
)

// An annealer improves a cover of a given size. It swaps in two moves, a release
// and a choice, each of which is a comparison: a chosen variable pays a price,
// which rises while the cover is too large and falls while it is too small.
type annealer struct {
	*cover
	target int
	price  float64
	rng    *portable.Rand
	noise  *[noiseSize]float64 // logistic, which makes each move a heat bath
}

const noiseSize = 1 << 11

// anneal cools over the given number of sweeps, and stops early at cost 0.
func (a *annealer) anneal(sweeps int) {
	for sweep := 0; sweep < sweeps && (a.cost > 0 || a.size > a.target); sweep++ {
		a.sweep(a.variables, hot+(cold-hot)*float64(sweep)/float64(sweeps))
	}
	a.resize(a.target, a.variables, nil)
}

// stir moves to another cover of about the same cost.
func (a *annealer) stir(movable []int32) {
	const stirring, freezing = 8, 6 // sweeps
	for range stirring {
		a.sweep(movable, stirred)
	}
	for range freezing {
		a.sweep(movable, frozen)
	}
	a.resize(a.target, movable, nil)
}

func (a *annealer) sweep(movable []int32, temperature float64) {
	if a.noise == nil {
		a.drawNoise()
	}
	temperature *= a.unit
	// The size may stray by about a fifth of its square root.
	stiffness := temperature / (1 + float64(a.target)/25)
	at, stride := uint(a.rng.Uint64()), uint(a.rng.Uint64()|1)
	for rest := movable; len(rest) > 0; {
		price := a.price + float64(stiffness*float64(a.size-a.target))
		i, value := a.nextMove(rest, price, temperature, at, stride)
		a.env.Spend(3 * i)
		if i == len(rest) {
			break
		}
		a.set(rest[i], value)
		rest, at = rest[i+1:], at+uint(i+1)*stride
	}
	a.price += float64(stiffness * float64(a.size-a.target) / 8)
	a.env.Spend(20)
}

// nextMove returns the index of the first variable that changes, and its new value.
func (a *annealer) nextMove(variables []int32, price, temperature float64, at, stride uint) (index int, value uint8) {
	noise, values, effects := a.noise, a.values, a.effects
	for i, v := range variables {
		effect := &effects[v]
		best := min(effect[0], effect[1])
		wanted := float64(best)+price < float64(temperature*noise[at%noiseSize])
		at += stride
		if now := values[v]; wanted {
			if now == flow.Unset || effect[now&1] != best {
				value, _ = a.best(v)
				return i, value
			}
		} else if now != flow.Unset {
			return i, flow.Unset
		}
	}
	return len(variables), 0
}

func (a *annealer) drawNoise() {
	a.noise = new([noiseSize]float64)
	for i := range a.noise {
		p := (float64(i) + 0.5) / noiseSize
		j := a.rng.IntN(i + 1)
		a.noise[i] = a.noise[j]
		a.noise[j] = portable.Log(p / (1 - p))
	}
	a.env.Spend(40 * noiseSize)
}
