package main

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"regexp"
	"strings"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

// An ensemble is one of the library's, with what its name says.
type ensemble struct {
	moments.Ensemble
	name                       string
	cross, periodic, polyphase bool
}

func newEnsemble(e moments.Ensemble) ensemble {
	name := e.String()
	polyphase := strings.HasSuffix(name, "unimodular") || strings.Contains(name, "psk") && !strings.HasSuffix(name, "psk2")
	return ensemble{e, name, strings.HasPrefix(name, "cross-"), strings.Contains(name, "periodic-"), polyphase}
}

func (e ensemble) hasSymmetry() bool { return memberships[e.name] != nil }

// quantity returns what is rated: a crosscorrelation has no energy.
func (e ensemble) quantity() moments.Quantity {
	if e.cross {
		return moments.SSAC
	}
	return moments.Energy
}

// members names the things that e holds.
func (e ensemble) members() string {
	switch {
	case e.name == "binary":
		return "sequences"
	case e.name == "skew":
		return "skew-symmetric sequences"
	case e.cross:
		return e.name + " pairs"
	}
	return e.name + " sequences"
}

var memberships = map[string]func(sequence.Sequence) bool{
	"skew":          sequence.Sequence.IsSkewSymmetric,
	"symmetric":     sequence.Sequence.IsSymmetric,
	"antisymmetric": sequence.Sequence.IsAntisymmetric,
}

var oddPhases = regexp.MustCompile(`psk\d*[13579]$`)

func (e ensemble) check(s sequence.Sequence) error {
	if has := memberships[e.name]; has != nil && !has(s) {
		return fmt.Errorf("the sequence is outside the ensemble %s: it lacks that symmetry", e.name)
	}
	if e.polyphase && oddPhases.MatchString(e.name) && strings.Contains(s.String(), "-") {
		return fmt.Errorf("the sequence is outside the ensemble %s: -1 is not among an odd number of phases", e.name)
	}
	return nil
}

// A subject is what gets a verdict: a record, or the first of a pair.
type subject struct {
	sequence.Record
	partner sequence.Sequence
	value   *big.Rat // of the ensemble's quantity
	peak    int      // the greatest of the correlations that are summed
}

func (s subject) hasSequence() bool { return s.Sequence.Len() > 0 }

// measure fills in the value and the peak of s.
func (e ensemble) measure(s *subject) (err error) {
	if s.value != nil {
		return nil
	}
	if !s.hasSequence() && s.Length > 0 && (e.cross || e.periodic) {
		return fmt.Errorf("the ensemble %s needs the sequence, as the energy in a file is taken to be aperiodic", e.name)
	}
	if s.hasSequence() {
		if err := e.check(s.Sequence); err != nil {
			return err
		}
	}
	var sums []int
	switch {
	case s.Length == 0 || !e.cross && !e.periodic:
		s.value, s.peak = new(big.Rat).SetInt(s.Energy), s.Sequence.PeakSidelobe()
		return nil
	case !e.cross:
		sums = s.Sequence.PeriodicAutocorrelation()[1:]
	case s.partner.Len() != s.Length:
		return fmt.Errorf("the pair is outside the ensemble %s: its sequences have %d and %d terms", e.name, s.Length, s.partner.Len())
	case e.periodic:
		sums, err = s.Sequence.PeriodicCrosscorrelation(s.partner)
	default:
		sums, err = s.Sequence.Crosscorrelation(s.partner)
	}
	var total, square big.Int
	for _, c := range sums {
		total.Add(&total, square.SetInt64(int64(c)*int64(c)))
		s.peak = max(s.peak, c, -c)
	}
	s.value = new(big.Rat).SetInt(&total)
	return errors.Join(err, e.check(s.partner))
}

// subjects yields each record, or for a crosscorrelation each two in turn. A bad row
// spoils its pair, and leaves the later pairs as they were.
func (e ensemble) subjects(records iter.Seq2[sequence.Record, error]) iter.Seq2[subject, error] {
	return func(yield func(subject, error) bool) {
		var first *sequence.Record
		var firstErr error
		for record, err := range records {
			s := subject{Record: record}
			if e.cross && first == nil {
				first, firstErr = &record, err
				continue
			} else if e.cross {
				s = subject{Record: *first, partner: record.Sequence}
				s.Warnings = append(s.Warnings, record.Warnings...)
				if s.Label != "" || record.Label != "" {
					s.Label += " × " + record.Label
				}
				first, err = nil, errors.Join(firstErr, err)
			}
			if !yield(s, err) {
				return
			}
		}
		if first != nil && firstErr == nil {
			firstErr = fmt.Errorf("line %d: the sequence has no partner, and the ensemble %s rates pairs", first.Line, e.name)
		}
		if first != nil {
			yield(subject{}, firstErr)
		}
	}
}
