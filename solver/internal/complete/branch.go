package complete

import (
	"slices"

	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/search"
)

type brancher struct {
	flow    *flow.Flow
	env     *search.Env
	weights []float64
	scores  [][2]float64
}

func newBrancher(f *flow.Flow, env *search.Env) *brancher {
	return &brancher{f, env, slices.Repeat([]float64{1}, len(f.Constraints)), make([][2]float64, len(f.Variables))}
}

func (b *brancher) blame(a int32) {
	if a != flow.None {
		b.weights[a]++
	}
}

func (b *brancher) choose() (variable int32, value uint8) {
	f := b.flow
	best := -1.0
	for _, v := range f.Free() {
		score := 0.0
		for _, e := range f.Variables[v].Edges {
			a := f.Edges[e].Constraint
			score += b.weights[a] / float64(len(f.Constraints[a].Edges))
		}
		if score > best {
			variable, best = v, score
		}
		b.env.Spend(5 + 4*len(f.Variables[v].Edges))
	}
	return variable, 1
}
