package quasipoly

import "math/big"

// A wave is a polynomial in n whose coefficients are integer functions of n
// modulo length. Row j is one period of the coefficient of n^j.
//
// It is pure if those functions are combinations of ζⁿ for primitive roots of
// unity ζ of order length alone. That is so exactly when, for each prime p that
// divides length, every p equally spaced entries of a row sum to zero.
// The waves of a Poly are pure.
type wave struct {
	length int
	coeffs table // the rows, one after another
}

func newWave(length, degree int) wave { return wave{length, make(table, length*(degree+1))} }

func (w wave) degree() int { return len(w.coeffs)/w.length - 1 }

// row returns the coefficient of n^j.
func (w wave) row(j int) table { return w.coeffs[j*w.length : (j+1)*w.length] }

// column returns a copy of the coefficients at the residue r, constant first.
func (w wave) column(r int) table {
	t := make(table, w.degree()+1)
	for j := range t {
		t[j].Set(&w.row(j)[r])
	}
	return t
}

// powers returns the j whose rows are not zero, in increasing order.
func (w wave) powers() []int {
	var powers []int
	for j := range w.degree() + 1 {
		if !w.row(j).isZero() {
			powers = append(powers, j)
		}
	}
	return powers
}

func (w wave) clone() wave { return wave{w.length, w.coeffs.times(one)} }

// isPure reports whether w is pure.
func (w wave) isPure() bool {
	var total big.Int
	for _, p := range primeFactors(nil, w.length) {
		for j := range w.degree() + 1 {
			for r := range w.length / p {
				if w.row(j).sumClass(&total, r, w.length/p).Sign() != 0 {
					return false
				}
			}
		}
	}
	return true
}

// trimmed returns w without its leading zero rows.
func (w wave) trimmed() wave {
	for len(w.coeffs) > 0 && w.row(w.degree()).isZero() {
		w.coeffs = w.coeffs[:len(w.coeffs)-w.length]
	}
	return w
}

// eval sets z to the value of w at n, whose residue is r.
func (w wave) eval(z, n *big.Int, r int) *big.Int {
	top := len(w.coeffs) - w.length + r
	z.Set(&w.coeffs[top])
	for i := top - w.length; i >= 0; i -= w.length {
		z.Mul(z, n).Add(z, &w.coeffs[i])
	}
	return z
}
