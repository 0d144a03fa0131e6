// Package sequence works with actual sequences: it reads and writes them, measures
// their correlation, and finds the distribution of the energy over all binary
// sequences of a length. A [Sequence] is binary, and is measured exactly. A
// [Polyphase] has complex terms of modulus 1. Either is a [Code].
//
// It shares no mathematics with the packages that derive moment formulas, so
// [Enumerate] is an independent witness for them.
//
// # Quantities
//
// A [Sequence] has ℓ terms, each +1 or −1. With C(s) its aperiodic
// autocorrelation at shift s, the measures are
//
//	energy          E = C(1)² + … + C(ℓ−1)²
//	SSAC            ℓ² + 2E, the sum of C(s)² over all integers s
//	demerit factor  2E/ℓ²
//	merit factor    ℓ²/2E
//	peak sidelobe   the greatest |C(s)| for s ≥ 1
//
// None of them changes if the sequence is negated or reversed, or if every
// other term is negated. [Sequence.PeriodicAutocorrelation] and
// [Sequence.Crosscorrelation] measure the other kinds of correlation.
//
// # Text
//
// [Parse] reads signs, bits and run lengths, and [ParseHex] reads hexadecimal.
// The caller names the [Format], since a text such as "11" is valid in several.
// A text holds one sequence, and may be as people type and save it:
//
//   - in UTF-8 or UTF-16, with or without a byte-order mark, and with any line endings;
//   - with terms separated by white space, line breaks, commas or semicolons;
//   - enclosed in brackets of any kind, and with quotation marks;
//   - with comments, from # to the end of the line.
//
// A [Reader] takes a whole file, and yields each sequence in it with its line and
// label: from a list, a table, JSON or a program's log. It checks the lengths,
// energies, merit factors and peak sidelobes that the file claims. A record is
// certain, or it has a warning, and [Remedy] names the setting that settles it.
// A [Scanner] also reads polyphase sequences and pairs, and reports its choices.
// The rules are in https://github.com/demerit/demerit/blob/main/docs/sequences.md.
//
// Text that is wrong or ambiguous gives [ErrSyntax], with the line, the column
// and the cause.
//
// # Limits
//
// A sequence has at most 2²⁶ = 67,108,864 terms, and a text at most 2²⁸ bytes.
// For a Reader that limit is on each line or JSON value, and not on the file.
// JSON may nest 100 levels deep. A Polyphase has at most 2²² terms.
// The autocorrelation of a long sequence takes up to 40 bytes of memory a term.
// [Enumerate] takes lengths up to 50, [EnumerateSkewSymmetric] and its like up to
// 64, and [Distribution.CentralSSAC] orders up to 1000. Input past a limit gives [ErrLimit].
package sequence
