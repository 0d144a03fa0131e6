package moments

import (
	_ "embed"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Best is the least value of a quantity that is known at one length.
type Best struct {
	Value  *big.Rat // in the units of the quantity
	Proven bool     // whether it is proven that no sequence has a smaller value
	Source string   // the authors, or "counted" if the library went through every sequence
	Year   int      // of the source; 0 if the value was counted

	_ struct{}
}

// records is the cited table of least energies. Its heading gives the sources in full.
//
//go:embed records.tsv
var records string

// BestKnown returns the proven least value, or else the record. It reports
// false if the library knows neither.
//
// The least value is proven for binary sequences up to length 66, for skew-symmetric
// ones at most lengths up to 119, and wherever [Statistics.ApproxCDF] counts sequences of
// 2, 3, 4 or 6 phases. (With other phases it can be irrational.) The records are for
// longer binary and skew-symmetric sequences. Most date from 2004 and 2018, and many have
// been beaten since, so quote one with its source and year.
func (s Statistics) BestKnown() (Best, bool) {
	if _, row, ok := strings.Cut(records, fmt.Sprintf("\n%v\t%d\t", s.ensemble.plain(), s.length)); ok {
		row, _, _ = strings.Cut(row, "\n")
		cells := strings.Split(row, "\t") // a test reads every row, so these parse
		energy, _ := strconv.ParseInt(cells[0], 10, 64)
		year, _ := strconv.Atoi(cells[3])
		value := s.fromSSAC(big.NewRat(s.length*s.length+2*energy, 1))
		return Best{Value: value, Proven: cells[1] == "proven", Source: cells[2], Year: year}, true
	}
	if !s.isCounted() || !s.isRational() {
		return Best{}, false
	}
	least, err := s.ApproxLeast() // which is exact where the sequences are counted
	if err != nil {               // the variance is 0, so every sequence has the mean
		least = s.Mean()
	}
	return Best{Value: least, Proven: true, Source: "counted"}, true
}

// Least returns the least value that any sequence has, where that is proven: see
// [Statistics.BestKnown]. Elsewhere it gives [ErrLimit].
func (s Statistics) Least() (*big.Rat, error) {
	if best, ok := s.BestKnown(); ok && best.Proven {
		return best.Value, nil
	}
	return nil, fmt.Errorf("moments: %w: no proven least value is known for the %v", ErrLimit, s)
}
