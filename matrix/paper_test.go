package matrix_test

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/wreath"
)

var runs = map[int]publishedRun{2: example5_14, 3: appendixD}

func TestExamples2_9And2_19(t *testing.T) {
	if p := pt.Parse(t, pt.Isom2[0].Blocks); !matrix.IsSatisfiable(p) || !matrix.IsContributory(p) {
		t.Errorf("%v is not contributory", p)
	}
}

// namesOf returns for each matrix the names of the published ones that are
// equivalent to it, joined by "=". The result is sorted.
func namesOf(matrices []matrix.Int, published map[string]string) []string {
	var names []string
	for _, m := range matrices {
		names = append(names, strings.Join(slices.DeleteFunc(slices.Sorted(maps.Keys(published)),
			func(name string) bool {
				return !pt.Must(matrix.Equivalent(m, ints(published[name])))
			}), "="))
	}
	slices.Sort(names)
	return names
}

func TestPublishedStages(t *testing.T) {
	want := map[int][3]string{
		2: {"A B C", "A1 B1 C1 C2", "A1 C1"},
		// Appendix D lists 27 monochrome matrices, but I2 and I3 are equivalent.
		3: {
			"A B C D E F G H I J K L M",
			"A1 B1 C1 D1 D2 D3 E1 F1 F2 G1 H1 H2 I1 I2=I3 I4 I5 J1 K1 K2 L1 L2 M1 M2 M3 M4 M5",
			"D1 F1 G1 I5 J1 K2 M1 M5",
		},
	}
	for p, run := range runs {
		absolute := pt.Must(matrix.AbsoluteCandidates(context.Background(), p))
		var monochrome, survivors []matrix.Int
		for _, a := range absolute {
			for _, m := range pt.Must(matrix.Signings(a)) {
				if !m.Abs().Equal(a) {
					t.Errorf("\n%v\nis no signing of\n%v", m, a)
				}
				if monochrome = append(monochrome, m); matrix.CheckMonochrome(m) == nil {
					survivors = append(survivors, m)
				}
			}
		}
		got := [3]string{
			strings.Join(namesOf(absolute, run.absolute), " "),
			strings.Join(namesOf(monochrome, run.monochrome), " "),
			strings.Join(namesOf(survivors, run.monochrome), " "),
		}
		if diff := cmp.Diff(want[p], got); diff != "" {
			t.Errorf("p = %d: absolute, monochrome and surviving matrices (-want +got):\n%s", p, diff)
		}
	}
}

func TestPublishedVerdicts(t *testing.T) {
	for p, run := range runs {
		var byRows [3][]string // by the number of rows at fault
		for _, name := range slices.Sorted(maps.Keys(run.monochrome)) {
			m := ints(run.monochrome[name])
			if !m.Abs().Equal(ints(run.absolute[name[:1]])) {
				t.Errorf("p = %d: abs(%s) is not %s", p, name, name[:1])
			}
			fault := new(matrix.ConditionError)
			if errors.As(matrix.CheckMonochrome(m), &fault) && fault.Condition != 3 {
				t.Errorf("p = %d: %s: %v", p, name, fault)
			}
			byRows[len(fault.Rows)] = append(byRows[len(fault.Rows)], name)
		}
		want := [3][]string{strings.Fields(run.survivors), strings.Fields(run.byWeight), strings.Fields(run.byDistance)}
		if diff := cmp.Diff(want, byRows); diff != "" {
			t.Errorf("p = %d: survivors, failures by weight and failures by distance (-want +got):\n%s", p, diff)
		}
	}
}

func TestPublishedDisplays(t *testing.T) {
	for p, run := range runs {
		for i, name := range strings.Fields(run.survivors) {
			d := display(run.display[name])
			if err := d.CheckContributory(); err != nil || !d.Mono().Equal(ints(run.monochrome[name])) {
				t.Errorf("p = %d: %s′ does not colour %s, or fails its check: %v", p, name, name, err)
			}
			if got, want := pt.Must(d.Partition()), pt.Parse(t, run.classes[i].Blocks); got != want {
				t.Errorf("p = %d: %s′ displays %v, want %v", p, name, got, want)
			}
		}
	}
}

// Appendix F names I1 as the matrix of P4, where Appendix D has I5.
func TestMatrixOfP4(t *testing.T) {
	m := pt.Must(matrix.Monochrome(pt.Parse(t, pt.Isom3[3].Blocks)))
	if diff := cmp.Diff([]string{"I5"}, namesOf([]matrix.Int{m}, appendixD.monochrome)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestLemma5_2(t *testing.T) {
	for p := 2; p <= 4; p++ {
		for _, q := range pt.Must(matrix.Representatives(context.Background(), p)) {
			if n := q.NumBlocks(); n < 3+p%2 || n > 2*p || slices.ContainsFunc(q.Blocks(), partition.Block.IsSplit) {
				t.Errorf("%v has %d blocks, or a split one", q, n)
			}
			for e := range p {
				local := pt.Must(q.Restrict(e))
				if twin := slices.ContainsFunc(local.Blocks(), partition.Block.IsTwin); local.NumBlocks() != 4 &&
					(local.NumBlocks() != 3 || !twin) {
					t.Errorf("%v has the restriction %v", q, local)
				}
			}
		}
	}
}

// Con(p) is listed from the definition, with no use of Section 5.
func TestRepresentativesMeetEachClassOnce(t *testing.T) {
	for p := range 4 {
		contributory := map[partition.Partition]bool{}
		for q := range pt.Must(partition.GELO(p)) {
			if matrix.IsContributory(q) {
				contributory[q] = true
			}
		}
		for _, r := range pt.Must(matrix.Representatives(context.Background(), p)) {
			for q := range pt.Must(wreath.Orbit(r)) {
				if !contributory[q] {
					t.Fatalf("%v, in the class of %v, is not contributory or was met before", q, r)
				}
				delete(contributory, q)
			}
		}
		if len(contributory) > 0 {
			t.Errorf("p = %d: %d contributory partitions are in no class", p, len(contributory))
		}
	}
}

// The number 97 is from Section 9.
func TestRepresentativesAtFour(t *testing.T) {
	if got := len(pt.Must(matrix.Representatives(context.Background(), 4))); got != 97 {
		t.Errorf("got %d classes, want 97", got)
	}
}

// The proof of Theorem 6.1 gives a contributory partition for each p ≥ 2, by a solution.
func TestPartitionsOfTheorem6_1(t *testing.T) {
	for p := 2; p <= 63; p++ {
		values := slices.Repeat([]int{0, 2, 1, 1}, p)
		if p%2 == 1 {
			values = append([]int{1, 1, 2, 0, 2, 2, 1, 3}, slices.Repeat([]int{1, 2, 0, 3}, p-2)...)
		}
		q := pt.Must(partition.FromAssignment(values))
		if err := pt.Must(matrix.DisplayOf(q)).CheckContributory(); err != nil || !matrix.IsContributory(q) {
			t.Errorf("%v is not contributory: %v", q, err)
		}
	}
}
