package enumerate

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

// plainValues goes through every sequence or pair, with no term fixed, by the definition of C(s).
func plainValues(e Ensemble) (values []float64) {
	length := int(e.Length)
	terms := make([]complex128, length)
	if e.Cross {
		terms = make([]complex128, 2*length)
	}
	f, g := terms[:length], terms[len(terms)-length:]
	for index := range int64(math.Pow(float64(e.Phases), float64(len(terms)))) {
		for k := range terms {
			terms[k] = cmplx.Rect(1, 2*math.Pi*float64(index%e.Phases)/float64(e.Phases))
			index /= e.Phases
		}
		correlations := make([]complex128, 2*length)
		for i := range length {
			for j := range length {
				shift := length + i - j
				if e.Periodic {
					shift %= length
				}
				correlations[shift] += f[i] * cmplx.Conj(g[j])
			}
		}
		sum := 0.0
		for _, c := range correlations {
			sum += squaredModulus(c)
		}
		values = append(values, sum)
	}
	slices.Sort(values)
	return values
}

func TestValuesAgainstDefinition(t *testing.T) {
	for phases := int64(2); phases <= 8; phases++ {
		for kind := range 4 {
			for e := (Ensemble{phases, 2, kind&1 != 0, kind&2 != 0}); e.Size() <= 256; e.Length++ {
				got, want := e.Values(), plainValues(e)
				if float64(len(got)) != e.Size() {
					t.Fatalf("%+v: got %d values, but the size is %v", e, len(got), e.Size())
				}
				for i, w := range want {
					if g := got[i/(len(want)/len(got))]; math.Abs(g-w) > 0x1p-30 {
						t.Fatalf("%+v: value %d of %d is %v, want %v", e, i, len(want), g, w)
					}
				}
			}
		}
	}
}
