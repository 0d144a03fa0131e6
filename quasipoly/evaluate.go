package quasipoly

import (
	"cmp"
	"math/big"
	"strings"

	"github.com/demerit/demerit/internal/text/formula"
	"github.com/demerit/demerit/internal/text/polyerr"
)

// An evaluator is the stack machine that runs the instructions of a text, and adds up
// their cost. It skips an operation that its budget does not cover, and goes on with
// the estimated size of the result; see [parse]. After an error it skips them all.
//
// A size does not tell the value of an exponent or the period of a floor. Where such
// an operand was skipped, the operation counts as free until the next pass.
type evaluator struct {
	limit     cost
	budget    float64 // the work that may still be done rather than skipped
	used      cost    // all the work so far, and the memory of the stack
	skipped   bool
	err       error // the first one
	stack     []value
	functions map[string]value
}

// A value is the result of an instruction. Powers of the variable are kept in the
// shift, so that a term such as n^9*[1, -1][n mod 2] costs no more than its list.
type value struct {
	shifted
	size    size // of the Poly, without the shift
	skipped bool // the Poly is not known
}

func valueOf(p Poly) value { return value{shifted: shifted{Poly: p}, size: p.size()} }

func ratio(a, b int) value { return valueOf(constant(big.NewRat(int64(a), int64(b)))) }

var plusOne, minusOne = ratio(1, 1), ratio(-1, 1)

// isConstant reports whether v is known to have only one value.
func (v value) isConstant() bool {
	return !v.skipped && v.shift == 0 && v.Degree() <= 0 && v.isPolynomial()
}

// words returns the memory of v: its tables, and some for the value itself.
func (v value) words() float64 { return 48 + v.size.words() }

// run replaces the operands of an instruction by its result.
func (e *evaluator) run(in formula.Instruction) error {
	below := len(e.stack) - in.Operands
	result := e.apply(in, e.stack[below:])
	for _, operand := range e.stack[below:] {
		e.used.words -= operand.words()
	}
	clear(e.stack[below:])
	e.stack = append(e.stack[:below], result)
	e.used.words += result.words()
	e.charge(cost{})
	return e.err
}

func (e *evaluator) apply(in formula.Instruction, x []value) value {
	switch in.Op {
	case formula.Number:
		return e.number(in.Text)
	case formula.Variable:
		return e.shift(plusOne, 1)
	case formula.Integers:
		return e.integers(strings.Split(strings.ReplaceAll(in.Text, " ", ""), ","))
	case formula.Cases:
		return e.cases(x, in.CaseOf)
	case formula.Define:
		e.functions[in.Text] = x[0]
		return x[0]
	case formula.Call:
		return e.functions[in.Text]
	case formula.Negate:
		return e.mul(x[0], minusOne)
	case formula.MultiplyAfterSlash:
		if x[1].isConstant() { // 1/2n can only be n/2, as 1/(2n) is no quasi-polynomial; but 6/2(3) can be 1 or 9
			e.ok(polyerr.Syntax(`a product after "/" is ambiguous; write "*" or add parentheses`))
		}
		return e.mul(x[0], x[1])
	case formula.Multiply:
		return e.mul(x[0], x[1])
	case formula.Divide:
		return e.quo(x[0], x[1])
	case formula.Power:
		return e.pow(x[0], x[1])
	case formula.Mod: // k·{x/k}
		return e.mul(e.fractionalPart(e.mul(x[0], ratio(1, in.Modulus))), ratio(in.Modulus, 1))
	case formula.Floor: // x − {x}
		return e.sum(x[0], e.mul(e.fractionalPart(x[0]), minusOne))
	case formula.Ceil: // x + {−x}
		return e.sum(x[0], e.fractionalPart(e.mul(x[0], minusOne)))
	}
	return e.sum(x...)
}

// ok records an error, which may be nil, and reports whether there has been none.
func (e *evaluator) ok(err error) bool {
	e.err = cmp.Or(e.err, err)
	return e.err == nil
}

// charge adds up the work of an operation, and reports whether it may go ahead.
func (e *evaluator) charge(c cost) bool {
	e.used.work += c.work
	return e.ok(polyerr.At("the formula is too large to expand", e.used.plus(cost{words: c.words}).within(e.limit)))
}

// do charges for an operation, and then runs it or skips it.
func (e *evaluator) do(c cost, estimate size, operation func() (Poly, error), operands ...value) value {
	skip := !e.charge(c) || c.work > e.budget
	for _, operand := range operands {
		skip = skip || operand.skipped
	}
	if skip {
		e.skipped = true
		return value{size: estimate, skipped: true}
	}
	e.budget -= c.work
	p, err := operation()
	e.ok(err)
	return valueOf(p)
}

func (e *evaluator) number(text string) value {
	whole, decimals, _ := strings.Cut(text, ".")
	num, den := make(table, 1), big.NewInt(10)
	if !e.ok(setDecimal(&num[0], whole+decimals)) {
		return value{}
	}
	return valueOf(polynomial(num, den.Exp(den, big.NewInt(int64(len(decimals))), nil)))
}

// integers returns the periodic function with the given values. It is never skipped:
// the work is in proportion to the text, and an estimate would not show that the
// values are a single wave, as they are in what [Poly.Text] writes.
func (e *evaluator) integers(list []string) value {
	w := newWave(len(list), 0)
	switch {
	case !e.ok(w.coeffs.setDecimals(list)):
		return value{}
	case !e.charge(make(waveSizes).addSplit(waveSize{w.length, 1, 1}, w.coeffs.bits()/float64(w.length))):
		return value{}
	case w.isPure():
		return valueOf(canonical([]wave{w}, big.NewInt(1)))
	}
	return valueOf(split(w, one))
}

// sizeOfSum charges for putting values over their common denominator, and returns the
// size of their sum.
func (e *evaluator) sizeOfSum(values []value) (total size) {
	den := big.NewInt(1)
	for _, v := range values {
		setLCM(den, v.denominator())
		total.denBits = max(total.denBits, v.size.denBits, float64(den.BitLen()))
		if !e.ok(checkBits(den.BitLen())) || !e.charge(multiplying(1, total.denBits, v.size.denBits)) {
			return size{}
		}
	}
	var entries float64
	waves := make(waveSizes)
	for _, v := range values {
		for _, w := range v.size.waves {
			waves.add(waveSize{w.length, w.rows + v.shift, w.filled})
		}
		filled, growth := v.size.filled(), total.denBits-v.size.denBits
		e.charge(multiplying(filled, v.size.bits, growth))
		total.bits += filled * (v.size.bits + growth)
		entries += filled
	}
	total.waves, total.bits = waves.sorted(), total.bits/max(entries, 1)
	return total
}

// sum returns the sum of the terms, with no shift.
func (e *evaluator) sum(terms ...value) value {
	if len(terms) == 1 && terms[0].shift == 0 {
		return terms[0]
	}
	estimate := e.sizeOfSum(terms)
	return e.do(estimate.building(), estimate, func() (Poly, error) {
		parts := make([]shifted, len(terms))
		for i, v := range terms {
			parts[i] = v.shifted
		}
		return sum(parts...), nil
	}, terms...)
}

// cases returns the function that is cases[caseOf[r]] at each residue r.
// The cases have no shift.
func (e *evaluator) cases(cases []value, caseOf []int) value {
	all, w := e.sizeOfSum(cases), waveSize{length: len(caseOf)}
	for _, v := range all.waves {
		w.rows, w.filled = max(w.rows, v.rows), max(w.filled, v.filled)
	}
	e.ok(checkShape(int64(w.length), int64(w.rows)-1))
	waves := make(waveSizes)
	c := waves.addSplit(w, all.bits)
	// The table counts as memory and its waves do not, so that a table of maxEntries
	// numbers, which can be written in cases, can also be read.
	c.words = size{[]waveSize{w}, all.bits, all.denBits}.words()
	return e.do(c, size{waves.sorted(), all.bits, all.denBits}, func() (Poly, error) {
		polys := make([]Poly, len(caseOf))
		for r, i := range caseOf {
			polys[r] = cases[i].Poly
		}
		return FromResidues(polys...)
	}, cases...)
}

// shift returns v with a new shift, unless v is 0. It is all that a power of the
// variable needs.
func (e *evaluator) shift(v value, shift int) value {
	if e.ok(v.size.checkShift(shift)) && len(v.size.waves) > 0 {
		v.shift = shift
	}
	return v
}

func (e *evaluator) mul(x, y value) value {
	shift := x.shift + y.shift
	switch {
	case x.Equal(plusOne.Poly):
		return e.shift(y, shift)
	case y.Equal(plusOne.Poly):
		return e.shift(x, shift)
	}
	plan, err := planProduct(x.size, y.size)
	e.ok(cmp.Or(err, plan.result.checkShift(shift)))
	return e.shift(e.do(plan.cost, plan.result, func() (Poly, error) {
		p := plan.run(x.Poly, y.Poly)
		return p, checkBits(p.largest().BitLen())
	}, x, y), shift)
}

func (e *evaluator) quo(x, y value) value {
	switch {
	case y.skipped:
	case !y.isConstant():
		e.ok(polyerr.Invalid("a divisor must be constant"))
	case y.Degree() < 0:
		e.ok(polyerr.Invalid("division by zero"))
	default:
		return e.mul(x, valueOf(constant(new(big.Rat).Inv(y.Eval(0)))))
	}
	return value{size: x.size, skipped: true}
}

func (e *evaluator) pow(base, exponent value) value {
	switch c := exponent.Eval(0); {
	case base.isConstant() && base.Equal(minusOne.Poly): // 1 − 4·{exponent/2}
		if e.fractionalPart(exponent).Degree() >= 0 {
			e.ok(polyerr.Invalid("the exponent of (-1) must always be an integer"))
		}
		return e.sum(plusOne, e.mul(e.fractionalPart(e.mul(exponent, ratio(1, 2))), ratio(-4, 1)))
	case exponent.skipped, base.skipped && !exponent.isConstant():
	case !exponent.isConstant() || !c.IsInt() || c.Sign() < 0:
		e.ok(polyerr.Invalid("an exponent must be a constant whole number that is not negative, " +
			"unless the base is (-1)"))
	case c.Cmp(big.NewRat(maxDegree, 1)) > 0:
		e.ok(polyerr.Limit("the highest exponent allowed is %d", maxDegree))
	default:
		return e.wholePower(base, int(c.Num().Int64()))
	}
	return value{size: base.size, skipped: true}
}

func (e *evaluator) wholePower(base value, exponent int) value {
	shift := base.shift * exponent
	if base.Equal(plusOne.Poly) {
		return e.shift(base, shift)
	}
	estimate, c, err := planPower(base.size, exponent)
	e.ok(cmp.Or(err, estimate.checkShift(shift)))
	return e.shift(e.do(c, estimate, func() (Poly, error) {
		return power(plusOne.Poly, base.Poly, exponent, func(p, q Poly) (Poly, error) {
			product, err := p.Mul(q)
			return product, cmp.Or(err, checkBits(product.largest().BitLen()))
		})
	}, base), shift)
}

// fractionalPart returns {v} = v − ⌊v⌋.
func (e *evaluator) fractionalPart(v value) value {
	v = e.sum(v)
	period, err := v.fractionalPeriod()
	if !e.ok(err) || v.skipped {
		return value{skipped: true}
	}
	// It takes the value at each residue, reduces it, and splits the table into waves.
	k, denBits, waves := float64(period), v.size.denBits, make(waveSizes)
	c, bits := v.size.evaluating(k)
	c = c.plus(multiplying(k, bits, denBits)).plus(storing(tableWords(k, denBits)))
	c = c.plus(waves.addSplit(waveSize{period, 1, 1}, denBits))
	return e.do(c, size{waves.sorted(), denBits, denBits},
		func() (Poly, error) { return v.fractionalPart(period), nil })
}
