package moments

import (
	"cmp"
	"math/big"
	"sync"
)

// A population holds what every rating at one length needs.
type population struct {
	Statistics
	deviation float64
	best      Best
}

// A level is one value at one length of an ensemble.
type level struct {
	ensemble Ensemble
	length   int64
	value    string
}

// A rarity is the share of an ensemble that is at a level or below it.
type rarity struct {
	share, log float64
	standing   Standing
}

var (
	populations = cache[population]{limit: 1 << 10}
	rarities    = cache[rarity]{limit: 1 << 17}
)

func (e Ensemble) population(length int64) (population, error) {
	return populations.get(level{e, length, ""}, func() (at population, err error) {
		quantity := Energy
		if e.cross {
			quantity = SSAC
		}
		at.Statistics, err = e.Statistics(quantity, length)
		if err := cmp.Or(err, checkLength(length, 2)); err != nil { // a rating has a demerit factor
			return at, err
		}
		deviation, err := at.StdDev()
		at.deviation = deviation.Float64()
		at.best, _ = at.BestKnown()
		return at, err
	})
}

func (at population) rarity(x *big.Rat) (rarity, error) {
	p, err := at.probabilityUpTo(x)
	standing := Extrapolated
	if at.isCounted() {
		standing = Counted
	} else if at.isMeasured(p) {
		standing = Estimated
	}
	return rarity{p.share, p.log, standing}, err
}

// A cache remembers results until it holds limit of them, and then starts afresh.
type cache[V population | rarity] struct {
	limit   int
	mu      sync.Mutex
	results map[level]V
}

func (c *cache[V]) get(key level, find func() (V, error)) (V, error) {
	c.mu.Lock()
	v, ok := c.results[key]
	c.mu.Unlock()
	if ok {
		return v, nil
	}
	v, err := find()
	if err == nil {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.results == nil || len(c.results) == c.limit {
			c.results = make(map[level]V)
		}
		c.results[key] = v
	}
	return v, err
}
