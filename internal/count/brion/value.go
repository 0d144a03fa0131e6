package brion

import (
	"context"
	"math/big"
)

// A Value is a vertex sum at n = 1 alone. Its cones may come a few at a time, and their characters
// may have any periods. It is not safe for concurrent use.
//
// The sum is known modulo primes whose product is more than twice its bound, so it is the residue
// of least size.
type Value struct {
	dim       int
	bound     *big.Int
	fields    []*field
	residues  []uint64
	evaluator evaluator
}

// NewValue returns an empty sum of cones with dim edges. When all the cones are in, it must be an
// integer of size at most bound.
func NewValue(dim int, bound *big.Int) *Value {
	v := &Value{dim: dim, bound: bound}
	for i := 0; i*primeBits <= bound.BitLen(); i++ {
		v.fields, v.residues = append(v.fields, nthField(i)), append(v.residues, 0)
	}
	return v
}

// Add adds cones. If one of the primes divides the cost of an edge, the error is [ErrNotGeneric].
// After an error v must be dropped.
func (v *Value) Add(ctx context.Context, cones []Cone) error {
	e := &v.evaluator
	err := e.findCharacters(ctx, v.dim, cones)
	for i := 0; i < len(v.fields) && err == nil; i++ {
		if !e.setField(v.fields[i], cones) {
			return ErrNotGeneric
		}
		err = e.eachCharacter(ctx, cones, func(cone *Cone, chi *character, scale uint64) {
			v.residues[i] = e.add(v.residues[i], e.atOne(cone, chi, scale))
		})
	}
	return err
}

// atOne returns the value at n = 1 of the terms that addToWaves would add to the waves.
func (e *evaluator) atOne(cone *Cone, chi *character, scale uint64) (sum uint64) {
	d, k, mod := len(cone.Edges), chi.order, e.modulus
	e.expand(chi, d, scale)
	for j, a := range chi.theta[d:] {
		weight, cost := e.reduceWord(cone.Apexes[j].Weight), e.reduce(&cone.Apexes[j].Cost)
		h := (k - a) % k // xᵃ·xʰ = 1
		for i := range chi.poleOrder + 1 {
			sum = mod.add(sum, mod.mul(mod.mul(e.y[(chi.poleOrder-i)*k+h], weight), e.invFact[i]))
			weight = mod.mul(weight, cost)
		}
	}
	return sum
}

// Merge adds the cones of w, which has the same dimension and bound.
func (v *Value) Merge(w *Value) {
	for which, f := range v.fields {
		v.residues[which] = f.add(v.residues[which], w.residues[which])
	}
}

// Total returns the sum.
func (v *Value) Total(ctx context.Context) (*big.Int, error) {
	total, modulus := make([]big.Int, 1), big.NewInt(1)
	for which, f := range v.fields {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f.garnerStep(total, modulus, v.residues[which:which+1])
	}
	if total[0].CmpAbs(v.bound) > 0 {
		return nil, errOutOfBound
	}
	return &total[0], nil
}
