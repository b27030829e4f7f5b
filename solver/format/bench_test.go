package format_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/deciflow/deciflow/solver/ensemble"
	"github.com/deciflow/deciflow/solver/format"
)

// atTwoSizes runs a benchmark on 1-in-3 instances of 10⁵ and 10⁶ variables. If
// the work is linear, the time per variable is about the same for both.
func atTwoSizes(b *testing.B, name string, prepare func(*format.File) (run func() error)) {
	b.Helper()
	for _, n := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprintf("%s/N=%d", name, n), func(b *testing.B) {
			in, err := ensemble.Generate(ensemble.Spec{Problem: vector(b, "0100"), N: n, Degree: 2.3, Seed: 1})
			if err != nil {
				b.Fatal(err)
			}
			run := prepare(&format.File{Instance: in})
			b.ReportAllocs()
			for b.Loop() {
				if err := run(); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(n), "ns/variable")
		})
	}
}

// asExactCover has an item for each constraint and an option for each variable.
func asExactCover(f *format.File) string {
	var items strings.Builder
	options := make([]string, f.Instance.Variables)
	for a, c := range f.Instance.Constraints {
		item := fmt.Sprint(" i", a)
		items.WriteString(item)
		for _, t := range c.Terms {
			options[t.Variable] += item
		}
	}
	return items.String() + "\n" + strings.Join(options, "\n")
}

func BenchmarkRead(b *testing.B) {
	bench := func(name string, text func(*format.File) string) {
		atTwoSizes(b, name, func(f *format.File) func() error {
			data := []byte(text(f))
			return func() error {
				_, err := format.Read(data)
				return err
			}
		})
	}
	for _, from := range writable {
		bench(string(from), func(f *format.File) string { return write(b, f, from) })
	}
	bench("dlx", asExactCover)
	bench("occ.gz", func(f *format.File) string { return gzipped(b, write(b, f, format.Occ)) })
}

func BenchmarkWrite(b *testing.B) {
	for _, to := range writable {
		atTwoSizes(b, string(to), func(f *format.File) func() error {
			return func() error { return format.Write(io.Discard, f, to) }
		})
	}
}
