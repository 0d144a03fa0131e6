package quasipoly_test

import (
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

// interpret runs a script in a real interpreter and returns the words it prints.
// Without the interpreter it skips the test, except in CI.
func interpret(t *testing.T, script, program string, args ...string) []string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("%s is not installed, and CI must run this test", program)
		}
		t.Skipf("%s is not installed, so the code written for it is not tested", program)
	}
	cmd := exec.Command(program, args...)
	var stderr strings.Builder
	cmd.Stdin, cmd.Stderr = strings.NewReader(script), &stderr
	out, err := cmd.Output()
	if err != nil || stderr.Len() > 0 {
		t.Fatalf("%s: %v\n%.2000s", program, err, stderr.String())
	}
	return strings.Fields(string(out))
}

func gp(t *testing.T, script string) []string {
	t.Helper()
	return interpret(t, script, "gp", "-q", "-f", "-D", "breakloop=0")
}

func python(t *testing.T, script string) []string {
	t.Helper()
	return interpret(t, script, "python3", "-")
}

func parse(t *testing.T, text string) quasipoly.Poly {
	t.Helper()
	p, err := quasipoly.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// A language says how to define a formula, and how to print its value.
type language struct {
	run    func(*testing.T, string) []string
	define func(quasipoly.Poly, quasipoly.Style) (string, error)
	print  string // takes a call, and prints its value's numerator and denominator in hexadecimal
}

// compare holds the values that the language computes against Eval.
func (l language) compare(t *testing.T, formulas []quasipoly.Poly, styles []quasipoly.Style) {
	arguments := []*big.Int{big.NewInt(55439), new(big.Int).Lsh(big.NewInt(-12345), 70)}
	for n := range int64(25) {
		arguments = append(arguments, big.NewInt(n-7))
	}
	var script strings.Builder
	var want []string
	for i, p := range formulas {
		style := styles[i%len(styles)]
		code, err := l.define(p, style)
		if err != nil {
			t.Fatal(err)
		}
		script.WriteString(code)
		for _, n := range arguments {
			fmt.Fprintf(&script, l.print, fmt.Sprintf("%s(%v)", style.Name, n))
			value := p.EvalBig(n)
			want = append(want, fmt.Sprintf("%d:%x/%x", value.Sign(), new(big.Int).Abs(value.Num()), value.Denom()))
		}
	}
	if diff := cmp.Diff(want, l.run(t, script.String())); diff != "" {
		t.Errorf("values (-Eval +interpreter):\n%s", diff)
	}
}

// exported returns formulas that try each part of the generated code.
func exported(t *testing.T) []quasipoly.Poly {
	fifth, err := moments.Central(5)
	if err != nil {
		t.Fatal(err)
	}
	formulas := []quasipoly.Poly{fifth, fifth.Neg()}
	for _, text := range []string{
		"0", "1", "-1/3", "-n^2", "-(-1)^n", "n^3 (n mod 7) - floor(n^2/12)",
		"(n/2 + (-1)^n)^100",                        // many terms
		"((9^999)^5 (n mod 3) + n)/(7^999)^6 + 1/2", // numbers past Python's limit on decimal digits
	} {
		formulas = append(formulas, parse(t, text))
	}
	return formulas
}

func TestGPComputesTheSameValues(t *testing.T) {
	const show = `v = %s; printf("%%d:%%x/%%x\n", sign(v), abs(numerator(v)), denominator(v));` + "\n"
	styles := []quasipoly.Style{{Name: "mu5", Variable: "ell"}, {Name: "f"}, {Name: "a_1", Variable: "x"}}
	language{gp, quasipoly.Poly.GP, show}.compare(t, exported(t), styles)
}

func TestPythonComputesTheSameValues(t *testing.T) {
	const show = `v = %s; print("%%d:%%x/%%x" %% ((v > 0) - (v < 0), abs(v.numerator), v.denominator))` + "\n"
	language{python, quasipoly.Poly.Python, show}.compare(t, exported(t), []quasipoly.Style{
		{Name: "μ5", Variable: "ℓ"},
		{Name: "f"},
		// These collide with names that the generated code uses.
		{Name: "Fraction", Variable: "index"},
		{Name: "index", Variable: "totaℓ"},
		{Name: "Fraction_", Variable: "Fraction"},
	})
}

func TestGeneratedCodeRefusesFractionalArguments(t *testing.T) {
	p := parse(t, "floor(n/2)")
	t.Run("gp", func(t *testing.T) {
		code, _ := p.GP(quasipoly.Style{Variable: "f"})
		got := gp(t, code+"print(g(5)); iferr(g(1/3), E, print(errname(E)))\n")
		if !cmp.Equal(got, []string{"2", "e_USER"}) {
			t.Errorf("got %v", got)
		}
	})
	t.Run("python", func(t *testing.T) {
		code, _ := p.Python(quasipoly.Style{})
		got := python(t, code+"print(f(5))\ntry: f(5.0)\nexcept TypeError: print('refused')\n")
		if !cmp.Equal(got, []string{"2", "refused"}) {
			t.Errorf("got %v", got)
		}
	})
}

// Each statement is ⌊n/2⌋ over its denominator, and is asked for n = −1 to 4.
var guarded = []struct {
	statement quasipoly.Statement
	want      string
}{
	{quasipoly.Statement{}, "-1 0 0 1 1 2"},
	{quasipoly.Statement{First: 1, Step: 1}, "warned -1 warned 0 0 1 1 2"},
	{quasipoly.Statement{First: 1, Step: 2}, "refused refused 0 refused 1 refused"},
	{quasipoly.Statement{First: -2, Step: 3}, "refused refused 0 refused refused 2"},
	{quasipoly.Statement{First: 2, Step: 1, Halves: 4}, "refused refused refused 1/4 1/9 1/8"},
}

func TestGeneratedCodeGuardsItsArgument(t *testing.T) {
	var gpScript, pythonScript string
	var want []string
	for i, c := range guarded {
		st := c.statement
		st.Caption, st.Numerator, st.Base = "It's (a) caption; 1/2 = +-", parse(t, "floor(n/2)"), parse(t, "n")
		// These names collide with those that the Python code uses.
		gpCode, gpErr := st.GP(quasipoly.Style{})
		pythonCode, pythonErr := st.Python(quasipoly.Style{Variable: []string{"warn", "ValueError"}[i/2%2]})
		if gpErr != nil || pythonErr != nil {
			t.Fatal(gpErr, pythonErr)
		}
		gpCode = regexp.MustCompile(`warning\(".*"\)`).ReplaceAllString(gpCode, `print("warned")`)
		gpScript += gpCode + "for(k = -1, 4, print(iferr(f(k), E, \"refused\")))\n"
		pythonScript += pythonCode + "for k in range(-1, 5):\n try: print(f(k))\n except ValueError: print('refused')\n"
		want = append(want, strings.Fields(c.want)...)
	}
	pythonScript = "import warnings\nwarnings.simplefilter('always')\n" +
		"warnings.showwarning = lambda *a: print('warned')\n" + pythonScript
	if diff := cmp.Diff(want, gp(t, gpScript)); diff != "" {
		t.Errorf("(-want +gp):\n%s", diff)
	}
	if diff := cmp.Diff(want, python(t, pythonScript)); diff != "" {
		t.Errorf("(-want +python):\n%s", diff)
	}
}

func TestGeneratedCodeGivesStandardizedMoments(t *testing.T) {
	for _, p := range []int{3, 4} {
		f, err := moments.Moment{Quantity: moments.Energy, Kind: moments.StandardizedMoment, Order: p}.Formula()
		if err != nil {
			t.Fatal(err)
		}
		value, _ := f.EvalSurd(13)
		gpCode, _ := f.GP(quasipoly.Style{Name: "f"})
		pythonCode, _ := f.Python(quasipoly.Style{Name: "f", Variable: "base"})
		got := append(
			gp(t, gpCode+`printf("%.9f %d\n", f(13), type(f(13)) == "t_FRAC")`),
			python(t, pythonCode+"print('%.9f %d' % (f(13), type(f(13)) is Fraction))")...)
		if want := fmt.Sprintf("%.9f %d %.9[1]f %[2]d", value.Float64(), 1-p%2); strings.Join(got, " ") != want {
			t.Errorf("order %d: got the values and exactness %v, want %s", p, got, want)
		}
	}
}

func TestPythonKeywordsAreRefused(t *testing.T) {
	for _, name := range python(t, "import keyword; print(*keyword.kwlist)") {
		if _, err := (quasipoly.Poly{}).Python(quasipoly.Style{Name: name}); err == nil {
			t.Errorf("the keyword %s is taken as a name", name)
		}
	}
}

func TestGPBuiltinsAreRefused(t *testing.T) {
	if version := gp(t, `printf("%d.%d", version()[1], version()[2])`); version[0] != "2.15" {
		t.Skipf("the list of names is that of PARI/GP 2.15, and this is %s", version[0])
	}
	// The list comes in pages. Each prompt between them takes a line of input.
	listing := strings.Join(gp(t, `\c`+strings.Repeat("\n", 100)), " ")
	names := strings.Fields(regexp.MustCompile(`/\*--.*?--\*/`).ReplaceAllString(listing, " "))
	if len(names) < 1000 {
		t.Fatalf("gp lists only %d names", len(names))
	}
	for _, name := range names {
		if _, err := (quasipoly.Poly{}).GP(quasipoly.Style{Name: name}); err == nil {
			t.Errorf("the built-in %s is taken as a name", name)
		}
	}
}
