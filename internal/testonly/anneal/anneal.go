// Package anneal measures the lower tail of SSAC in any ensemble, by population
// annealing. Tests hold the library's estimates against it. It uses none of the
// library, and reads an ensemble from its name.
//
// A population of random sequences is cooled in steps. At the inverse temperature β it
// follows the distribution exp(−β·SSAC)/Z(β), where Z(β) is the mean of exp(−β·SSAC) over
// the ensemble. Each step draws a new population from the old, in favour of low values,
// and then mixes it by Metropolis moves. The step also measures how much Z has fallen.
// With Z known, each value that was seen can be weighted back to the uniform distribution.
package anneal

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"
)

// A Point says that a share of the sequences have at most a certain SSAC.
type Point struct{ SSAC, Share float64 }

// ShareAtMost returns the share up to an SSAC, from the points that [Tail] gave.
func ShareAtMost(points []Point, ssac float64) float64 {
	if n := sort.Search(len(points), func(i int) bool { return points[i].SSAC > ssac }); n > 0 {
		return points[n-1].Share
	}
	return 0
}

// A stage is one temperature of a run.
type stage struct{ beta, logZ float64 }

const (
	sweeps    = 4   // at each temperature
	cooling   = 0.5 // the step in β, over the reciprocal of the standard deviation of SSAC
	maxStages = 200 // ends a run that is stuck near the least value
)

// Tail returns the measured share at each value that a run met, in rising order. The run
// cools until the shares reach down to depth, or until it is stuck. Its error falls as the
// square root of the population, and the same seed gives the same result.
func Tail(ensemble string, length int, depth float64, population int, seed uint64) []Point {
	r := rand.New(rand.NewPCG(seed, uint64(length)))
	space := newSpace(ensemble, length)
	walkers, offspring := make([]*walker, population), make([]*walker, population)
	for i := range walkers {
		walkers[i], offspring[i] = space.randomWalker(r), space.emptyWalker()
	}
	trial := space.emptyWalker()

	var stages []stage
	var seen []float64
	for now := (stage{}); ; {
		for _, w := range walkers {
			for range sweeps {
				w.sweep(r, now.beta, trial)
				seen = append(seen, w.ssac)
			}
		}
		stages = append(stages, now)
		values := seen[len(seen)-sweeps*population:]
		mean, deviation := meanAndDeviation(values)
		// By Chernoff's bound the share below the mean is at most Z·exp(β·mean).
		if now.logZ+now.beta*mean < math.Log(depth) || deviation < 1e-6 || len(stages) == maxStages {
			return reweight(seen, stages)
		}
		step := cooling / deviation
		weight := func(ssac float64) float64 { return math.Exp(step * (mean - ssac)) }
		sum := 0.0
		for _, ssac := range values {
			sum += weight(ssac)
		}
		now = stage{now.beta + step, now.logZ + math.Log(sum/float64(len(values))) - step*mean}
		resample(r, offspring, walkers, weight)
		walkers, offspring = offspring, walkers
	}
}

func meanAndDeviation(values []float64) (mean, deviation float64) {
	for _, v := range values {
		mean += v / float64(len(values))
	}
	for _, v := range values {
		deviation += (v - mean) * (v - mean) / float64(len(values))
	}
	return mean, math.Sqrt(deviation)
}

// resample fills offspring with copies of the parents, in proportion to their weights.
// It lays the weights end to end, and picks at evenly spaced points.
func resample(r *rand.Rand, offspring, parents []*walker, weight func(ssac float64) float64) {
	ends, total := make([]float64, len(parents)), 0.0
	for i, w := range parents {
		total += weight(w.ssac)
		ends[i] = total
	}
	offset := r.Float64()
	for i, w := range offspring {
		parent, _ := slices.BinarySearch(ends, (float64(i)+offset)/float64(len(offspring))*total)
		w.copyFrom(parents[parent])
	}
}

// reweight turns the values seen at all the stages into shares. Together they are a
// sample from the average of the stages' distributions, so each counts for the reciprocal
// of that average's density. This is the multiple histogram method.
func reweight(seen []float64, stages []stage) []Point {
	slices.Sort(seen)
	var points []Point
	total := 0.0
	for _, ssac := range seen {
		density := 0.0
		for _, s := range stages {
			density += math.Exp(-s.beta*ssac - s.logZ)
		}
		total += 1 / density
		ssac = math.Round(ssac*1e6) / 1e6 // so that rounding errors do not split a value
		if n := len(points); n > 0 && points[n-1].SSAC == ssac {
			points = points[:n-1]
		}
		points = append(points, Point{ssac, total})
	}
	for i := range points {
		points[i].Share /= total
	}
	return points
}
