package wreath

import (
	"fmt"
	"slices"
)

// An Element is a member π of W(p) (Notation 4.1). It has three layers: a
// permutation ε of the equations, then for each equation e a permutation σ(e)
// of its sides, then for each side (e,s) a permutation ϝ(e,s) of its places. So
// π(e,s,v) = (e′,s′,v′), where
//
//	e′ = ε(e),    s′ = σ(e′)(s),    v′ = ϝ(e′,s′)(v).
//
// Note that σ and ϝ are indexed by where a triple arrives, not where it starts.
//
// The zero value is the one element of W(0). Elements are immutable, can be
// compared with == and can be map keys.
type Element struct {
	// Call 4e+2s+v the slot of (e,s,v). Then slot i goes to slot image[i].
	// The other place on the same side is i^1, and the other side has i^2, i^3.
	image string
}

// New returns the element of W(p) with the given layers, each of length p:
// equations[e] is ε(e), sides[e] tells whether σ(e) swaps the sides, and
// places[e][s] tells whether ϝ(e,s) swaps the places.
func New(equations []int, sides []bool, places [][2]bool) (Element, error) {
	p := len(equations)
	if err := checkEquations(p); err != nil {
		return Element{}, err
	}
	if len(sides) != p || len(places) != p {
		return Element{}, fmt.Errorf("wreath: %w: the layers differ in length: equations %d, sides %d, places %d",
			ErrInvalid, p, len(sides), len(places))
	}
	for e, f := range equations {
		if f < 0 || f >= p {
			return Element{}, fmt.Errorf("wreath: %w: equation %d goes to %d, want 0 to %d", ErrInvalid, e, f, p-1)
		}
		if first := slices.Index(equations, f); first < e {
			return Element{}, fmt.Errorf("wreath: %w: equations %d and %d both go to %d", ErrInvalid, first, e, f)
		}
	}
	return fromLayers(equations, sides, places), nil
}

func fromLayers(equations []int, sides []bool, places [][2]bool) Element {
	image := make([]byte, 4*len(equations))
	for i := range image {
		e := equations[i/4]
		s := i/2%2 ^ bit(sides[e])
		v := i%2 ^ bit(places[e][s])
		image[i] = byte(4*e + 2*s + v)
	}
	return Element{string(image)}
}

func bit(swaps bool) int {
	if swaps {
		return 1
	}
	return 0
}

// Layers returns the three layers of g, as [New] takes them.
func (g Element) Layers() (equations []int, sides []bool, places [][2]bool) {
	p := g.NumEquations()
	equations, sides, places = make([]int, p), make([]bool, p), make([][2]bool, p)
	for e := range p {
		left, right := int(g.image[4*e]), int(g.image[4*e+2])
		f, s := left/4, left/2%2
		equations[e], sides[f] = f, s == 1
		places[f][s], places[f][1-s] = left%2 == 1, right%2 == 1
	}
	return equations, sides, places
}

// NumEquations returns the p for which g lies in W(p).
func (g Element) NumEquations() int { return len(g.image) / 4 }

// Compose returns g∘h, which applies h first and then g.
func (g Element) Compose(h Element) (Element, error) {
	if len(g.image) != len(h.image) {
		return Element{}, fmt.Errorf("wreath: %w: cannot compose elements of W(%d) and W(%d)",
			ErrInvalid, g.NumEquations(), h.NumEquations())
	}
	return g.after(h), nil
}

// after is Compose for elements of the same group.
func (g Element) after(h Element) Element {
	image := []byte(h.image)
	for i, j := range image {
		image[i] = g.image[j]
	}
	return Element{string(image)}
}

// Inverse returns the element that undoes g.
func (g Element) Inverse() Element {
	image := make([]byte, len(g.image))
	for i := range image {
		image[g.image[i]] = byte(i)
	}
	return Element{string(image)}
}

// fixes reports whether g leaves each of the slots where it is.
func (g Element) fixes(slots []byte) bool {
	for _, slot := range slots {
		if g.image[slot] != slot {
			return false
		}
	}
	return true
}

// Equal reports whether g and h are the same element of the same group.
func (g Element) Equal(h Element) bool { return g == h }

// String returns the layers in the order of [New], with 1 for a swap and 0 for
// none, as in
//
//	equations [1 0], sides [0 1], places [01 10]
func (g Element) String() string {
	equations, sides, places := g.Layers()
	sideBits, placeBits := make([]int, len(sides)), make([]string, len(places))
	for e := range equations {
		sideBits[e] = bit(sides[e])
		placeBits[e] = fmt.Sprintf("%d%d", bit(places[e][0]), bit(places[e][1]))
	}
	return fmt.Sprintf("equations %v, sides %v, places %v", equations, sideBits, placeBits)
}

// MarshalJSON returns an error, as an Element has no stored form. Store its layers.
func (g Element) MarshalJSON() ([]byte, error) {
	return nil, fmt.Errorf("wreath: %w: an Element has no JSON form; store its layers", ErrInvalid)
}
