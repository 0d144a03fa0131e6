package moments

import (
	"fmt"
	"testing"
)

// BenchmarkStored measures the first call of Central for the embedded orders.
func BenchmarkStored(b *testing.B) {
	for p := 6; p <= maxKnown; p++ {
		b.Run(fmt.Sprintf("p=%d", p), func(b *testing.B) {
			for range b.N {
				if _, err := (Ensemble{}).find(p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
