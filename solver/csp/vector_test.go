package csp_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/deciflow/deciflow/solver/csp"
)

func vector(t *testing.T, digits string) csp.Vector {
	t.Helper()
	v, err := csp.ParseVector(digits)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestVectorAgreesWithItsDigits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		digits := []byte(strings.Repeat("0", rapid.IntRange(1, 20).Draw(t, "length")))
		var given []csp.Span
		for range rapid.IntRange(0, 5).Draw(t, "spans") {
			low := rapid.Int64Range(-3, 23).Draw(t, "low")
			span := csp.Span{Low: low, High: low + rapid.Int64Range(-2, 6).Draw(t, "reach")}
			given = append(given, span)
			for sum := max(span.Low, 0); sum <= min(span.High, int64(len(digits))-1); sum++ {
				digits[sum] = '1'
			}
		}
		v := csp.NewVector(int64(len(digits)), given...)
		parsed, err := csp.ParseVector(string(digits))
		if err != nil || !v.Equal(parsed) || v.String() != string(digits) || v.Len() != int64(len(digits)) {
			t.Fatalf("%v is not %s (%v)", v, digits, err)
		}
		allowed := func(sum int64) bool { return sum >= 0 && sum < v.Len() && digits[sum] == '1' }
		var next csp.Span
		var runs []csp.Span
		for sum, found := v.Len()+1, false; sum >= -2; sum-- {
			if allowed(sum) {
				if next.Low, found = sum, true; !allowed(sum + 1) {
					next.High = sum
				}
				if !allowed(sum - 1) {
					runs = slices.Insert(runs, 0, next)
				}
			}
			if got, ok := v.NextSpan(sum); v.Allows(sum) != allowed(sum) || ok != found || got != next {
				t.Fatalf("%v at %d: Allows is %t, NextSpan is %v, %t", v, sum, v.Allows(sum), got, ok)
			}
		}
		if got := slices.Collect(v.Spans()); !slices.Equal(got, runs) {
			t.Fatalf("%v has the spans %v", v, got)
		}
	})
}

func TestNewVectorLeavesItsArgumentAlone(t *testing.T) {
	spans := []csp.Span{{Low: 3, High: 3}, {Low: 1, High: 1}}
	v := csp.NewVector(5, spans...)
	if spans[0].Low != 3 {
		t.Error("the argument was sorted")
	}
	if clear(spans); v.String() != "01010" {
		t.Errorf("the vector changed to %v", v)
	}
}

func TestLongVectorsAreWrittenAsRuns(t *testing.T) {
	for want, v := range map[string]csp.Vector{
		"":                  csp.NewVector(-1, csp.Span{}),
		"{}/5000":           csp.NewVector(5000),
		"{3,10..5000}/9001": csp.NewVector(9001, csp.Span{Low: 10, High: 5000}, csp.Span{Low: 3, High: 3}),
		"{0..9223372036854775806}/9223372036854775807": csp.NewVector(math.MaxInt64,
			csp.Span{Low: math.MinInt64, High: math.MaxInt64}, csp.Span{Low: 5, High: 6}),
	} {
		if v.String() != want {
			t.Errorf("got %.80s, want %s", v, want)
		}
	}
	if parity := strings.Repeat("01", 5000); vector(t, parity).String() != parity {
		t.Error("a long vector with many runs is not spelled out")
	}
}

func TestVectorsOfOtherLengthsOrEntriesDiffer(t *testing.T) {
	if v := vector(t, "010"); v.Equal(vector(t, "0100")) || v.Equal(vector(t, "011")) {
		t.Error("different vectors are equal")
	}
}

func TestParseVectorNamesTheFault(t *testing.T) {
	for text, message := range map[string]string{"": "empty", "0120": "entry 3", "01 0": "entry 3", "0１": "entry 2"} {
		if _, err := csp.ParseVector(text); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%q: got %v, want …%s…", text, err, message)
		}
	}
}

func TestLockedVectors(t *testing.T) {
	for digits, want := range map[string]bool{
		"0100": true, "010100": true, "0101010": true,
		"0110": false, "1010": false, "0101": false,
	} {
		if vector(t, digits).Locked() != want {
			t.Errorf("%s: Locked is %t", digits, !want)
		}
	}
}
