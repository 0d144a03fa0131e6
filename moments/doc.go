// Package moments gives the exact moments of the autocorrelation of a random
// binary sequence, as formulas in its length ℓ, and the statistics that follow
// from them.
//
// # Formulas
//
// With C(s) the aperiodic autocorrelation at shift s, SSAC is the sum of C(s)²
// over all shifts. Katz and Ramirez showed that each central moment of SSAC,
// over all 2^ℓ sequences of ±1, is a quasi-polynomial in ℓ. [Central] returns
// it, and [Mean] returns the mean.
//
// [Derive] finds a moment from nothing. It sums over the isomorphism classes of
// contributory partitions, which [Classes] lists. [Ensemble.Derive] gives the
// same formula by a route that is faster from order 6 on.
//
// The numbers of definitions and results in these pages are those of the paper,
// "Moments of Autocorrelation Demerit Factors of Binary Sequences",
// arXiv:2307.14281, in its version of 16 August 2024.
//
// # Statistics
//
// Three quantities measure the same thing, and are often mixed up by a factor
// of 2. The energy E is the sum of C(s)² over s ≥ 1, SSAC is ℓ² + 2E, and the
// demerit factor is 2E/ℓ². A [Quantity] names one, and gives its raw moments,
// central moments and cumulants as formulas.
//
// [NewStatistics] answers for one quantity at one length: what is typical
// there, and how unusual is a given value? [Statistics.ShareBound] is rigorous,
// and the methods whose names start with Approx are estimates. They reach far
// into the lower tail, and [Statistics.IsExtrapolation] tells where their
// measured error ends.
//
// # Other ensembles
//
// An [Ensemble] gives the same formulas and statistics for skew-symmetric, symmetric
// and polyphase sequences, and for periodic correlation and crosscorrelation.
// [ParseEnsemble] makes one from its name.
//
// # Limits
//
// Central and the statistics reach order 7, as does Classes, and in another ensemble
// [Ensemble.MaxOrder]. ClassesSeq and Derive reach order 8.
// There are at most 4,096 workers and 2²⁰ shards. [Surd.Float] gives up to
// 2²⁰ bits, and [Statistics.Least] reaches length 66.
package moments
