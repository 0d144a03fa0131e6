package wreath_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/wreath"
)

func triples(p int) []partition.Triple {
	return slices.Concat(pt.FromFunc(p, func(int) int { return 0 }).Blocks()...)
}

// closure returns the subgroup of W(p) that the elements generate.
func closure(p int, generators []wreath.Element) map[wreath.Element]bool {
	queue := []wreath.Element{pt.Must(wreath.Identity(p))}
	group := map[wreath.Element]bool{queue[0]: true}
	for i := 0; i < len(queue); i++ {
		for _, g := range generators {
			if h := pt.Must(g.Compose(queue[i])); !group[h] {
				group[h], queue = true, append(queue, h)
			}
		}
	}
	return group
}

func TestGroupLaws(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	mul := func(g, h wreath.Element) wreath.Element { return pt.Must(g.Compose(h)) }
	for _, p := range slices.Repeat([]int{0, 1, 2, 3, 7, 63}, 20) {
		f, g, h := pt.Must(wreath.Random(rng, p)), pt.Must(wreath.Random(rng, p)), pt.Must(wreath.Random(rng, p))
		one, q := pt.Must(wreath.Identity(p)), pt.Random(rng, p)
		tau := pt.Must(partition.NewAssignment(rng.Perm(4 * p)))
		for law, holds := range map[string]bool{
			"associativity":    mul(mul(f, g), h) == mul(f, mul(g, h)),
			"identity":         mul(one, g) == g && mul(g, one).Equal(g),
			"inverse":          mul(g, g.Inverse()) == one && mul(g.Inverse(), g) == one,
			"layers":           pt.Must(wreath.New(g.Layers())) == g,
			"left action":      pt.Must(mul(g, h).Apply(q)) == pt.Must(g.Apply(pt.Must(h.Apply(q)))),
			"action on blocks": pt.Must(g.Apply(q)) == moveBlocks(g, q),
			"right action":     pt.Must(mul(g, h).Pullback(tau)).Equal(pt.Must(h.Pullback(pt.Must(g.Pullback(tau))))),
		} {
			if !holds {
				t.Fatalf("%s fails for\nf: %v\ng: %v\nh: %v", law, f, g, h)
			}
		}
	}
}

func TestGeneratorsAndElementsFillTheGroup(t *testing.T) {
	for p, order := range []int{1, 8, 128, 3072, 98304} {
		if got := pt.Must(wreath.Order(p)).Int64(); got != int64(order) {
			t.Errorf("Order(%d) = %d, want %d", p, got, order)
		}
		group := closure(p, pt.Must(wreath.Generators(p)))
		listed := slices.Collect(pt.Must(wreath.Elements(p)))
		if len(group) != order || len(listed) != order || listed[0] != pt.Must(wreath.Identity(p)) {
			t.Errorf("W(%d): %d elements generated and %d listed from %v, want %d",
				p, len(group), len(listed), listed[0], order)
		}
		for _, g := range listed {
			delete(group, g)
		}
		if len(group) > 0 {
			t.Errorf("W(%d): %d elements are not listed", p, len(group))
		}
	}
}

func TestRandomIsUniformAndSeeded(t *testing.T) {
	const mean = 200 // and so a standard deviation of 14
	rng, same := rand.New(rand.NewPCG(1, 2)), rand.New(rand.NewPCG(1, 2))
	drawn := map[wreath.Element]int{}
	for range 128 * mean {
		g := pt.Must(wreath.Random(rng, 2))
		if h := pt.Must(wreath.Random(same, 2)); g != h {
			t.Fatalf("one seed gives %v and %v", g, h)
		}
		drawn[g]++
	}
	counts := slices.Sorted(maps.Values(drawn))
	if len(counts) != 128 || counts[0] < mean-60 || counts[127] > mean+60 {
		t.Errorf("the elements of W(2) were drawn %v times", counts)
	}
}

func TestZeroValueIsW0(t *testing.T) {
	var g wreath.Element
	if g != pt.Must(wreath.New(nil, nil, nil)) || g.String() != "equations [], sides [], places []" {
		t.Errorf("the zero Element is %v", g)
	}
}

func TestBadInput(t *testing.T) {
	layers := func(equations ...int) error {
		return pt.Err(wreath.New(equations, make([]bool, len(equations)), make([][2]bool, len(equations))))
	}
	g := pt.Must(wreath.Identity(2))
	two, three := pt.Parse(t, pt.Isom2[0].Blocks), pt.Parse(t, pt.Isom3[0].Blocks)
	gapped := pt.Must(three.Restrict(0, 2))
	_, _, noStabilizer := wreath.Stabilizer(gapped)
	_, _, noForm := wreath.Canonical(gapped)
	isomorphism := func(p, q partition.Partition) error {
		_, _, err := wreath.Isomorphism(p, q)
		return err
	}

	invalid, limit := wreath.ErrInvalid, wreath.ErrLimit
	refused := pt.Refusals(t, "wreath")
	refused(layers(0, 2), invalid, "equation 1 goes to 2")
	refused(layers(-1), invalid, "equation 0 goes to -1")
	refused(layers(1, 0, 1), invalid, "equations 0 and 2 both go to 1")
	refused(layers(make([]int, 64)...), limit, "at most 63")
	refused(pt.Err(wreath.New([]int{0}, nil, make([][2]bool, 1))), invalid, "sides 0")
	refused(pt.Err(wreath.Order(-1)), invalid, "negative")
	refused(pt.Err(wreath.Identity(64)), limit, "p = 64")
	refused(pt.Err(wreath.Generators(-2)), invalid, "p = -2")
	refused(pt.Err(wreath.Elements(64)), limit, "p = 64")
	refused(pt.Err(wreath.Random(nil, -1)), invalid, "negative")
	refused(pt.Err(wreath.Random(nil, 2)), invalid, "nil")
	refused(pt.Err(g.Compose(wreath.Element{})), invalid, "W(2) and W(0)")
	refused(pt.Err(g.ApplyTriple(partition.Triple{E: 2})), invalid, "(2,0,0) is not in [2]×[2]×[2]")
	refused(pt.Err(g.ApplyBlock(partition.Block{{}, {V: -1}})), invalid, "(0,0,-1)")
	refused(pt.Err(g.Apply(three)), invalid, "element has p = 2, but the partition has p = 3")
	refused(pt.Err(g.Pullback(partition.Assignment{})), invalid, "assignment has p = 0")
	refused(pt.Err(wreath.OrbitSize(cycles(33))), limit, "p = 33, want at most 32")
	refused(isomorphism(two, three), invalid, "p = 2, but the second has p = 3")
	for _, err := range []error{
		pt.Err(g.Apply(gapped)), noStabilizer, noForm, isomorphism(two, gapped), isomorphism(gapped, two),
		pt.Err(wreath.OrbitSize(gapped)), pt.Err(wreath.Orbit(gapped)),
	} {
		refused(err, invalid, "lacks equation 1")
	}
}
