package ensemble_test

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/deciflow/deciflow/solver/ensemble"
)

// People publish seeds. If this test fails, mend the code; never the digests.
// The cases reach every path that draws a random number.
func TestSeedsNameTheSameInstancesForever(t *testing.T) {
	for _, c := range []struct {
		problem          string
		n                int
		degree           float64
		seed             uint64
		regular, planted bool
		digest           string
	}{
		{"1-or-3-in-5", 1000, 3.8, 1, false, false, "a718c1c7010234a1"},
		{"1-or-3-in-5", 100_000, 4.5, 0, false, false, "064001ed901c80b2"},
		{"2-in-5", 1000, 2.85, 1<<53 - 1, false, false, "62452f4f68c62a24"},
		{"1-in-4", 1000, 2.85, 1<<64 - 1, false, false, "dd0128bd9b043120"},
		{"1-in-3", 101, 2, 2, false, false, "9cef15a3739a7f6b"},
		{"1-in-6", 100, 2, 2, false, false, "89222afe349c5edb"},
		{"3-in-6", 7, 20, 3, false, false, "56624531dd7b6099"},
		{"5-in-40", 200, 60.5, 4, false, false, "765998eef5c83cdd"},
		{"2-or-4-in-6", 600, 4, 5, true, false, "eb0d97962c76cc02"},
		{"1-or-3-in-5", 1000, 4.9, 6, false, true, "801dc82d157c2435"},
		{"1-or-3-in-5", 500, 5, 7, true, true, "a864cd4ae9dd1ca4"},
		{"1-or-4-in-6", 6, 40, 8, false, true, "b88d27350136d5cb"},
		{"0111", 300, 12, 9, false, true, "2d1f0b67f443101b"},
	} {
		in := generate(t, ensemble.Spec{
			Problem: problem(t, c.problem), N: c.n, Degree: c.degree, Seed: c.seed, Regular: c.regular, Planted: c.planted,
		})
		var text []byte
		for _, constraint := range in.Constraints {
			for _, term := range constraint.Terms {
				text = fmt.Append(text, term.Variable+1, " ")
			}
			text = append(text, '\n')
		}
		if got := fmt.Sprintf("%.8x", sha256.Sum256(text)); got != c.digest {
			t.Errorf("%+v: the digest is now %s", c, got)
		}
	}
}
