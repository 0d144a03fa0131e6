package ehrhart

import (
	"context"
	"errors"
	"strings"
	"testing"
)

// Each text is read beside bounds on its unknowns, and must give the system written plainly.
func TestParseSystem(t *testing.T) {
	const bounds = "-9 <= x <= 9; -9 <= y <= 9; -9 <= e <= 9; -9 <= i <= 9; -9 <= e1 <= 9; -9 <= func <= 9;"
	for text, plain := range map[string]string{
		"2x = n":                       "2*x == n",
		"2 x ≤ n − 1":                  "2*x <= n - 1",
		"2·x ≥ 3×y":                    "2*x >= 3*y",
		`2 \cdot x \leq n`:             "2*x <= n",
		"0x + y < n":                   "y + 1 <= n",
		"2e + 2i > 2*e1":               "e + i >= e1 + 1",
		"2e - 1 = 2 e1 + 1":            "e = e1 + 1",
		"2e1+3e-1 = 5e+6i":             "2*e1 = 2*e + 6*i + 1",
		"3func = n":                    "3*func = n",
		"x = 010":                      "x = 10",
		"x--y = 1":                     "x + y = 1",
		"x<-1":                         "x + 2 <= 0",
		"1/2x = n":                     "x = 2*n",
		"0.5x + .25y = 0.1n":           "10*x + 5*y = 2*n",
		"x/3/2 <= -(1 - n)/2":          "x <= 3*n - 3",
		"2(x + y) - (1/2)n = 3 - -2^2": "4*x + 4*y = n + 14",
		"10^2x = (2/3)^2 n":            "225*x = n",
		"x - y - 1 = 0":                "x = y + 1",
		"x < y >= n":                   "x + 1 <= y; n <= y",
		"x, y, i >= n":                 "x >= n; y >= n; i >= n",
		"x + y = n, e, i > 0":          "x + y = n; e >= 1; i >= 1",
		"x < y and y < n AND e = 1":    "x < y; y < n; e = 1",
		"x < y && y < n ∧ e = 1,":      "x < y; y < n; e = 1",
		"x < y\r\n\r\n-y < n # or not": "x < y; 0 < n + y",
		"x +\n y <\n (n\n + 1)\ne = 0": "x + y <= n; e = 0",
		"\u00a0x\u200b = n\u2028y = n": "x = n; y = n",
		"0 <= x, y <= n, x <= y":       "0 <= x; x <= y; y <= n",
		"0 <= x,\ny <= n":              "0 <= x; y <= n",
		"0 <= x, x <= n":               "0 <= x; x <= n",
	} {
		if got, want := systemOf(t, bounds+text), systemOf(t, bounds+plain); !got.Equal(want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"\ufeff0 < x₁ < x_2' < ℓ = n": "ℓ = n; x_2' + 1 <= ℓ; 1 <= x₁; x₁ + 1 <= x_2'",
		"\xff\xfex\x00=\x00n\x00":     "x = n",
		"x = 010, y = -0.10 n":        "x = 10; n + 10*y = 0",
	} {
		if got := systemOf(t, text).String(); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestParseSystemErrors(t *testing.T) {
	for _, c := range []struct {
		text string
		want error
		says string
	}{
		{" # nothing\n", ErrInvalid, "line 2, column 1: expected a constraint, found the end"},
		{"x + y", ErrInvalid, "column 6: expected a comparison"},
		{"0 <= x\n≤ n", ErrInvalid, `line 2, column 1: expected a number or a name, found "≤"`},
		{"0 ≤ x*y ≤ n", ErrInvalid, "column 6: the product of x and y is not linear"},
		{"(x + 1)(n - 2) = 0", ErrInvalid, "the product of x and n"},
		{"x = 2 y z", ErrInvalid, "the product of y and z"},
		{"x^2 <= n", ErrInvalid, "column 2: a power of x"},
		{"x² <= n", ErrInvalid, "column 2: expected a comparison"},
		{"x <= 2^n", ErrInvalid, "column 8: expected a whole number"},
		{"x <= 2^3^2", ErrInvalid, "column 9"},
		{"1/(2x) <= n", ErrInvalid, "column 2: a division by x"},
		{"x/(1 - 1) <= n", ErrInvalid, "division by zero"},
		{"x = n//2", ErrInvalid, "column 7"},
		{"x = n // half", ErrInvalid, "column 8"},
		{"x = n % 2", ErrInvalid, "column 7"},
		{"x = 1 mod 2", ErrInvalid, `column 7: "mod" is not supported`},
		{"x != n", ErrInvalid, `column 3: "!=" is not supported`},
		{"0 < x ≠ n", ErrInvalid, `"≠" is not supported`},
		{"x = 1 or x = n", ErrInvalid, `column 7: "or" is not supported`},
		{"x = 1 || x = n", ErrInvalid, `"||" is not supported`},
		{"x =< n", ErrInvalid, "column 4"},
		{"x << n", ErrInvalid, "column 4"},
		{"x <> n", ErrInvalid, "column 4"},
		{"x = 1e6", ErrInvalid, `column 5: "1e6" may be a number or a product`},
		{"x = 2e-1", ErrInvalid, `"2e-1" may be`},
		{"0 <= 2e3 <= n, 3e3 < n", ErrInvalid, `column 6: "2e3" may be`},
		{"e = n, x = 1e-3", ErrInvalid, `"1e-3" may be`},
		{"0 <= 0,5x <= n", ErrInvalid, "column 8: a number cannot hold a comma"},
		{"x = 1 000", ErrInvalid, "column 7"},
		{"x = 1,000", ErrInvalid, "expected a comparison"},
		{"x = 1_000", ErrInvalid, "column 6"},
		{"x = 1,5, y = 0", ErrInvalid, "column 8: expected a comparison"},
		{"x = 2 1/2", ErrInvalid, "column 7"},
		{"x(1) = n", ErrInvalid, "column 2: write *"},
		{"(x = n", ErrInvalid, `column 4: expected ")"`},
		{"x = n)", ErrInvalid, "column 6"},
		{"x = \xff", ErrInvalid, "column 5"},
		{"x, 2y >= 0", ErrInvalid, "column 4: expected an unknown"},
		{"0 <= x, y <= n, x = 2y", ErrInvalid, "column 9: the comma before y"},
		{"0 <= x, y, z <= n", ErrInvalid, "column 9: the comma before y"},
		{"0 <= x, y <= n", ErrUnbounded, "the comma before y ends a constraint"},
		{"0 <= x <= n, x <= total", ErrUnbounded, "nothing bounds total from above"},
		{"x + y = n, x >= 0", ErrUnbounded, "x from above, or y from below"},
		{"x = n, y - y = 0", ErrUnbounded, "bounds y from"},
		{"x = 0x10", ErrUnbounded, "x10"},
		{"x = 2^4096", ErrLimit, "column 5: a number has more than 4096 bits"},
		{"x = 9^99999999999", ErrLimit, "4096 bits"},
		{"x = " + strings.Repeat("9", 1e5), ErrLimit, "4096 bits"},
		{"x/2^4000 = n/3^2000", ErrLimit, "column 10: limit exceeded: the common denominator"},
		{strings.Repeat("(", 1e5), ErrLimit, "column 201: parentheses are nested more than 200 deep"},
	} {
		_, err := ParseSystem(context.Background(), c.text)
		if !errors.Is(err, c.want) || !strings.HasPrefix(err.Error(), "ehrhart: ") ||
			!strings.Contains(err.Error(), c.says) {
			t.Errorf("%.40q: got %v, want %v that says %q", c.text, err, c.want, c.says)
		}
	}
}

func FuzzParseSystem(f *testing.F) {
	f.Add("0 <= j < i < n, 2*x == n + 1")
	f.Add("x, y ≥ 0 and 2(x + y)/3 - 0.5e <= 10^2 # c\ne = n")
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := ParseSystem(context.Background(), text); err == nil && !systemOf(t, s.String()).Equal(s) {
			t.Errorf("%q is %v, which reads back as another system", text, s)
		}
	})
}
