package main

import (
	"fmt"
	"io"
	"math"
	"math/big"
	"strings"
)

const leastSource = "Packebusch and Mertens, arXiv:1512.02475"

type page struct{ strings.Builder }

func (p *page) add(label, format string, args ...any) {
	fmt.Fprintf(p, "%-20s"+format+"\n", append([]any{label}, args...)...)
}

// report writes all that is known of one sequence.
func report(out io.Writer, v verdict) error {
	var p page
	p.measures(v)
	if v.deviation == 0 {
		p.WriteString("\nAll sequences of this length have the same demerit factor.\n")
	} else if err := p.compare(v); err != nil {
		return err
	}
	_, err := io.WriteString(out, p.String())
	return err
}

func (p *page) measures(v verdict) {
	p.add("length", "%d", v.Length)
	p.add("energy", "%v", v.Energy)
	p.add("demerit factor", "%.6g", v.demerit(v.energy()))
	if v.Energy.Sign() > 0 {
		p.add("merit factor", "%.6g", 1/v.demerit(v.energy()))
	}
	if !v.hasSequence() {
		return
	}
	peak := v.Sequence.PeakSidelobe()
	if p.add("peak sidelobe", "%d", peak); peak > 0 {
		p.add("  in dB", "%.2f", decibels(peak, v.Length))
	}
	p.add("symmetry", "%s", v.symmetry())
}

// compare adds what the moments say of the energy.
func (p *page) compare(v verdict) error {
	bound, err := v.stats.ShareBound(new(big.Rat).SetInt(v.Energy))
	if err != nil {
		return err
	}
	p.WriteString("\nDemerit factor of all sequences of this length\n")
	p.add("mean", "%.6g", v.demerit(v.mean))
	p.add("standard deviation", "%.6g", v.demerit(v.deviation))
	p.add("z-score of this one", "%.3f", v.zScore())

	p.WriteString("\nShare of them that are at least as good\n")
	p.add("proven bound", "at most %.3g", float(roundUp(bound)))
	switch v.basis {
	case "counted": // the count is below 2²⁷, so its logarithm determines it
		share := big.NewRat(int64(math.Round(math.Exp(v.logCount))), 1<<v.Length)
		p.add("exact count", "%s = %.3g", share.RatString(), float(share))
		p.add("their number", "%s", v.count())
	case "estimate":
		p.add("fitted estimate", "about %s", exp(v.logShare, 2))
		p.add("expected number", "about %s", v.count())
	default:
		p.add("fitted estimate", "about %s, an extrapolation past what was measured", exp(v.logShare, 2))
		p.add("expected number", "about %s, an extrapolation", v.count())
	}

	p.WriteString("\nLeast energy at this length\n")
	if v.least != nil {
		p.add("proven", "%v (%s)", v.least, leastSource)
		p.add("gap to it", "%v", new(big.Int).Sub(v.Energy, v.least))
		return nil
	}
	least, err := v.stats.ApproxLeast()
	if err == nil {
		p.add("expected", "about %s, an extrapolation", least.RatString())
	}
	return err
}

// roundUp returns the least number of three significant digits that is at least
// x, for x in (0, 1], so that a printed bound is still a bound.
func roundUp(x *big.Rat) *big.Rat {
	scale := big.NewInt(100)
	for x.Sign() > 0 && new(big.Rat).SetFrac(big.NewInt(100), scale).Cmp(x) > 0 {
		scale.Mul(scale, big.NewInt(10))
	}
	n := new(big.Int).Mul(x.Num(), scale)
	n.Div(n.Neg(n), x.Denom()) // Div rounds down
	return new(big.Rat).SetFrac(n.Neg(n), scale)
}
