package sieve

const indexMask = tableSize - 1

// siftScalar intersects the table entries that the first words of a+b name, and
// reports whether a lane is left. It looks only after the blind words, and
// sets survivors only on success.
func siftScalar(t *table, a, b *Probe, blind, words int, survivors *laneSet) bool {
	const all = ^uint64(0)
	l0, l1, l2, l3, l4, l5, l6, l7 := all, all, all, all, all, all, all, all
	for w := range a[:words] {
		indices := a[w] ^ b[w]
		p, q := &t[indices&indexMask], &t[indices>>16&indexMask]
		l0, l1, l2, l3 = l0&p[0]&q[0], l1&p[1]&q[1], l2&p[2]&q[2], l3&p[3]&q[3]
		l4, l5, l6, l7 = l4&p[4]&q[4], l5&p[5]&q[5], l6&p[6]&q[6], l7&p[7]&q[7]
		p, q = &t[indices>>32&indexMask], &t[indices>>48&indexMask]
		l0, l1, l2, l3 = l0&p[0]&q[0], l1&p[1]&q[1], l2&p[2]&q[2], l3&p[3]&q[3]
		l4, l5, l6, l7 = l4&p[4]&q[4], l5&p[5]&q[5], l6&p[6]&q[6], l7&p[7]&q[7]
		if w >= blind && l0|l1|l2|l3|l4|l5|l6|l7 == 0 {
			return false
		}
	}
	*survivors = laneSet{l0, l1, l2, l3, l4, l5, l6, l7}
	return true
}
