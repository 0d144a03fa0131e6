package polytope

import "math/big"

// A gauge adds up the terms of a solid's volume.
//
// The terms have unrelated denominators, but the sum has a known one: q^d, if
// qP has integer vertices. So each term is scaled by 2^64·q^d and truncated.
// Fewer than 2^63 terms are off by less than 2^63 in all, and rounding to a
// multiple of 2^64 gives the sum exactly.
type gauge struct {
	solid
	degree      Vector // of each vertex
	generators  []twin // the vertices
	denominator *big.Int
	scale       *big.Int // also has the least n at which the affine hull of nP meets the lattice
}

const guardBits = 64

func (s solid) newGauge(m *meter) (*gauge, error) {
	g := &gauge{solid: s, degree: s.degrees(s.vertices), generators: twins(s.vertices)}
	q := big.NewInt(1)
	for _, degree := range g.degree {
		if err := m.spend(1); err != nil {
			return nil, err
		}
		q = Vector{*q, degree}.lcm()
	}
	g.denominator = g.power(new(big.Int), q)
	g.scale = new(big.Int).Mul(g.denominator, s.dilation.content())
	g.scale.Lsh(g.scale, guardBits)
	return g, nil
}

// power sets z to x^d, and returns it.
func (g *gauge) power(z, x *big.Int) *big.Int { return z.Exp(x, big.NewInt(int64(g.dim())), nil) }

// A volumePart is one goroutine's share of the terms.
type volumePart struct{ sum, term, divisor, factor, rest big.Int }

// add adds a·b/p.divisor, which is a scaled term with d factors below the line.
func (p *volumePart) add(m *meter, d int, a, b *big.Int) error {
	p.factor.QuoRem(p.term.Mul(a, b), &p.divisor, &p.rest)
	p.sum.Add(&p.sum, &p.factor)
	return m.spend(64*int64(d) + dotSteps(4, max(64, p.term.BitLen()), p.divisor.BitLen()))
}

// total returns the volume, given all its terms.
func (g *gauge) total(m *meter, parts []volumePart) *big.Rat {
	if m.probing() {
		return nil
	}
	sum := new(big.Int).Lsh(one, guardBits-1)
	for i := range parts {
		sum.Add(sum, &parts[i].sum)
	}
	return new(big.Rat).SetFrac(sum.Rsh(sum, guardBits), g.denominator)
}

// volumeBySimplices is the method that triangulates the solid. A simplex adds the
// determinant of its vertices over the product of their degrees.
func (g *gauge) volumeBySimplices(*meter) (plan[*big.Rat], error) {
	whole := []pyramid{g.whole()}
	return func(m *meter) (*big.Rat, error) {
		frames, parts := newFrames(m, g.generators), make([]volumePart, m.team.Size())
		err := pullAll(m, g.dim()+1, whole, func(m *meter, worker int, simplex []int) error {
			f, p := frames[worker], &parts[worker]
			if err := f.moveTo(m, simplex); err != nil {
				return err
			}
			p.divisor.SetInt64(1)
			for _, v := range simplex {
				p.divisor.Mul(&p.divisor, &g.degree[v])
			}
			return p.add(m, g.dim(), g.scale, &f.det)
		})
		if err != nil {
			return nil, err
		}
		return g.total(m, parts), nil
	}, nil
}
