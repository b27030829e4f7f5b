package main

import (
	"fmt"
	"testing"
)

// checkReads asserts each text's value as verb prints it; "" is a refusal.
func checkReads[T any](t *testing.T, parse func(string) (T, error), verb string, wants map[string]string) {
	t.Helper()
	for text, want := range wants {
		value, err := parse(text)
		if got := fmt.Sprintf(verb, value); (err != nil) != (want == "") || err == nil && got != want {
			t.Errorf("%q: got %s and %v, want %q", text, got, err, want)
		}
	}
}

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	checkReads(t, parseNumber, "%v", map[string]string{
		"3.8": "3.8", "3,8": "3.8", "3,125": "3.125", "1e-3": "0.001", "−2": "-2",
		"1,000": "", "3,8,1": "", "NaN": "", "inf": "", "": "",
	})
	checkReads(t, parseWhole, "%v", map[string]string{
		"100,000": "100000", "100_000": "100000", "1E5": "100000", "2.5e3": "2500", "9007199254740991": "9007199254740991",
		"9007199254740993": "", "100.000": "", "3,8": "", "-1": "", "1e-1": "", "nan": "", "inf": "",
	})
	checkReads(t, parseMilliseconds, "%v", map[string]string{
		"10": "10000", "0,5": "500", "1,5s": "1500", "1m 30S": "90000", "250ms": "250", "soon": "",
	})
	checkReads(t, parseSizes, "%v", map[string]string{"300,1000": "[300 1000]", "300, 1e4": "[300 10000]", "1,000": ""})
	checkReads(t, parseDegrees, "%.6g", map[string]string{
		"3.8": "[3.8]", "3,4,5": "[3 4 5]", "3,8.0": "[3 8]", "3:3.3:0.1": "[3 3.1 3.2 3.3]", "3:4:0.4": "[3 3.4 3.8]",
		"2.5,3:4:1": "[2.5 3 4]", "3,5:4:0,25": "[3.5 3.75 4]",
		"3,8": "", "3:4": "", "3:4:0": "", "3:4:1e-9": "", "3-4": "",
	})
}
