package sieve

import (
	"math/bits"

	"github.com/deciflow/deciflow/solver/internal/flow"
)

// MaxParameters is the most parameters that a Basis has.
const MaxParameters = 256

// A Point is a set of parameters.
type Point [MaxParameters / 64]uint64

// Has reports whether parameter p is in the set.
func (x *Point) Has(p int) bool { return x[p>>6&3]>>(p&63)&1 != 0 }

// Flip adds or removes parameter p.
func (x *Point) Flip(p int) { x[p>>6&3] ^= 1 << (p & 63) }

// Plus returns the symmetric difference of two sets.
func (x *Point) Plus(y *Point) Point {
	return Point{x[0] ^ y[0], x[1] ^ y[1], x[2] ^ y[2], x[3] ^ y[3]}
}

// FirstOutside returns the lowest parameter of x that is not in y, or −1.
func (x *Point) FirstOutside(y *Point) int {
	for w, word := range x {
		if word &^= y[w]; word != 0 {
			return 64*w + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// Size returns the number of parameters in the set.
func (x *Point) Size() int {
	return bits.OnesCount64(x[0]) + bits.OnesCount64(x[1]) + bits.OnesCount64(x[2]) + bits.OnesCount64(x[3])
}

// A Basis names solutions of the hull equations by points: at point x, variable
// v is Origin[v] plus the parity of the parameters in both x and Rows[v].
type Basis struct {
	Parameters int
	Rows       []Point
	Origin     []uint8
	movable    []int32
}

// Load makes the basis that of a space with at most MaxParameters.
func (b *Basis) Load(space *flow.Space) {
	if b.Rows == nil {
		b.Rows = make([]Point, len(space.Origin))
	}
	for _, v := range b.movable {
		b.Rows[v] = Point{}
	}
	for _, v := range space.Variables {
		copy(b.Rows[v][:], space.Row(v))
	}
	b.Parameters, b.Origin, b.movable = space.Parameters, space.Origin, space.Variables
}

// Value returns variable v at point x.
func (b *Basis) Value(v int32, x *Point) uint8 {
	row := &b.Rows[v]
	return b.Origin[v] ^ uint8(bits.OnesCount64(row[0]&x[0]^row[1]&x[1]^row[2]&x[2]^row[3]&x[3])&1)
}

// Pin changes the basis so that v has the given value at the origin and is
// flipped by parameter p alone. Its row must hold p. Variables pinned to other
// parameters stay so. Pin returns the ticks that it took.
func (b *Basis) Pin(v int32, value uint8, p int) (ticks int) {
	others, shift := b.Rows[v], b.Origin[v]^value
	if others.Flip(p); others == (Point{}) && shift == 0 {
		return 5
	}
	rows, origin := b.Rows, b.Origin
	word, bit := p>>6&3, uint(p)&63
	for _, u := range b.movable {
		// Half of the rows hold p, so a branch would be mispredicted.
		row := &rows[u]
		holds := -(row[word] >> bit & 1)
		row[0] ^= others[0] & holds
		row[1] ^= others[1] & holds
		row[2] ^= others[2] & holds
		row[3] ^= others[3] & holds
		origin[u] ^= shift & uint8(holds)
	}
	return 3 * len(b.movable)
}
