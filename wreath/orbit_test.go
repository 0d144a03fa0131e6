package wreath_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/wreath"
)

func stabilizer(p partition.Partition) (*big.Int, []wreath.Element) {
	order, generators, err := wreath.Stabilizer(p)
	return pt.Must(order, err), generators
}

func canonical(t *testing.T, p partition.Partition) partition.Partition {
	t.Helper()
	form, g, err := wreath.Canonical(p)
	if err != nil || pt.Must(g.Apply(p)) != form {
		t.Fatalf("Canonical(%v) = %v, %v, %v; the element does not lead to the form", p, form, g, err)
	}
	return form
}

// walk finds the orbit and the stabilizer of p by trying every element.
func walk(p partition.Partition) (map[partition.Partition]bool, map[wreath.Element]bool) {
	orbit, fixers := map[partition.Partition]bool{}, map[wreath.Element]bool{}
	for g := range pt.Must(wreath.Elements(p.NumEquations())) {
		q := pt.Must(g.Apply(p))
		if orbit[q] = true; q == p {
			fixers[g] = true
		}
	}
	return orbit, fixers
}

func checkAgainstWalk(t *testing.T, p partition.Partition) {
	t.Helper()
	orbit, fixers := walk(p)
	order, generators := stabilizer(p)
	if order.Int64() != int64(len(fixers)) || !maps.Equal(closure(p.NumEquations(), generators), fixers) {
		t.Fatalf("Stabilizer(%v) = %v, %v; want a group of order %d", p, order, generators, len(fixers))
	}
	if size := pt.Must(wreath.OrbitSize(p)); size.Int64() != int64(len(orbit)) {
		t.Fatalf("OrbitSize(%v) = %v, want %d", p, size, len(orbit))
	}
	for q := range pt.Must(wreath.Orbit(p)) {
		if !orbit[q] {
			t.Fatalf("Orbit(%v) lists %v twice or wrongly", p, q)
		}
		delete(orbit, q)
	}
	if len(orbit) > 0 {
		t.Fatalf("Orbit(%v) leaves out %d partitions", p, len(orbit))
	}
}

// A form lies in the class of its partition. So if the partitions with one form
// are as many as its orbit, forms and classes correspond exactly.
func TestEveryPartitionUpToTwoEquations(t *testing.T) {
	for p := range 3 {
		members := map[partition.Partition]int64{}
		for q := range pt.Must(partition.All(p)) {
			members[canonical(t, q)]++
		}
		for form, n := range members {
			checkAgainstWalk(t, form)
			if size := pt.Must(wreath.OrbitSize(form)); size.Int64() != n {
				t.Errorf("%d partitions have the form %v, whose orbit has %v", n, form, size)
			}
		}
	}
}

func TestAgainstWalkingTheGroup(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 5))
	for range 100 {
		checkAgainstWalk(t, pt.Random(rng, 3))
	}
	if !testing.Short() {
		checkAgainstWalk(t, cycles(1, 1, 2))
		checkAgainstWalk(t, cycles(2, 2))
		for range 5 {
			checkAgainstWalk(t, pt.Random(rng, 4))
		}
	}
}

// cycles returns rings of equations, in each of which the right side of one is
// the left side of the next. All blocks have two triples, so all triples look
// alike until one is singled out.
func cycles(lengths ...int) partition.Partition {
	var values []int
	for _, n := range lengths {
		start := len(values)
		for slot := range 4 * n {
			values = append(values, start+(slot+2)%(4*n)/4*2+slot%2)
		}
	}
	return pt.Must(partition.FromAssignment(values))
}

// wreathOrder returns the order of G Wr Sₙ for a group G of the given order.
func wreathOrder(order, n int64) *big.Int {
	power := new(big.Int).Exp(big.NewInt(order), big.NewInt(n), nil)
	return power.Mul(power, new(big.Int).MulRange(1, n))
}

// A planted partition has a stabilizer whose order is known by argument.
type planted struct {
	name      string
	partition partition.Partition
	order     *big.Int
}

func symmetric(p int) []planted {
	n := int64(p)
	return []planted{
		{"one block", pt.FromFunc(p, func(int) int { return 0 }), wreathOrder(8, n)},
		{"singletons", pt.FromFunc(p, func(slot int) int { return slot }), wreathOrder(8, n)},
		{"twins", pt.FromFunc(p, func(slot int) int { return slot / 2 }), wreathOrder(8, n)},
		{"one equation repeated", pt.FromFunc(p, func(slot int) int { return slot % 4 }),
			new(big.Int).Lsh(wreathOrder(1, n), 3)},
		// A ring has 2n symmetries, and the two blocks of each link can swap.
		{"one ring", cycles(p), new(big.Int).Lsh(big.NewInt(2*n), uint(p))},
		{"rings of one", cycles(slices.Repeat([]int{1}, p)...), wreathOrder(4, n)},
	}
}

func TestPlantedStabilizers(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	unequalRings := planted{"rings of 1 to 7", cycles(1, 2, 3, 4, 5, 6, 7), new(big.Int).Lsh(wreathOrder(2, 7), 28)}
	equalRings := planted{"rings of 2 and 3", cycles(2, 3, 2, 3, 2, 3, 2),
		new(big.Int).Mul(wreathOrder(16, 4), wreathOrder(48, 3))}
	cases := slices.Concat(symmetric(3), symmetric(7), symmetric(16), []planted{unequalRings, equalRings})
	if !testing.Short() {
		cases = append(cases, symmetric(32)...)
	}
	for _, c := range cases {
		p := c.partition.NumEquations()
		moved := pt.Must(pt.Must(wreath.Random(rng, p)).Apply(c.partition))
		order, generators := stabilizer(moved)
		if order.Cmp(c.order) != 0 {
			t.Errorf("%s, p = %d: the stabilizer has order %v, want %v", c.name, p, order, c.order)
		}
		for _, g := range generators {
			if g == pt.Must(wreath.Identity(p)) || pt.Must(g.Apply(moved)) != moved {
				t.Errorf("%s, p = %d: bad generator %v", c.name, p, g)
			}
		}
		if canonical(t, moved) != canonical(t, c.partition) {
			t.Errorf("%s, p = %d: the canonical form depends on the member", c.name, p)
		}
	}
}

func TestOrbitTimesStabilizerAtSeven(t *testing.T) {
	for _, c := range symmetric(7) {
		if c.name == "one ring" { // 5,898,240 members
			continue
		}
		listed := big.NewInt(pt.Count(pt.Must(wreath.Orbit(c.partition))))
		if product := new(big.Int).Mul(listed, c.order); product.Cmp(pt.Must(wreath.Order(7))) != 0 {
			t.Errorf("%s: %v members times %v is %v, not the order of W(7)", c.name, listed, c.order, product)
		}
	}
}

func TestOrbitStopsEarly(t *testing.T) {
	p := pt.Random(rand.New(rand.NewPCG(4, 3)), 30)
	seen := map[partition.Partition]bool{}
	for q := range pt.Must(wreath.Orbit(p)) {
		if seen[q] || canonical(t, q) != canonical(t, p) {
			t.Fatalf("Orbit(%v) lists %v twice or wrongly", p, q)
		}
		if seen[q] = true; len(seen) == 5 {
			return
		}
	}
	t.Errorf("Orbit(%v) ends after %d members", p, len(seen))
}

func TestIsomorphism(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 6))
	for range 500 {
		n := rng.IntN(10)
		p := pt.Random(rng, n)
		q := pt.Must(pt.Must(wreath.Random(rng, n)).Apply(p))
		if g, ok, err := wreath.Isomorphism(p, q); err != nil || !ok || pt.Must(g.Apply(p)) != q {
			t.Fatalf("Isomorphism(%v, %v) = %v, %t, %v", p, q, g, ok, err)
		}
	}
	if g, ok, err := wreath.Isomorphism(cycles(3, 4), cycles(2, 5)); ok || err != nil {
		t.Errorf("rings of 3 and 4 against rings of 2 and 5: got %v, %t, %v", g, ok, err)
	}
}

func BenchmarkStabilizer(b *testing.B) {
	for _, p := range []int{7, 32} {
		for _, c := range symmetric(p) {
			b.Run(fmt.Sprintf("p=%d/%s", p, c.name), func(b *testing.B) {
				for range b.N {
					stabilizer(c.partition)
				}
			})
		}
	}
}

func BenchmarkOrbitOfFour(b *testing.B) {
	p := cycles(4)
	b.Run("cosets", func(b *testing.B) {
		for range b.N {
			pt.Count(pt.Must(wreath.Orbit(p)))
		}
	})
	b.Run("whole group", func(b *testing.B) {
		for range b.N {
			walk(p)
		}
	})
}
