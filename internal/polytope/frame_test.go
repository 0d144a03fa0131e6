package polytope

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"
)

// The entries are of very unequal sizes, so each bound on words is now and then the
// only one that is crossed.
func TestFrameStaysAnInverse(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 1))
	inWords := map[bool]int{}
	for range trials(2000) {
		dim := 1 + r.IntN(3)
		points := make([]Vector, dim+3)
		for i := range points {
			points[i] = append(vectorOf(1), randomVector(r, dim, 1)...)
			if x := &points[i][r.IntN(dim+1)]; r.IntN(2) == 0 {
				x.Lsh(x, []uint{15, 16, 29, 30, 31, 32, 62, 64}[r.IntN(8)])
			}
			points[i].makePrimitive()
		}
		p, err := Hull(context.Background(), points)
		if err != nil {
			t.Fatal(err)
		}
		m, s := background(), uprightOf(t, p)
		f := newFrames(m, twins(s.vertices))[0]
		err = s.whole().pull(m, s.dim()+1, func(simplex []int) error {
			err := f.moveTo(m, simplex)
			inWords[f.long == nil]++
			for i := range f.held {
				if f.long == nil && f.row(i).bits() > shortBits {
					t.Fatalf("%v: row %v is held in words", s.vertices, f.row(i))
				}
				for j, generator := range f.held {
					want := new(big.Int)
					if i == j {
						want = &f.det
					}
					if got := longDot(new(big.Int), f.row(i), s.vertices[generator]); got.Cmp(want) != 0 || f.det.Sign() <= 0 {
						t.Fatalf("%v, simplex %v: row %d is %v on place %d, want %v", s.vertices, f.held, i, got, j, want)
					}
				}
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if min(inWords[true], inWords[false]) < 100 {
		t.Errorf("%d frames were in words and %d were not, want many of each", inWords[true], inWords[false])
	}
}
