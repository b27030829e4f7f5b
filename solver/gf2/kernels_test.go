//go:build wasm && goexperiment.simd

package gf2

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func randomTables() *sumTables {
	random := rand.New(rand.NewPCG(1, 2))
	tables := new(sumTables)
	for t := range tables {
		for i := range tables[t] {
			randomWords(random, tables[t][i][:])
		}
	}
	return tables
}

func TestXorWordsEqualsItsTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, n := drawRand(t), rapid.IntRange(0, stripWords).Draw(t, "words")
		src, got := randomWords(random, make([]uint64, 2*stripWords)), randomWords(random, make([]uint64, 2*stripWords))
		want := slices.Clone(got)
		xorWords(got[1:1+n], src)
		xorWordsScalar(want[1:1+n], src)
		if !slices.Equal(got, want) {
			t.Fatalf("got %x, want %x", got, want)
		}
	})
}

func TestExtendTableEqualsItsTwin(t *testing.T) {
	tables := randomTables()
	for half := 1; half < 256; half *= 2 {
		got, want, pivot := tables[0], tables[0], &tables[1][half]
		extendTable(got[half:2*half], got[:half], pivot)
		extendTableScalar(want[half:2*half], want[:half], pivot)
		if got != want {
			t.Errorf("the tables differ when extended from %d entries", half)
		}
	}
}

func TestAddSumsEqualsItsTwin(t *testing.T) {
	tables := randomTables()
	rapid.Check(t, func(t *rapid.T) {
		selectors := rapid.SliceOf(rapid.Uint64()).Draw(t, "selectors")
		stride := rapid.IntRange(1, 40).Draw(t, "stride")
		got := randomWords(drawRand(t), make([]uint64, len(selectors)*stride+stripWords))
		want := slices.Clone(got)
		addSums(got, stride, selectors, tables)
		addSumsScalar(want, stride, selectors, tables)
		if !slices.Equal(got, want) {
			t.Fatalf("got %x, want %x", got, want)
		}
	})
}
