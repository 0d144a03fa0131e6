package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/demerit/demerit/moments"
)

// A verdict is a subject with its place in the ensemble.
type verdict struct {
	subject
	standing
	amongSkew *standing // of a skew-symmetric sequence that was rated among all
}

// A standing is the place of a value in a population.
type standing struct {
	*population
	rarity
	zScore float64
}

// A population holds what is known of an ensemble at one length.
type population struct {
	ensemble
	stats           moments.Statistics
	mean, deviation float64
	least           *big.Rat // proven; nil if it is not known
}

// A rarity tells how many sequences are at least as good as one.
type rarity struct {
	logShare, logCount float64
	basis              string // "counted", "estimate", "extrapolation", or "bound", which has no count
}

// A judge gives verdicts. It finds the statistics of a length once, and the
// rarity of a value once, while it has room for them.
type judge struct {
	ensemble
	populations map[int]*population
	rarities    map[level]rarity
	skew        *judge // if the ensemble is binary
}

type level struct {
	length int
	value  string
}

// room is the number of entries in a map of a judge at which it starts afresh.
const room = 1 << 15

func newJudge(e ensemble) *judge {
	j := &judge{e, make(map[int]*population), make(map[level]rarity), nil}
	if e.name == "binary" {
		skew, _ := moments.ParseEnsemble("skew")
		j.skew = newJudge(newEnsemble(skew))
	}
	return j
}

// remember returns m[key], which find computes if it is not there.
func remember[K comparable, V *population | rarity](m map[K]V, key K, find func() (V, error)) (V, error) {
	if v, ok := m[key]; ok {
		return v, nil
	}
	v, err := find()
	if err == nil {
		if len(m) == room {
			clear(m)
		}
		m[key] = v
	}
	return v, err
}

func (j *judge) judge(s subject) (v verdict, err error) {
	v.subject = s
	if err := j.measure(&v.subject); err != nil {
		return v, err
	}
	if v.standing, err = j.place(v.subject); err == nil && j.skew != nil && v.Sequence.IsSkewSymmetric() {
		v.amongSkew = new(standing)
		*v.amongSkew, err = j.skew.place(v.subject)
	}
	return v, err
}

func (j *judge) place(s subject) (standing, error) {
	p, err := remember(j.populations, s.Length, func() (*population, error) { return j.population(int64(s.Length)) })
	if err != nil {
		return standing{}, err
	}
	none := func(reason string) error {
		return fmt.Errorf("no sequence of length %d has %v %s%s", s.Length, p.stats.Quantity(), decimal(s.value), reason)
	}
	if p.least != nil && s.value.Cmp(p.least) < 0 {
		return standing{}, none(": the proven least is " + decimal(p.least))
	}
	r, err := remember(j.rarities, level{s.Length, s.value.RatString()}, func() (rarity, error) { return p.rate(s.value) })
	if math.IsInf(r.logShare, -1) {
		return standing{}, none(" or less in the ensemble " + j.name)
	}
	return standing{p, r, (float(s.value) - p.mean) / p.deviation}, err
}

func (e ensemble) population(length int64) (*population, error) {
	// The report gives the demerit factor, so refuse a length that has none.
	if _, err := e.Statistics(moments.DemeritFactor, length); err != nil {
		return nil, err
	}
	stats, err := e.Statistics(e.quantity(), length)
	if err != nil {
		return nil, err
	}
	deviation, err := stats.StdDev()
	if err != nil {
		return nil, err
	}
	p := &population{ensemble: e, stats: stats, mean: float(stats.Mean()), deviation: deviation.Float64()}
	if p.least, err = stats.Least(); errors.Is(err, moments.ErrLimit) {
		err = nil
	}
	return p, err
}

func (p *population) rate(x *big.Rat) (r rarity, err error) {
	// The library counts up to these lengths, and this many terms are free.
	counted, free := int64(26), p.stats.Length()
	if p.hasSymmetry() {
		counted, free = 40, free-free/2
	}
	r.logShare, err = p.stats.ApproxLogCDF(x)
	if p.deviation == 0 && x.Cmp(p.stats.Mean()) >= 0 && !p.polyphase && !p.cross {
		return rarity{0, float64(free) * math.Ln2, "counted"}, nil
	} else if p.deviation == 0 || p.polyphase {
		bound, err := p.bound(x)
		return rarity{math.Log(bound), math.NaN(), "bound"}, err
	} else if err != nil {
		return r, err
	}
	if r.logCount, err = p.stats.ApproxLogCount(x); err != nil {
		return r, err
	}
	beyond, err := p.stats.IsExtrapolation(x)
	switch {
	case beyond:
		r.basis = "extrapolation"
	case p.stats.Length() <= counted:
		r.basis = "counted"
	default:
		r.basis = "estimate"
	}
	return r, err
}

// bound returns the proven bound on the share, rounded up to three digits.
func (p *population) bound(x *big.Rat) (float64, error) {
	bound, err := p.stats.ShareBound(x)
	if err != nil {
		return 0, err
	}
	return float(roundUp(bound)), nil
}

// demerit converts a value of the quantity to a demerit factor. Only the aperiodic
// energy leaves out half of the shifts.
func (p *population) demerit(x float64) float64 {
	if !p.cross && !p.periodic {
		x *= 2
	}
	return x / math.Pow(float64(p.stats.Length()), 2)
}

func (r rarity) share() string { return exp(r.logShare, 3) }

// count writes a counted number in full, and an estimate to two digits.
func (r rarity) count() string {
	if r.basis == "bound" {
		return ""
	}
	if r.basis == "counted" || math.Log(100) <= r.logCount && r.logCount < math.Log(1e6) {
		n := math.Exp(r.logCount)
		if r.basis != "counted" {
			n, _ = strconv.ParseFloat(exp(r.logCount, 2), 64)
		}
		return strconv.FormatFloat(n, 'f', 0, 64)
	}
	return exp(r.logCount, 2)
}

func (v verdict) symmetry() string {
	switch {
	case v.Sequence.IsSkewSymmetric():
		return "skew-symmetric"
	case v.Sequence.IsSymmetric():
		return "symmetric"
	case v.Sequence.IsAntisymmetric():
		return "antisymmetric"
	}
	return "none"
}
