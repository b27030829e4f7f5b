package complete

import (
	"slices"
	"strconv"
)

// A natural is a count of any size. It does the two things that counting needs,
// for a small part of what math/big would add to the wasm module.
type natural struct{ limbs []uint32 } // least significant first

// addPowerOfTwo adds 2^exponent.
func (n *natural) addPowerOfTwo(exponent int) {
	for i, carry := exponent/32, uint64(1)<<(exponent%32); carry != 0; i++ {
		for len(n.limbs) <= i {
			n.limbs = append(n.limbs, 0)
		}
		sum := uint64(n.limbs[i]) + carry
		n.limbs[i], carry = uint32(sum), sum>>32
	}
}

// decimal returns the digits. That is quadratic, so it reports its work to spend.
func (n *natural) decimal(spend func(ticks int)) string {
	const billion = 1_000_000_000
	var groups []uint64
	for rest := slices.Clone(n.limbs); len(rest) > 0; {
		var remainder uint64
		for i := len(rest) - 1; i >= 0; i-- {
			part := remainder<<32 | uint64(rest[i])
			rest[i], remainder = uint32(part/billion), part%billion
		}
		if groups = append(groups, remainder); rest[len(rest)-1] == 0 {
			rest = rest[:len(rest)-1]
		}
		spend(3 * len(rest))
	}
	var digits []byte
	for _, group := range slices.Backward(groups) {
		digits = append(digits, strconv.FormatUint(billion+group, 10)[1:]...)
	}
	for len(digits) > 0 && digits[0] == '0' {
		digits = digits[1:]
	}
	if len(digits) == 0 {
		return "0"
	}
	return string(digits)
}
