package quasipoly

import (
	"cmp"
	"math/big"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/text/polyerr"
)

// Mul returns the product of p and q. Waves of lengths j and k multiply to
// waves as long as lcm(j, k), so a product can fail with [ErrLimit].
func (p Poly) Mul(q Poly) (Poly, error) {
	plan, err := planProduct(p.size(), q.size())
	if err != nil {
		return Poly{}, err
	}
	return plan.run(p, q), nil
}

// A product is the plan of a multiplication that is within the limits.
type product struct {
	tables waveSizes    // the products of waves, added up by length
	mixed  map[int]bool // the lengths whose tables are not pure
	result size
	cost   cost
}

// productLength returns a period of the product of waves of lengths j and k.
// It is at most maxWave² = 2⁴⁰.
func productLength(j, k int) int64 { return int64(j/arith.GCD(j, k)) * int64(k) }

// planProduct plans to multiply each wave of one factor by each of the other. The product
// of two waves of coprime lengths is pure; any other must be split into pure waves.
func planProduct(x, y size) (product, error) {
	plan := product{tables: make(waveSizes), mixed: make(map[int]bool)}
	var entries int64
	for _, v := range x.waves {
		for _, w := range y.waves {
			length, rows := productLength(v.length, w.length), v.rows+w.rows-1
			if err := checkShape(length, int64(rows)-1); err != nil {
				return product{}, err
			}
			k := int(length)
			entries += length * int64(max(0, rows-plan.tables[k].rows))
			plan.tables.add(waveSize{k, rows, v.filled * w.filled})
			if arith.GCD(v.length, w.length) > 1 {
				plan.mixed[k] = true
			}
			plan.cost = plan.cost.plus(multiplying(float64(k)*float64(v.filled*w.filled), x.bits, y.bits))
			if err := cmp.Or(checkEntries(entries), plan.cost.check()); err != nil {
				return product{}, err
			}
		}
	}

	plan.result = size{plan.tables.sorted(), x.bits + y.bits, x.denBits + y.denBits}
	plan.cost = plan.cost.plus(plan.result.building())
	pure := make(waveSizes)
	for _, w := range plan.result.waves {
		if plan.mixed[w.length] {
			plan.cost = plan.cost.plus(pure.addSplit(w, plan.result.bits))
		} else {
			pure.add(w)
		}
	}
	plan.result.waves = pure.sorted()
	return plan, plan.cost.check()
}

// run multiplies the two factors that the plan was made for.
func (plan product) run(p, q Poly) Poly {
	sums := make(map[int]wave, len(plan.tables))
	for length, w := range plan.tables {
		sums[length] = newWave(length, w.rows-1)
	}
	for _, v := range p.waves {
		for _, w := range q.waves {
			sums[int(productLength(v.length, w.length))].addProduct(v, w)
		}
	}

	// Each table has its own denominator in lowest terms. The tables are not shared, so
	// they can be put over a common one in place.
	var terms []Poly
	den := big.NewInt(1)
	for length, w := range sums {
		var term Poly
		if d := new(big.Int).Mul(p.den, q.den); plan.mixed[length] {
			term = split(w, d)
		} else {
			term = canonical([]wave{w}, d)
		}
		terms = append(terms, term)
		setLCM(den, term.denominator())
	}
	var waves []wave
	for _, term := range terms {
		for _, w := range term.waves {
			w.coeffs.multiply(new(big.Int).Quo(den, term.den))
			waves = append(waves, w)
		}
	}
	return canonical(collect(waves), den)
}

// addProduct adds v·w to u.
func (u wave) addProduct(v, w wave) {
	var term big.Int
	powers := w.powers()
	for _, i := range v.powers() {
		for _, j := range powers {
			x, y, z := v.row(i), w.row(j), u.row(i+j)
			for r := range z {
				z[r].Add(&z[r], term.Mul(&x[r%v.length], &y[r%w.length]))
			}
		}
	}
}

// Pow returns p to the power e ≥ 0. The zeroth power of anything is 1.
func (p Poly) Pow(e int) (Poly, error) {
	if _, _, err := planPower(p.size(), e); err != nil {
		return Poly{}, err
	}
	return power(integer(1), p, e, Poly.Mul)
}

// planPower returns the size of a power, and the cost of all its products, if
// they are within the limits.
func planPower(base size, e int) (result size, total cost, err error) {
	switch {
	case e < 0:
		return size{}, cost{}, polyerr.Invalid("the exponent %d is negative", e)
	case e > maxDegree:
		return size{}, cost{}, polyerr.Limit("the exponent is %d, and the highest exponent allowed is %d", e, maxDegree)
	}
	result, err = power(integer(1).size(), base, e, func(x, y size) (size, error) {
		plan, err := planProduct(x, y)
		total = total.then(plan.cost)
		return plan.result, cmp.Or(err, total.check())
	})
	return result, total, err
}

// power returns x to the power e ≥ 0, by repeated squaring with mul.
func power[T Poly | size](unit, x T, e int, mul func(T, T) (T, error)) (T, error) {
	switch e {
	case 0:
		return unit, nil
	case 1:
		return x, nil
	}
	result, err := power(unit, x, e/2, mul)
	if err == nil {
		result, err = mul(result, result)
	}
	if err == nil && e%2 == 1 {
		result, err = mul(result, x)
	}
	return result, err
}
