package gf2

import (
	"bytes"
	"crypto/subtle"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// naiveReduce is Gauss-Jordan elimination from the textbook, a byte to a bit.
func naiveReduce(rows [][]uint8, cols int) (pivots []int) {
	for c := range cols {
		rank := len(pivots)
		found := slices.IndexFunc(rows[rank:], func(row []uint8) bool { return row[c] == 1 })
		if found < 0 {
			continue
		}
		rows[rank], rows[rank+found] = rows[rank+found], rows[rank]
		for r, row := range rows {
			if r != rank && row[c] == 1 {
				subtle.XORBytes(row, row, rows[rank])
			}
		}
		pivots = append(pivots, c)
	}
	return pivots
}

func unpack(m *Matrix) [][]uint8 {
	rows := make([][]uint8, m.Rows())
	for r := range rows {
		rows[r] = make([]uint8, m.Cols())
		for c := range rows[r] {
			if m.Get(r, c) {
				rows[r][c] = 1
			}
		}
	}
	return rows
}

func drawRand(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

// drawMatrix draws entries of any density, with some columns empty and some
// rows the sum of two others, so that panels have every kind of gap.
func drawMatrix(t *rapid.T, rows, cols int) *Matrix {
	random := drawRand(t)
	density := rapid.SampledFrom([]float64{0.5, 0.1, 0.005}).Draw(t, "density")
	gaps := rapid.SampledFrom([]float64{0, 0.1, 0.9}).Draw(t, "empty columns")
	sums := rapid.SampledFrom([]float64{0, 0.1, 0.7}).Draw(t, "dependent rows")
	m := NewMatrix(rows, cols)
	for c := range cols {
		if random.Float64() < gaps {
			continue
		}
		for r := range rows {
			if random.Float64() < density {
				m.Flip(r, c)
			}
		}
	}
	for r := range rows {
		if random.Float64() < sums {
			copy(m.Row(r), m.Row(random.IntN(rows)))
			xorWordsScalar(m.Row(r), m.Row(random.IntN(rows)))
		}
	}
	return m
}

func compareWithTextbook(m *Matrix) error {
	want := unpack(m)
	wantPivots := naiveReduce(want, m.Cols())
	if pivots := m.Reduce(nil); !slices.Equal(pivots, wantPivots) {
		return fmt.Errorf("pivots %v, want %v", pivots, wantPivots)
	}
	if !slices.EqualFunc(unpack(m), want, bytes.Equal) {
		return errors.New("the reduced matrices differ")
	}
	return nil
}

func TestReduceAgreesWithTheTextbook(t *testing.T) {
	for name, size := range map[string]struct{ rows, cols *rapid.Generator[int] }{
		"without tables":    {rapid.IntRange(0, 150), rapid.IntRange(0, 200)},
		"tall, with tables": {rapid.IntRange(700, 800), rapid.IntRange(129, 200)},
		"in bands":          {rapid.IntRange(120, 160), rapid.IntRange(1000, 2200)},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			m := drawMatrix(t, size.rows.Draw(t, "rows"), size.cols.Draw(t, "cols"))
			if fault := compareWithTextbook(m); fault != nil {
				t.Fatal(fault)
			}
		}))
	}
}

// Only past 1024 rows can a band be all pivots, which the way back skips.
func TestReduceAgreesWithTheTextbookAcrossFullBands(t *testing.T) {
	for _, c := range []struct {
		rows, cols int
		copied     []int // columns that repeat the one before, and so have no pivot
	}{
		{2100, 2100, nil},
		{2200, 2048, nil},
		{2200, 2060, []int{1500}},
		{1100, 3100, nil},
		{3100, 3090, []int{5, 3080}},
	} {
		if testing.Short() && c.rows > 2100 {
			continue
		}
		random := rand.New(rand.NewPCG(uint64(c.rows), uint64(c.cols)))
		m := NewMatrix(c.rows, c.cols)
		for r := range c.rows {
			row := randomWords(random, m.Row(r))
			row[len(row)-1] >>= -c.cols & 63
			for _, column := range c.copied {
				if m.Get(r, column) != m.Get(r, column-1) {
					m.Flip(r, column)
				}
			}
		}
		if fault := compareWithTextbook(m); fault != nil {
			t.Errorf("%v: %v", c, fault)
		}
	}
}

func TestMatrixRejectsIndicesOutOfRange(t *testing.T) {
	for _, at := range [][2]int{{-1, 0}, {3, 0}, {0, -1}, {0, 10}} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("Flip%v of a 3 by 10 matrix did not panic", at)
				}
			}()
			NewMatrix(3, 10).Flip(at[0], at[1])
		}()
	}
}

func randomWords(random *rand.Rand, words []uint64) []uint64 {
	for i := range words {
		words[i] = random.Uint64()
	}
	return words
}

func BenchmarkReduce8192(b *testing.B) {
	const n = 8192
	random := rand.New(rand.NewPCG(1, 2))
	m := NewMatrix(n, n)
	for b.Loop() {
		for r := range n {
			randomWords(random, m.Row(r))
		}
		m.Reduce(nil)
	}
}
