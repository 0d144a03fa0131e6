package moments_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

// The mean demerit factor of a skew-symmetric sequence.
func ExampleMoment() {
	skew, _ := moments.ParseEnsemble("skew")
	f, err := moments.Moment{Ensemble: skew, Quantity: moments.DemeritFactor, Kind: moments.RawMoment,
		Order: 1}.Formula()
	if err != nil {
		log.Fatal(err)
	}
	text, err := f.Text(quasipoly.Style{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	fmt.Println(f.Eval(101))
	// Output:
	// # Raw moment 1 of the demerit factor in the ensemble skew, as a function of the length, for odd ℓ ≥ 1.
	//
	// ν1_ADF(ℓ) = (ℓ^2 - 3*ℓ + 2)/ℓ^2
	// 9900/10201 <nil>
}

// Theorem 1.2, for a paper.
func ExampleFormula_LaTeX() {
	variance, _ := moments.Moment{Quantity: moments.DemeritFactor, Kind: moments.CentralMoment, Order: 2}.Formula()
	latex, err := variance.LaTeX(quasipoly.Style{Layout: quasipoly.ByResidue, Display: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(latex)
	// Output:
	// {\allowdisplaybreaks\sloppy
	// Central moment 2 of the demerit factor in the ensemble binary, as a function of the length, for $\ell \ge 1$:
	// \begin{align*}
	// \mu_{2}^{\mathrm{ADF}}(\ell) &= \begin{cases}
	//   \frac{16\ell^{3} - 60\ell^{2} + 56\ell}{3\ell^{4}} & \text{if } \ell \equiv 0 \pmod{2} \\[4pt]
	//   \frac{16\ell^{3} - 60\ell^{2} + 56\ell - 12}{3\ell^{4}} & \text{if } \ell \equiv 1 \pmod{2}
	// \end{cases}
	// \end{align*}}
}

func ExampleFormula_UnmarshalJSON() {
	skewness, _ := moments.Moment{Quantity: moments.Energy, Kind: moments.StandardizedMoment, Order: 3}.Formula()
	data, err := json.Marshal(skewness)
	if err != nil {
		log.Fatal(err)
	}

	var f moments.Formula
	if err := json.Unmarshal(data, &f); err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Moment())
	fmt.Println(f.EvalSurd(4))
	// Output:
	// standardized moment 3 of the energy in the ensemble binary
	// sqrt(2/3) <nil>
}
