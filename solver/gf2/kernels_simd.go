//go:build wasm && goexperiment.simd

package gf2

// The twins of kernels.go in 128-bit wasm vectors. They are unrolled by hand:
// with constant indices the compiler drops every bounds check.

import "simd/archsimd"

func load(s *strip, w int) archsimd.Uint64x2 {
	return archsimd.LoadUint64x2Array((*[2]uint64)(s[w:]))
}

func store(s *strip, w int, x archsimd.Uint64x2) {
	x.StoreArray((*[2]uint64)(s[w:]))
}

func xorWords(dst, src []uint64) {
	if len(dst) >= stripWords {
		xorLong(dst, src)
	} else {
		xorWordsScalar(dst, src)
	}
}

func xorLong(dst, src []uint64) {
	i := 0
	for ; i+stripWords <= len(dst); i += stripWords {
		to, from := (*strip)(dst[i:]), (*strip)(src[i:])
		store(to, 0, load(to, 0).Xor(load(from, 0)))
		store(to, 2, load(to, 2).Xor(load(from, 2)))
		store(to, 4, load(to, 4).Xor(load(from, 4)))
		store(to, 6, load(to, 6).Xor(load(from, 6)))
		store(to, 8, load(to, 8).Xor(load(from, 8)))
		store(to, 10, load(to, 10).Xor(load(from, 10)))
		store(to, 12, load(to, 12).Xor(load(from, 12)))
		store(to, 14, load(to, 14).Xor(load(from, 14)))
	}
	xorWordsScalar(dst[i:], src[i:])
}

func extendTable(dst, src []strip, pivot *strip) {
	for i := range dst {
		to, from := &dst[i], &src[i]
		store(to, 0, load(from, 0).Xor(load(pivot, 0)))
		store(to, 2, load(from, 2).Xor(load(pivot, 2)))
		store(to, 4, load(from, 4).Xor(load(pivot, 4)))
		store(to, 6, load(from, 6).Xor(load(pivot, 6)))
		store(to, 8, load(from, 8).Xor(load(pivot, 8)))
		store(to, 10, load(from, 10).Xor(load(pivot, 10)))
		store(to, 12, load(from, 12).Xor(load(pivot, 12)))
		store(to, 14, load(from, 14).Xor(load(pivot, 14)))
	}
}

func addSums(words []uint64, stride int, selectors []uint64, t *sumTables) {
	for r, s := range selectors {
		if s == 0 {
			continue
		}
		row := (*strip)(words[r*stride:])
		x0, x1, x2, x3 := load(row, 0), load(row, 2), load(row, 4), load(row, 6)
		x4, x5, x6, x7 := load(row, 8), load(row, 10), load(row, 12), load(row, 14)
		for i := 0; i < len(t); i, s = i+2, s>>16 {
			a, b := &t[i][uint8(s)], &t[i+1][uint8(s>>8)]
			x0 = x0.Xor(load(a, 0).Xor(load(b, 0)))
			x1 = x1.Xor(load(a, 2).Xor(load(b, 2)))
			x2 = x2.Xor(load(a, 4).Xor(load(b, 4)))
			x3 = x3.Xor(load(a, 6).Xor(load(b, 6)))
			x4 = x4.Xor(load(a, 8).Xor(load(b, 8)))
			x5 = x5.Xor(load(a, 10).Xor(load(b, 10)))
			x6 = x6.Xor(load(a, 12).Xor(load(b, 12)))
			x7 = x7.Xor(load(a, 14).Xor(load(b, 14)))
		}
		store(row, 0, x0)
		store(row, 2, x1)
		store(row, 4, x2)
		store(row, 6, x3)
		store(row, 8, x4)
		store(row, 10, x5)
		store(row, 12, x6)
		store(row, 14, x7)
	}
}
