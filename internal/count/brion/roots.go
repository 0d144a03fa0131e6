package brion

import (
	"math/big"
	"sync"
)

// A symmetricSum takes cones with at most maxSymmetricDim edges, whose index is at most
// maxRootOrder and divides rootOrders. That leaves out the indices with a prime factor above 31.
const (
	maxSymmetricDim = 8
	maxRootOrder    = 96
	rootOrders      = 64 * 81 * 25 * 49 * 11 * 13 * 17 * 19 * 23 * 29 * 31
)

// rootLimit is maxRootOrder. Tests lower it.
var rootLimit = maxRootOrder

// hasRoots reports whether a rootField has the roots of unity of order k.
func hasRoots(k int) bool { return k <= rootLimit && rootOrders%int64(k) == 0 }

// A rootField has a prime that is 1 modulo rootOrders. So roots of unity are numbers in it, where
// an evaluator must use polynomials.
type rootField struct {
	*field
	roots [maxRootOrder + 1]func() []root // by order k: e(a/k) for each a
}

// A root holds what the vertex sum needs to know of a root of unity ω, in Montgomery form.
//
// An edge with e(θⱼ) = ω has the factor e^(u/2)/(1 − ω·eᵘ), where u = cⱼτ. That is F(u)/(1 − ω) if
// ω ≠ 1, and −F(u)/u if ω = 1, for a power series F with F(0) = 1. We keep the coefficients of
// u·F′/F, since these add when the factors multiply.
type root struct {
	value, first  uint64 // ω and 1/(1 − ω)
	logDerivative [maxSymmetricDim + 1]uint64
}

var rootFields struct {
	sync.Mutex
	list []*rootField
}

// nthRootField returns the field of the i-th such prime below 2⁶², counting from 0. Dozens of them
// are above 2⁶¹, and no sum needs more than four.
func nthRootField(i int) *rootField {
	rootFields.Lock()
	defer rootFields.Unlock()
	for n := len(rootFields.list); n <= i; n++ {
		p := uint64(1<<62/rootOrders*rootOrders + 1)
		if n > 0 {
			p = rootFields.list[n-1].p - rootOrders
		}
		for !new(big.Int).SetUint64(p).ProbablyPrime(0) { // exact below 2⁶⁴
			p -= rootOrders
		}
		f := &rootField{field: newField(p)}
		for k := range f.roots {
			f.roots[k] = sync.OnceValue(func() []root { return f.findRoots(k) })
		}
		rootFields.list = append(rootFields.list, f)
	}
	return rootFields.list[i]
}

// findRoots returns e(a/k) for each a from 0 to k − 1.
func (f *rootField) findRoots(k int) []root {
	roots := make([]root, k)
	roots[0].value = f.one
	for i := 2; i <= maxSymmetricDim; i++ { // F = (u/2)/sinh(u/2)
		roots[0].logDerivative[i] = f.sub(0, f.bernoulli[i])
	}
	// Each (p − 1)/k-th power is a k-th root of 1. Try them until one is primitive.
	for a, g := 1, uint64(2); a < k; g++ {
		primitive := f.power(f.montgomery(g), (f.p-1)/uint64(k))
		for a = 1; a < k; a++ {
			if roots[a].value = f.mul(roots[a-1].value, primitive); roots[a].value == f.one {
				break
			}
		}
	}
	// For ω ≠ 1, let G = 1/(1 − ω·eᵘ). Then F′/F = G − 1/2, and the coefficients of G follow one by
	// one from G·(1 − ω) = 1 + G·ω·(eᵘ − 1).
	for a := 1; a < k; a++ {
		r := &roots[a]
		r.first = f.inverse(f.sub(f.one, r.value))
		g, ratio := r.logDerivative[1:], f.mul(r.first, r.value)
		g[0] = r.first
		for n := 1; n < len(g); n++ {
			for i := 1; i <= n; i++ {
				g[n] = f.add(g[n], f.mul(g[n-i], f.invFact[i]))
			}
			g[n] = f.mul(g[n], ratio)
		}
		g[0] = f.sub(g[0], f.half(f.one))
	}
	return roots
}
