package matrix_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/wreath"
)

func display(text string) matrix.Display {
	entries := map[string]matrix.Entry{"1r": matrix.Red, "1b": matrix.Blue, "2": 2, "-1r": -matrix.Red,
		"-1b": -matrix.Blue, "-2": -2}
	return pt.Must(matrix.NewDisplay(rowsOf(text, func(s string) matrix.Entry { return entries[s] })))
}

// samples returns all of Part(p) for p ≤ 2, and random partitions up to p = 6.
func samples() (all []partition.Partition) {
	for p := range 3 {
		all = slices.AppendSeq(all, pt.Must(partition.All(p)))
	}
	rng := rand.New(rand.NewPCG(5, 3))
	for range rounds(2000) {
		all = append(all, pt.Random(rng, 3+rng.IntN(4)))
	}
	return all
}

func hasSplit(p partition.Partition) bool {
	return slices.ContainsFunc(p.Blocks(), partition.Block.IsSplit)
}

func TestMatricesOfPartitions(t *testing.T) {
	for _, p := range samples() {
		d, err := matrix.DisplayOf(p)
		if errors.Is(err, matrix.ErrUndefined) != hasSplit(p) {
			t.Fatalf("DisplayOf(%v) gives the error %v", p, err)
		}
		if err != nil {
			continue
		}
		if diff := cmp.Diff(p.Blocks(), d.Blocks()); diff != "" || pt.Must(d.Partition()) != p {
			t.Fatalf("\n%v\ndoes not lead back to %v:\n%s", d, p, diff)
		}
		m := d.Mono()
		if !m.Equal(pt.Must(matrix.Monochrome(p))) || !m.Equal(matrix.Coefficients(p)) ||
			!m.Abs().Equal(pt.Must(matrix.Absolute(p))) {
			t.Fatalf("the matrices of %v do not follow from\n%v", p, d)
		}
		colored := pt.Must(matrix.Color(m))
		if _, ok, _ := wreath.Isomorphism(p, pt.Must(colored.Partition())); !ok || !colored.Mono().Equal(m) {
			t.Fatalf("\n%v\nis not a colouring of\n%v", colored, d)
		}
	}
}

func TestRowsFollowTheEquations(t *testing.T) {
	p := pt.Parse(t, "{{200,201,510}, {210,511}, {211}, {500}, {501}}")
	if got, want := pt.Must(matrix.DisplayOf(p)), display("2 -1r -1b 0 0; -1r -1b 0 1r 1b"); !got.Equal(want) ||
		got.Rows() != 2 || got.Cols() != 5 {
		t.Errorf("got\n%v\nwant\n%v", got, want)
	}
}

func TestMonochromeAllocatesOnce(t *testing.T) {
	p := pt.FromFunc(7, func(slot int) int { return slot % 14 })
	if n := testing.AllocsPerRun(10, func() {
		m, _ := matrix.Monochrome(p)
		m.Int64(6, 13)
	}); n != 1 {
		t.Errorf("Monochrome and Int64 allocate %v times, want once", n)
	}
}

func TestBadDisplays(t *testing.T) {
	split := pt.Parse(t, "{{300}, {301,310}, {311}}")
	tall := display(strings.Repeat("2 -2;", 63) + "2 -2")
	refused := pt.Refusals(t, "matrix")
	refused(pt.Err(matrix.NewDisplay([][]matrix.Entry{{0}, {}})), matrix.ErrInvalid, "row 1 has length 0")
	refused(pt.Err(matrix.NewDisplay([][]matrix.Entry{{0, 0}, {-4, 0}})), matrix.ErrInvalid, "row 1, column 0 holds -4")
	refused(pt.Err(matrix.Color(ints("0 0; 0 3"))), matrix.ErrInvalid, "row 1, column 1 holds 3")
	refused(pt.Err(matrix.Color(ints("18446744073709551616"))), matrix.ErrInvalid, "holds 18446744073709551616")
	refused(pt.Err(matrix.Color(ints("-1 -1 0 0; -1 1 -1 -1"))), matrix.ErrInvalid, "row 1 has a third -1 in column 3")
	refused(pt.Err(matrix.Monochrome(split)), matrix.ErrUndefined,
		"block 1 is split, as it has terms on both sides of equation 3")
	refused(pt.Err(matrix.Absolute(split)), matrix.ErrUndefined, "split")
	refused(pt.Err(display("2 0; 2 -2").Partition()), matrix.ErrInvalid,
		"Lemma 5.6(i) fails: apart from zeros, row 0 holds [2]")
	refused(pt.Err(tall.Partition()), matrix.ErrLimit, "at most 62")
}

func BenchmarkMonochrome(b *testing.B) {
	p := pt.FromFunc(7, func(slot int) int { return slot % 14 })
	for range b.N {
		matrix.Monochrome(p)
	}
}
