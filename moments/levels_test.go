package moments

import (
	"context"
	"math/big"
	"testing"

	"github.com/demerit/demerit/sequence"
)

// Every energy is a level, the greatest is the top, and no wider step would do.
func TestLevelsHoldEveryEnergy(t *testing.T) {
	for length := range 23 {
		d, err := sequence.Enumerate(context.Background(), length)
		if err != nil {
			t.Fatal(err)
		}
		l := Statistics{quantity: Energy, length: int64(length)}.levels()
		j, divisor := new(big.Int), new(big.Int)
		for e := range d.Energies() {
			j = l.Floor(big.NewRat(e, 1))
			if j.Sign() < 0 || l.Value(j).Cmp(big.NewRat(e, 1)) != 0 {
				t.Fatalf("length %d: energy %d is no level", length, e)
			}
			divisor.GCD(nil, nil, divisor, new(big.Int).Sub(l.Top, j))
		}
		if j.Cmp(l.Top) != 0 || length > 2 && divisor.Int64() != 1 {
			t.Errorf("length %d: the levels end at %v of %v, and lie %v apart", length, j, l.Top, divisor)
		}
	}
}
