package gf2

// The plain kernels. Builds without vector instructions run them, and the
// vector kernels are tested against them.

// xorWordsScalar adds src to dst, which is no longer than src.
func xorWordsScalar(dst, src []uint64) {
	src = src[:len(dst)]
	for i := range dst {
		dst[i] ^= src[i]
	}
}

// extendTableScalar sets each strip of dst to that of src plus pivot.
func extendTableScalar(dst, src []strip, pivot *strip) {
	for i := range dst {
		to, from := &dst[i], &src[i]
		for w := 0; w < stripWords; w += 4 {
			to[w] = from[w] ^ pivot[w]
			to[w+1] = from[w+1] ^ pivot[w+1]
			to[w+2] = from[w+2] ^ pivot[w+2]
			to[w+3] = from[w+3] ^ pivot[w+3]
		}
	}
}

// addSumsScalar adds to the strip at words[r*stride] the table entries that
// the bytes of selectors[r] pick.
func addSumsScalar(words []uint64, stride int, selectors []uint64, t *sumTables) {
	for r, s := range selectors {
		if s == 0 {
			continue
		}
		row := (*strip)(words[r*stride:])
		a, b, c, d := &t[0][uint8(s)], &t[1][uint8(s>>8)], &t[2][uint8(s>>16)], &t[3][uint8(s>>24)]
		e, f, g, h := &t[4][uint8(s>>32)], &t[5][uint8(s>>40)], &t[6][uint8(s>>48)], &t[7][uint8(s>>56)]
		for w := 0; w < stripWords; w += 2 {
			row[w] ^= a[w] ^ b[w] ^ c[w] ^ d[w] ^ e[w] ^ f[w] ^ g[w] ^ h[w]
			row[w+1] ^= a[w+1] ^ b[w+1] ^ c[w+1] ^ d[w+1] ^ e[w+1] ^ f[w+1] ^ g[w+1] ^ h[w+1]
		}
	}
}
