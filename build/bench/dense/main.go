// Dense prints the seconds it takes to bring random square matrices to reduced
// echelon form.
package main

import (
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"time"

	"github.com/deciflow/deciflow/solver/gf2"
)

func main() {
	words := flag.Int("words", 128, "the size of the matrix, in units of 64")
	runs := flag.Int("runs", 5, "how many matrices to reduce")
	flag.Parse()
	size := 64 * *words
	for range *runs {
		m := gf2.NewMatrix(size, size)
		for r := range size {
			row := m.Row(r)
			for i := range row {
				row[i] = rand.Uint64()
			}
		}
		start := time.Now()
		rank := len(m.Reduce(nil))
		fmt.Println(time.Since(start).Seconds())
		// The chance of this is about 2^-100.
		if rank <= size-10 {
			log.Fatalf("a random matrix of size %d came out with rank %d", size, rank)
		}
	}
}
