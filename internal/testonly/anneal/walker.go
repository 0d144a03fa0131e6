package anneal

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A space describes the sequences of one ensemble and length.
type space struct {
	length          int
	phases          float64 // 0 for any phase
	cross, periodic bool
	symmetry        string // the ensemble's name, if it is one of the three with a symmetry

	firstShift int
	weights    []float64 // how often each C(s) from the first shift on occurs in SSAC
}

func newSpace(name string, length int) *space {
	s := &space{length: length, phases: 2}
	name, s.cross = strings.CutPrefix(name, "cross-")
	name, s.periodic = strings.CutPrefix(name, "periodic-")
	if digits, ok := strings.CutPrefix(name, "psk"); ok || name == "unimodular" {
		s.phases, _ = strconv.ParseFloat(digits, 64)
	} else if name != "binary" {
		s.symmetry = name
	}
	switch {
	case s.cross && s.periodic:
		s.weights = slices.Repeat([]float64{1}, length)
	case s.cross:
		s.firstShift, s.weights = 1-length, slices.Repeat([]float64{1}, 2*length-1)
	case s.periodic: // |C(s)| = |C(ℓ−s)|
		s.firstShift, s.weights = 1, slices.Repeat([]float64{2}, length/2)
		if length%2 == 0 {
			s.weights[length/2-1] = 1
		}
	default: // |C(s)| = |C(−s)|
		s.firstShift, s.weights = 1, slices.Repeat([]float64{2}, length-1)
	}
	return s
}

// freeTerms returns the number of terms that determine a sequence, or a pair.
func (s *space) freeTerms() int {
	switch {
	case s.cross:
		return 2 * s.length
	case s.symmetry != "":
		return (s.length + 1) / 2
	}
	return s.length
}

// A walker is one member of the population: a pair f, g and its correlations
// C(s) = Σ f(j+s)·conj g(j). For an autocorrelation g is f.
type walker struct {
	*space
	// The term j is at the index ℓ + j. The ℓ places on each side hold zeros, or
	// copies if the correlation is periodic, so that no shift needs a special case.
	f, g         []complex128
	correlations []complex128
	ssac         float64
}

// randomWalker returns a uniformly random member of the ensemble.
func (s *space) randomWalker(r *rand.Rand) *walker {
	w := s.emptyWalker()
	for k := range s.freeTerms() {
		turns := r.Float64()
		if s.phases > 0 {
			turns = math.Floor(turns*s.phases) / s.phases
		}
		w.set(k, cmplx.Rect(1, 2*math.Pi*turns))
	}
	return w
}

func (s *space) emptyWalker() *walker {
	w := &walker{space: s, f: make([]complex128, 3*s.length)}
	if w.g = w.f; s.cross {
		w.g = slices.Clone(w.f)
	}
	w.correlations = make([]complex128, len(s.weights))
	return w
}

func (w *walker) copyFrom(v *walker) {
	copy(w.f, v.f)
	if w.cross {
		copy(w.g, v.g)
	}
	copy(w.correlations, v.correlations)
	w.ssac = v.ssac
}

// locate returns the sequence that has the k-th free term, and the term's index.
func (w *walker) locate(k int) ([]complex128, int) {
	if k >= w.length {
		return w.g, k
	}
	return w.f, w.length + k
}

// set gives the k-th free term a value, along with any term that mirrors it.
func (w *walker) set(k int, value complex128) {
	w.setOne(k, value)
	if mirror := w.length - 1 - k; w.symmetry != "" && mirror != k {
		if w.symmetry == "antisymmetric" || w.symmetry == "skew" && (w.length/2-k)%2 == 1 {
			value = -value
		}
		w.setOne(mirror, value)
	}
}

// setOne changes one term, and brings the correlations and SSAC up to date.
func (w *walker) setOne(k int, value complex128) {
	terms, j := w.locate(k)
	inF, inG := value-terms[j], cmplx.Conj(value-terms[j]) // the changes in f and in conj g
	ssac := 0.0
	switch {
	case !w.cross:
		ssac = float64(w.length * w.length) // the shift 0
	case k < w.length:
		inG = 0
	default:
		inF = 0
	}
	for i, weight := range w.weights {
		s := w.firstShift + i
		c := w.correlations[i] + inF*cmplx.Conj(w.g[j-s]) + w.f[j+s]*inG
		w.correlations[i] = c
		ssac += weight * (real(c)*real(c) + imag(c)*imag(c))
	}
	if terms[j], w.ssac = value, ssac; w.periodic {
		terms[j-w.length], terms[j+w.length] = value, value
	}
}

// sweep offers a change to as many random terms as are free. It accepts each by
// Metropolis' rule, which keeps the distribution exp(−β·SSAC). It overwrites trial.
func (w *walker) sweep(r *rand.Rand, beta float64, trial *walker) {
	for range w.freeTerms() {
		k := r.IntN(w.freeTerms())
		terms, j := w.locate(k)
		trial.copyFrom(w)
		trial.set(k, terms[j]*w.rotation(r))
		if trial.ssac-w.ssac <= r.ExpFloat64()/beta {
			*w, *trial = *trial, *w
		}
	}
}

// rotation returns a random change of phase, as likely as its inverse. Small angles
// are the commoner, since few large ones are accepted in the far tail.
func (s *space) rotation(r *rand.Rand) complex128 {
	if s.phases == 2 {
		return -1
	}
	u := 2*r.Float64() - 1
	turns := u * u / 2
	if s.phases > 0 {
		turns = math.Ceil(turns*s.phases) / s.phases
	}
	return cmplx.Rect(1, 2*math.Pi*math.Copysign(turns, u))
}
