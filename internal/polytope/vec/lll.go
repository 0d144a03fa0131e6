package vec

import (
	"math/big"

	"github.com/demerit/demerit/internal/polytope/work"
)

// LLL makes independent vectors into a short basis of the same lattice, in place, by
// the algorithm of Lenstra, Lenstra and Lovász with δ = 3/4. It keeps to integers as
// in Cohen, "A Course in Computational Algebraic Number Theory", Algorithm 2.6.7.
func LLL(b *work.Budget, basis []Vector) {
	g := gramSchmidt{basis: basis, det: make(Vector, len(basis)+1)}
	g.det[0].SetInt64(1)
	for k := 0; k < len(basis); {
		// A round updates the Gram–Schmidt coefficients. If the vectors have many more
		// entries than there are vectors, each pass over one costs more besides.
		bits, extra := g.det[k].BitLen(), DotSteps(len(basis[0])-len(basis), 64, 0)/4
		b.Spend(3*DotSteps(2*len(basis), max(bits, 64), bits) + int64(g.passes)*extra)
		g.passes = 0
		if k == len(g.lambda) {
			g.extend()
		}
		if k > 0 {
			g.sizeReduce(k, k-1)
			if g.failsLovasz(k) {
				g.swap(k)
				k--
				continue
			}
		}
		for j := k - 2; j >= 0; j-- {
			g.sizeReduce(k, j)
		}
		k++
	}
}

// A gramSchmidt is the orthogonalization of the first len(lambda) vectors of a
// basis, cleared of denominators.
type gramSchmidt struct {
	basis  []Vector
	det    Vector   // det[k] is the Gram determinant of the first k vectors
	lambda []Vector // lambda[k][j]/det[j+1] is vector k's coefficient on orthogonal vector j < k

	passes  int     // over whole vectors since the last round, for the budget
	x, y, z big.Int // scratch
}

// extend takes in the next vector.
func (g *gramSchmidt) extend() {
	k := len(g.lambda)
	g.lambda = append(g.lambda, make(Vector, k))
	for j := range k + 1 {
		u := g.basis[k].Dot(g.basis[j])
		g.passes++
		for i := range j {
			g.x.Mul(&g.det[i+1], u)
			g.y.Mul(&g.lambda[k][i], &g.lambda[j][i])
			u.Quo(g.x.Sub(&g.x, &g.y), &g.det[i])
		}
		if j < k {
			g.lambda[k][j].Set(u)
		} else {
			g.det[k+1].Set(u)
		}
	}
}

// sizeReduce adds to vector k the multiple of vector j < k that brings its
// coefficient to at most 1/2 in size.
func (g *gramSchmidt) sizeReduce(k, j int) {
	lambda, det := &g.lambda[k][j], &g.det[j+1]
	if g.x.Lsh(lambda, 1).CmpAbs(det) <= 0 {
		return
	}
	q := g.z.Div(g.x.Sub(det, &g.x), g.y.Lsh(det, 1)) // −lambda/det, rounded
	g.basis[k].AddMul(q, g.basis[j])
	g.passes++
	g.lambda[k][:j].AddMul(q, g.lambda[j])
	lambda.Add(lambda, g.x.Mul(q, det))
}

// swappedDet returns det[k] as it would be with vectors k−1 and k exchanged.
func (g *gramSchmidt) swappedDet(k int) *big.Int {
	g.x.Mul(&g.det[k-1], &g.det[k+1])
	g.y.Mul(&g.lambda[k][k-1], &g.lambda[k][k-1])
	return g.z.Quo(g.x.Add(&g.x, &g.y), &g.det[k])
}

// failsLovasz reports whether exchanging vectors k−1 and k would shrink det[k]
// to less than 3/4 of itself.
func (g *gramSchmidt) failsLovasz(k int) bool {
	swapped := g.swappedDet(k)
	return g.x.Lsh(swapped, 2).Cmp(g.y.Mul(&g.det[k], big.NewInt(3))) < 0
}

// swap exchanges vectors k−1 and k.
func (g *gramSchmidt) swap(k int) {
	g.basis[k-1], g.basis[k] = g.basis[k], g.basis[k-1]
	for j := range k - 1 {
		g.lambda[k-1][j], g.lambda[k][j] = g.lambda[k][j], g.lambda[k-1][j]
	}
	det, lambda := g.swappedDet(k), &g.lambda[k][k-1]
	for _, row := range g.lambda[k+1:] {
		row[k-1], row[k] = row[k], row[k-1]
		g.x.Mul(&g.det[k+1], &row[k])
		row[k].Quo(g.x.Sub(&g.x, g.y.Mul(lambda, &row[k-1])), &g.det[k])
		g.x.Mul(det, &row[k-1])
		row[k-1].Quo(g.x.Add(&g.x, g.y.Mul(lambda, &row[k])), &g.det[k+1])
	}
	g.det[k].Set(det)
}
