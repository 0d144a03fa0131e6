package partition_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/partition"
)

func triple(e, s, v int) partition.Triple { return partition.Triple{E: e, S: s, V: v} }

// someOf returns each of the equations with probability one half.
func someOf(rng *rand.Rand, equations []int) []int {
	return slices.DeleteFunc(slices.Clone(equations), func(int) bool { return rng.IntN(2) == 0 })
}

// samples returns partitions of many sizes, some with gaps in their equations.
func samples() []partition.Partition {
	rng := rand.New(rand.NewPCG(2, 5))
	all := []partition.Partition{{}, pt.FromFunc(63, func(slot int) int { return slot })}
	for _, p := range []int{1, 2, 2, 3, 4, 7, 12, 63} {
		for range min(20, 100/p) {
			q := pt.Random(rng, p)
			all = append(all, q, pt.Must(q.Restrict(someOf(rng, q.Equations())...)))
		}
	}
	return all
}

func TestFromAssignmentJoinsEqualValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 3))
	pool := []int{0, 1, 2, 254, 255, 256, -1, math.MaxInt, math.MinInt}
	for range 300 {
		// The first five values take the table, and the others the search.
		n := 1 + rng.IntN(len(pool))
		values := make([]int, 4*rng.IntN(6))
		for i := range values {
			values[i] = pool[rng.IntN(n)]
		}
		labels := pt.Must(partition.FromAssignment(values)).AppendAssignment(nil)
		var want, seen []int
		for _, x := range values {
			if !slices.Contains(seen, x) {
				seen = append(seen, x)
			}
			want = append(want, slices.Index(seen, x))
		}
		if diff := cmp.Diff(want, labels); diff != "" {
			t.Fatalf("block numbers of %v (-want +got):\n%s", values, diff)
		}
	}
}

func TestFromAssignmentAllocatesOnce(t *testing.T) {
	for _, values := range [][]int{{0, 0, 1, 2}, {-5, 1000, 7, 7}} {
		if n := testing.AllocsPerRun(10, func() { partition.FromAssignment(values) }); n > 1 {
			t.Errorf("FromAssignment(%v) allocates %v times", values, n)
		}
	}
}

func TestNewIgnoresOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 4))
	for _, p := range samples() {
		blocks := p.Blocks()
		for b, block := range blocks {
			for _, u := range block {
				if got := p.BlockOf(u); got != b {
					t.Fatalf("in %v, BlockOf(%v) = %d, want %d", p, u, got, b)
				}
			}
			slices.Reverse(block)
		}
		rng.Shuffle(len(blocks), func(i, j int) { blocks[i], blocks[j] = blocks[j], blocks[i] })
		if got := pt.Must(partition.New(blocks...)); !got.Equal(p) {
			t.Fatalf("New(%v) = %v, want %v", blocks, got, p)
		}
	}
}

func TestRestrictFollowsItsDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 10))
	for _, p := range samples() {
		kept := someOf(rng, p.Equations())
		var blocks []partition.Block
		for _, block := range p.Blocks() {
			if block = block.Restrict(kept...); len(block) > 0 {
				blocks = append(blocks, block)
			}
		}
		got := pt.Must(p.Restrict(slices.Concat(kept, kept)...))
		if want := pt.Must(partition.New(blocks...)); got != want {
			t.Fatalf("%v restricted to %v is %v, want %v", p, kept, got, want)
		}
		if !slices.Equal(got.Equations(), kept) || got.NumEquations() != len(kept) {
			t.Fatalf("%v has %d equations, %v; want %v", got, got.NumEquations(), got.Equations(), kept)
		}
	}
}

func TestParityFollowsItsDefinitions(t *testing.T) {
	isEven := func(p partition.Partition) bool {
		return !slices.ContainsFunc(p.Type(), func(n int) bool { return n%2 == 1 })
	}
	for _, p := range slices.AppendSeq(samples(), pt.Must(partition.All(2))) {
		gelo := isEven(p)
		for _, e := range p.Equations() {
			gelo = gelo && !isEven(pt.Must(p.Restrict(e)))
		}
		if p.IsEven() != isEven(p) || p.IsGELO() != gelo {
			t.Fatalf("%v: IsEven, IsGELO = %t, %t; want %t, %t", p, p.IsEven(), p.IsGELO(), isEven(p), gelo)
		}
	}
}

func TestTwinAndSplit(t *testing.T) {
	for _, c := range []struct {
		block       partition.Block
		twin, split bool
	}{
		{nil, false, false},
		{partition.Block{triple(0, 0, 0), triple(1, 0, 1), triple(2, 1, 0)}, false, false},
		{partition.Block{triple(0, 0, 0), triple(0, 0, 0)}, false, false},
		{partition.Block{triple(1, 1, 1), triple(0, 0, 0), triple(1, 1, 0)}, true, false},
		{partition.Block{triple(1, 0, 1), triple(1, 1, 0)}, false, true},
		{partition.Block{triple(1, 0, 1), triple(1, 1, 1)}, false, true},
		{partition.Block{triple(0, 0, 0), triple(0, 0, 1), triple(0, 1, 0)}, true, true},
	} {
		if twin, split := c.block.IsTwin(), c.block.IsSplit(); twin != c.twin || split != c.split {
			t.Errorf("%v: IsTwin, IsSplit = %t, %t; want %t, %t", c.block, twin, split, c.twin, c.split)
		}
	}
}

// Lemma 2.12: restriction keeps an assignment within As(𝒫,=,ℓ).
func TestRestrictedSolutionsAreSolutions(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 12))
	for _, class := range pt.Isom3 {
		p := pt.Parse(t, class.Blocks)
		for x := range pt.Solutions(p, 7) {
			var values []int
			for _, b := range p.AppendAssignment(nil) {
				values = append(values, x[b])
			}
			kept := someOf(rng, p.Equations())
			whole := pt.Must(partition.NewAssignment(values))
			part := pt.Must(whole.Restrict(kept...))
			if !part.IsSolution() || !part.IsBelow(7) || part.Partition() != pt.Must(p.Restrict(kept...)) {
				t.Fatalf("%v restricted to %v is %v", whole, kept, part)
			}
			for _, u := range slices.Concat(part.Partition().Blocks()...) {
				if part.At(u) != whole.At(u) {
					t.Fatalf("%v and its restriction %v differ at %v", whole, part, u)
				}
			}
		}
	}
}

func TestAssignmentAtTheEdgeOfInt64(t *testing.T) {
	const m = math.MaxInt64
	a := pt.Must(partition.NewAssignment([]int64{m, m - 2, m - 1, m - 1}))
	b := pt.Must(partition.NewAssignment([]uint64{m, m, 0, 0}))
	if !a.IsSolution() || b.IsSolution() || a.IsBelow(m) || a.Equal(b) {
		t.Errorf("want %v a solution that is not below 2⁶³−1, and %v no solution", a, b)
	}
}

func TestValuesShareNoMemory(t *testing.T) {
	p := pt.Parse(t, "{{000,001}, {010,011}}")
	values := []int64{1, 2}
	a := pt.Must(p.Assign(values))
	values[0], a.Values()[2], p.Blocks()[0][0] = 9, 9, triple(5, 0, 0)
	if got, want := a.String()+p.String(), "{0: 1+1 ≠ 2+2}{{(0,0,0),(0,0,1)}, {(0,1,0),(0,1,1)}}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestZeroValues(t *testing.T) {
	var p partition.Partition
	if p.String() != "{}" || p.NumBlocks() != 0 || p.NumEquations() != 0 || !p.IsGELO() ||
		p != pt.Must(partition.New()) {
		t.Errorf("the zero Partition, %v, is not the empty one", p)
	}
	var a partition.Assignment
	if a.String() != "{}" || !a.IsSolution() || !a.IsBelow(0) || !a.Equal(pt.Must(partition.NewAssignment([]int{}))) {
		t.Errorf("the zero Assignment, %v, is not the empty one", a)
	}
}

func TestJSON(t *testing.T) {
	want := samples()
	var got []partition.Partition
	if err := json.Unmarshal(pt.Must(json.Marshal(want)), &got); err != nil || !slices.Equal(got, want) {
		t.Errorf("the partitions changed on their way through JSON; error: %v", err)
	}
	p := want[1]
	if err := p.UnmarshalText([]byte("{{000}}")); err == nil || p != want[1] {
		t.Errorf("bad text gave the error %v and left %v", err, p)
	}
}

func TestBadInput(t *testing.T) {
	block := func(triples ...partition.Triple) partition.Block { return triples }
	left, right := block(triple(0, 0, 0), triple(0, 0, 1)), block(triple(0, 1, 0), triple(0, 1, 1))
	p := pt.Must(partition.New(left, right))
	invalid, limit := partition.ErrInvalid, partition.ErrLimit
	refused := pt.Refusals(t, "partition")
	refused(pt.Err(partition.New(left, right, left[1:])), invalid, "blocks 0 and 2 overlap in triple (0,0,1)")
	refused(pt.Err(partition.New(slices.Concat(left, left))), invalid, "(0,0,0) occurs twice")
	refused(pt.Err(partition.New(left, right[:1])), invalid, "(0,1,1) is missing")
	refused(pt.Err(partition.New(left, nil, right)), invalid, "block 1 is empty")
	refused(pt.Err(partition.New(left, block(triple(0, 2, 0)))), invalid,
		"block 1: invalid input: triple (0,2,0) has side 2")
	refused(pt.Err(partition.New(block(triple(0, 0, -1)))), invalid, "place -1")
	refused(pt.Err(partition.New(block(triple(-1, 0, 0)))), invalid, "negative equation")
	refused(pt.Err(partition.New(block(triple(63, 0, 0)))), limit, "at most 62")
	refused(pt.Err(partition.New(block(triple(math.MaxInt, 0, 0)))), limit, "at most 62")
	refused(pt.Err(partition.FromAssignment(make([]int, 7))), invalid, "7 values")
	refused(pt.Err(partition.FromAssignment(make([]int, 256))), limit, "at most 63")
	refused(pt.Err(partition.NewAssignment([]int{1})), invalid, "four for each equation")
	refused(pt.Err(partition.NewAssignment([]int8{0, 0, -1, 0})), invalid, "(0,1,0) is -1")
	refused(pt.Err(partition.NewAssignment([]uint64{0, 1 << 63, 0, 0})), invalid, "(0,0,1) is 9223372036854775808")
	refused(pt.Err(p.Assign([]int64{1})), invalid, "2 blocks")
	refused(pt.Err(p.Assign([]int64{1, 1})), invalid, "blocks 0 and 1 both have the value 1")
	refused(pt.Err(p.Assign([]int64{1, -1})), invalid, "block 1 has the negative value")
	refused(pt.Err(p.Restrict(1)), invalid, "equation 1")
	refused(pt.Err(p.Restrict(-1)), invalid, "equation -1")
	refused(pt.Err(pt.Must(tau.Restrict(1)).Restrict(0)), invalid, "the equations are [1]")
	refused(pt.Err(partition.All(-1)), invalid, "negative")
	refused(pt.Err(partition.GELO(64)), limit, "at most 63")
	for _, u := range []partition.Triple{triple(0, 0, 0), triple(2, 0, 0), triple(1, 0, 2), triple(-1, 0, 0)} {
		if !pt.Panics(func() { pt.Must(tau.Restrict(1)).At(u) }) {
			t.Errorf("At(%v) does not panic for E = {1}", u)
		}
	}
}

func BenchmarkFromAssignment(b *testing.B) {
	for _, c := range []struct {
		name  string
		scale int
	}{{"small values", 1}, {"large values", 1000}} {
		values := make([]int, 28)
		for i := range values {
			values[i] = i * 5 % 14 * c.scale
		}
		b.Run(c.name, func(b *testing.B) {
			for range b.N {
				partition.FromAssignment(values)
			}
		})
	}
}
