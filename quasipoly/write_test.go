package quasipoly

import (
	stdcmp "cmp"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestStatements(t *testing.T) {
	half, third := must(Parse("floor(n/2)")), must(Parse("floor(n/3)"))
	for _, test := range []struct {
		reason      string
		statement   Statement
		style       Style
		text, latex string
	}{
		{"a list is explained", Statement{Caption: "Half", Numerator: half, First: -1, Step: 3},
			Style{Variable: "k", Display: true}, `
# Half, for k ≥ -1 in steps of 3: degree 1, period 2.
# [a, b, …][k mod m] is the entry of the list at k mod m, counted from 0.

1/2*k - 1/4 + 1/4*[1, -1][k mod 2]`, `
{\allowdisplaybreaks\sloppy
Half, for $k \ge -1$ in steps of 3:
\begin{align*}
&\frac{1}{2}k - \frac{1}{4} + \frac{1}{4}\,[1, {-}1]_{k \bmod 2}
\end{align*}}%
Here $[\,\cdots]_{k \bmod m}$ is the entry of the list at $k \bmod m$, counted from~$0$.`},
		{"even residues are left out", Statement{Numerator: must(Parse("n mod 4")), First: 1, Step: 2},
			Style{Layout: ByResidue}, `
# A formula, for odd n ≥ 1.

1  if n ≡ 1 (mod 4)
3  if n ≡ 3 (mod 4)`, `
\begin{aligned}
&\begin{cases}
  1 & \text{if } n \equiv 1 \pmod{4} \\
  3 & \text{if } n \equiv 3 \pmod{4}
\end{cases} \\
&\parbox[t]{345pt}{\raggedright A formula, for odd $n \ge 1$.}
\end{aligned}`},
		{"a root is taken out", Statement{Numerator: must(Parse("5n + 5")), Base: must(Parse("8n/9")), Halves: 1},
			Style{Name: "α1_E"},
			"α1_E(n) = 15*sqrt(2)*(n + 1)/(4*n^(1/2))",
			`\alpha_{1}^{\mathrm{E}}(n) = \frac{15\sqrt{2}\bigl(n + 1\bigr)}{4n^{1/2}}`},
		{"a power is enclosed before it is raised",
			Statement{Numerator: identity, Base: must(Parse("n^2")), Halves: 6}, Style{},
			"n/(n^2)^3", `\frac{n}{\bigl(n^{2}\bigr)^{3}}`},
		{"0 has no denominator", Statement{Base: half, Halves: 3}, Style{}, "0", "0"},
		{"the parts get free names", Statement{Numerator: half, Base: third, Halves: 4},
			Style{Name: "N", Variable: "a", Layout: ByCoefficient}, `
N(a) = M(a)/D(a)^2

where

M(a) = 1/2*(a + b0(a))

b0(a) =
     0  if a ≡ 0 (mod 2)
    -1  if a ≡ 1 (mod 2)

D(a) = 1/3*(a + c0(a))

c0(a) =
     0  if a ≡ 0 (mod 3)
    -1  if a ≡ 1 (mod 3)
    -2  if a ≡ 2 (mod 3)`, ""},
		{"a long quotient takes a slash",
			Statement{Numerator: must(Parse("(100n + 1)^4/3")), Base: identity, Halves: 2}, Style{Width: 200},
			"(100000000*n^4 + 4000000*n^3 + 60000*n^2 + 400*n + 1)/(3*n)", `
\begin{aligned}
&\bigl(100000000n^{4} + 4000000n^{3} + 60000n^{2} \\
&\quad {}+ 400n + 1\bigr) \big/\bigl(3n\bigr)
\end{aligned}`},
	} {
		if diff := cmp.Diff(strings.TrimSpace(test.text), must(test.statement.Text(test.style))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", test.reason, diff)
		}
		latex := must(test.statement.LaTeX(test.style))
		if diff := cmp.Diff(strings.TrimSpace(test.latex), latex); test.latex != "" && diff != "" {
			t.Errorf("%s (-want +got):\n%s", test.reason, diff)
		}
	}
}

// Squared, each case of a quotient is rational.
func TestCasesOfAQuotientKeepItsValue(t *testing.T) {
	power := func(x *big.Rat, e int) *big.Rat { return must(must(New(x)).Pow(e)).Eval(0) }
	// A case is [factor*][sqrt(root)*](terms)/[(divisor*]base[^exponent][)].
	form := regexp.MustCompile(`^(\d+\*)?(?:sqrt\((\d+)\)\*)?(\(.*?\)|[^/]*)` +
		`/(?:\((\d+)\*([n(].*)\)|(.*?)) +if n ≡ ±?(\d+)`)
	exponent := regexp.MustCompile(`\^(\(\d/2\)|2)$`)
	for _, base := range []string{"n", "4n/9", "18/5 (n + n^2 (n mod 2))", "7/12 (ceil(n/3) + 1)"} {
		for halves := 1; halves <= 5; halves++ {
			st := Statement{Numerator: must(Parse("6/35 (n^2 + (n mod 4))")), Base: must(Parse(base)), Halves: halves}
			for _, line := range strings.Split(must(st.Text(Style{Layout: ByResidue})), "\n") {
				part := form.FindStringSubmatch(line)
				n := 120 + int64(must(strconv.Atoi(part[7])))
				value := func(text string) *big.Rat { return must(Parse(stdcmp.Or(text, "1"))).Eval(n) }
				got := power(new(big.Rat).Quo(value(part[1]+part[3]), value(part[4])), 2)
				below := exponent.ReplaceAllString(part[5]+part[6], "")
				got.Mul(got, value(part[2])).Quo(got, power(value(below), halves))
				want := power(st.Numerator.Eval(n), 2)
				if want.Quo(want, power(st.Base.Eval(n), halves)); got.Cmp(want) != 0 {
					t.Errorf("over (%s)^(%d/2), %s squared is %v at %d, want %v", base, halves, line, got, n, want)
				}
			}
		}
	}
}

func TestNarrowLaTeXKeepsTheValue(t *testing.T) {
	p := must(Parse("(7^70 n^2 + 10^60)/3^80 - (11^40/7) n [5^70, -1, 3][n mod 3] + 13^21 [1, 9^22][n mod 2]"))
	latex := must(p.LaTeX(Style{Width: 200}))
	if long := regexp.MustCompile(`[0-9]{32}`).FindString(latex); long != "" {
		t.Errorf("%s… passes the end of the line in\n%s", long, latex)
	}
	text := regexp.MustCompile(`\\frac\{(\d+)\}\{(\d+)\}`).ReplaceAllString(latex, "($1/$2)")
	text = regexp.MustCompile(`_\{n \\bmod (\d+)\}`).ReplaceAllString(text, "[n mod $1]")
	text = strings.NewReplacer(`\begin{aligned}`, "", `\end{aligned}`, "", `\\`, "", "\n", "", "&", "",
		`\qquad`, "", `\quad`, "",
		`\bigl`, "", `\bigr`, "", `\big`, "", `\cdot`, "*", `\,`, "", "{", "", "}", "").Replace(text)
	if got, err := Parse(text); err != nil || !got.Equal(p) {
		t.Errorf("%s\nreads as %v, %v", latex, got, err)
	}
}

func TestLongLaTeXIsSplitOrRefused(t *testing.T) {
	p := must(Parse("n mod 1001"))
	display := must(p.LaTeX(Style{Layout: ByResidue, Display: true}))
	parts, rows := strings.Count(display, `\begin{align*}`), strings.Count(display, `\pmod{1001}`)
	if parts != 3 || rows != 1001 {
		t.Errorf("got %d environments and %d cases, want 3 and 1001", parts, rows)
	}
	checkError(t, "in math mode", errorOf(p.LaTeX(Style{Layout: ByResidue})), ErrLimit, "1001 lines")
	checkError(t, "a narrow line", errorOf(p.LaTeX(Style{Width: 199})), ErrInvalid, "at least 200")
}

func TestBadStatements(t *testing.T) {
	for _, write := range []func(Statement, Style) (string, error){
		Statement.Text, Statement.LaTeX, Statement.GP, Statement.Python, Statement.SymPy,
	} {
		for _, caption := range []string{"a\nb", `a"""`, `\input`, "50%", "$n$", "a_1", "a}", "n ≥ 1", "a < b"} {
			checkError(t, caption, errorOf(write(Statement{Caption: caption}, Style{})), ErrInvalid, "caption")
		}
		checkError(t, "a negative step", errorOf(write(Statement{Step: -1}, Style{})), ErrInvalid, "negative")
		checkError(t, "a negative power", errorOf(write(Statement{Base: identity, Halves: -1}, Style{})),
			ErrInvalid, "negative")
		checkError(t, "no base", errorOf(write(Statement{Halves: 1}, Style{})), ErrInvalid, "denominator is 0")
		checkError(t, "a high power", errorOf(write(Statement{Base: identity, Halves: 2002}, Style{})),
			ErrLimit, "degree 1001")
	}
	st := Statement{Numerator: must(Parse("n mod 301")), Base: must(Parse("1 + (n mod 300)")), Halves: 2}
	checkError(t, "two periods", errorOf(st.Text(Style{Layout: ByResidue})), ErrLimit, "period is 90300")
}
