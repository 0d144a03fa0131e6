// Package quasipoly implements exact quasi-polynomials: polynomials in an
// integer variable whose rational coefficients are periodic functions of it.
// They count the lattice points in the dilates of a rational polytope, the ways
// to make change, and the iterations of nested loops.
//
// # Waves
//
// The usual table of one polynomial for each residue grows with the period, and
// periods are least common multiples, which soon pass any memory. A [Poly] is
// held as a sum of waves instead, as Sylvester wrote the number of partitions.
// The wave of length k is a polynomial whose coefficients have period k and no part
// with a shorter one: they are combinations of ζⁿ for the primitive k-th roots of
// unity ζ. The wave of length 1 is an ordinary polynomial. For example,
//
//	⌊n²/4⌋ = 1/4*n^2 - 1/8 + 1/8*[1, -1][n mod 2]
//
// where a list followed by [n mod k] stands for its entry at that index, counted
// from 0. The sum is unique, so [Poly.Equal] is exact and [Poly.Period] is the
// least period: the least common multiple of the lengths. Evaluation, sums and
// storage cost as much as the waves, whatever the period.
//
// # Building and using formulas
//
// A formula comes from coefficients ([New], [FromPeriodic], [FromResidues]),
// from a floor ([FromFloor]), from values ([Fit], [FromRecurrence]), from a
// generating function ([NewSeries]) or from text ([Parse]). Arithmetic returns
// new values and never changes old ones, and big numbers are copied in and out.
//
// [Poly.Waves], [Poly.Residue] and [Poly.Coefficient] take a formula apart.
// [Poly.Series] gives its generating function, and [Poly.Recurrence] its shortest
// linear recurrence.
//
// [Poly.Text], [Poly.LaTeX], [Poly.GP], [Poly.Python] and [Poly.SymPy] write it in a
// [Style], and [Poly.MarshalJSON] stores it. Text and JSON read back to an equal value.
// A [Statement] writes a formula or a quotient with a caption and a domain.
//
// The manual has a page on [this package], and one on the [formats].
//
// # Limits
//
// A call that would pass a limit fails with [ErrLimit], and names the limit.
// The period itself has none.
//
//   - A wave has a length of at most 1,048,576. A degree or an exponent is at
//     most 1,000.
//   - A recurrence to be solved has at most 256 steps, so a fit has a degree of at
//     most 255.
//   - A table that one call builds holds at most 16,777,216 numbers.
//   - A call needs at most 2³² operations and 1 GiB of tables, by an estimate
//     from the sizes of its operands, which assumes that nothing cancels. A call
//     near this limit can run for a minute, and only [FromRecurrence] can be
//     interrupted. For a formula given in cases, the estimate counts only the
//     table of residues, and its waves can fill five times as much.
//   - A formula is written in cases for a period of at most 65,536.
//   - Text and JSON have at most 64 MiB, and a number in them at most 20,000
//     digits. Text is nested at most 200 deep.
//
// A call that returns no error has no limit. Unless its comment says otherwise,
// it makes a few passes over the numbers of its operands, and [Poly.Add] and
// [Poly.Scale] can lengthen each by the other denominator or by the factor.
//
// [this package]: https://github.com/demerit/demerit/blob/main/docs/quasipoly.md
// [formats]: https://github.com/demerit/demerit/blob/main/docs/formats.md
package quasipoly
