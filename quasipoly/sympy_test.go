package quasipoly_test

import (
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

// pythonWithSymPy is a Python that has SymPy, or "". A system's packages are often
// missing from the first Python on the path.
var pythonWithSymPy = sync.OnceValue(func() string {
	for _, program := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(program, "-c", "import sympy").Run() == nil {
			return program
		}
	}
	return ""
})

func sympy(t *testing.T, script string) []string {
	t.Helper()
	if pythonWithSymPy() == "" {
		if os.Getenv("CI") != "" {
			t.Fatal("no python3 has SymPy, and CI must run this test")
		}
		t.Skip("no python3 has SymPy, so the code written for it is not tested")
	}
	return interpret(t, script, pythonWithSymPy(), "-")
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func moment(ensemble string, q moments.Quantity, kind moments.Kind, order int) moments.Formula {
	e := must(moments.ParseEnsemble(ensemble))
	return must(moments.Moment{Ensemble: e, Quantity: q, Kind: kind, Order: order}.Formula())
}

var namedF = quasipoly.Style{Name: "f"}

func TestSymPyComputesTheSameValues(t *testing.T) {
	const show = `v = %s; print("%%d:%%x/%%x" %% ((v.p > 0) - (v.p < 0), abs(v.p), v.q))` + "\n"
	styles := []quasipoly.Style{{Name: "μ5", Variable: "ℓ"}, {Name: "values", Variable: "d"}, namedF}
	language{sympy, quasipoly.Poly.SymPy, show}.compare(t, exported(t), styles)
}

func TestSymPyIsSymbolicInTheLength(t *testing.T) {
	script := "import sympy\nm, n = sympy.symbols('m n', positive=True, integer=True)\n" +
		must(moment("binary", moments.SSAC, moments.CentralMoment, 3).SymPy(namedF)) + `
# Theorem 1.3 of Katz and Ramirez, for the lengths 0, 1, 2 and 3 modulo 4.
for r, (a, b) in enumerate([(-2496, 0), (-2736, 576), (-2496, -384), (-2736, 576)]):
    l = 4*m + r
    print(sympy.expand(f(l)) == sympy.expand(160*l**4 - 1296*l**3 + 3296*l**2 + a*l + b))
print(f(n).free_symbols == {n}, f(n).subs(n, 10) == f(10), f(n).subs(n, 4*m + 2) == f(4*m + 2))
print(not f(2*m + 1).has(Periodic), f(2*m).has(Periodic))
print(sympy.simplify(f(n) - f(n).expand()) == 0, sympy.lambdify(n, f(n))(10) == f(10))
x = sympy.Symbol('x')
print(f(x).subs(x, 11) == f(11))
`
	if got := sympy(t, script); strings.Join(got, " ") != strings.TrimSpace(strings.Repeat("True ", 12)) {
		t.Errorf("got %v, want all to be True", got)
	}
}

// signedSquare returns x·|x|, which is rational and determines x.
func signedSquare(x moments.Surd) string {
	square := x.Square()
	return square.Mul(square, big.NewRat(int64(x.Sign()), 1)).RatString()
}

func TestSymPyGivesEachMomentOrRefuses(t *testing.T) {
	script := `import sympy
def show(f, k):
    try: v = f(k)
    except ValueError: print('refused')
    else: print(v*abs(v), v == f(sympy.Symbol('n')).subs('n', k))
`
	var want []string
	for _, f := range []moments.Formula{
		moment("binary", moments.SSAC, moments.CentralMoment, 0),
		moment("binary", moments.Energy, moments.Cumulant, 4),
		moment("binary", moments.DemeritFactor, moments.RawMoment, 2),
		moment("binary", moments.SSAC, moments.StandardizedMoment, 3),
		moment("skew", moments.Energy, moments.StandardizedMoment, 3),
		moment("antisymmetric", moments.SSAC, moments.CentralMoment, 2),
		moment("cross-periodic-psk3", moments.DemeritFactor, moments.StandardizedMoment, 4),
	} {
		script += must(f.SymPy(namedF)) + "for k in range(-1, 8): show(f, k)\nshow(f, 7.0); show(f, Rational(15, 2))\n"
		for length := int64(-1); length < 8; length++ {
			if value, err := f.EvalSurd(length); err == nil {
				want = append(want, signedSquare(value), "True")
			} else {
				want = append(want, "refused")
			}
		}
		want = append(want, "refused", "refused")
	}
	if diff := cmp.Diff(want, sympy(t, script)); diff != "" {
		t.Errorf("(-EvalSurd +SymPy):\n%s", diff)
	}
}

// Each language must give the sum of the terms, and SymPy must give it exactly.
func TestGeneratedCodeGivesExpansions(t *testing.T) {
	const length = 23
	var gpScript, pythonScript, sympyScript string
	var want []moments.Surd
	for _, f := range []moments.Formula{
		moment("binary", moments.SSAC, moments.CentralMoment, 3),
		moment("binary", moments.SSAC, moments.StandardizedMoment, 1),
		moment("binary", moments.SSAC, moments.StandardizedMoment, 3),
		moment("binary", moments.SSAC, moments.StandardizedMoment, 4),
		moment("skew", moments.SSAC, moments.StandardizedMoment, 3),
		moment("periodic-binary", moments.SSAC, moments.StandardizedMoment, 3),
		moment("skew", moments.DemeritFactor, moments.CentralMoment, 2),
	} {
		x := must(f.Expand(4))
		gpScript += must(x.GP(namedF)) + fmt.Sprintf("printf(\"%%.20f\\n\", f(%d))\n", length)
		pythonScript += must(x.Python(namedF)) + fmt.Sprintf("print(float(f(%d)))\n", length)
		sympyScript += must(x.SymPy(namedF)) + fmt.Sprintf("print(f(%d)*abs(f(%[1]d)))\n", length)

		sum, radicand := new(big.Rat), big.NewRat(1, 1)
		for i := range x.Len() {
			coefficient, root, exponent := x.Term(i)
			power, _ := exponent.Float64()
			term := coefficient.Eval(length)
			for range int(math.Floor(power)) {
				term.Mul(term, big.NewRat(length, 1))
			}
			for range -int(math.Floor(power)) {
				term.Mul(term, big.NewRat(1, length))
			}
			if sum.Add(sum, term); !exponent.IsInt() {
				radicand.Mul(root.Square(), big.NewRat(length, 1))
			}
		}
		text := "sqrt(" + radicand.Mul(radicand, sum).Mul(radicand, sum).RatString() + ")"
		var value moments.Surd
		if err := value.UnmarshalText([]byte(strings.Repeat("-", max(0, -sum.Sign())) + text)); err != nil {
			t.Fatal(err)
		}
		want = append(want, value)
	}
	gpValues, pythonValues, sympyValues := gp(t, gpScript), python(t, pythonScript), sympy(t, sympyScript)
	for i, value := range want {
		checkClose(t, gpValues[i], value.Float64())
		checkClose(t, pythonValues[i], value.Float64())
		if sympyValues[i] != signedSquare(value) {
			t.Errorf("SymPy gives the signed square %s, want %s", sympyValues[i], signedSquare(value))
		}
	}
}

func checkClose(t *testing.T, printed string, want float64) {
	t.Helper()
	if got, err := strconv.ParseFloat(printed, 64); err != nil || math.Abs(got-want) > 1e-14*math.Abs(want) {
		t.Errorf("got %s, want %v", printed, want)
	}
}

// Far out, a standardized moment is the first term of its expansion. The numerator and the
// denominator are then much too large for a float, but their quotient is not.
func TestGeneratedCodeDoesNotOverflow(t *testing.T) {
	for _, order := range []int{7, 8} {
		f := moment("binary", moments.SSAC, moments.StandardizedMoment, order)
		coefficient, root, exponent := must(f.Expand(1)).Term(0)
		c, _ := coefficient.Eval(0).Float64()
		power, _ := exponent.Float64()
		got := append(
			python(t, must(f.Python(namedF))+"print(float(f(10**40)), float(f(10**400)))"),
			gp(t, must(f.GP(namedF))+`foreach([40, 400], e, print(strjoin(strsplit(Str(1.*f(10^e)), " "))))`)...)
		for i, digits := range []float64{40, 400, 40, 400} {
			checkClose(t, got[i], c*root.Float64()*math.Pow10(int(digits*power)))
		}
	}
}
