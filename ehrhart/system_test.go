package ehrhart

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/demerit/demerit/internal/testonly/contexttest"
	"github.com/demerit/demerit/quasipoly"
)

func systemOf(tb testing.TB, text string) System {
	tb.Helper()
	s, err := ParseSystem(context.Background(), text)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func TestSystemFormulas(t *testing.T) {
	for _, c := range []struct {
		name, text, want string
		from             int64
	}{
		{"strict", "0 <= j < i < n", "n(n-1)/2", 0},
		{"a shape that changes", "1 <= x <= n, 1 <= y <= 10, y <= x", "10n - 45", 9},
		{"odd n only", "2x = n + 1", "n mod 2", 0},
		{"n = 1 mod 3 only", "3x = 2n + 1, 0 <= y <= x", "[0,1,0][n mod 3]*(2n + 4)/3", 0},
		{"two congruences", "2x = n + 1, 3y = n + 1", "[0,0,0,0,0,1][n mod 6]", 0},
		{"equations that no integers meet together", "x + y = 2n + 1, x = y", "0", 0},
		{"an equation that is only implied", "x + y <= n, x >= y + n, y >= 0", "1", 0},
		{"empty at first", "5 <= x <= n", "n - 4", 4},
		{"empty from some n on", "n <= x <= 7", "0", 8},
		{"one n alone", "n = 6, 0 <= x <= n", "0", 7},
		{"one n, and no integer point", "n = 6, x + y = 1, x = y", "0", 0},
		{"never a solution", "0 <= x < 0", "0", 0},
		{"only below 0", "n < 0, x >= 0", "0", 0},
		{"no unknowns", "n >= 3", "1", 3},
		{"no unknowns, and an end", "2n < 7", "0", 4},
		{"nothing to meet", "0 = 0", "1", 0},
		{"no parameter", "0 <= x <= y <= 3", "10", 0},
		{"a huge constant", "0 <= x <= n, x <= 10^18", "10^18 + 1", 1e18},
		{"the greatest from", "n >= 2^63 - 1", "1", math.MaxInt64},
		{"a huge constant that changes no shape", "-10^30 <= x <= n", "n + 10^30 + 1", 0},
		{"huge coefficients", "0 <= x <= 10^30 n, 0 <= y - 10^40 x <= 1", "2*10^30 n + 2", 0},
		{"a long run of zeros", "0 <= x, 1000x <= n - 10^15", "floor(n/1000) - 10^12 + 1", 1e15 - 1000},
		{"a long run inside a chamber", "0 <= y <= 5, y <= x, 1000x <= n", "6 floor(n/1000) - 9", 4000},
		{"far apart solutions", "n = 10^9 x, n <= 10^15 + 10^9 - 1", "0", 1e15 + 1},
		{"a slow last point", "0 <= x <= y, x + y <= 11, 10^9 x <= n", "42", 5e9},
		{"a far vertex and a near exception", "0 <= x <= y, x + y <= 1, 10^300 x <= n - 5", "2", 5},
		{"a far vertex that cuts off no point", "0 <= x <= y, x + y <= 1, 10^30 x <= n", "2", 0},
		{"a long chamber with no point", "x <= y, x + y <= 1, 4x > y, 0 <= z <= n, z <= 10^30", "0", 0},
	} {
		want, err := quasipoly.Parse(c.want)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		s := systemOf(t, c.text)
		got, from, err := s.QuasiPolynomial(context.Background())
		if err != nil || !got.Equal(want) || from != c.from {
			t.Errorf("%s: got %v from %d, error %v, want %v from %d", c.name, got, from, err, want, c.from)
		}
		for _, n := range []int64{max(c.from-1, 0), c.from, math.MaxInt64} {
			count, err := s.Count(context.Background(), n)
			if err != nil || (count.String() == want.Eval(n).RatString()) != (n >= c.from) {
				t.Errorf("%s: the count at %d is %v, error %v, and the formula %v", c.name, n, count, err, want.Eval(n))
			}
		}
	}
}

// A plainSystem has rows (a…, b, c) that compare a·x + b·n with c. Its unknowns are within
// ±(n + 2).
type plainSystem struct {
	dim       int
	rows      [][]int64
	relations []Relation
}

// randomPlainSystem often has equations, given or implied, and slices that are empty for some n.
func randomPlainSystem(r *rand.Rand) plainSystem {
	s := plainSystem{dim: r.IntN(4)}
	add := func(row []int64, relation Relation) {
		s.rows, s.relations = append(s.rows, row), append(s.relations, relation)
	}
	for i := range s.dim {
		for _, sign := range []int64{1, -1} {
			row := make([]int64, s.dim+2)
			row[i], row[s.dim], row[s.dim+1] = sign, -r.Int64N(2), r.Int64N(3)
			add(row, AtMost)
		}
	}
	for range r.IntN(4) {
		row := make([]int64, s.dim+2)
		for i := range row {
			row[i] = r.Int64N(7) - 3
		}
		row[s.dim+1] = r.Int64N(25) - 12
		if r.IntN(8) == 0 {
			add(row, AtLeast)
			add(row, AtMost)
		} else {
			add(row, Relation(r.IntN(5)))
		}
	}
	return s
}

func (s plainSystem) search(n int64) (count int64) {
	x := append(make([]int64, s.dim), n, -1)
	var try func(i int)
	try = func(i int) {
		if i < s.dim {
			for x[i] = -n - 2; x[i] <= n+2; x[i]++ {
				try(i + 1)
			}
			return
		}
		for k, row := range s.rows {
			if v := dot64(row, x); ![...]bool{v <= 0, v >= 0, v == 0, v < 0, v > 0}[s.relations[k]] {
				return
			}
		}
		count++
	}
	try(0)
	return count
}

func TestSystemsAgainstSearch(t *testing.T) {
	ctx, r := context.Background(), rand.New(rand.NewPCG(23, 1))
	kinds, trials := make(map[string]int), 400
	if testing.Short() {
		trials = 100
	}
	for range trials {
		plain := randomPlainSystem(r)
		var constraints []Constraint
		for k, row := range plain.rows {
			rats, scale := wholeRats(row...), big.NewRat(1+r.Int64N(3), 1+r.Int64N(3))
			for _, x := range rats {
				x.Mul(x, scale)
			}
			constraints = append(constraints, Constraint{rats[:plain.dim+1], plain.relations[k], rats[plain.dim+1]})
		}
		s, err := NewSystem(ctx, plain.dim, constraints)
		if err != nil {
			t.Fatal(err)
		}
		if again := systemOf(t, s.String()); !again.Equal(s) {
			t.Fatalf("%v reads back as %v", s, again)
		}
		q, from, err := s.QuasiPolynomial(ctx)
		if err != nil {
			t.Fatalf("%v: %v", s, err)
		}
		for _, n := range []int64{0, 1, 2, 3, 5, 8, 13, from - 1, from, from + 1, from + 2 + r.Int64N(9), r.Int64()} {
			if n < 0 {
				continue
			}
			count, err := s.Count(ctx, n)
			if err != nil || n <= 16 && count.Cmp(big.NewInt(plain.search(n))) != 0 {
				t.Fatalf("%v at %d: got %v, error %v, want %d", s, n, count, err, plain.search(min(n, 16)))
			}
			if agree := q.Eval(n).RatString() == count.String(); n >= from-1 && agree != (n >= from) {
				t.Fatalf("%v at %d: the count is %v, and the formula %v holds from %d", s, n, count, q, from)
			}
		}
		for kind, is := range map[string]bool{
			"late":            from > 0 && q.Degree() >= 0,
			"ending":          from > 0 && q.Degree() < 0,
			"periodic":        q.Period().BitLen() > 1,
			"lower dimension": 0 <= q.Degree() && q.Degree() < plain.dim,
		} {
			if is {
				kinds[kind]++
			}
		}
	}
	if len(kinds) < 4 || slices.Min(slices.Collect(maps.Values(kinds))) < trials/20 {
		t.Errorf("the systems were of the kinds %v, want many of each", kinds)
	}
}

// The tangent cones here are not simple, or have large indices, so they are triangulated and split.
func TestSystemFormulasAgainstCount(t *testing.T) {
	octahedron := "0 = 0"
	for signs := range 16 {
		octahedron += fmt.Sprintf("; %cw %c x %c y %c 2z <= n + %d",
			"+-"[signs&1], "+-"[signs>>1&1], "+-"[signs>>2&1], "+-"[signs>>3], 3*(signs&1))
	}
	for _, text := range []string{
		octahedron,
		"x, y, z >= 0; 97x + 101y + 211z <= n - 1000",
		"3 <= x <= 1001n + 13; 317x + 5 <= 1001y <= 500x; 719x + 411y - 77 <= 1001z <= 2002x",
		"a, b, c, d >= 1; 6a + 10b + 15c + 7d = 2n + 1; a + b > c + d + 4",
	} {
		s := systemOf(t, text)
		q, from, err := s.QuasiPolynomial(context.Background())
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		for _, n := range []int64{from, from + 1, from + 7, 1e6 + 3, 1e18 + 1} {
			if count, err := s.Count(context.Background(), n); err != nil || count.String() != q.Eval(n).RatString() {
				t.Errorf("%s at %d: the count is %v, error %v, and the formula %v", text, n, count, err, q.Eval(n))
			}
		}
	}
}

func TestSystemEqual(t *testing.T) {
	classes := [][]string{
		{"0 = 1", "n < 0", "2x = 1", "x < y, y < x"},
		{"0 = 0", "1 < 2"},
		{"0 <= x <= n", "2x < 2n + 1; x > -1; x >= 0"},
		{"0 <= y <= n"},
		{"2x = n", "n/2 = x"},
		{"2x = n + 1"},
	}
	for i, class := range classes {
		for j, other := range classes {
			for _, text := range other {
				if s, u := systemOf(t, class[0]), systemOf(t, text); s.Equal(u) != (i == j) {
					t.Errorf("%v.Equal(%v) = %t", s, u, s.Equal(u))
				}
			}
		}
	}
	count, err := System{}.Count(context.Background(), 3)
	if !systemOf(t, "0 = 1").Equal(System{}) || count.Sign() != 0 {
		t.Errorf("the zero value is %v, with the count %v, error %v", System{}, count, err)
	}
}

// Whatever a release stored must open for good.
func TestSystemRoundTrip(t *testing.T) {
	const stored = `["0 = 1","0 = 0","2*x = n + 1; 0 \u003c= e1; 2*e1 + 1 \u003c= 3*x"]`
	want := []System{{}, systemOf(t, "1 > 0"), systemOf(t, "0 <= 2*e1 < 3x, x = (n + 1)/2")}
	var got []System
	if err := json.Unmarshal([]byte(stored), &got); err != nil || !slices.EqualFunc(got, want, System.Equal) {
		t.Errorf("got %v, error %v, want %v", got, err, want)
	}
	if data, err := json.Marshal(want); err != nil || string(data) != stored {
		t.Errorf("stored as %s, error %v", data, err)
	}
	if s := want[2]; s.UnmarshalText([]byte("x > 0")) == nil || !s.Equal(want[2]) {
		t.Errorf("a bad text leaves %v", s)
	}
}

func TestSystemErrors(t *testing.T) {
	ctx, one := context.Background(), big.NewRat(1, 1)
	build := func(dim int, constraints ...Constraint) error {
		_, err := NewSystem(ctx, dim, constraints)
		return err
	}
	formula := func(text string) error {
		_, _, err := systemOf(t, text).QuasiPolynomial(ctx)
		return err
	}
	_, negative := System{}.Count(ctx, -1)
	_, strict := FromConstraints(ctx, 1, []Constraint{{wholeRats(1), LessThan, one}})
	for _, c := range []struct {
		err, want error
		says      string
	}{
		{negative, ErrInvalid, "n = -1 is negative"},
		{strict, ErrInvalid, "only NewSystem"},
		{build(-1), ErrInvalid, "negative"},
		{build(maxAmbientDim), ErrLimit, "more than 1023 unknowns"},
		{build(1022, make([]Constraint, 1<<14+1)...), ErrLimit, "16777216 coefficients"},
		{build(1, Constraint{wholeRats(1), AtMost, one}), ErrInvalid, "1 coefficients for 1 unknowns and n"},
		{build(0, Constraint{wholeRats(1), 5, one}), ErrInvalid, "relation 5"},
		{build(0, Constraint{wholeRats(1), AtMost, nil}), ErrInvalid, "bound is nil"},
		{build(1, Constraint{wholeRats(1, -1), LessThan, one}), ErrUnbounded, "x1 from below"},
		{formula("0 <= 10^6 x <= n"), ErrLimit, "denominator 1000000"},
		{formula("n >= 2^63"), ErrLimit, "over 2^63 - 1"},
		{formula("0 <= x <= y, x + y <= 11, 10^300 x <= n"), ErrLimit, "over 2^63 - 1"},
	} {
		if !errors.Is(c.err, c.want) || !strings.HasPrefix(c.err.Error(), "ehrhart: ") ||
			!strings.Contains(c.err.Error(), c.says) {
			t.Errorf("got %v, want %v that says %q", c.err, c.want, c.says)
		}
	}
}

// Wherever the cancellation falls, it is reported, and no partial result is.
func TestSystemObeysTheContext(t *testing.T) {
	const text = "0 <= x <= y, x + y <= 11, 10^9 x <= n"
	s := systemOf(t, text)
	for name, call := range map[string]func(context.Context) error{
		"ParseSystem":     func(ctx context.Context) error { _, err := ParseSystem(ctx, text); return err },
		"Count":           func(ctx context.Context) error { _, err := s.Count(ctx, 3e9); return err },
		"QuasiPolynomial": func(ctx context.Context) error { _, _, err := s.QuasiPolynomial(ctx); return err },
	} {
		const plenty = 1 << 30
		whole := contexttest.CancelAfter(plenty)
		if err := call(whole); err != nil || whole.Left > plenty-20 {
			t.Fatalf("%s: got %v after %d looks at the context", name, err, plenty-whole.Left)
		}
		for left := 0; left < plenty-whole.Left; left += 1 + left/2 {
			if err := call(contexttest.CancelAfter(left)); err != context.Canceled {
				t.Errorf("%s, cancelled at look %d: got %v", name, left, err)
			}
		}
	}
}
