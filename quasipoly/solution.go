package quasipoly

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"
)

// A solution is the solution of a recurrence, with some of the differences still applied
// to it. Its numbers are allocated once, since counting lattice points solves thousands of
// small recurrences: allocating for each step makes BenchmarkSections in ehrhart 30% slower.
type solution struct {
	// A wave can gain a row at each step that its length divides. Its buffer has space
	// for them all. The wave is the end of the buffer, and gains rows at its start.
	waves   []wave
	buffers []table
	den     *big.Int

	start          int64
	missing        table // what the initial values lack, by residue
	scale, n, term *big.Int
	differenceSolver
	splitter
}

// planSolution checks the cost of undoing the given steps on values of about the
// given number of words. It returns the length of every row that is needed, in
// increasing order.
func planSolution(steps []int, words int) ([]int, error) {
	lengths := make([]int, 0, 4*len(steps))
	for _, q := range steps {
		lengths = divisors(lengths, q)
	}
	slices.Sort(lengths)

	// Each initial value visits every row, and each step visits every pair of rows
	// in a wave. The numbers grow by about a byte a step.
	var entries int64
	visits := float64(total(steps)) * float64(len(lengths))
	for k, rows := range runs(lengths) {
		entries += int64(k * rows) // at most maxWave·maxSteps = 2²⁸
		visits += float64(len(steps)) * float64(k*rows) * float64(rows)
	}
	c := cost{visits * float64(max(1+len(steps)/8, words/4)), float64(entries) * float64(headerWords+words)}
	return lengths, cmp.Or(checkEntries(entries), c.check())
}

// newSolution returns the function 0, with space to undo the given steps on
// values of about the given number of words.
func newSolution(start int64, steps []int, words int) (solution, error) {
	lengths, err := planSolution(steps, words)
	if err != nil {
		return solution{}, err
	}
	longest := 0
	if len(lengths) > 0 {
		longest = lengths[len(lengths)-1]
	}
	space := newTable(4+longest+total(lengths), words)
	s := solution{
		waves:            make([]wave, 0, len(lengths)),
		buffers:          make([]table, 0, len(lengths)),
		den:              space[0].SetInt64(1),
		start:            start,
		missing:          space[4 : 4+longest],
		scale:            &space[1],
		n:                &space[2],
		term:             &space[3],
		differenceSolver: newDifferenceSolver(words),
		splitter:         newSplitter(longest, words),
	}
	space = space[4+longest:]
	for k, rows := range runs(lengths) {
		s.waves = append(s.waves, wave{length: k})
		s.buffers = append(s.buffers, space[:rows*k])
		space = space[rows*k:]
	}
	return s, nil
}

// undo replaces the function g by the f with Δ_q f = g that has the given q
// values from start on.
func (s *solution) undo(ctx context.Context, initial table) error {
	q := len(initial)
	s.setStep(q)
	s.differenceSolver.scale(s.scale, s.waves)
	s.scale.Mul(s.scale, s.bigQ) // a spare factor q, for addWaves
	s.den.Mul(s.den, s.scale)
	for i := range s.waves {
		w, buffer := &s.waves[i], s.buffers[i]
		if len(w.coeffs) == 0 && !s.raisesDegree(*w) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		w.coeffs.multiply(s.scale)
		if s.raisesDegree(*w) {
			w.coeffs = buffer[len(buffer)-len(w.coeffs)-w.length:]
		}
		s.solve(*w)
	}

	// Any other solution differs from this one by a function of period q.
	missing := s.missing[:q]
	s.n.SetInt64(s.start)
	for i := range initial {
		if i%256 == 255 && ctx.Err() != nil {
			return ctx.Err()
		}
		m := &missing[residue(s.n, q)]
		m.Mul(&initial[i], s.den)
		for _, w := range s.waves {
			if len(w.coeffs) > 0 {
				m.Sub(m, w.eval(s.term, s.n, residue(s.n, w.length)))
			}
		}
		s.n.Add(s.n, one)
	}
	missing.divide(s.bigQ)
	s.addWaves(s.waves, 0, missing)

	// Steps often allow for waves that are absent, or of lower degree.
	for i, w := range s.waves {
		if s.raisesDegree(w) {
			s.waves[i] = w.trimmed()
			s.buffers[i] = s.buffers[i][:len(s.buffers[i])-len(w.coeffs)+len(s.waves[i].coeffs)]
		}
	}

	// Cancelling costs more than it saves while the denominator is short.
	if s.den.BitLen() > 128 {
		reduce(s.waves, s.den)
	}
	return nil
}

// runs yields each different value of a sorted list, with how often it occurs.
func runs(sorted []int) iter.Seq2[int, int] {
	return func(yield func(value, count int) bool) {
		for rest := sorted; len(rest) > 0; {
			count, _ := slices.BinarySearch(rest, rest[0]+1)
			if !yield(rest[0], count) {
				return
			}
			rest = rest[count:]
		}
	}
}
