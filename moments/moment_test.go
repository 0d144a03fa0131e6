package moments_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/demerit/demerit/moments"
)

var kinds = []moments.Kind{moments.RawMoment, moments.CentralMoment, moments.Cumulant, moments.StandardizedMoment}

// momentsUpTo returns every moment of the named ensembles, up to an order.
func momentsUpTo(order int, names ...string) []moments.Moment {
	var all []moments.Moment
	for _, name := range names {
		for _, q := range quantities {
			if q == moments.Energy && strings.HasPrefix(name, "cross") {
				continue
			}
			for _, kind := range kinds {
				for p := range order + 1 {
					all = append(all, moments.Moment{Ensemble: noError(moments.ParseEnsemble(name)), Quantity: q,
						Kind: kind, Order: p})
				}
			}
		}
	}
	return all
}

func TestDerivedFormulasAreTheKnownOnes(t *testing.T) {
	for _, m := range append(momentsUpTo(4, "binary"),
		momentsUpTo(2, "skew", "antisymmetric", "cross-periodic-psk3")...) {
		got, err := m.Derive(context.Background(), moments.Workers(1))
		if want := noError(m.Formula()); err != nil || !got.Equal(want) || got.Moment() != m || want.Moment() != m {
			t.Errorf("%v: derived %v, %v; want %v", m, got, err, want)
		}
	}
}

func TestStandardizedFormulasAgreeWithTheStatistics(t *testing.T) {
	for _, m := range momentsUpTo(4, "binary", "skew", "periodic-binary") {
		if m.Kind != moments.StandardizedMoment {
			continue
		}
		f := noError(m.Formula())
		for length := int64(1); length < 16; length++ {
			var want moments.Surd
			s, wantErr := m.Ensemble.Statistics(m.Quantity, length)
			if wantErr == nil {
				want, wantErr = s.Standardized(m.Order)
			}
			if got, err := f.EvalSurd(length); !got.Equal(want) || errors.Unwrap(err) != errors.Unwrap(wantErr) {
				t.Errorf("%v at length %d: got %v, %v; want %v, %v", m, length, got, err, want, wantErr)
			}
			if got, err := f.Eval(length); (err == nil) != (wantErr == nil && m.Order%2 == 0) ||
				err == nil && got.RatString() != want.String() {
				t.Errorf("%v at length %d: Eval gives %v, %v; want %v if the order is even", m, length, got, err, want)
			}
		}
	}
}

func TestBadMoments(t *testing.T) {
	skew, cross := noError(moments.ParseEnsemble("skew")), noError(moments.ParseEnsemble("cross-binary"))
	for _, c := range []struct {
		moment moments.Moment
		err    error
		cause  string
	}{
		{moments.Moment{Quantity: moments.SSAC}, moments.ErrInvalid, "Kind(0)"},
		{moments.Moment{Kind: moments.Cumulant}, moments.ErrInvalid, "Quantity(0)"},
		{moments.Moment{Ensemble: cross, Quantity: moments.Energy, Kind: moments.StandardizedMoment},
			moments.ErrInvalid, "no energy"},
		{moments.Moment{Quantity: moments.SSAC, Kind: moments.RawMoment, Order: -1}, moments.ErrInvalid, "order -1"},
		{moments.Moment{Ensemble: skew, Quantity: moments.SSAC, Kind: moments.RawMoment, Order: 99}, moments.ErrLimit,
			"order 99"},
	} {
		for _, err := range []error{errorOf(c.moment.Formula()), errorOf(c.moment.Derive(context.Background()))} {
			if !errors.Is(err, c.err) || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("%v: got %v, want %v and %q", c.moment, err, c.err, c.cause)
			}
		}
	}
	m := moments.Moment{Quantity: moments.SSAC, Kind: moments.CentralMoment, Order: 3}
	if _, err := m.Derive(context.Background(), moments.Shard(0, 2)); !errors.Is(err, moments.ErrInvalid) {
		t.Errorf("a shard is taken for the moment, with the error %v", err)
	}
}
