package quasipoly

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// must returns a value whose error would be a mistake in the test.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// identity is the function n ↦ n.
var identity = must(New(rats(0, 1)...))

// trials returns how often to repeat a random test.
func trials(full int) int {
	if testing.Short() {
		return full / 4
	}
	return full
}

var equateRats = cmp.Comparer(func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })

func rats(values ...int64) []*big.Rat {
	list := make([]*big.Rat, len(values))
	for i, v := range values {
		list[i] = big.NewRat(v, 1)
	}
	return list
}

// A residueTable is the plain reference for Poly: the coefficients of one
// polynomial for each residue.
type residueTable [][]*big.Rat

func (rt residueTable) eval(n int64) *big.Rat {
	value, power := new(big.Rat), big.NewRat(1, 1)
	for _, c := range rt[mod(n, len(rt))] {
		value.Add(value, new(big.Rat).Mul(c, power))
		power.Mul(power, big.NewRat(n, 1))
	}
	return value
}

func (rt residueTable) poly() Poly {
	polys := make([]Poly, len(rt))
	for r, row := range rt {
		polys[r] = must(New(row...))
	}
	return must(FromResidues(polys...))
}

// randomRat favours the values 0 and ±1, which are written and stored specially.
func randomRat(rng *rand.Rand) *big.Rat {
	switch rng.IntN(8) {
	case 0:
		return new(big.Rat).SetFrac(randomInt(rng, 130), big.NewInt(1+rng.Int64N(1<<40)))
	case 1, 2, 3:
		return big.NewRat(rng.Int64N(41)-20, 1+rng.Int64N(6))
	}
	return big.NewRat(rng.Int64N(3)-1, 1)
}

func randomTable(rng *rand.Rand) residueTable {
	rt := make(residueTable, []int{1, 1, 2, 2, 3, 4, 5, 6, 8, 9, 12}[rng.IntN(11)])
	degree := rng.IntN(4)
	for r := range rt {
		for range rng.IntN(degree + 2) {
			rt[r] = append(rt[r], randomRat(rng))
		}
	}
	return rt
}

func randomPoly(rng *rand.Rand) Poly { return randomTable(rng).poly() }

// checkCanonical checks the form that the comment on Poly promises.
func checkCanonical(t *testing.T, p Poly) {
	t.Helper()
	if len(p.waves) == 0 {
		if p.waves != nil || p.den != nil {
			t.Fatalf("0 is held as %#v", p)
		}
		return
	}
	g, last := new(big.Int).Set(p.den), 0
	for _, w := range p.waves {
		if w.length <= last || len(w.coeffs)%w.length != 0 || w.row(w.degree()).isZero() || !w.isPure() {
			t.Fatalf("%v: the wave of length %d is not canonical", p, w.length)
		}
		last = w.length
		for i := range w.coeffs {
			g.GCD(nil, nil, g, &w.coeffs[i])
		}
	}
	if p.den.Sign() <= 0 || g.Cmp(one) != 0 {
		t.Fatalf("%v: the denominator %v is not reduced", p, p.den)
	}
}

// checkValues checks that p is canonical and agrees with want around 0.
func checkValues(t *testing.T, what string, p Poly, want func(n int64) *big.Rat) {
	t.Helper()
	checkCanonical(t, p)
	for n := int64(-13); n <= 13; n++ {
		if got := p.Eval(n); got.Cmp(want(n)) != 0 {
			t.Fatalf("%s is %v, which is %v at %d; want %v", what, p, got, n, want(n))
		}
	}
}

// checkError checks the kind of an error, and that its message names the cause.
func checkError(t *testing.T, what string, err, kind error, cause string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.HasPrefix(err.Error(), "quasipoly: ") ||
		!strings.Contains(err.Error(), cause) {
		t.Errorf("%.80s: got the error %v; want %q with %q", what, err, kind, cause)
	}
}

func TestZeroValue(t *testing.T) {
	var p Poly
	checkValues(t, "0", p, func(int64) *big.Rat { return new(big.Rat) })
	if p.Degree() != -1 || p.Period().Cmp(one) != 0 || p.String() != "0" {
		t.Errorf("0 has degree %d, period %v and text %q", p.Degree(), p.Period(), p)
	}
	for _, q := range []Poly{must(New()), must(New(rats(0, 0)...)), p.Neg(), p.Add(p), p.Residue(3),
		p.Substitute(2, 1), must(p.RunningSum()), must(p.Mul(identity)), identity.Scale(new(big.Rat))} {
		checkCanonical(t, q)
		if !q.Equal(p) {
			t.Errorf("got %v, want 0", q)
		}
	}
}

func TestParts(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for range trials(100) {
		rt := randomTable(rng)
		p := rt.poly()
		checkValues(t, "FromResidues", p, rt.eval)

		degree := -1
		for r, row := range rt {
			want := must(New(row...))
			degree = max(degree, want.Degree())
			if diff := cmp.Diff(want, p.Residue(int64(r-3*len(rt)))); diff != "" {
				t.Fatalf("residue %d of %v (-want +got):\n%s", r, p, diff)
			}
		}
		if p.Degree() != degree {
			t.Fatalf("%v has degree %d, want %d", p, p.Degree(), degree)
		}
		for j := range degree + 2 {
			checkValues(t, "Coefficient", p.Coefficient(j), func(n int64) *big.Rat {
				if row := rt[mod(n, len(rt))]; j < len(row) {
					return row[j]
				}
				return new(big.Rat)
			})
		}

		var total Poly
		for k, w := range p.Waves() {
			checkCanonical(t, w)
			if w.Period().Int64() != int64(k) {
				t.Fatalf("the wave %v of length %d has period %v", w, k, w.Period())
			}
			total = total.Add(w)
		}
		if !total.Equal(p) {
			t.Fatalf("the waves of %v add up to %v", p, total)
		}
	}
}

func TestPeriodIsLeast(t *testing.T) {
	for _, test := range []struct {
		values []int64
		want   int64
	}{
		{[]int64{7, 7, 7, 7}, 1},
		{[]int64{1, 2, 3, 1, 2, 3}, 3},
		{[]int64{0, 1, 0, 1, 0, 1}, 2},
		{[]int64{2, 0, 1, 1, 1, 0}, 6}, // waves of lengths 2 and 3, and none of length 6
	} {
		if got := must(FromPeriodic(rats(test.values...)...)).Period(); got.Int64() != test.want {
			t.Errorf("%v has period %v, want %d", test.values, got, test.want)
		}
	}
}

// floorSum returns the sum of ⌊n/k⌋ for k from 1 to last.
func floorSum(last int64) Poly {
	var p Poly
	for k := range last {
		p = p.Add(must(FromFloor(1, 0, k+1)))
	}
	return p
}

func TestPeriodAndArgumentPast64Bits(t *testing.T) {
	p := floorSum(50)
	if got, want := p.Period().String(), "3099044504245996706400"; got != want { // lcm(1, …, 50), OEIS A003418
		t.Errorf("the period is %s, want %s", got, want)
	}
	rng := rand.New(rand.NewPCG(2, 2))
	for range 20 {
		n, want := randomInt(rng, 1+rng.IntN(200)), new(big.Int)
		for k := range int64(50) {
			want.Add(want, new(big.Int).Div(n, big.NewInt(k+1)))
		}
		if got := p.EvalBig(n); got.Cmp(new(big.Rat).SetInt(want)) != 0 {
			t.Errorf("the value at %v is %v, want %v", n, got, want)
		}
	}
}

func TestFromFloor(t *testing.T) {
	const least, most = -1 << 63, 1<<63 - 1
	tests := [][3]int64{{least, most, 7}, {most, least, -6}, {least, 1, least}, {most, -1, most}, {0, 5, 1 << 50}}
	rng := rand.New(rand.NewPCG(2, 3))
	for range trials(100) {
		divisor := (1 + rng.Int64N(12)) * (1 - 2*rng.Int64N(2))
		tests = append(tests, [3]int64{rng.Int64N(41) - 20, rng.Int64N(41) - 20, divisor})
	}
	for _, test := range tests {
		a, b, c := test[0], test[1], test[2]
		checkValues(t, "FromFloor", must(FromFloor(a, b, c)), func(n int64) *big.Rat {
			x := big.NewRat(a, 1)
			x.Mul(x, big.NewRat(n, 1)).Add(x, big.NewRat(b, 1)).Quo(x, big.NewRat(c, 1))
			return x.SetInt(new(big.Int).Div(x.Num(), x.Denom()))
		})
	}
}

func TestNumbersAreCopiedInAndOut(t *testing.T) {
	c := big.NewRat(3, 7)
	polys := []Poly{must(New(c)), must(FromPeriodic(c)), integer(1).Scale(c), must(Fit(0, []*big.Rat{c}, 0, 1))}
	c.SetFrac64(5, 11)
	for i, p := range polys {
		p.Eval(0).SetFrac64(1, 2)
		p.Period().SetInt64(9)
		if got := p.String(); got != "3/7" {
			t.Errorf("constant %d changed to %s", i, got)
		}
	}
}

func TestNegativeCoefficientPanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("Coefficient(-1) did not panic")
		}
	}()
	Poly{}.Coefficient(-1)
}

func BenchmarkEval(b *testing.B) {
	p := floorSum(64)
	b.ResetTimer()
	for i := range b.N {
		p.Eval(int64(i))
	}
}
