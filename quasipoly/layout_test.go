package quasipoly

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestLayouts(t *testing.T) {
	for _, test := range []struct {
		formula     string
		style       Style
		text, latex string
	}{
		{"0", Style{Layout: ByResidue}, "0", "0"},
		{"0", Style{Layout: ByCoefficient, Name: "f"}, "f(n) = 0", "f(n) = 0"},
		{"1 - n", Style{Variable: "ℓ"}, "-ℓ + 1", `-\ell + 1`},
		{"n^12", Style{Name: "row_sum", Variable: "k1"}, "row_sum(k1) = k1^12",
			`\mathit{row\_sum}(k_{1}) = k_{1}^{12}`},
		{"n(n+1)/2", Style{Layout: ByCoefficient}, "1/2*(n^2 + n)", `\frac{1}{2}\bigl(n^{2} + n\bigr)`},
		{"n", Style{Name: "μ₄", Display: true}, "μ₄(n) = n",
			"{\\allowdisplaybreaks\n\\begin{align*}\n\\mu_{4}(n) &= n\n\\end{align*}}"},
		{"floor(n/2)", Style{},
			"1/2*n - 1/4 + 1/4*[1, -1][n mod 2]",
			`\frac{1}{2}n - \frac{1}{4} + \frac{1}{4}\,[1, {-}1]_{n \bmod 2}`},
		{"[n, 1, 1][n mod 3]", Style{Layout: ByResidue}, `
n  if n ≡ 0 (mod 3)
1  if n ≡ ±1 (mod 3)`, `
\begin{cases}
  n & \text{if } n \equiv 0 \pmod{3} \\
  1 & \text{if } n \equiv {\pm}1 \pmod{3}
\end{cases}`},
		{"n^2 + [5, 5, -10][n mod 3]n", Style{Name: "a", Layout: ByCoefficient}, `
a(n) = n^2 + b1(n)*n

where

b1(n) =
      5  if n ≡ 0, 1 (mod 3)
    -10  if n ≡ 2 (mod 3)`, `
\begin{aligned}
a(n) &= n^{2} + b_{1}(n)n \\
b_{1}(n) &= \begin{cases}
  5 & \text{if } n \equiv 0, 1 \pmod{3} \\
  -10 & \text{if } n \equiv 2 \pmod{3}
\end{cases}
\end{aligned}`},
	} {
		p := must(Parse(test.formula))
		want := []string{strings.TrimSpace(test.text), strings.TrimSpace(test.latex)}
		if diff := cmp.Diff(want, []string{must(p.Text(test.style)), must(p.LaTeX(test.style))}); diff != "" {
			t.Errorf("%s %v (-want +got):\n%s", test.formula, test.style.Layout, diff)
		}
	}
}

func TestLongFormulasAreBrokenIntoLines(t *testing.T) {
	p := floorSum(40)
	text := must(p.Text(Style{}))
	if lines := strings.Split(text, "\n"); len(lines) != 40 || strings.Join(lines, " ") != p.String() {
		t.Errorf("want String with a line for each wave, got\n%s", text)
	}

	// The breaks must lose nothing, and leave no line that is far too long.
	latex := must(p.LaTeX(Style{}))
	unbroken := strings.NewReplacer(" \\\\\n&\\quad {}", " ", " \\\\\n&\\qquad\\quad {}", " ",
		"\\begin{aligned}\n&", "", "\n\\end{aligned}", "").Replace(latex)
	if diff := cmp.Diff(must(p.LaTeX(Style{Width: 1 << 20})), unbroken); diff != "" {
		t.Errorf("without the breaks (-want +got):\n%s", diff)
	}
	for _, line := range strings.Split(latex, "\n") {
		if strings.Count(line, ",") > 34 {
			t.Errorf("a line is too long: %s", line)
		}
	}

	got := must(must(Parse("n mod 30")).LaTeX(Style{Layout: ByResidue}))
	if strings.Contains(got, "cases") || strings.Count(got, `\pmod{30}`) != 30 {
		t.Errorf("want 30 cases on lines of their own, got\n%s", got)
	}
}

func TestNamesStayNames(t *testing.T) {
	never := []string{"2n", "n m", "n\n", "n+1", "n)", `n"`, `\input`, "n%", "n#", "n}", "$n", "n;quit", "n²", "\xff"}
	for _, test := range []struct {
		form     string
		write    func(Poly, Style) (string, error)
		reserved []string
	}{
		{"Text", Poly.Text, []string{"mod", "floor", "where", "ⁿ"}},
		{"LaTeX", Poly.LaTeX, []string{"_n", "ж", "αβ"}},
		{"GP", Poly.GP, []string{"sum", "I", "Pi", "if", "vecsum", "ℓ", "_n"}},
		{"SymPy", Poly.SymPy, []string{"lambda", "Add", "Periodic", "ℓen", "sqrt"}},
		{"Python", Poly.Python, []string{"lambda", "None", "ℓambda", "μ₄", "__debug__"}},
	} {
		for _, name := range append(test.reserved, never...) {
			for _, style := range []Style{{Variable: name}, {Name: name}} {
				checkError(t, fmt.Sprint(test.form, style), errorOf(test.write(identity, style)), ErrInvalid, "name")
			}
		}
		checkError(t, test.form, errorOf(test.write(identity, Style{Name: "n"})), ErrInvalid, `both named "n"`)
	}
}
