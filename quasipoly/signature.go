package quasipoly

import "math/big"

// Recurrence returns the shortest linear recurrence with constant coefficients that p
// satisfies, and the values that start it. With r coefficients c,
//
//	p(n) = c[0]·p(n−1) + c[1]·p(n−2) + … + c[r−1]·p(n−r)
//
// for every integer n, and the initial values are p(0), …, p(r−1). The list c is what
// the OEIS calls the signature. The function 0 has r = 0.
//
// A wave of length k and degree d adds φ(k)·(d+1) to r, where φ is Euler's totient.
// A recurrence too long to compute gives [ErrLimit].
func (p Poly) Recurrence() (signature []*big.Int, initial []*big.Rat, err error) {
	// A wave of length k and degree d has n^d·ζⁿ in it for some primitive k-th root of
	// unity ζ, and so for all of them, as its values are rational. So the least denominator
	// of the generating function is the product of the cyclotomic polynomials Φ_k^(d+1).
	// Each Φ_k is the product of (1 − z^(k/m))^μ(m) over the squarefree divisors m of k.
	exponents := make(map[int]int) // of 1 − z^q
	var include func(q, exponent int, primes []int)
	include = func(q, exponent int, primes []int) {
		exponents[q] += exponent
		for i, prime := range primes {
			include(q/prime, -exponent, primes[i+1:])
		}
	}
	for _, w := range p.waves {
		include(w.length, w.degree()+1, primeFactors(nil, w.length))
	}
	var order int64
	var passes float64 // over the table; each lengthens its numbers by about a bit
	for q, e := range exponents {
		order += int64(q) * int64(e)
		passes += float64(max(e, -e))
	}
	c := multiplying(passes*float64(order), passes, 0).plus(storing(tableWords(float64(order), passes)))
	if err := c.check(); err != nil {
		return nil, nil, err
	}
	values, err := p.firstValues(order)
	if err != nil {
		return nil, nil, err
	}

	// The denominator is 1 − c[0]·z − c[1]·z² − …, so work out its negative.
	t := table{*big.NewInt(-1)}.resized(len(values) + 1)
	for q, e := range exponents {
		for range e {
			t.difference(q)
		}
	}
	for q, e := range exponents {
		for range -e {
			t.accumulate(q)
		}
	}
	for i := range values {
		signature = append(signature, &t[i+1])
	}
	return signature, values.over(p.denominator()), nil
}
