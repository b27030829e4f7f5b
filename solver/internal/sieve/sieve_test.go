package sieve

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/deciflow/deciflow/solver/internal/brute"
	"github.com/deciflow/deciflow/solver/internal/flow"
	"github.com/deciflow/deciflow/solver/internal/portable"
	"github.com/deciflow/deciflow/solver/internal/search"
)

func TestSiftEqualsItsScalarTwin(t *testing.T) {
	rng, entries := portable.New(1), new(table)
	for i := range entries {
		for w := range entries[i] {
			for range 4 { // a lane passes 15 times in 16
				entries[i][w] |= rng.Uint64()
			}
		}
	}
	passed := 0
	const probes = 2000
	for range probes {
		var a, b Probe
		for w := range a {
			a[w], b[w] = rng.Uint64(), rng.Uint64()
		}
		words := 1 + rng.IntN(len(a))
		blind := rng.IntN(words)
		var got, want laneSet
		passes := sift(entries, &a, &b, blind, words, &got)
		if passes != siftScalar(entries, &a, &b, blind, words, &want) || got != want {
			t.Fatalf("%x, want %x", got, want)
		}
		if passes {
			passed++
		}
	}
	if passed == 0 || passed == probes {
		t.Fatalf("%d of %d passed; both outcomes must be compared", passed, probes)
	}
}

func TestWalkFindsEverySolutionInAnyBasis(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng, env := brute.Rand(t), new(search.Env)
		in := brute.Instance(rng, 15)
		in.Constraints = in.Constraints[:(len(in.Constraints)+1)/2]
		f := flow.New(in, flow.Hulls, env)
		if !f.Simplify() {
			t.Skip("refuted")
		}
		space, err := f.Eliminate(nil, MaxWalk)
		if err != nil {
			t.Fatal(err)
		}
		s := New(f, env)
		s.Load(space)
		for _, v := range space.Variables {
			value, p := uint8(rng.IntN(2)), s.Rows[v].FirstOutside(&Point{})
			if s.Pin(v, value, p); s.Origin[v] != value || s.Rows[v].Size() != 1 {
				t.Fatalf("variable %d is not pinned", v)
			}
		}
		var got []uint
		s.Walk(func(x Point) bool {
			got = append(got, brute.Pack(s.Assignment(x)))
			return true
		})
		// The walk leaves variables that are in no constraint at 0.
		want := slices.DeleteFunc(brute.Solutions(in), func(x uint) bool {
			return slices.ContainsFunc(f.Free(), func(v int32) bool { return len(f.Variables[v].Edges) == 0 && x>>v&1 == 1 })
		})
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("found %d solutions, want %d", len(got), len(want))
		}
	})
}
