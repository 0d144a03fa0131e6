// Package demerit is the root of a library for the exact moments of the
// autocorrelation demerit factor of binary sequences. It has no code of its
// own: this page is a tour of the packages below it.
//
// A sequence of ℓ terms ±1 is good for radar and synchronization if its
// aperiodic autocorrelations C(s) are small. The demerit factor measures that,
// as the sum of C(s)² over s ≠ 0, divided by ℓ². Katz and Ramirez showed that
// over all 2^ℓ sequences each central moment of the sum is a quasi-polynomial in
// ℓ, and how to find it ("Moments of Autocorrelation Demerit Factors of Binary
// Sequences", arXiv:2307.14281).
//
// # To get answers
//
// Most programs need three packages.
//
//   - [moments] gives each moment up to the eighth as a formula, and says how
//     rare a good sequence is among those of its length.
//   - [sequence] reads and measures actual sequences, and counts all those of a
//     length.
//   - [quasipoly] holds the formulas. It evaluates them, and writes them as
//     text, LaTeX, PARI/GP, Python, SymPy or JSON.
//
// The paper is about all sequences of ±1. The same calls serve other [ensembles]:
// skew-symmetric and polyphase sequences, periodic correlation, and the
// crosscorrelation of pairs and families.
//
// # To follow the paper
//
// A moment is a sum over classes of set partitions (Proposition 4.13), and each
// step of that sum is a package.
//
//   - [partition] says which terms of a system of p equations a + b = c + d are
//     equal.
//   - [wreath] has the symmetries of that system, which sort the partitions
//     into classes.
//   - [matrix] turns a partition into a matrix.
//   - [ehrhart] counts the matrix's solutions in a cube, or the integer points
//     of any rational polytope.
//
// Up to the paper's order 4, moments.Central is just these packages composed, as
// the example below shows. Each further order costs about a hundred times as
// much, so those take tuned routes: see the page on the [method]. Package [shard]
// spreads one over a cluster.
//
// # Conventions
//
// Results are exact, unless they are floats or their name starts with Approx.
// Values are immutable and safe to share between goroutines, and big numbers are
// copied in and out. Indices start at 0. A value either comes back whole from
// JSON, or refuses to be written with an error that says what to store instead.
//
// An error starts with its package's name, and wraps one of that package's
// sentinels for use with [errors.Is]. They have the same names throughout:
// ErrInvalid for data that is wrong, ErrSyntax for text that cannot be read,
// ErrLimit for input past a stated limit, ErrVersion for an unknown version of a
// format, and ErrUndefined for a quantity that does not exist.
//
// Long work takes a context, and returns the context's error when that is done.
// Where it can use several cores it takes the options Workers and Progress.
//
// The [manual] has a page for each topic.
//
// [moments]: https://pkg.go.dev/github.com/demerit/demerit/moments
// [sequence]: https://pkg.go.dev/github.com/demerit/demerit/sequence
// [quasipoly]: https://pkg.go.dev/github.com/demerit/demerit/quasipoly
// [partition]: https://pkg.go.dev/github.com/demerit/demerit/partition
// [wreath]: https://pkg.go.dev/github.com/demerit/demerit/wreath
// [matrix]: https://pkg.go.dev/github.com/demerit/demerit/matrix
// [ehrhart]: https://pkg.go.dev/github.com/demerit/demerit/ehrhart
// [shard]: https://pkg.go.dev/github.com/demerit/demerit/shard
// [ensembles]: https://github.com/demerit/demerit/blob/main/docs/ensembles.md
// [method]: https://github.com/demerit/demerit/blob/main/docs/method.md
// [manual]: https://github.com/demerit/demerit#documentation
package demerit
