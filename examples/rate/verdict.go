package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

// maxCounted is the greatest length at which the library counts its shares.
const maxCounted = 26

// A verdict is a record with its place among the sequences of its length.
type verdict struct {
	sequence.Record
	*population
	rarity
}

// A population holds what is known of the energy at one length.
type population struct {
	stats           moments.Statistics
	mean, deviation float64
	least           *big.Int // proven; nil if it is not known
}

// A rarity tells how many sequences are at least as good as one.
type rarity struct {
	logShare, logCount float64
	basis              string // "counted", "estimate" or "extrapolation"
}

// A judge gives verdicts. It finds the statistics of a length once, and the
// rarity of an energy once, while it has room for them.
type judge struct {
	populations map[int]*population
	rarities    map[level]rarity
}

type level struct {
	length int
	energy string
}

// room is the number of entries in a map of a judge at which it starts afresh.
const room = 1 << 15

func newJudge() judge { return judge{make(map[int]*population), make(map[level]rarity)} }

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

func (j judge) judge(record sequence.Record) (verdict, error) {
	p, err := remember(j.populations, record.Length, func() (*population, error) { return newPopulation(record.Length) })
	if err != nil {
		return verdict{}, err
	}
	if p.least != nil && record.Energy.Cmp(p.least) < 0 {
		return verdict{}, fmt.Errorf("no sequence of length %d has energy %v: the proven least is %v", record.Length, record.Energy, p.least)
	}
	r, err := remember(j.rarities, level{record.Length, record.Energy.String()}, func() (rarity, error) { return p.rate(record.Energy) })
	return verdict{record, p, r}, err
}

func newPopulation(length int) (*population, error) {
	// The report gives the demerit factor, so refuse a length that has none.
	if _, err := moments.NewStatistics(moments.DemeritFactor, int64(length)); err != nil {
		return nil, err
	}
	stats, err := moments.NewStatistics(moments.Energy, int64(length))
	if err != nil {
		return nil, err
	}
	deviation, err := stats.StdDev()
	if err != nil {
		return nil, err
	}
	p := &population{stats: stats, mean: float(stats.Mean()), deviation: deviation.Float64()}
	least, err := stats.Least()
	if err == nil {
		p.least = least.Num()
	} else if !errors.Is(err, moments.ErrLimit) {
		return nil, err
	}
	return p, nil
}

func (p *population) rate(energy *big.Int) (r rarity, err error) {
	if p.deviation == 0 {
		return rarity{0, float64(p.stats.Length()) * math.Ln2, "counted"}, nil
	}
	x := new(big.Rat).SetInt(energy)
	if r.logShare, err = p.stats.ApproxLogCDF(x); err != nil {
		return r, err
	}
	if r.logCount, err = p.stats.ApproxLogCount(x); err != nil {
		return r, err
	}
	beyond, err := p.stats.IsExtrapolation(x)
	switch {
	case beyond:
		r.basis = "extrapolation"
	case p.stats.Length() <= maxCounted:
		r.basis = "counted"
	default:
		r.basis = "estimate"
	}
	return r, err
}

func (r rarity) share() string { return exp(r.logShare, 3) }

// count writes a counted number in full, and an estimate to two digits.
func (r rarity) count() string {
	if r.basis == "counted" || math.Log(100) <= r.logCount && r.logCount < math.Log(1e6) {
		n := math.Exp(r.logCount)
		if r.basis != "counted" {
			n, _ = strconv.ParseFloat(exp(r.logCount, 2), 64)
		}
		return strconv.FormatFloat(n, 'f', 0, 64)
	}
	return exp(r.logCount, 2)
}

// exp writes e^log to some digits, even past the range of a float64.
func exp(log float64, digits int) string {
	if math.Abs(log) < 700 || math.IsInf(log, 0) {
		return strconv.FormatFloat(math.Exp(log), 'g', digits, 64)
	}
	power := math.Floor(log / math.Ln10)
	mantissa, carry, _ := strings.Cut(strconv.FormatFloat(math.Exp(log-power*math.Ln10), 'e', digits-1, 64), "e")
	if carry == "+01" {
		power++
	}
	return fmt.Sprintf("%se%+.0f", mantissa, power)
}

func (v verdict) hasSequence() bool { return v.Sequence.Len() > 0 }

func (v verdict) energy() float64 {
	e, _ := v.Energy.Float64()
	return e
}

// demerit converts an energy at the verdict's length to a demerit factor.
func (v verdict) demerit(energy float64) float64 {
	return 2 * energy / (float64(v.Length) * float64(v.Length))
}

func (v verdict) zScore() float64 { return (v.energy() - v.mean) / v.deviation }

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

func decibels(peak, length int) float64 { return 20 * math.Log10(float64(peak)/float64(length)) }

func float(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}
