package main

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/demerit/demerit/sequence"
)

// BenchmarkEach rates 100,000 sequences of length 100.
func BenchmarkEach(b *testing.B) {
	numbers := strings.NewReplacer("+", "1,", "-", "-1,")
	for _, layout := range []struct{ name, header, row string }{
		{"lines", "", "%[3]s\n"},
		{"matrix", "", "%[4]s\n"},
		{"table", "name,n,energy,sequence\n", "s%d,100,%v,%[3]s\n"},
		{"log", "", "run %d: energy %v best [%[4]s]\n"},
		{"json", "", `{"id": %d, "energy": %v, "x": %[3]q}` + "\n"},
	} {
		b.Run(layout.name, func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			input := []byte(layout.header)
			for i := range 100_000 {
				s, _ := sequence.Random(random, 100)
				input = fmt.Appendf(input, layout.row, i, s.Energy(), s,
					strings.TrimSuffix(numbers.Replace(s.String()), ","))
			}
			b.ResetTimer()
			for range b.N {
				var notes strings.Builder
				if err := run([]string{"-each", "-csv", "-length", "100"}, bytes.NewReader(input), io.Discard,
					&notes); err != nil {
					b.Fatalf("%v %.200s", err, &notes)
				}
			}
		})
	}
}
