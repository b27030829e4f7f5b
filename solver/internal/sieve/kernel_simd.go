//go:build wasm && goexperiment.simd

package sieve

import "simd/archsimd"

// sift is siftScalar in 128-bit wasm vectors.
func sift(t *table, a, b *Probe, blind, words int, survivors *laneSet) bool {
	l0 := archsimd.BroadcastUint64x2(^uint64(0))
	l2, l4, l6 := l0, l0, l0
	for w := range a[:words] {
		indices := a[w] ^ b[w]
		p, q := &t[indices&indexMask], &t[indices>>16&indexMask]
		r, s := &t[indices>>32&indexMask], &t[indices>>48&indexMask]
		l0 = l0.And(p.pair(0).And(q.pair(0))).And(r.pair(0).And(s.pair(0)))
		l2 = l2.And(p.pair(2).And(q.pair(2))).And(r.pair(2).And(s.pair(2)))
		l4 = l4.And(p.pair(4).And(q.pair(4))).And(r.pair(4).And(s.pair(4)))
		l6 = l6.And(p.pair(6).And(q.pair(6))).And(r.pair(6).And(s.pair(6)))
		if w >= blind {
			if left := l0.Or(l2).Or(l4.Or(l6)); left.GetElem(0)|left.GetElem(1) == 0 {
				return false
			}
		}
	}
	l0.Store(survivors[0:])
	l2.Store(survivors[2:])
	l4.Store(survivors[4:])
	l6.Store(survivors[6:])
	return true
}

func (l *laneSet) pair(w int) archsimd.Uint64x2 {
	return archsimd.LoadUint64x2Array((*[2]uint64)(l[w:]))
}
