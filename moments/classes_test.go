package moments_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/moments"
)

func TestClassCounts(t *testing.T) {
	// The numbers of classes are in Sections 7 to 9 of the paper. The numbers of
	// partitions are from Example 4.6, Lemma 8.2 and an independent program.
	for p, want := range []struct{ Classes, Partitions int64 }{
		{1, 1}, {0, 0}, {2, 16}, {8, 2016}, {97, 1209664}, {2581, 1905474048},
	} {
		classes, err := moments.Classes(context.Background(), p)
		if err != nil {
			t.Fatal(err)
		}
		total := new(big.Int)
		for _, class := range classes {
			total.Add(total, class.Size())
		}
		got := want
		got.Classes, got.Partitions = int64(len(classes)), total.Int64()
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("p = %d (-want +got):\n%s", p, diff)
		}
	}
}

func TestClassesComeInAFixedOrder(t *testing.T) {
	first, err := moments.Classes(context.Background(), 5)
	if err != nil {
		t.Fatal(err)
	}
	again, err := moments.Classes(context.Background(), 5)
	if diff := cmp.Diff(first, again); diff != "" || err != nil {
		t.Errorf("error %v (-first +again):\n%s", err, diff)
	}
}

func TestClassesSeqAgainstClasses(t *testing.T) {
	for p := range 6 {
		want, err := moments.Classes(context.Background(), p)
		var got []moments.Class
		for class, errSeq := range moments.ClassesSeq(context.Background(), p) {
			got, err = append(got, class), errors.Join(err, errSeq)
		}
		if !slices.Equal(want, got) || err != nil {
			t.Errorf("p = %d: %d classes, error %v, want the %d of Classes in order", p, len(got), err, len(want))
		}
	}
}

func TestClassesSeqEnds(t *testing.T) {
	for name, test := range map[string]struct {
		p, cancelAt, breakAt int // after so many classes
		classes              int
		want                 error
	}{
		"a negative order":  {p: -1, want: moments.ErrInvalid},
		"too high an order": {p: 9, want: moments.ErrLimit},
		"a break":           {p: 7, breakAt: 1000, classes: 1000},
		"a cancellation":    {p: 7, cancelAt: 1000, classes: 1000, want: context.Canceled},
	} {
		ctx, cancel := context.WithCancel(context.Background())
		var classes int
		var failures []error
		for _, err := range moments.ClassesSeq(ctx, test.p) {
			if err != nil {
				failures = append(failures, err)
				continue
			}
			if classes++; classes == test.breakAt {
				break
			} else if classes == test.cancelAt {
				cancel()
			}
		}
		cancel()
		if classes != test.classes || len(failures) > 1 || !errors.Is(errors.Join(failures...), test.want) {
			t.Errorf("%s: %d classes and the errors %v, want %d and %v",
				name, classes, failures, test.classes, test.want)
		}
	}
}

func TestZeroClassIsTheClassOfOrderZero(t *testing.T) {
	classes, err := moments.Classes(context.Background(), 0)
	if diff := cmp.Diff([]moments.Class{{}}, classes); diff != "" || err != nil {
		t.Errorf("error %v (-want +got):\n%s", err, diff)
	}
}
