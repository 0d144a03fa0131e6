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

// report writes all that is known of one sequence or pair.
func report(out io.Writer, v verdict) error {
	var p page
	p.measures(v)
	err := p.compare(v.standing, v.value)
	if err == nil && v.amongSkew != nil && v.deviation != 0 {
		err = p.compare(*v.amongSkew, v.value)
	}
	if err == nil {
		_, err = io.WriteString(out, p.String())
	}
	return err
}

func (p *page) measures(v verdict) {
	p.add("length", "%d", v.Length)
	quantity, peak := v.quantity().String(), "peak sidelobe"
	if v.cross {
		peak = "peak correlation"
	} else if v.periodic {
		quantity = "periodic energy"
	}
	p.add(quantity, "%s", decimal(v.value))
	p.add("demerit factor", "%.6g", v.demerit(float(v.value)))
	if v.value.Sign() > 0 {
		p.add("merit factor", "%.6g", 1/v.demerit(float(v.value)))
	}
	if !v.hasSequence() {
		return
	}
	if p.add(peak, "%d", v.peak); v.peak > 0 {
		p.add("  in dB", "%.2f", decibels(v.peak, v.Length))
	}
	if !v.cross {
		p.add("symmetry", "%s", v.symmetry())
	}
}

// compare adds what the moments say of a value.
func (p *page) compare(s standing, value *big.Rat) error {
	if s.deviation == 0 {
		fmt.Fprintf(p, "\nAll %s of this length have the same demerit factor.\n", s.members())
		return nil
	}
	bound, err := s.bound(value)
	if err != nil {
		return err
	}
	fmt.Fprintf(p, "\nDemerit factor of all %s of this length\n", s.members())
	p.add("mean", "%.6g", s.demerit(s.mean))
	p.add("standard deviation", "%.6g", s.demerit(s.deviation))
	p.add("z-score of this one", "%.3f", s.zScore)

	p.WriteString("\nShare of them that are at least as good\n")
	p.add("proven bound", "at most %.3g", bound)
	switch s.basis {
	case "bound":
		p.add("fitted estimate", "none has been measured here")
		return nil
	case "counted": // the counts are below 2²⁷, so their logarithms determine them
		share := big.NewRat(int64(math.Round(math.Exp(s.logCount))), int64(math.Round(math.Exp(s.logCount-s.logShare))))
		p.add("exact count", "%s = %.3g", share.RatString(), float(share))
		p.add("their number", "%s", s.count())
	case "estimate":
		p.add("fitted estimate", "about %s", exp(s.logShare, 2))
		p.add("expected number", "about %s", s.count())
	default:
		p.add("fitted estimate", "about %s, an extrapolation past what was measured", exp(s.logShare, 2))
		p.add("expected number", "about %s, an extrapolation", s.count())
	}

	p.WriteString("\nLeast energy among them\n")
	if s.least != nil {
		p.add("proven", "%s (%s)", decimal(s.least), leastSource)
		p.add("gap to it", "%s", decimal(new(big.Rat).Sub(value, s.least)))
		return nil
	}
	least, err := s.stats.ApproxLeast()
	if err != nil {
		return err
	} else if s.basis == "counted" {
		p.add("counted", "%s", decimal(least))
	} else {
		p.add("expected", "about %s, an extrapolation", decimal(least))
	}
	return nil
}
