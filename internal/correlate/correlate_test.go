package correlate

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

// TestModulus checks the premises of the proof beside the constant.
func TestModulus(t *testing.T) {
	m := big.NewInt(modulus)
	if got := new(big.Int).Exp(big.NewInt(generator), big.NewInt((modulus-1)/2), m); got.Int64() != modulus-1 {
		t.Errorf("generator^((modulus-1)/2) = %v, want -1", got)
	}
	if (modulus-1)%(2*MaxLength) != 0 || MaxLength >= modulus/2 || m.BitLen() > 31 {
		t.Errorf("modulus %v does not serve %d terms", m, MaxLength)
	}
}

func randomPhases(r *rand.Rand, m int64, length int) []int64 {
	k := make([]int64, length)
	for j := range k {
		k[j] = r.Int64N(m)
	}
	return k
}

// plainSidelobes follows the definition.
func plainSidelobes(m int64, k []int64, periodic bool) []complex128 {
	c := make([]complex128, len(k))
	for s := range k {
		for j := 0; j < len(k) && (periodic || j+s < len(k)); j++ {
			c[s] += cmplx.Rect(1, 2*math.Pi*float64(k[(j+s)%len(k)]-k[j])/float64(m))
		}
	}
	return c[1:]
}

func TestSidelobesAgainstTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		m, length, periodic := 1+r.Int64N(12), 1+r.IntN(1+r.IntN(70)), r.IntN(2) == 0
		f, g := randomPhases(r, m, length), randomPhases(r, m, length)
		// The sum is rational just if it is the same for every primitive root.
		var inner, peak float64
		rational := true
		for unit := int64(1); unit <= m; unit++ {
			if new(big.Int).GCD(nil, nil, big.NewInt(unit), big.NewInt(m)).Int64() != 1 {
				continue
			}
			times := func(k []int64) []int64 {
				k = slices.Clone(k)
				for j := range k {
					k[j] *= unit
				}
				return k
			}
			a, b, sum := plainSidelobes(m, times(f), periodic), plainSidelobes(m, times(g), periodic), 0.0
			for s := range a {
				if sum += 2 * real(a[s]*cmplx.Conj(b[s])); unit == 1 {
					inner, peak = sum, max(peak, cmplx.Abs(a[s]))
				}
			}
			rational = rational && math.Abs(sum-inner) < 1e-6
		}
		a := OfPhases(m, f, periodic)
		exact, float := a.Inner(OfPhases(m, g, periodic))
		if math.Abs(float-inner) > 1e-8 || math.Abs(a.Peak()-peak) > 1e-10 || rational != (exact != nil) ||
			rational && float64(exact.Int64()) != math.Round(inner) {
			t.Fatalf("%v and %v modulo %d, periodic %v: got %v, %v and peak %v; want %v, rational %v and peak %v",
				f, g, m, periodic, exact, float, a.Peak(), inner, rational, peak)
		}
	}
}

func TestAFloatThatIsNearlyWholeIsNotTakenForExact(t *testing.T) {
	// The sum is 6 + 4cos(2π/m), within 10⁻⁶ of 10. The second m is past the limit of the proof.
	for _, m := range []int64{11000, 1 << 16} {
		s := OfPhases(m, []int64{0, 0, 1}, false)
		if exact, float := s.Inner(s); exact != nil || math.Abs(float-10) > 1e-6 {
			t.Errorf("%d phases: got %v and %v", m, exact, float)
		}
	}
	s := OfPhases(1<<13, []int64{0, 0, 0, 0}, false)
	if h := s.histograms(); !h.innerIs(h, 28) || h.innerIs(h, 27) {
		t.Error("a constant sequence of 4 terms has the energy 14")
	}
}

func TestTheProofHasLimits(t *testing.T) {
	for _, test := range []struct {
		m      int64
		length int
		proved bool
	}{{1 << 13, 5, true}, {1 << 13, 6, false}, {maxPhases + 1, 1, false}, {maxPhases, 1, true}, {5, 1 << 14, false}} {
		if h := newHistograms(test.m, make([]int64, test.length), false); (h.m != 0) != test.proved {
			t.Errorf("%d phases and %d terms: proved is %v", test.m, test.length, !test.proved)
		}
	}
}

func TestDotDoesNotWrap(t *testing.T) {
	x := slices.Repeat([]int{1<<27 - 1}, 5000)
	want := big.NewInt(1<<27 - 1)
	if want.Mul(want, want).Mul(want, big.NewInt(5000)); dot(x, x).Cmp(want) != 0 {
		t.Errorf("got %v, want %v", dot(x, x), want)
	}
}

// Package moments adds 10⁻¹¹·(energy + ℓ) to a float before it bounds the share.
func TestTheErrorOfAFloat(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, length := range []int{10, 1000, 30000} {
		for _, periodic := range []bool{false, true} {
			k, terms := randomPhases(r, 6, length), make([]complex128, length)
			for j := range k {
				terms[j] = Root(k[j], 6)
			}
			exact, floats := OfPhases(6, k, periodic), OfFloats(terms, periodic)
			_, want := exact.Inner(exact)
			if _, got := floats.Inner(floats); math.Abs(got-want) > 1e-13*want {
				t.Errorf("length %d: got %v, want %v", length, got, want)
			}
		}
	}
}
