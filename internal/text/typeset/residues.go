package typeset

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// The limits on a formula in cases. Package quasipoly states them.
const (
	maxExponent  = 1000
	maxPeriod    = 1 << 16
	maxEntries   = 1 << 24 // numbers in the tables of residues
	maxBytes     = 1 << 30 // in those tables, by estimate
	maxPowerBits = 66_666  // of the number that a quotient takes out of its base: 20,000 digits
)

// A residueTable holds a quasi-polynomial as one polynomial for each residue modulo
// its period: the coefficient of n^j at the residue r is scale·entries[r·width + j].
type residueTable struct {
	period, width int
	entries       []big.Int // with no common factor
	scale         *big.Rat  // positive
}

// tabulate returns the table of each sum. It checks the size of them all first.
func tabulate(sums ...Sum) ([]residueTable, error) {
	tables := make([]residueTable, len(sums))
	var entries, bytes int64
	for i, s := range sums {
		period := s.period()
		if err := checkPeriod(period); err != nil {
			return nil, err
		}
		tables[i] = residueTable{period: int(period.Int64()), width: max(s.degree(), 0) + 1}
		entries += period.Int64() * int64(tables[i].width)
		bytes += period.Int64() * s.bytesPerResidue()
	}
	switch {
	case entries > maxEntries:
		return nil, polyerr.Limit("tables of %d numbers are needed, and the most allowed is %d", entries, maxEntries)
	case bytes > maxBytes:
		return nil, polyerr.Limit("the tables would fill %d MiB, and the most allowed is %d MiB", bytes>>20,
			maxBytes>>20)
	}
	for i, s := range sums {
		tables[i].fill(s)
	}
	return tables, nil
}

func checkPeriod(period *big.Int) error {
	if period.Cmp(big.NewInt(maxPeriod)) > 0 {
		return polyerr.Limit("the period is %v, and a table of residues has at most %d rows; "+
			"write the formula by waves",
			period, maxPeriod)
	}
	return nil
}

// bytesPerResidue estimates the memory of the polynomial that s is at one residue.
func (s Sum) bytesPerResidue() (bytes int64) {
	const header = 40 // of a big.Int, with its first word
	longest := make([]int, max(s.degree(), 0)+1)
	s, _ = s.overDenominator()
	for _, t := range s {
		bits := t.Factor.Num().BitLen()
		for r := range t.Values {
			bits = max(bits, t.Factor.Num().BitLen()+t.Values[r].BitLen())
		}
		longest[t.Power] = max(longest[t.Power], bits)
	}
	for _, bits := range longest {
		bytes += int64(header + bits/8)
	}
	return bytes
}

// fill sets the entries and the scale of the table to those of s.
func (table *residueTable) fill(s Sum) {
	table.entries = make([]big.Int, table.period*table.width)
	s, den := s.overDenominator()
	var product big.Int
	for _, t := range s {
		for r := range table.period {
			product.Set(t.Factor.Num())
			if t.Values != nil {
				product.Mul(&product, &t.Values[r%len(t.Values)])
			}
			entry := &table.row(r)[t.Power]
			entry.Add(entry, &product)
		}
	}
	common := gcd(table.entries)
	if common.Sign() == 0 {
		common = one
	}
	for i := range table.entries {
		table.entries[i].Quo(&table.entries[i], common)
	}
	table.scale = new(big.Rat).SetFrac(common, den)
}

// row returns the entries at the residue of r ≥ 0.
func (table residueTable) row(r int) []big.Int {
	return table.entries[r%table.period*table.width:][:table.width]
}

// polynomial returns the polynomial at the residue of r ≥ 0.
func (table residueTable) polynomial(r int) Sum {
	var s Sum
	for j, c := range slices.Backward(table.row(r)) {
		if c.Sign() != 0 {
			s = append(s, Term{Factor: new(big.Rat).Mul(new(big.Rat).SetInt(&c), table.scale), Power: j})
		}
	}
	return s.OrZero()
}
