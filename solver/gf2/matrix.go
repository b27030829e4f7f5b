package gf2

// A Matrix is a dense matrix of bits. Like a slice, it panics on an index that
// is out of range.
type Matrix struct {
	rows, cols int
	stride     int // words in a row
	words      []uint64
}

// NewMatrix returns a matrix of zeros.
func NewMatrix(rows, cols int) *Matrix {
	if rows < 0 || cols < 0 {
		panic("gf2: negative matrix size")
	}
	stride := wordsFor(cols)
	return &Matrix{rows: rows, cols: cols, stride: stride, words: make([]uint64, rows*stride+stripWords)}
}

func wordsFor(cols int) int { return (cols + 63) / 64 }

// Rows returns the number of rows.
func (m *Matrix) Rows() int { return m.rows }

// Cols returns the number of columns.
func (m *Matrix) Cols() int { return m.cols }

// Row returns the matrix's own storage for row r: column c is bit c%64 of word
// c/64. The caller may change it, but must leave the bits past the last column
// zero.
func (m *Matrix) Row(r int) []uint64 {
	if uint(r) >= uint(m.rows) {
		panic("gf2: row out of range")
	}
	return m.row(r)[:m.stride:m.stride]
}

func (m *Matrix) row(r int) []uint64 { return m.words[r*m.stride : (r+1)*m.stride] }

// Get reports whether the entry at row r and column c is 1.
func (m *Matrix) Get(r, c int) bool {
	m.checkColumn(c)
	return m.Row(r)[c>>6]>>(c&63)&1 != 0
}

// Flip inverts the entry at row r and column c.
func (m *Matrix) Flip(r, c int) {
	m.checkColumn(c)
	m.Row(r)[c>>6] ^= 1 << (c & 63)
}

func (m *Matrix) checkColumn(c int) {
	if uint(c) >= uint(m.cols) {
		panic("gf2: column out of range")
	}
}
