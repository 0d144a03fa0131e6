package partition_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/partition"
)

// The examples of Section 2 of Katz and Ramirez all follow one assignment τ.
// Examples 2.9 and 2.19, on satisfiability, are tested in package matrix.
var tau = pt.Must(partition.NewAssignment([]int{4, 4, 3, 5, 4, 4, 3, 5}))

func TestExample2_2(t *testing.T) {
	if !tau.IsSolution() {
		t.Errorf("%v is not in As([2],=)", tau)
	}
	for length, want := range map[int64]bool{0: false, 5: false, 6: true, 10: true} {
		if got := tau.IsBelow(length); got != want {
			t.Errorf("IsBelow(%d) = %t, want %t", length, got, want)
		}
	}
	if got := tau.At(partition.Triple{E: 1, S: 1, V: 0}); got != 3 {
		t.Errorf("τ(1,1,0) = %d, want 3", got)
	}
}

func TestExamples2_4And2_7(t *testing.T) {
	want := pt.Parse(t, pt.Isom2[0].Blocks)
	if got := tau.Partition(); got != want {
		t.Errorf("τ induces %v, want %v", got, want)
	}
	if got := pt.Must(want.Assign([]int64{4, 3, 5})); !got.Equal(tau) {
		t.Errorf("the values 4, 3, 5 on the blocks give %v, want %v", got, tau)
	}
	if diff := cmp.Diff([]int{0, 1}, want.Equations()); diff != "" {
		t.Errorf("the partition is not in Part(2) (-want +got):\n%s", diff)
	}
}

func TestExample2_11(t *testing.T) {
	restricted := pt.Must(tau.Restrict(0))
	if diff := cmp.Diff([]int64{4, 4, 3, 5}, restricted.Values()); diff != "" {
		t.Errorf("τ restricted to {0} (-want +got):\n%s", diff)
	}
	want := pt.Parse(t, "{{000,001}, {010}, {011}}")
	if got := pt.Must(tau.Partition().Restrict(0)); got != want {
		t.Errorf("the partition restricted to {0} is %v, want %v", got, want)
	}
	if restricted.Partition() != want || !restricted.IsSolution() || !restricted.IsBelow(6) {
		t.Errorf("%v is not in As(%v,=,6)", restricted, want)
	}
	for b, block := range tau.Partition().Blocks() {
		if diff := cmp.Diff(want.Blocks()[b], block.Restrict(0)); diff != "" {
			t.Errorf("block %d restricted to {0} (-want +got):\n%s", b, diff)
		}
	}
}

func TestExample2_15(t *testing.T) {
	p := tau.Partition()
	if diff := cmp.Diff([]int{4, 2, 2}, p.Type()); diff != "" || !p.IsEven() {
		t.Errorf("IsEven() = %t, want true; type (-want +got):\n%s", p.IsEven(), diff)
	}
}

func TestExample2_17(t *testing.T) {
	p := tau.Partition()
	for e, text := range []string{"{{000,001}, {010}, {011}}", "{{100,101}, {110}, {111}}"} {
		if got := pt.Must(p.Restrict(e)); got != pt.Parse(t, text) || got.IsEven() {
			t.Errorf("the restriction to {%d} is %v, even: %t; want %s, not even", e, got, got.IsEven(), text)
		}
	}
	if !p.IsGELO() {
		t.Errorf("%v is not GELO", p)
	}
}
