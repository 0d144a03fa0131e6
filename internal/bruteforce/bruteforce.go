// Package bruteforce finds the moments of SSAC in any ensemble by going through every
// sequence, in exact arithmetic. It shares nothing with the derivation, and reads
// an ensemble from its name.
package bruteforce

import (
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/demerit/demerit/sequence"
)

var enumerations = map[string]func(context.Context, int, ...sequence.Option) (sequence.Distribution, error){
	"binary":        sequence.Enumerate,
	"psk2":          sequence.Enumerate,
	"skew":          sequence.EnumerateSkewSymmetric,
	"symmetric":     sequence.EnumerateSymmetric,
	"antisymmetric": sequence.EnumerateAntisymmetric,
}

// An Ensemble is one that can be counted, for moments up to an order.
type Ensemble struct {
	name            string
	order           int
	phases          int
	cross, periodic bool
}

// New returns the ensemble of a valid name. Past 2·order phases it takes 2·order + 1,
// which have the same moments: no term occurs in SSACᵖ to a power beyond ±2p.
func New(name string, order int) Ensemble {
	e := Ensemble{name: name, order: order, phases: 2}
	name, e.cross = strings.CutPrefix(name, "cross-")
	name, e.periodic = strings.CutPrefix(name, "periodic-")
	if digits, ok := strings.CutPrefix(name, "psk"); ok || name == "unimodular" {
		e.phases = max(2*order+1, 3)
		if m, err := strconv.Atoi(digits); err == nil {
			e.phases = min(m, e.phases)
		}
	}
	return e
}

// MaxLength returns the greatest length that [Ensemble.Moments] takes, and one up to
// which it takes a second or so.
func (e Ensemble) MaxLength() (limit, quick int) {
	switch {
	case e.name == "binary" || e.name == "psk2":
		return 50, 28
	case e.name == "skew":
		return 63, 49
	case enumerations[e.name] != nil:
		return 64, 48
	}
	// Each further length has factor times as many sequences or pairs.
	factor := int64(e.phases)
	if e.cross {
		factor *= factor
	}
	for count := int64(1); count <= 1<<40; count *= factor {
		if limit++; count*int64(e.phases) <= 1<<19 {
			quick = limit
		}
	}
	return limit, quick
}

// Moments returns the mean of SSAC, and its central moments from order 0.
func (e Ensemble) Moments(ctx context.Context, length int, opts ...sequence.Option) (
	mean *big.Rat, central []*big.Rat, err error) {
	if limit, _ := e.MaxLength(); length < 0 || length > limit {
		return nil, nil, fmt.Errorf("witness: length %d is not from 0 to %d", length, limit)
	}
	central = make([]*big.Rat, e.order+1)
	if enumerate := enumerations[e.name]; enumerate != nil {
		d, err := enumerate(ctx, length, opts...)
		for p := 0; p <= e.order && err == nil; p++ {
			central[p], err = d.CentralSSAC(p)
		}
		return d.MeanSSAC(), central, err
	}
	raw, err := e.rawMoments(ctx, length)
	if err != nil {
		return nil, nil, err
	}
	// Each pass turns the means of Xᵏ·(X − mean)ᵖ into those for p + 1.
	mean = raw[1]
	for p := range central {
		central[p] = raw[0]
		next := make([]*big.Rat, len(raw)-1)
		for k := range next {
			next[k] = new(big.Rat).Mul(mean, raw[k])
			next[k].Sub(raw[k+1], next[k])
		}
		raw = next
	}
	return mean, central, nil
}
