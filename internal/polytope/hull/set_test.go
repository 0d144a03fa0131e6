package hull

import (
	"slices"
	"testing"
)

func TestMaximalSubsets(t *testing.T) {
	of := func(members ...int) (s Set) {
		for _, i := range members {
			s.Add(i)
		}
		return s
	}
	sets := []Set{
		of(1, 70, 200, 300), // the whole, so not proper
		of(1, 5),            // within the next
		of(1, 70),
		of(1, 2, 70), // the same subset again
		of(200, 201),
		of(),
	}
	for least, want := range [][]int{{2, 4}, {2, 4}, {2}, nil} {
		if got := MaximalSubsets(background(), of(1, 70, 200), sets, least); !slices.Equal(got, want) {
			t.Errorf("subsets with at least %d members: got %v, want %v", least, got, want)
		}
	}
}
