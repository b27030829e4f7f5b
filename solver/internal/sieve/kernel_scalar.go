//go:build !(wasm && goexperiment.simd)

package sieve

func sift(t *table, a, b *Probe, blind, words int, survivors *laneSet) bool {
	return siftScalar(t, a, b, blind, words, survivors)
}
