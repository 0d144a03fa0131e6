package sequence

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// correlatePlain is the definition, at one shift.
func correlatePlain(terms []int, shift int) int {
	c := 0
	for j, term := range terms[shift:] {
		c += terms[j] * term
	}
	return c
}

func TestAutocorrelationAgainstPlain(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for length := range 260 {
		random := mustRandom(t, r, length)
		for _, s := range []Sequence{
			random,
			mapTerms(t, random, func(int) int { return -1 }),
			mapTerms(t, random, func(i int) int { return 1 - i%2*2 }),
		} {
			terms, want := slices.Collect(s.Terms()), make([]int, length)
			for shift := range want {
				want[shift] = correlatePlain(terms, shift)
			}
			if got := s.correlateByWords(); !slices.Equal(want, got) {
				t.Fatalf("%v by words (-want +got):\n%s", s, cmp.Diff(want, got))
			}
			if got := s.correlateByTransform(); !slices.Equal(want, got) {
				t.Fatalf("%v by transform (-want +got):\n%s", s, cmp.Diff(want, got))
			}
		}
	}
}

func TestAutocorrelationAtThreshold(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for length := transformThreshold - 1; length <= transformThreshold+1; length++ {
		s := mustRandom(t, r, length)
		got, terms := s.Autocorrelation(), slices.Collect(s.Terms())
		if !slices.Equal(got, s.correlateByWords()) || !slices.Equal(got, s.correlateByTransform()) {
			t.Errorf("length %d: the two methods disagree", length)
		}
		for shift := length - 1; shift >= 0; shift -= 1 + r.IntN(200) {
			if want := correlatePlain(terms, shift); got[shift] != want {
				t.Errorf("length %d: C(%d) = %d, want %d", length, shift, got[shift], want)
			}
		}
	}
}

// A Barker sequence has sidelobes 0 and ±1 in turn, so its energy is ⌊ℓ/2⌋.
func TestBarker(t *testing.T) {
	for _, c := range []struct{ signs, merit string }{
		{"+-", "2"},
		{"++-", "9/2"},
		{"++-+", "4"},
		{"+++-+", "25/4"},
		{"+++--+-", "49/6"},
		{"+++---+--+-", "121/10"},
		{"+++++--++-+-+", "169/12"},
	} {
		s := mustParse(t, c.signs, Signs)
		merit, err := s.MeritFactor()
		if err != nil {
			t.Fatal(err)
		}
		n := s.Len()
		got := fmt.Sprintln(s.PeakSidelobe(), s.Energy(), s.SSAC(), merit.RatString())
		if want := fmt.Sprintln(1, n/2, n*n+n/2*2, c.merit); got != want {
			t.Errorf("%v: peak, energy, SSAC and merit factor are %q, want %q", s, got, want)
		}
	}
}

// The Rudin–Shapiro sequence of length 2ⁿ has demerit factor (1 − (−1/2)ⁿ)/3,
// a result of Littlewood.
func TestRudinShapiro(t *testing.T) {
	p, q := []int8{1}, []int8{1}
	for n, power := 0, int64(1); n <= 17; n, power = n+1, -2*power {
		s, err := New(p)
		if err != nil {
			t.Fatal(err)
		}
		want := big.NewRat(power-1, 3*power)
		if got, err := s.DemeritFactor(); err != nil || got.Cmp(want) != 0 {
			t.Errorf("length %d: got %v, %v; want %v", s.Len(), got, err, want)
		}
		p, q = slices.Concat(p, q), slices.Concat(p, q)
		for i := len(q) / 2; i < len(q); i++ {
			q[i] = -q[i]
		}
	}
}

func TestPeakSidelobeOfEitherSign(t *testing.T) {
	for text, want := range map[string]int{"[]": 0, "-": 0, "++++": 3, "+-+-": 3} {
		if got := mustParse(t, text, Signs).PeakSidelobe(); got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

func TestEnergyPast64Bits(t *testing.T) {
	if testing.Short() {
		t.Skip("transforms four million terms")
	}
	const n = 4_000_000
	want := big.NewInt((n - 1) * n / 6) // 1² + … + (n−1)²
	want.Mul(want, big.NewInt(2*n-1))
	if got := mustParse(t, fmt.Sprintf("(%d,)", n), Runs).Energy(); got.Cmp(want) != 0 || got.IsUint64() {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUndefinedFactors(t *testing.T) {
	if _, err := (Sequence{}).DemeritFactor(); !errors.Is(err, ErrUndefined) {
		t.Errorf("demerit factor at length 0: got %v", err)
	}
	for _, text := range []string{"[]", "+"} {
		if _, err := mustParse(t, text, Signs).MeritFactor(); !errors.Is(err, ErrUndefined) {
			t.Errorf("merit factor of %s: got %v", text, err)
		}
	}
}

func BenchmarkAutocorrelation(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 2))
	run := func(name string, length int, correlate func(Sequence) []int) {
		s := mustRandom(b, r, length)
		b.Run(fmt.Sprintf("length=%d/%s", length, name), func(b *testing.B) {
			for range b.N {
				correlate(s)
			}
		})
	}
	for length := transformThreshold / 4; length <= transformThreshold*2; length *= 2 {
		run("words", length, Sequence.correlateByWords)
		run("transform", length, Sequence.correlateByTransform)
	}
	run("transform", 4_000_000, Sequence.correlateByTransform)
}
