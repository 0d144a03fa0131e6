package main

import (
	"fmt"
	"io"
	"math"
	"math/big"

	"github.com/demerit/demerit/moments"
)

// A page is labelled lines. Its writer keeps any error.
type page struct{ io.Writer }

func (p page) add(label, format string, args ...any) {
	fmt.Fprintf(p, "%-20s%s\n", label, fmt.Sprintf(format, args...))
}

// report writes all that is known of one sequence or pair.
func report(out io.Writer, s subject, ratings []moments.Rating) error {
	p, r := page{out}, ratings[0]
	quantity, peak := r.Quantity.String(), "peak sidelobe"
	if r.Ensemble.IsCross() {
		peak = "peak correlation"
	} else if r.Ensemble.IsPeriodic() {
		quantity = "periodic energy"
	}
	p.add("length", "%d", r.Length)
	p.add(quantity, "%s%s", ifSo(r.Value == nil, "about "), value(r))
	p.add("demerit factor", "%.6g", r.DemeritFactor)
	if r.Float > 0 {
		p.add("merit factor", "%.6g", 1/r.DemeritFactor)
	}
	if r.Peak >= 0 {
		p.add(peak, "%.8g", r.Peak)
	}
	if r.Peak > 0 {
		p.add("  in dB", "%.2f", decibels(r))
	}
	if s.symmetry() != "" {
		p.add("symmetry", "%s", s.symmetry())
	} else if r.PursleySarwate > 0 {
		p.add("Pursley–Sarwate", "%.6g", r.PursleySarwate)
	}
	for _, r := range ratings {
		if err := p.compare(r); err != nil {
			return err
		}
	}
	return nil
}

// compare adds what the moments say of a rating.
func (p page) compare(r moments.Rating) error {
	stats, err := r.Ensemble.Statistics(moments.DemeritFactor, r.Length)
	if err != nil {
		return err
	}
	deviation, err := stats.StdDev()
	if err != nil || deviation.Float64() == 0 {
		fmt.Fprintf(p, "\nAll %s of this length have the same demerit factor.\n", members(r.Ensemble))
		return err
	}
	bound, err := r.Bound()
	if err != nil {
		return err
	}
	fmt.Fprintf(p, "\nDemerit factor of all %s of this length\n", members(r.Ensemble))
	p.add("mean", "%.6g", float(stats.Mean()))
	p.add("standard deviation", "%.6g", deviation.Float64())
	p.add("z-score of this one", "%.3f", r.ZScore)

	fmt.Fprint(p, "\nShare of them that are at least as good\n")
	p.add("proven bound", "at most %.3g", float(roundUp(bound)))
	if hasWholeCounts(r) {
		whole := func(log float64) int64 { return int64(math.Round(math.Exp(log))) }
		share := big.NewRat(whole(r.LogCount()), whole(r.LogCount()-r.LogShare))
		p.add("exact count", "%s = %.3g", share.RatString(), r.Share)
		p.add("their number", "%s", count(r))
	} else if r.Standing == moments.Counted {
		p.add("counted share", "%.3g", r.Share)
		p.add("their number", "about %s", count(r))
	} else {
		beyond := r.Standing == moments.Extrapolated
		p.add("fitted estimate", "about %s",
			exp(r.LogShare, 2)+ifSo(beyond, ", an extrapolation past the tested range"))
		if count(r) != "" {
			p.add("expected number", "about %s%s", count(r), ifSo(beyond, ", an extrapolation"))
		}
	}
	if best := r.Best; best.Value != nil {
		fmt.Fprintf(p, "\nLeast %v among them\n", r.Quantity)
		if best.Proven {
			p.add("proven", "%s (%s)", decimal(best.Value), source(best))
		} else {
			p.add("record", "%s (%s), which may have been beaten since", decimal(best.Value), source(best))
		}
		p.add("gap to it", "%s", gap(r))
	}
	return nil
}

// sumUp writes what holds of a family as a whole.
func sumUp(out io.Writer, members subject, f moments.Family) {
	p, r := page{out}, f.Worst.Rating
	worst := subject{members[f.Worst.I], members[f.Worst.J]}
	fmt.Fprintf(p, "\nThe pairs of %d codes of length %d, in the ensemble %v\n", len(members), r.Length, r.Ensemble)
	p.add("mean demerit factor", "%.6g, against 1 in the ensemble (z-score %.3f)", f.Mean, f.ZScore)
	p.add("Pursley–Sarwate", "%.6g on average; it is at least 1, and about 2 for random pairs", f.PursleySarwate)
	p.add("worst pair", "codes %d and %d, on lines %d and %d%s", f.Worst.I+1, f.Worst.J+1, worst[0].Line, worst[1].Line,
		ifSo(worst.label() != "", ": "+worst.label()))
	p.add("  demerit factor", "%.6g (z-score %.3f)", r.DemeritFactor, r.ZScore)
	p.add("  peak correlation", "%.8g (%.2f dB)", r.Peak, decibels(r))
}

// members names the things that an ensemble holds.
func members(e moments.Ensemble) string {
	switch {
	case e == moments.Ensemble{}:
		return "sequences"
	case e == skew:
		return "skew-symmetric sequences"
	case e.IsCross():
		return e.String() + " pairs"
	}
	return e.String() + " sequences"
}

// symmetry names that of a binary sequence. It is empty for any other subject.
func (s subject) symmetry() string {
	switch terms := s[0].Sequence; {
	case len(s) > 1 || terms.Len() == 0:
		return ""
	case terms.IsSkewSymmetric():
		return "skew-symmetric"
	case terms.IsSymmetric():
		return "symmetric"
	case terms.IsAntisymmetric():
		return "antisymmetric"
	}
	return "none"
}

func (s subject) label() string {
	if last := s[len(s)-1]; last.Label != s[0].Label {
		return printable(s[0].Label + " × " + last.Label)
	}
	return printable(s[0].Label)
}
