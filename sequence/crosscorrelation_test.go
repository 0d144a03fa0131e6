package sequence

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestCorrelationsAgainstDefinitions(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	lengths := []int{0, 1, 2, 3, 8, 63, 64, 65, 130}
	for _, m := range lengths {
		for _, n := range lengths {
			f, g := mustRandom(t, r, m), mustRandom(t, r, n)
			check := func(name string, want, got []int, err error) {
				if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" || err != nil {
					t.Errorf("%s of %v and %v: error %v (-want +got):\n%s", name, f, g, err, diff)
				}
			}
			var aperiodic []int
			if m > 0 && n > 0 {
				aperiodic = make([]int, m+n-1)
			}
			periodic, own := make([]int, m), make([]int, m)
			for i := range m {
				for j := range n {
					aperiodic[i-j+n-1] += f.At(i) * g.At(j)
					if m == n {
						periodic[(i-j+m)%m] += f.At(i) * g.At(j)
						own[(i-j+m)%m] += f.At(i) * f.At(j)
					}
				}
			}
			got, err := f.Crosscorrelation(g)
			check("crosscorrelation", aperiodic, got, err)
			if got, err = f.PeriodicCrosscorrelation(g); m == n {
				check("periodic crosscorrelation", periodic, got, err)
				check("periodic autocorrelation", own, f.PeriodicAutocorrelation(), nil)
			} else if !errors.Is(err, ErrInvalid) {
				t.Errorf("periodic crosscorrelation of lengths %d and %d: got %v, want ErrInvalid", m, n, err)
			}
		}
	}
}

func TestMaximalLengthSequenceHasTwoLevels(t *testing.T) {
	got := mustParse(t, "000100110101111", Bits).PeriodicAutocorrelation()
	if want := append([]int{15}, slices.Repeat([]int{-1}, 14)...); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCrosscorrelationPastTheLimit(t *testing.T) {
	long := Sequence{length: maxLength/2 + 1} // its terms are never read
	if _, err := long.Crosscorrelation(long); !errors.Is(err, ErrLimit) {
		t.Errorf("got %v, want ErrLimit", err)
	}
}
