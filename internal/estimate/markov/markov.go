// Package markov bounds a distribution function from its moments, in exact
// arithmetic, by the Chebyshev–Markov–Stieltjes inequality.
//
// Take a polynomial P that is at least 1 at the possible values up to x, and at least 0
// at the others. The probability that X ≤ x is then at most the mean of P(X), which the
// moments determine. For example, P(t) = (t − μ)²/(x − μ)² gives Chebyshev's inequality
// for an x below the mean μ. This package finds the best P of the degree that the moments
// allow, by interpolation at well chosen nodes.
package markov

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/estimate/grid"
)

// Bound returns an upper bound on the probability that X ≤ x, where X takes its
// values in g, and raw lists its raw moments from order 0.
func Bound(raw []*big.Rat, g grid.Grid, x *big.Rat) *big.Rat { return bound(raw, g, x, 1) }

// ClassicalBound is like [Bound], for an X with any real values from bottom to top.
//
// Where Bound interpolates at two neighbouring values, this uses one double node. There P
// touches 0 or 1 and does not cross it, so the bound holds between the values of any grid.
// A fine grid through x serves only to give the nodes rational places.
func ClassicalBound(raw []*big.Rat, bottom, top, x *big.Rat) *big.Rat {
	if x.Cmp(top) >= 0 {
		return big.NewRat(1, 1)
	} else if x.Cmp(bottom) < 0 {
		return new(big.Rat)
	}
	g := grid.Grid{Bottom: bottom, Step: new(big.Rat).Sub(x, bottom)}
	if g.Step.Sign() == 0 {
		g.Step.SetInt64(1)
	}
	g.Step.Quo(g.Step, big.NewRat(1<<50, 1))
	g.Top = plus(g.Floor(top), 1)
	return bound(raw, g, x, 0)
}

// bound changes the variable from X to its level in g, and calls levelBound. The two nodes
// of each pair are gap levels apart, which is 1 or 0.
func bound(raw []*big.Rat, g grid.Grid, x *big.Rat, gap int64) *big.Rat {
	j := g.Floor(x)
	switch {
	case j.Sign() < 0:
		return new(big.Rat)
	case j.Cmp(g.Top) >= 0:
		return big.NewRat(1, 1)
	}

	// The level is (X − bottom)/step, so each of its powers is a polynomial in X.
	ofLevel := make([]*big.Rat, len(raw))
	power, perStep := withRoots(), new(big.Rat).Inv(g.Step)
	for p := range ofLevel {
		ofLevel[p] = power.mean(raw)
		power = zeros(0).plusMultiple(perStep, power.timesFactor(g.Bottom))
	}
	return levelBound(ofLevel, g.Top, j, gap)
}

// levelBound bounds the probability that J ≤ x, where J is a whole number from
// 0 to top with the raw moments of orders 0 to n, and 0 ≤ x < top.
//
// Let f be 1 up to x and 0 beyond. The polynomial P equals f at its nodes. These are x,
// perhaps the ends 0 and top, and pairs of neighbouring integers other than x. Where a
// node repeats, P has derivative 0 too.
//
// Wherever the pairs lie, P ≥ f at 0, …, top, by Markov's argument. If no node is above x,
// P is 1. Otherwise P takes equal values at all the nodes up to x, and again at all those
// above x. By Rolle's theorem P′ has a zero between each two of them, and its degree
// allows no more. So P falls from x to the next node, and P − f changes sign only at
// nodes. It is thus negative only past an end or strictly within a pair.
//
// It remains to place the pairs so that the bound is small. Among the distributions on the
// real interval [0, top] with these moments, take the one with the most weight up to x.
// That weight is the classical bound. All its weight lies on x, on some of the ends, and
// on the roots of contactPolynomial (Karlin and Studden's canonical representation). With
// a pair around each root, P ≤ f at all those points, so the mean of P is at most the
// classical bound. The parity of n leaves two choices of ends, and both are tried.
func levelBound(raw []*big.Rat, top, x *big.Int, gap int64) *big.Rat {
	bottom := new(big.Int)
	choices := [][]*big.Int{{}, {bottom, top}}
	if n := len(raw) - 1; n%2 == 1 {
		choices = [][]*big.Int{{bottom}, {top}}
	}
	best := big.NewRat(1, 1)
	for _, ends := range choices {
		nodes := []*big.Int{x}
		for _, end := range ends {
			if end.Cmp(x) != 0 {
				nodes = append(nodes, end)
			}
		}
		for _, c := range contactPolynomial(raw, ends, x).rootCeilings(top) {
			// No pair may include x. Unless the moments determine J, it has a value strictly
			// between x and each root, so none does. If they do, a root may be x or x ± 1.
			switch {
			case c.Cmp(plus(x, 1)) == 0:
				nodes = append(nodes, c, plus(c, gap))
			case c.Cmp(x) != 0:
				nodes = append(nodes, plus(c, -gap), c)
			}
		}
		if bound := interpolateStep(nodes, x).mean(raw); bound.Cmp(best) < 0 {
			best = bound
		}
	}
	return best
}

// contactPolynomial returns a polynomial whose roots, all real, are the places for the
// pairs of nodes. It is the Christoffel–Darboux kernel Σ p(x)·p/⟨p, p⟩. The sum is over
// the orthogonal polynomials p of a measure: the distribution of J, times a weight that is
// 0 at the ends. The moments determine the first few of them.
//
// If some ⟨p, p⟩ is 0, as happens at the shortest lengths, J lies wholly on the
// ends and the roots of p. Then p is the answer, and makes the bound exact.
func contactPolynomial(raw []*big.Rat, ends []*big.Int, x *big.Int) polynomial {
	weight := withRoots(ends...) // of one sign on [0, top]
	weighted := make([]*big.Rat, len(raw)-len(ends))
	for k := range weighted {
		weighted[k] = weight.mean(raw[k:])
	}

	var kernel, previous polynomial
	p, previousNorm := withRoots(), big.NewRat(1, 1)
	for degree := 0; ; degree++ {
		norm := p.mean(weighted[degree:]) // p is monic, and orthogonal to its lower terms
		if norm.Sign() == 0 {
			return p
		}
		atX := p.at(new(big.Rat).SetInt(x))
		kernel = kernel.plusMultiple(atX.Quo(atX, norm), p)
		if 2*(degree+1) >= len(weighted) {
			return kernel
		}
		// Take from t·p its parts along the last two polynomials; it has no others.
		next := append(zeros(1), p...)
		along := new(big.Rat).Quo(norm, previousNorm)
		next = next.plusMultiple(along.Neg(along), previous)
		along.Quo(next.mean(weighted[degree:]), norm)
		next = next.plusMultiple(along.Neg(along), p)
		previous, p, previousNorm = p, next, norm
	}
}

// interpolateStep returns the polynomial of least degree that is 1 at the nodes
// up to x and 0 at the others, and flat where a node repeats. It uses Newton's
// divided differences.
func interpolateStep(nodes []*big.Int, x *big.Int) polynomial {
	nodes = slices.SortedFunc(slices.Values(nodes), (*big.Int).Cmp)
	differences := zeros(len(nodes))
	for i, node := range nodes {
		if node.Cmp(x) <= 0 {
			differences[i].SetInt64(1)
		}
	}
	for k := range nodes {
		for i := len(nodes) - 1; i > k; i-- {
			// Over a repeated node the difference is already 0, as the derivative is.
			d := differences[i].Sub(differences[i], differences[i-1])
			if gap := new(big.Int).Sub(nodes[i], nodes[i-k-1]); gap.Sign() != 0 {
				d.Quo(d, new(big.Rat).SetInt(gap))
			}
		}
	}
	var p polynomial
	for k, node := range slices.Backward(nodes) {
		p = p.timesFactor(new(big.Rat).SetInt(node))
		p[0].Add(p[0], differences[k])
	}
	return p
}

func plus(j *big.Int, n int64) *big.Int { return new(big.Int).Add(j, big.NewInt(n)) }
