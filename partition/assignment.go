package partition

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/exp/constraints"
)

// An Assignment is an element of As(E) (Definition 2.1): it gives a natural
// number to each triple of E×[2]×[2]. The paper's subsets of As(E) are
//
//	As(E,=)   a.IsSolution()
//	As(E,ℓ)   a.IsBelow(ℓ)
//	As(𝒫)     a.Partition() == 𝒫
//
// and their intersections. Assignments are immutable. The zero value is the one
// assignment for the empty set.
type Assignment struct {
	partition Partition
	values    []int64 // by block; distinct, and not negative
}

// NewAssignment returns the assignment for [p] whose value at (e,s,v) is
// values[4e+2s+v]. The values must lie in [0, 2⁶³).
func NewAssignment[T constraints.Integer](values []T) (Assignment, error) {
	if err := checkLength(len(values)); err != nil {
		return Assignment{}, err
	}
	var distinct []int64
	labels := make([]byte, len(values))
	for slot, x := range values {
		if int64(x) < 0 {
			return Assignment{}, fmt.Errorf("partition: %w: the value at %v is %d, want 0 to 2^63-1",
				ErrInvalid, tripleAt(slot), x)
		}
		if !slices.Contains(distinct, int64(x)) {
			distinct = append(distinct, int64(x))
		}
		labels[slot] = byte(slices.Index(distinct, int64(x)))
	}
	return Assignment{Partition{string(labels)}, distinct}, nil
}

// Assign returns the assignment that gives values[b] to each triple of block b.
// The values must be distinct and not negative, so that it lies in As(𝒫)
// (Definition 2.6).
func (p Partition) Assign(values []int64) (Assignment, error) {
	if len(values) != p.NumBlocks() {
		return Assignment{}, fmt.Errorf("partition: %w: want one value for each of the %d blocks, got %d",
			ErrInvalid, p.NumBlocks(), len(values))
	}
	for b, x := range values {
		if x < 0 {
			return Assignment{}, fmt.Errorf("partition: %w: block %d has the negative value %d", ErrInvalid, b, x)
		}
		if first := slices.Index(values, x); first < b {
			return Assignment{}, fmt.Errorf("partition: %w: blocks %d and %d both have the value %d",
				ErrInvalid, first, b, x)
		}
	}
	return Assignment{p, slices.Clone(values)}, nil
}

// Partition returns the partition that a induces (Definition 2.3), whose blocks
// are the sets of triples with equal values.
func (a Assignment) Partition() Partition { return a.partition }

// At returns the value at t. It panics if t is not in E×[2]×[2].
func (a Assignment) At(t Triple) int64 { return a.values[a.partition.BlockOf(t)] }

// Values returns the value at each triple, in the order of the triples.
func (a Assignment) Values() []int64 {
	values := make([]int64, 0, len(a.partition.labels))
	for _, b := range a.partition.slots() {
		values = append(values, a.values[b])
	}
	return values
}

// IsSolution reports whether a lies in As(E,=): in every equation, the two
// values on the left have the same sum as the two on the right.
func (a Assignment) IsSolution() bool {
	for x := range slices.Chunk(a.Values(), 4) {
		if !balances(x) {
			return false
		}
	}
	return true
}

// balances reports whether x[0]+x[1] = x[2]+x[3]. Unlike their sums,
// differences of natural numbers cannot overflow.
func balances(x []int64) bool { return x[0]-x[2] == x[3]-x[1] }

// IsBelow reports whether a lies in As(E,ℓ): every value is less than the
// length ℓ.
func (a Assignment) IsBelow(length int64) bool {
	return len(a.values) == 0 || slices.Max(a.values) < length
}

// Restrict returns the restriction of a to a set of its equations (Definition
// 2.10), which keep their numbers.
func (a Assignment) Restrict(equations ...int) (Assignment, error) {
	p, err := a.partition.Restrict(equations...)
	if err != nil {
		return Assignment{}, err
	}
	values := make([]int64, p.NumBlocks())
	for slot, b := range p.slots() {
		values[b] = a.values[a.partition.labels[slot]]
	}
	return Assignment{p, values}, nil
}

// Equal reports whether a and b have the same equations and the same values.
func (a Assignment) Equal(b Assignment) bool {
	return a.partition == b.partition && slices.Equal(a.values, b.values)
}

// String returns each equation with its number and with the values put in, as
// in {0: 4+4 = 3+5, 1: 1+2 ≠ 0+7}.
func (a Assignment) String() string {
	var parts []string
	values := a.Values()
	for i, e := range a.partition.Equations() {
		x, relation := values[4*i:], "="
		if !balances(x) {
			relation = "≠"
		}
		parts = append(parts, fmt.Sprintf("%d: %d+%d %s %d+%d", e, x[0], x[1], relation, x[2], x[3]))
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

// MarshalJSON returns an error, as an Assignment has no stored form. Store its values.
func (a Assignment) MarshalJSON() ([]byte, error) {
	return nil, fmt.Errorf("partition: %w: an Assignment has no JSON form; store its values", ErrInvalid)
}
