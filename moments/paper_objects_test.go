package moments_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/quasipoly"
	"github.com/demerit/demerit/sequence"
	"github.com/demerit/demerit/wreath"
)

func canonicalForm(p partition.Partition) partition.Partition {
	form, _, err := wreath.Canonical(p)
	return pt.Must(form, err)
}

// classesByForm returns Isom(p) by canonical form, and fails the test if two
// of the classes are isomorphic.
func classesByForm(t *testing.T, p int) map[partition.Partition]moments.Class {
	t.Helper()
	byForm := map[partition.Partition]moments.Class{}
	for _, c := range pt.Must(moments.Classes(context.Background(), p)) {
		form := canonicalForm(c.Partition())
		if other, ok := byForm[form]; ok {
			t.Fatalf("%v and %v are isomorphic", other, c)
		}
		byForm[form] = c
	}
	return byForm
}

// Examples 4.6 and 5.14 and Lemma 7.1 for p = 2, and Lemmas 8.1 to 8.3 for p = 3.
func TestPublishedClasses(t *testing.T) {
	for p, published := range map[int][]pt.Class{2: pt.Isom2, 3: pt.Isom3} {
		byForm := classesByForm(t, p)
		if len(byForm) != len(published) {
			t.Errorf("Isom(%d) has %d classes, want %d", p, len(byForm), len(published))
		}
		for i, want := range published {
			name, q := fmt.Sprintf("%s of Isom(%d)", want.Name, p), pt.Parse(t, want.Blocks)
			c, ok := byForm[canonicalForm(q)]
			if !ok {
				t.Fatalf("%s is missing", name)
			}
			if c.Size().Int64() != want.Size || c.StabilizerOrder().Int64() != want.Stabilizer ||
				!slices.Equal(c.Type(), q.Type()) {
				t.Errorf("%s has size %v, stabilizer %v and type %v; want %d, %d and %v",
					name, c.Size(), c.StabilizerOrder(), c.Type(), want.Size, want.Stabilizer, q.Type())
			}
			if got, want := pt.Must(c.Sols(context.Background())), publishedSols[p][i].poly(); !got.Equal(want) {
				t.Errorf("Sols of %s is %v, want %v", name, got, want)
			}
		}
	}
}

func TestClassesAgainstProcedure5_13(t *testing.T) {
	for p := range 5 {
		byForm := classesByForm(t, p)
		for _, r := range pt.Must(matrix.Representatives(context.Background(), p)) {
			form := canonicalForm(r)
			if _, ok := byForm[form]; !ok {
				t.Errorf("Classes(%d) lacks the class of %v", p, r)
			}
			delete(byForm, form)
		}
		for _, c := range byForm {
			t.Errorf("Procedure 5.13 lacks %v", c)
		}
	}
}

// The numbers of classes are from Sections 7 to 9.
func TestClassesAgainstWreathAndMatrix(t *testing.T) {
	for p, want := range []int{1, 0, 2, 8, 97, 2581} {
		if p == 5 && testing.Short() {
			break
		}
		byForm := classesByForm(t, p)
		if len(byForm) != want {
			t.Errorf("Isom(%d) has %d classes, want %d", p, len(byForm), want)
		}
		for _, c := range byForm {
			order, _, err := wreath.Stabilizer(c.Partition())
			if err != nil || order.Cmp(c.StabilizerOrder()) != 0 ||
				new(big.Int).Mul(order, c.Size()).Cmp(pt.Must(wreath.Order(p))) != 0 {
				t.Fatalf("%v has a stabilizer of order %v, but wreath gives %v, %v", c, c.StabilizerOrder(), order, err)
			}
			d := c.Display()
			if err := d.CheckContributory(); err != nil || matrix.CheckAbsolute(c.Absolute()) != nil {
				t.Fatalf("%v fails Lemma 5.10 or Corollary 5.12: %v", c, err)
			}
			if pt.Must(d.Partition()) != c.Partition() || !d.Mono().Equal(c.Monochrome()) ||
				!d.Mono().Abs().Equal(c.Absolute()) {
				t.Fatalf("the matrices of %v do not follow from\n%v", c, d)
			}
		}
	}
}

// Proposition 3.1 is summed over every contributory partition, with no use of
// isomorphism: as a formula through ehrhart, and by a search at one length.
func TestProposition3_1(t *testing.T) {
	const length = 7
	sequences := pt.Must(sequence.Enumerate(context.Background(), length))
	for p, size := range []int{1, 0, 16, 2016} {
		if p == 3 && testing.Short() {
			break
		}
		var contributory []partition.Partition
		for q := range pt.Must(partition.GELO(p)) {
			if matrix.IsContributory(q) {
				contributory = append(contributory, q)
			}
		}
		if len(contributory) != size {
			t.Errorf("Con(%d) has %d members, want %d", p, len(contributory), size)
		}
		sum, found := quasipoly.Poly{}, int64(0)
		for _, q := range contributory {
			sum = sum.Add(distinctCount(pt.Must(matrix.Monochrome(q))))
			found += pt.Count(pt.Solutions(q, length))
		}
		if diff := cmp.Diff(pt.Must(moments.Central(p)), sum); diff != "" {
			t.Errorf("p = %d (-Central +sum):\n%s", p, diff)
		}
		if want := pt.Must(sequences.CentralSSAC(p)); want.Cmp(big.NewRat(found, 1)) != 0 ||
			want.Cmp(sum.Eval(length)) != 0 {
			t.Errorf("p = %d: at length %d the search finds %d solutions and the formula %v, want %v",
				p, length, found, sum.Eval(length), want)
		}
	}
}
