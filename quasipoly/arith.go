package quasipoly

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/arith"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return sum(shifted{Poly: p}, shifted{Poly: q}) }

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Neg returns −p.
func (p Poly) Neg() Poly { return p.Scale(big.NewRat(-1, 1)) }

// Scale returns c·p. The factor must not be nil.
func (p Poly) Scale(c *big.Rat) Poly {
	waves := make([]wave, len(p.waves))
	for i, w := range p.waves {
		waves[i] = wave{w.length, w.coeffs.times(c.Num())}
	}
	return canonical(waves, new(big.Int).Mul(p.denominator(), c.Denom()))
}

// A shifted is a Poly times n^shift.
type shifted struct {
	Poly
	shift int
}

// sum returns the sum of the terms.
func sum(terms ...shifted) Poly {
	den, rows := big.NewInt(1), make(map[int]int)
	for _, p := range terms {
		setLCM(den, p.denominator())
		for _, w := range p.waves {
			rows[w.length] = max(rows[w.length], w.degree()+1+p.shift)
		}
	}
	waves := make([]wave, 0, len(rows))
	for length, n := range rows {
		waves = append(waves, newWave(length, n-1))
	}
	waves = collect(waves)
	var factor, term big.Int
	for _, p := range terms {
		factor.Quo(den, p.denominator())
		for _, w := range p.waves {
			total := find(waves, w.length)
			for _, j := range w.powers() {
				x, z := w.row(j), total.row(j+p.shift)
				for r := range z {
					z[r].Add(&z[r], term.Mul(&x[r], &factor))
				}
			}
		}
	}
	return canonical(waves, den)
}

// collect sorts waves by length and adds up those of equal length, in place.
func collect(waves []wave) []wave {
	slices.SortFunc(waves, func(v, w wave) int {
		return cmp.Or(v.length-w.length, len(w.coeffs)-len(v.coeffs))
	})
	merged := waves[:0]
	for _, w := range waves {
		if last := len(merged) - 1; last >= 0 && merged[last].length == w.length {
			merged[last].coeffs[:len(w.coeffs)].add(w.coeffs) // the highest degree came first
		} else {
			merged = append(merged, w)
		}
	}
	clear(waves[len(merged):])
	return merged
}

// find returns the wave of the given length, which the sorted waves must include.
func find(waves []wave, length int) wave {
	i, _ := slices.BinarySearchFunc(waves, length, func(w wave, k int) int { return w.length - k })
	return waves[i]
}

// Difference returns the function n ↦ p(n+1) − p(n). It costs what
// [Poly.Substitute] does.
func (p Poly) Difference() Poly { return p.Substitute(1, 1).Sub(p) }

// Substitute returns the function n ↦ p(an + b).
//
// It has no limit. A wave of length k and degree d takes k·d²/2 multiplications,
// and its numbers grow by up to d·log₂(|a| + |b|) bits.
func (p Poly) Substitute(a, b int64) Poly {
	return p.mapWaves(p.waves, func(w wave) wave { return w.substitute(a, b) })
}

// substitute returns n ↦ w(an + b). It is pure if w is: when ζ has order k,
// ζᵃ has order k/gcd(a, k).
func (w wave) substitute(a, b int64) wave {
	k, degree := w.length, w.degree()
	stride, r := mod(a, k), mod(b, k)
	v := newWave(k/arith.GCD(stride, k), degree)
	for i := range v.length {
		for j := range degree + 1 {
			v.row(j)[i].Set(&w.row(j)[r])
		}
		r = (r + stride) % k
	}

	// Shift the argument by b with Horner's rule, then scale it by a.
	bigA, bigB, term := big.NewInt(a), big.NewInt(b), new(big.Int)
	for low := range degree {
		for i := degree*v.length - 1; i >= low*v.length; i-- {
			v.coeffs[i].Add(&v.coeffs[i], term.Mul(&v.coeffs[i+v.length], bigB))
		}
	}
	power := big.NewInt(1)
	for j := 1; j <= degree; j++ {
		v.row(j).multiply(power.Mul(power, bigA))
	}
	return v
}
