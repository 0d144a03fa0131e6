package quasipoly

import (
	"iter"
	"math/big"
	"slices"
)

// A Poly is a quasi-polynomial with rational coefficients, a function on all
// the integers. It is immutable and safe for concurrent use. The zero value is
// the function 0.
type Poly struct {
	// The function is the sum of the waves, over den. The form is canonical:
	// the waves are pure, their lengths increase, and none has a leading row of
	// zeros; den is positive, and no prime divides it and every entry.
	// Both fields are nil for the function 0.
	waves []wave
	den   *big.Int
}

// canonical returns the sum of pure waves of increasing length, over den > 0.
// It takes ownership of both arguments.
func canonical(waves []wave, den *big.Int) Poly {
	kept := waves[:0]
	for _, w := range waves {
		if w = w.trimmed(); len(w.coeffs) > 0 {
			kept = append(kept, w)
		}
	}
	if len(kept) == 0 {
		return Poly{}
	}
	clear(waves[len(kept):])
	reduce(kept, den)
	return Poly{kept, den}
}

// reduce cancels the common factor of den and all the entries of the waves.
func reduce(waves []wave, den *big.Int) {
	g := new(big.Int).Set(den)
	for _, w := range waves {
		w.coeffs.reduceGCD(g)
	}
	if g.Cmp(one) == 0 {
		return
	}
	for _, w := range waves {
		w.coeffs.divide(g)
	}
	den.Quo(den, g)
}

// denominator returns the common denominator, which the caller must not change.
func (p Poly) denominator() *big.Int {
	if p.den == nil {
		return one
	}
	return p.den
}

// Eval returns the value of p at n, which may be negative.
func (p Poly) Eval(n int64) *big.Rat { return p.EvalBig(big.NewInt(n)) }

// EvalBig is like [Poly.Eval] for an argument of any size, which must not be nil.
// A wave of degree d takes d multiplications, whatever its length, of numbers up to
// d times as long as n.
func (p Poly) EvalBig(n *big.Int) *big.Rat {
	return new(big.Rat).SetFrac(p.numeratorAt(new(big.Int), n), p.denominator())
}

// numeratorAt sets z to p(n) times the common denominator.
func (p Poly) numeratorAt(z, n *big.Int) *big.Int {
	var term big.Int
	z.SetInt64(0)
	for _, w := range p.waves {
		z.Add(z, w.eval(&term, n, residue(n, w.length)))
	}
	return z
}

// residue returns the residue of n in [0, k).
func residue(n *big.Int, k int) int {
	if n.IsInt64() {
		return mod(n.Int64(), k)
	}
	return int(new(big.Int).Mod(n, big.NewInt(int64(k))).Int64())
}

// Degree returns the highest power of the variable whose coefficient is not
// always zero, or -1 if p is 0.
func (p Poly) Degree() int {
	degree := -1
	for _, w := range p.waves {
		degree = max(degree, w.degree())
	}
	return degree
}

// Period returns the least common period of the coefficients. It is 1 for a
// polynomial, 0 included.
func (p Poly) Period() *big.Int {
	period := big.NewInt(1)
	for _, w := range p.waves {
		setLCM(period, big.NewInt(int64(w.length)))
	}
	return period
}

// Equal reports whether p and q are the same function.
func (p Poly) Equal(q Poly) bool {
	return p.denominator().Cmp(q.denominator()) == 0 &&
		slices.EqualFunc(p.waves, q.waves, func(v, w wave) bool {
			return v.length == w.length &&
				slices.EqualFunc(v.coeffs, w.coeffs, func(x, y big.Int) bool { return x.Cmp(&y) == 0 })
		})
}

// Waves yields the waves of p that are not zero, each with its length, from
// the shortest to the longest. They add up to p. The wave of length 1 is the
// polynomial part.
func (p Poly) Waves() iter.Seq2[int, Poly] {
	return func(yield func(int, Poly) bool) {
		for _, w := range p.waves {
			if !yield(w.length, p.mapWaves([]wave{w}, wave.clone)) {
				return
			}
		}
	}
}

// Coefficient returns the coefficient of n^j, a periodic function: its degree
// is at most 0. It is 0 for j past the degree, and panics if j is negative.
func (p Poly) Coefficient(j int) Poly {
	if j < 0 {
		panic("quasipoly: negative index of a coefficient")
	}
	return p.mapWaves(p.waves, func(w wave) wave {
		if j > w.degree() {
			return wave{length: w.length}
		}
		return wave{w.length, w.row(j)}.clone()
	})
}

// Residue returns the polynomial that agrees with p at every n ≡ r modulo the
// period. It is a polynomial in n itself, not in the quotient.
func (p Poly) Residue(r int64) Poly {
	return p.mapWaves(p.waves, func(w wave) wave { return wave{1, w.column(mod(r, w.length))} })
}

// mapWaves returns the sum of f(w) over the given waves of p, divided by the
// denominator of p. Each f(w) must be pure and newly allocated.
func (p Poly) mapWaves(waves []wave, f func(wave) wave) Poly {
	mapped := make([]wave, len(waves))
	for i, w := range waves {
		mapped[i] = f(w)
	}
	return canonical(collect(mapped), new(big.Int).Set(p.denominator()))
}
