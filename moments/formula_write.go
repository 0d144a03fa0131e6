package moments

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/demerit/demerit/quasipoly"
)

// Text returns f as plain text, below a comment that names its moment and the
// lengths at which it holds. [quasipoly.Parse] reads it back, unless it has a
// denominator or is a table of the residues of one parity.
//
// The style and the errors are those of [quasipoly.Statement.Text]. The variable is ℓ
// by default, and the name is ν, μ, κ or α for the four kinds, with the order. Then
// _E follows for the energy, and _ADF, _CDF, _PADF or _PCDF for the demerit factor of
// an aperiodic or periodic autocorrelation or crosscorrelation, as in μ4_ADF.
func (f Formula) Text(s quasipoly.Style) (string, error) { return f.statement().Text(f.forPeople(s)) }

// LaTeX returns f for a paper, with a sentence that names its moment and the lengths
// at which it holds. See [quasipoly.Statement.LaTeX], and [Formula.Text] for the names.
func (f Formula) LaTeX(s quasipoly.Style) (string, error) { return f.statement().LaTeX(f.forPeople(s)) }

// GP returns a PARI/GP script that defines f, as [quasipoly.Statement.GP] does. The
// function refuses a length at which f does not hold, or for a quasi-polynomial of
// all lengths warns of a negative one.
//
// The variable is ell by default, and the name is nu, mu, kappa or alpha for the four
// kinds, with the order. Any quantity but SSAC follows, and any ensemble but binary,
// as in mu4 and kappa3_energy_skew.
func (f Formula) GP(s quasipoly.Style) (string, error) { return f.statement().GP(f.forCode(s)) }

// Python returns a Python module that defines f, as [quasipoly.Statement.Python]
// does. See [Formula.GP] for the names and the lengths.
func (f Formula) Python(s quasipoly.Style) (string, error) { return f.statement().Python(f.forCode(s)) }

// SymPy returns a Python module whose last function is f, exact and symbolic in the
// length, as [quasipoly.Statement.SymPy] does. The function refuses a length at which
// f does not hold. See [Formula.GP] for the names.
func (f Formula) SymPy(s quasipoly.Style) (string, error) { return f.statement().SymPy(f.forCode(s)) }

func (f Formula) statement() quasipoly.Statement {
	st := quasipoly.Statement{Numerator: f.numerator}
	if f.moment == (Moment{}) {
		return st
	}
	st.Caption = f.moment.title() + ", as a function of the length"
	st.Base, st.Halves = f.denominator()
	st.First, st.Step = f.lengths()
	return st
}

// title names m at the start of a sentence.
func (m Moment) title() string {
	name := m.String()
	return strings.ToUpper(name[:1]) + name[1:]
}

// lengths returns the least length at which f has a value, and the step to the next.
// In each ensemble the variance is 0 at a few lengths and positive at all that follow,
// as a test shows from a bound on its roots.
func (f Formula) lengths() (first int64, step int) {
	for {
		if _, err := f.EvalSurd(first); err == nil {
			break
		}
		first++
	}
	if _, ok := f.moment.Ensemble.parity(); ok {
		return first, 2
	}
	return first, 1
}

// forPeople fills in the default names for text and LaTeX.
func (f Formula) forPeople(s quasipoly.Style) quasipoly.Style {
	m := f.moment
	if m == (Moment{}) {
		return s
	}
	name := [...]string{RawMoment: "ν", "μ", "κ", "α"}[m.Kind] + fmt.Sprint(m.Order)
	switch m.Quantity {
	case Energy:
		name += "_E"
	case DemeritFactor:
		name += "_" + m.Ensemble.demeritInitials()
	}
	s.Name, s.Variable = cmp.Or(s.Name, name), cmp.Or(s.Variable, "ℓ")
	return s
}

// demeritInitials returns the usual short name of the demerit factor of e.
func (e Ensemble) demeritInitials() string {
	initials := "ADF"
	if e.cross {
		initials = "CDF"
	}
	if e.periodic {
		return "P" + initials
	}
	return initials
}

// forCode fills in the default names for generated code.
func (f Formula) forCode(s quasipoly.Style) quasipoly.Style {
	m := f.moment
	if m == (Moment{}) {
		return s
	}
	name := [...]string{RawMoment: "nu", "mu", "kappa", "alpha"}[m.Kind] + fmt.Sprint(m.Order)
	if m.Quantity > SSAC {
		name += "_" + quantityWords[m.Quantity]
	}
	if m.Ensemble != (Ensemble{}) {
		name += "_" + strings.ReplaceAll(m.Ensemble.String(), "-", "_")
	}
	s.Name, s.Variable = cmp.Or(s.Name, name), cmp.Or(s.Variable, "ell")
	return s
}
