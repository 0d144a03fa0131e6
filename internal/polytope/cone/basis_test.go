package cone

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

func background() *work.Budget { return work.Unlimited(context.Background()) }

// The entries are of very unequal sizes, so each bound on words is now and then the only
// one that is crossed.
func TestBasisKeepsItsAdjugate(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 1))
	inWords := map[bool]int{}
	for range 1500 {
		dim := 1 + r.IntN(3)
		points := make([]vec.Vector, dim+3)
		for i := range points {
			points[i] = vec.Of(1, r.Int64N(3)-1, r.Int64N(3)-1, r.Int64N(3)-1)[:dim+1]
			if x := &points[i][r.IntN(dim+1)]; r.IntN(2) == 0 {
				x.Lsh(x, []uint{15, 16, 29, 30, 31, 32, 62, 64}[r.IntN(8)])
			}
			points[i].MakePrimitive()
		}
		b := background()
		p := hull.OfPoints(b, points)
		if p.Dim() < dim {
			continue
		}
		generators := vec.PackAll(p.Vertices)
		s := NewBases(b, generators)[0]
		whole := Pyramid{Base: hull.UpTo(len(generators)), Faces: hull.Transpose(p.Incident, len(p.Facets))}
		whole.Pull(b, dim+1, func(simplex []int) {
			s.MoveTo(b, simplex)
			inWords[s.rows == nil]++
			for i := range s.Held {
				if s.rows == nil && vec.Of(s.words[i]...).Bits() > WordBits {
					t.Fatalf("%v: row %v is held in words", p.Vertices, s.words[i])
				}
				for j, generator := range s.Held {
					want := new(big.Int)
					if i == j {
						want = &s.Det
					}
					if got := s.Value(new(big.Int), i, generators[generator]); got.Cmp(want) != 0 || s.Det.Sign() <= 0 {
						t.Fatalf("%v, simplex %v: row %d is %v at %d, want %v", p.Vertices, s.Held, i, got, j, want)
					}
				}
			}
		})
	}
	if min(inWords[true], inWords[false]) < 100 {
		t.Errorf("%d bases were in words and %d were not, want many of each", inWords[true], inWords[false])
	}
}
