package quasipoly

import (
	"cmp"
	"math/big"
)

// A meter does the arithmetic of one text, and adds up its cost.
//
// A short text can ask for many operations, each within the limits. So that it
// is refused before they run, its first reading is a trial: the meter skips any
// operation that its allowance does not cover, and carries on with the bulk of
// the result. If it has skipped any, and the total is within the limit, the text
// is read again with nothing skipped. The allowance grows with what has been read,
// so a trial takes time in proportion to the text, and most texts are read once.
//
// A bulk does not tell the value of an exponent or the period of a floor. Where
// such an operand was skipped, the trial takes the operation as free, and the
// second reading charges for it.
type meter struct {
	limit     cost
	allowance float64 // the work that may still be done rather than skipped
	slight    float64 // the work of an operation that needs no allowance
	used      cost    // all the work so far, and the words of the values in hand
	skipped   bool
}

// trial is the meter that Parse starts with. Its allowance is a few hundredths of
// a second.
var trial = meter{limit: maxCost, allowance: 1 << 22, slight: 1 << 11}

// What is charged besides the tables.
const (
	operatorWork = 512 // to read and plan an operation
	factorWork   = 128 // to read a number or a name
	valueWords   = 48  // to hold a value
)

// A value is a part of a text. Powers of the variable are kept in the shift, so
// that a term such as n^9*[1, -1][n mod 2] costs no more than its list.
type value struct {
	shifted
	size    bulk // of the Poly, without the shift
	skipped bool // the Poly is not known
}

func valueOf(p Poly) value { return value{shifted: shifted{Poly: p}, size: p.bulk()} }

func ratio(a, b int) value { return valueOf(constant(big.NewRat(int64(a), int64(b)))) }

var (
	plusOne  = ratio(1, 1)
	minusOne = ratio(-1, 1)
	variable = plusOne.times(1)
)

// times returns v·n^shift.
func (v value) times(shift int) value {
	if len(v.size.waves) > 0 {
		v.shift += shift
	}
	return v
}

// isConstant reports whether v is known to have only one value.
func (v value) isConstant() bool {
	return !v.skipped && v.shift == 0 && v.Degree() <= 0 && v.isPolynomial()
}

// charge pays for work, and checks that there is room for its tables.
func (m *meter) charge(c cost) error {
	m.used.work += c.work
	if err := m.used.plus(cost{words: c.words}).within(m.limit); err != nil {
		return locate(err, "the formula is too large to expand")
	}
	return nil
}

// keep notes that v is all that is left of the values made since the words in
// hand stood at mark.
func (m *meter) keep(mark float64, v value) { m.used.words = mark + valueWords + v.size.words() }

// do pays for an operation, and then runs it or skips it.
func (m *meter) do(c cost, result bulk, run func() (Poly, error), operands ...value) (value, error) {
	if err := m.charge(c.plus(cost{work: operatorWork})); err != nil {
		return value{}, err
	}
	v := value{size: result, skipped: c.work > max(m.allowance, m.slight)}
	for _, operand := range operands {
		v.skipped = v.skipped || operand.skipped
	}
	if !v.skipped {
		p, err := run()
		if err != nil {
			return value{}, err
		}
		if v = valueOf(p); c.work > m.slight {
			m.allowance -= c.work
		}
	}
	m.skipped = m.skipped || v.skipped
	m.keep(m.used.words, v)
	return v, nil
}

// gather pays for putting values over their common denominator. It returns the
// bulk of their sum.
func (m *meter) gather(values []value) (bulk, error) {
	den, scratch := big.NewInt(1), new(big.Int)
	var total bulk
	for _, v := range values {
		includeFactor(den, v.denominator(), scratch)
		total.denBits = max(total.denBits, v.size.denBits, float64(den.BitLen()))
		c := multiplying(1, total.denBits, v.size.denBits).plus(cost{work: operatorWork})
		if err := cmp.Or(checkBits(den.BitLen()), m.charge(c)); err != nil {
			return bulk{}, err
		}
	}
	var scaling cost
	var entries float64
	waves := make(waveSum)
	for _, v := range values {
		for _, w := range v.size.waves {
			waves.add(waveBulk{w.length, w.rows + v.shift, w.filled})
		}
		filled, growth := v.size.filled(), total.denBits-v.size.denBits
		scaling = scaling.plus(multiplying(filled, v.size.bits, growth))
		total.bits += filled * (v.size.bits + growth)
		entries += filled
	}
	total.waves, total.bits = waves.sorted(), total.bits/max(entries, 1)
	return total, m.charge(scaling)
}

// sum returns the sum of the terms, with no shift.
func (m *meter) sum(terms ...value) (value, error) {
	if len(terms) == 1 && terms[0].shift == 0 {
		return terms[0], nil
	}
	result, err := m.gather(terms)
	if err != nil {
		return value{}, err
	}
	return m.do(result.building(), result, func() (Poly, error) {
		parts := make([]shifted, len(terms))
		for i, v := range terms {
			parts[i] = v.shifted
		}
		return sum(parts...), nil
	}, terms...)
}

// fromResidues returns the function that is cases[caseOf[r]] at each residue r.
// The cases have no shift.
func (m *meter) fromResidues(cases []value, caseOf []int) (value, error) {
	all, err := m.gather(cases)
	if err != nil {
		return value{}, err
	}
	w := waveBulk{length: len(caseOf)}
	for _, v := range all.waves {
		w.rows, w.filled = max(w.rows, v.rows), max(w.filled, v.filled)
	}
	if err := checkShape(int64(w.length), int64(w.rows)-1); err != nil {
		return value{}, err
	}
	waves := make(waveSum)
	c := waves.addSplit(w, all.bits)
	// The table counts as memory and its waves do not, so that a table of maxEntries
	// numbers, which can be written in cases, can also be read.
	c.words = bulk{[]waveBulk{w}, all.bits, all.denBits}.words()
	result := bulk{waves.sorted(), all.bits, all.denBits}
	return m.do(c, result, func() (Poly, error) {
		polys := make([]Poly, len(caseOf))
		for r, i := range caseOf {
			polys[r] = cases[i].Poly
		}
		return FromResidues(polys...)
	}, cases...)
}

// periodic returns the function that has the given table of values. It is never
// skipped: the work is in proportion to the text, and a bulk would not show that
// the values are one wave, as they are in what [Poly.Text] writes.
func (m *meter) periodic(t table) (value, error) {
	c := make(waveSum).addSplit(waveBulk{len(t), 1, 1}, t.bits()/float64(len(t)))
	if err := m.charge(c); err != nil {
		return value{}, err
	}
	m.allowance += 3 * c.work // to scale the values and add them up
	if w := (wave{len(t), t}); w.isPure() {
		return valueOf(canonical([]wave{w}, big.NewInt(1))), nil
	}
	return valueOf(split(wave{len(t), t}, one)), nil
}

// raise returns v with a new shift. It is all that a power of the variable needs.
func (m *meter) raise(v value, shift int) (value, error) {
	return v.times(shift - v.shift), cmp.Or(v.size.checkShift(shift), m.charge(cost{work: operatorWork}))
}

func (m *meter) mul(x, y value) (value, error) {
	shift := x.shift + y.shift
	switch {
	case x.Equal(plusOne.Poly):
		return m.raise(y, shift)
	case y.Equal(plusOne.Poly):
		return m.raise(x, shift)
	}
	plan, err := planProduct(x.size, y.size)
	if err := cmp.Or(err, plan.result.checkShift(shift)); err != nil {
		return value{}, err
	}
	v, err := m.do(plan.cost, plan.result, func() (Poly, error) {
		p := plan.run(x.Poly, y.Poly)
		return p, p.checkBits()
	}, x, y)
	return v.times(shift), err
}

func (m *meter) quo(x, y value) (value, error) {
	switch {
	case y.skipped:
		return value{size: x.size, skipped: true}, nil
	case !y.isConstant():
		return value{}, errorf(ErrInvalid, "a divisor must be constant")
	case y.Degree() < 0:
		return value{}, errorf(ErrInvalid, "division by zero")
	}
	num, t := &y.waves[0].coeffs[0], make(table, 1)
	t[0].Mul(y.den, big.NewInt(int64(num.Sign())))
	return m.mul(x, valueOf(Poly{[]wave{{1, t}}, new(big.Int).Abs(num)}))
}

func (m *meter) pow(base, exponent value) (value, error) {
	switch {
	case base.isConstant() && base.Equal(minusOne.Poly):
		return m.alternate(exponent)
	case exponent.skipped, base.skipped && !exponent.isConstant():
		return value{size: base.size, skipped: true}, nil
	}
	c := exponent.Eval(0)
	if !exponent.isConstant() || !c.IsInt() || c.Sign() < 0 {
		return value{}, errorf(ErrInvalid, "an exponent must be a constant whole number that is not negative, unless the base is (-1)")
	}
	if !c.Num().IsInt64() {
		return value{}, errorf(ErrLimit, "the highest exponent allowed is %d", maxDegree)
	}
	e := c.Num().Int64()
	if err := checkPower(base.shift, e); err != nil {
		return value{}, err
	}
	shift := base.shift * int(e)
	if base.Equal(plusOne.Poly) {
		return m.raise(base, shift)
	}
	result, total, err := planPower(base.size, e)
	if err := cmp.Or(err, result.checkShift(shift)); err != nil {
		return value{}, err
	}
	v, err := m.do(total, result, func() (Poly, error) {
		return power(plusOne.Poly, base.Poly, e, func(p, q Poly) (Poly, error) {
			product, err := p.Mul(q)
			return product, cmp.Or(err, product.checkBits())
		})
	}, base)
	return v.times(shift), err
}

// remainder returns c·{v/k}, where {x} = x − ⌊x⌋. With c = k it is v mod k.
func (m *meter) remainder(v value, k, c int) (value, error) {
	v, err := m.mul(v, ratio(1, k))
	if err == nil {
		v, err = m.sum(v)
	}
	if err != nil || v.skipped {
		return value{skipped: true}, err
	}
	period, err := v.fractionPeriod()
	if err != nil {
		return value{}, err
	}
	result, work := planFraction(v.size, period)
	if v, err = m.do(work, result, func() (Poly, error) { return v.fraction(period), nil }); err != nil {
		return value{}, err
	}
	return m.mul(v, ratio(c, 1))
}

// round returns ⌊v⌋ = v − {v} for the sign 1, and ⌈v⌉ = v + {−v} for the sign −1.
func (m *meter) round(v value, sign int) (value, error) {
	rest, err := m.remainder(v, sign, -sign)
	if err != nil {
		return value{}, err
	}
	return m.sum(v, rest)
}

// alternate returns (−1)^e = 1 − 4·{e/2}.
func (m *meter) alternate(e value) (value, error) {
	rest, err := m.remainder(e, 1, 1)
	if err == nil && rest.Degree() >= 0 {
		err = errorf(ErrInvalid, "the exponent of (-1) must always be an integer")
	}
	if err == nil {
		rest, err = m.remainder(e, 2, -4)
	}
	if err != nil {
		return value{}, err
	}
	return m.sum(plusOne, rest)
}
