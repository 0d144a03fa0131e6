// Package moments gives the exact moments of the autocorrelation of a random
// sequence, as formulas in its length ℓ, and says how rare a good sequence is.
//
// # From a task to a call
//
//   - A formula: [Moment.Formula]. For the paper's central moments, [Central].
//   - A number at one length: [NewStatistics], and then a method of [Statistics].
//   - How rare a sequence or a pair is: [Ensemble.Rate]. For all the pairs of a set,
//     [Ensemble.RateFamily].
//   - Another ensemble: [ParseEnsemble]. Its result goes into a Moment, and
//     [Ensemble.Statistics] gives its numbers.
//   - Deriving a formula afresh: [Moment.Derive].
//   - Deriving it on a cluster: [github.com/demerit/demerit/shard.Split].
//
// An [Ensemble] says which sequences there are, and by which correlation they are
// measured. Its zero value is the paper's: the aperiodic autocorrelation of all 2^ℓ
// sequences of ±1. A [Moment] is a name: an ensemble, a [Quantity], a [Kind] and an
// order. A [Formula] is that moment as a function of the length, which can be evaluated,
// expanded or written out. A [Statistics] holds all the moments of one quantity at one
// length, and a [Rating] places one sequence among them.
//
// # Quantities
//
// With C(s) the autocorrelation at shift s, three quantities measure the same thing, and
// are often mixed up by a factor of 2. The energy E is the sum of C(s)² over s ≥ 1. SSAC
// is the sum over all shifts, ℓ² + 2E. The demerit factor is 2E/ℓ². See [quantities].
//
// # The paper
//
// Katz and Ramirez showed that each central moment of SSAC is a quasi-polynomial in ℓ: a
// polynomial whose coefficients are periodic. It is a sum over the isomorphism classes of
// contributory partitions, which [Classes] lists. The page on the [method] explains it.
//
// The numbers of definitions and results in these pages are those of the paper,
// "Moments of Autocorrelation Demerit Factors of Binary Sequences",
// arXiv:2307.14281, in its version of 16 August 2024.
//
// # Exact, proven or estimated
//
// The moments are exact, and [Statistics.ShareBound] is proven. The methods whose names
// start with Approx are estimates, which reach far into the lower tail.
// [Statistics.IsExtrapolation] tells where their measured error ends, and the page on
// [statistics] has the figures.
//
// # Other ensembles
//
// There are [ensembles] for skew-symmetric, symmetric and polyphase sequences, and for
// periodic correlation and crosscorrelation. Some have only odd or only even lengths.
// [Formula.Eval] and [Ensemble.Statistics] refuse the others, but the bare
// quasi-polynomial of [Formula.Numerator] cannot.
//
// # Limits
//
// Formulas and statistics reach order 8 for binary sequences, and at least 5 in every
// ensemble: see [Ensemble.MaxOrder]. Deriving reaches order 8, as does [ClassesSeq], and
// Classes reaches 7. The page on [limits] has the rest.
//
// [quantities]: https://github.com/demerit/demerit/blob/main/docs/quantities.md
// [method]: https://github.com/demerit/demerit/blob/main/docs/method.md
// [statistics]: https://github.com/demerit/demerit/blob/main/docs/statistics.md
// [ensembles]: https://github.com/demerit/demerit/blob/main/docs/ensembles.md
// [limits]: https://github.com/demerit/demerit/blob/main/docs/limits.md
package moments
