package wreath_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/wreath"
)

// The example that opens Section 4 of Katz and Ramirez.
func TestOpeningExample(t *testing.T) {
	pi := pt.Must(wreath.New([]int{1, 0}, []bool{false, true}, [][2]bool{{false, true}, {true, false}}))
	for _, u := range triples(2) {
		want := partition.Triple{E: 1 - u.E, S: u.S, V: u.V ^ u.S}
		if u.E == 0 {
			want.S = 1 - u.S
		}
		if got := pt.Must(pi.ApplyTriple(u)); got != want {
			t.Errorf("π%v = %v, want %v", u, got, want)
		}
	}

	p, q := pt.Parse(t, pt.Isom2[0].Blocks), pt.Parse(t, "{{010,011,100,101}, {000,111}, {001,110}}")
	if got := pt.Must(pi.Apply(q)); got != p {
		t.Errorf("π(Q) = %v, want %v", got, p)
	}
	const a, b, c = 1, 0, 2
	upsilon := pt.Must(pi.Pullback(pt.Must(p.Assign([]int64{a, b, c}))))
	if diff := cmp.Diff([]int64{b, c, a, a, a, a, c, b}, upsilon.Values()); diff != "" || upsilon.Partition() != q {
		t.Errorf("τ∘π induces %v, want %v; values (-want +got):\n%s", upsilon.Partition(), q, diff)
	}

	// Exchanging (0,0,0) and (0,1,0) is not in W(2), and loses satisfiability.
	if broken := pt.Parse(t, "{{000,011,100,101}, {010,111}, {001,110}}"); matrix.IsSatisfiable(broken) {
		t.Errorf("%v is satisfiable", broken)
	}
}

// Example 4.6, Lemma 8.2 and Appendix E.
func TestPublishedSizes(t *testing.T) {
	for _, class := range slices.Concat(pt.Isom2, pt.Isom3) {
		p := pt.Parse(t, class.Blocks)
		order, _ := stabilizer(p)
		got := [3]int64{order.Int64(), pt.Must(wreath.OrbitSize(p)).Int64(), pt.Count(pt.Must(wreath.Orbit(p)))}
		if want := [3]int64{class.Stabilizer, class.Size, class.Size}; got != want {
			t.Errorf("%v: stabilizer, orbit size and members listed = %v, want %v", p, got, want)
		}
	}
}

// Example 4.6 and Appendix E describe each stabilizer by its layers.
func TestPublishedStabilizers(t *testing.T) {
	all := func(want bool, bits ...bool) bool { return !slices.Contains(bits, !want) }
	isOdd := func(eps []int) bool { return (eps[0] > eps[1]) != (eps[0] > eps[2]) != (eps[1] > eps[2]) }
	descriptions := []func(eps []int, s []bool, f [][2]bool) bool{
		func(_ []int, s []bool, f [][2]bool) bool { return all(false, s...) && f[0][1] == f[1][1] },
		func(_ []int, s []bool, f [][2]bool) bool { return s[0] == s[1] && f[0] == f[1] },

		func(eps []int, s []bool, f [][2]bool) bool {
			return eps[2] == 2 && all(false, s...) && all(false, f[0][1], f[1][1]) && all(isOdd(eps), f[2][:]...)
		},
		func(eps []int, s []bool, f [][2]bool) bool {
			return eps[2] == 2 && !s[0] && !s[1] && s[2] == isOdd(eps) && f[2] == [2]bool{f[0][1], f[1][1]}
		},
		func(eps []int, s []bool, f [][2]bool) bool {
			return eps[0] == 0 && all(false, s...) && all(false, f[1][1], f[2][1]) && f[0][1] == isOdd(eps)
		},
		func(eps []int, s []bool, f [][2]bool) bool {
			return eps[0] == 0 && all(false, s...) && all(false, f[1][0], f[1][1], f[2][0], f[2][1]) &&
				f[0][1] == isOdd(eps)
		},
		func(eps []int, s []bool, f [][2]bool) bool {
			return all(false, s...) && all(isOdd(eps), f[0][1], f[1][1], f[2][1])
		},
		func(eps []int, s []bool, f [][2]bool) bool {
			return eps[2] == 2 && !s[0] && !s[1] && all(s[2], f[0][1], f[1][1]) && all(isOdd(eps), f[2][:]...)
		},
		func(eps []int, s []bool, f [][2]bool) bool {
			return all(isOdd(eps), s...) && f[0][0] == f[1][1] && f[1][0] == f[2][1] && f[2][0] == f[0][1]
		},
		func(eps []int, s []bool, f [][2]bool) bool {
			return all(s[0], s...) && all(isOdd(eps), f[0][0], f[0][1], f[1][0], f[1][1], f[2][0], f[2][1])
		},
	}
	for i, class := range slices.Concat(pt.Isom2, pt.Isom3) {
		p := pt.Parse(t, class.Blocks)
		for g := range pt.Must(wreath.Elements(p.NumEquations())) {
			if fixes, want := pt.Must(g.Apply(p)) == p, descriptions[i](g.Layers()); fixes != want {
				t.Errorf("%s of Isom(%d): %v fixes it: %t, want %t", class.Name, p.NumEquations(), g, fixes, want)
				break
			}
		}
	}
}

func TestLemmas4_7To4_9(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 7))
	cases := []partition.Partition{}
	for _, class := range pt.Isom3 {
		cases = append(cases, pt.Parse(t, class.Blocks))
	}
	for range 300 {
		cases = append(cases, pt.Random(rng, 1+rng.IntN(4)))
	}
	for _, p := range cases {
		g := pt.Must(wreath.Random(rng, p.NumEquations()))
		q := pt.Must(g.Apply(p))

		epsilon, _, _ := g.Layers()
		for e, f := range epsilon {
			before, after := pt.Must(p.Restrict(e)), pt.Must(q.Restrict(f))
			if moved := moveBlocks(g, before); moved != after || !slices.Equal(before.Type(), after.Type()) {
				t.Errorf("Lemma 4.7: %v takes %v to %v, want %v", g, before, moved, after)
			}
		}
		if p.IsGELO() != q.IsGELO() {
			t.Errorf("Lemma 4.8: only one of %v and %v is GELO", p, q)
		}
		if matrix.IsSatisfiable(p) != matrix.IsSatisfiable(q) ||
			pt.Count(pt.Solutions(p, 6)) != pt.Count(pt.Solutions(q, 6)) {
			t.Errorf("Lemma 4.9: %v and %v differ in their solutions", p, q)
		}
		if tau, err := matrix.Witness(q); err == nil {
			if pulled := pt.Must(g.Pullback(tau)); !pulled.IsSolution() || pulled.Partition() != p {
				t.Errorf("Lemma 4.2: %v pulls %v back to %v, which is not in As(%v,=)", g, tau, pulled, p)
			}
		}
	}
}

// moveBlocks applies g to a partition of any of its equations, block by block.
func moveBlocks(g wreath.Element, p partition.Partition) partition.Partition {
	blocks := p.Blocks()
	for b := range blocks {
		blocks[b] = pt.Must(g.ApplyBlock(blocks[b]))
	}
	return pt.Must(partition.New(blocks...))
}
