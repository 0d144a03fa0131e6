package matrix_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/partition"
)

func TestChecksFollowTheDefinitions(t *testing.T) {
	for _, p := range slices.DeleteFunc(samples(), hasSplit) {
		d, contributory := pt.Must(matrix.DisplayOf(p)), matrix.IsContributory(p)
		for criterion, right := range map[string]bool{
			"Lemma 5.6":      d.CheckPartition() == nil,
			"Lemma 5.7":      (d.CheckGELO() == nil) == p.IsGELO(),
			"Lemma 5.10":     (d.CheckContributory() == nil) == contributory,
			"Corollary 5.11": (matrix.CheckMonochrome(d.Mono()) == nil) == contributory,
			"Corollary 5.12": matrix.CheckAbsolute(d.Mono().Abs()) == nil || !contributory,
		} {
			if !right {
				t.Fatalf("%s gives the wrong answer for %v", criterion, p)
			}
		}
	}
}

// Lemma 5.6 is tried on every display matrix with one row and four columns.
func TestLemma5_6OnOneRow(t *testing.T) {
	for code := range 7 * 7 * 7 * 7 {
		row := make([]matrix.Entry, 4)
		for j := range row {
			row[j], code = matrix.Entry(code%7-3), code/7
		}
		for n := 1; n <= len(row); n++ {
			d := pt.Must(matrix.NewDisplay([][]matrix.Entry{row[:n]}))
			if got, want := d.CheckPartition(), pt.Err(partition.New(d.Blocks()...)); (got == nil) != (want == nil) {
				t.Fatalf("%v: the check gives %v, but the blocks give %v", d, got, want)
			}
		}
	}
}

func TestFaultsHaveTheirPlaces(t *testing.T) {
	for _, c := range []struct {
		err        error
		rows, cols []int
		message    string
	}{
		{display("2 -2 0; 1r 1r -2").CheckPartition(), []int{1}, nil,
			"Lemma 5.6(i) fails: apart from zeros, row 1 holds [1r 1r -2], " +
				"want [2 -2] or [2 -1r -1b] or [-2 1r 1b] or [1r 1b -1r -1b], in any order"},
		{display("2 0 -2").CheckPartition(), nil, []int{1}, "Lemma 5.6(ii) fails: column 1 is zero"},
		{display("2 -2").CheckGELO(), []int{0}, nil, "Lemma 5.7(i) fails: apart from zeros, row 0 holds [2 -2]"},
		{display("2 -1r -1b").CheckGELO(), nil, []int{1},
			"Lemma 5.7(ii) fails: the absolute values in column 1 have the odd sum 1"},
		{display("2 0 -1r -1b; 0 2 -1r -1b").CheckContributory(), []int{0, 1}, []int{0, 1},
			"Lemma 5.10(iii) fails: in the reduced row echelon form, rows 0 and 1 have Hamming distance 2, " +
				"so unknowns 0 and 1 are equal"},
		{matrix.CheckMonochrome(ints("2 -1 -1; 18446744073709551618 -1 -1")), []int{1}, nil, "Corollary 5.11(i) fails"},
		{matrix.CheckMonochrome(matrix.Zero(0, 1)), nil, []int{0}, "Corollary 5.11(ii) fails"},
		{matrix.CheckMonochrome(ints("1 1 -1 -1; 1 -1 1 -1")), []int{0}, []int{0, 3},
			"Corollary 5.11(iii) fails: in the reduced row echelon form, row 0 has Hamming weight 2, " +
				"so unknowns 0 and 3 are equal"},
		{matrix.CheckAbsolute(ints("2 1 1")), nil, nil,
			"Corollary 5.12(i) fails: t = 3 columns, want at most 2 for p = 1"},
		{matrix.CheckAbsolute(ints("2 1 1; 2 1 1; 2 1 1")), nil, nil,
			"Corollary 5.12(i) fails: t = 3 columns, want at least 4 for p = 3"},
		{matrix.CheckAbsolute(ints("2 1 1; 2 1 -1")), []int{1}, nil, "Corollary 5.12(ii) fails"},
		{matrix.CheckAbsolute(ints("2 1 1; 1 2 1")), nil, []int{0}, "Corollary 5.12(iii) fails"},
		{matrix.CheckDistinct(ints("0 5 -5")), []int{0}, []int{1, 2}, "Corollary B.2 fails: in the"},
	} {
		pt.Refusals(t, "matrix")(c.err, matrix.ErrInvalid, c.message)
		fault := new(matrix.ConditionError)
		errors.As(c.err, &fault)
		if diff := cmp.Diff([][]int{c.rows, c.cols}, [][]int{fault.Rows, fault.Cols}); diff != "" {
			t.Errorf("%v: rows and columns (-want +got):\n%s", c.err, diff)
		}
	}
	pt.Refusals(t, "matrix")(matrix.CheckDistinct(ints("1 -1; 1 2")), matrix.ErrUndefined, "row 1 has the sum 3")
}

// Corollary B.2 names two unknowns exactly if adding their equality to the
// system leaves its rank as it was.
func TestCorollaryB2AgainstRanks(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 2))
	for range rounds(500) {
		cols := 2 + rng.IntN(5)
		rows := make([][]int, 1+rng.IntN(4))
		for i := range rows {
			rows[i] = make([]int, cols)
			for range 3 {
				x := rng.IntN(4)
				rows[i][rng.IntN(cols)] += x
				rows[i][rng.IntN(cols)] -= x
			}
		}
		m := pt.Must(matrix.New(rows))
		var forced [][]int
		for b := range cols {
			for a := range b {
				equality := make([]int, cols)
				equality[a], equality[b] = 1, -1
				if pt.Must(matrix.New(append(rows, equality))).Rank() == m.Rank() {
					forced = append(forced, []int{a, b})
				}
			}
		}
		var fault *matrix.ConditionError
		if errors.As(matrix.CheckDistinct(m), &fault) != (forced != nil) ||
			fault != nil && !slices.ContainsFunc(forced,
				func(pair []int) bool { return slices.Equal(pair, fault.Cols) }) {
			t.Fatalf("\n%v\nforces the pairs %v equal, but the check gives %v", m, forced, fault)
		}
	}
}

func checkWitness(t *testing.T, p partition.Partition) {
	t.Helper()
	tau, err := matrix.Witness(p)
	if err != nil || tau.Partition() != p || !tau.IsSolution() || p.NumBlocks() > 0 && slices.Min(tau.Values()) != 0 {
		t.Fatalf("Witness(%v) = %v, %v", p, tau, err)
	}
}

// A partition that is called satisfiable must have a witness. For one that is
// not, a search must find no solution. Split blocks are among the samples.
func TestSatisfiabilityAgainstSearch(t *testing.T) {
	for _, p := range samples() {
		satisfiable := matrix.IsSatisfiable(p)
		if err := matrix.CheckDistinct(matrix.Coefficients(p)); (err == nil) != satisfiable {
			t.Fatalf("IsSatisfiable(%v) = %t, but Corollary B.2 gives %v", p, satisfiable, err)
		}
		if satisfiable {
			checkWitness(t, p)
			continue
		}
		if _, err := matrix.Witness(p); !errors.Is(err, matrix.ErrUndefined) {
			t.Fatalf("Witness(%v) gives the error %v", p, err)
		}
		if p.NumBlocks() <= 5 {
			for x := range pt.Solutions(p, 7) {
				t.Fatalf("%v is called unsatisfiable, but its blocks can have the values %v", p, x)
			}
		}
	}
}

// growing returns the partition of the p equations x(e+2) + x(0) = 2·x(e+1),
// which force x(e+1) − x(0) = 2^e·(x(1) − x(0)).
func growing(p int) partition.Partition {
	return pt.FromFunc(p, func(slot int) int {
		e := slot / 4
		return [4]int{0, e + 2, e + 1, e + 1}[slot%4]
	})
}

func TestWitnessesOfLargePartitions(t *testing.T) {
	checkWitness(t, pt.FromFunc(20, func(slot int) int { return slot }))
	checkWitness(t, pt.Must(growing(9).Restrict(1, 4, 5, 8)))
	checkWitness(t, growing(62))

	p := growing(63)
	if !matrix.IsSatisfiable(p) {
		t.Errorf("%v is called unsatisfiable", p)
	}
	pt.Refusals(t, "matrix")(pt.Err(matrix.Witness(p)), matrix.ErrLimit, new(big.Int).Lsh(big.NewInt(1), 63).String())
}
