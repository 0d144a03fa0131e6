package sequence

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// phasesOf returns an item for each thing that s reports, as summary does, with the 8 phases of each code.
func phasesOf(s Scanner, input string) (items []string) {
	for c, err := range s.All(strings.NewReader(input)) {
		var phases []int64
		if err == nil {
			phases, err = c.Code.Polyphase().Phases(8)
		}
		own := describe(c.Record, err, false)
		if err == nil {
			own[0] = strings.Trim(strings.ReplaceAll(fmt.Sprint(phases), " ", ""), "[]")
		}
		items = append(items, own...)
	}
	return items
}

var (
	asComplex = Scanner{Reader: Reader{Format: Complex}}
	asPhases  = Scanner{Reader: Reader{Format: Phases}, Phases: 8}
)

// NumPy wrote these files, but for complex-matlab.txt, which follows the layout of MATLAB's display.
func TestPolyphaseFiles(t *testing.T) {
	files, err := filepath.Glob("testdata/polyphase/*")
	if err != nil || len(files) == 0 {
		t.Fatal(files, err)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		s := asComplex
		if strings.Contains(file, "phases-") {
			s = asPhases
		}
		if strings.Contains(file, "columns") {
			s.Length = 13
		}
		checkItems(t, file, phasesOf(s, string(text)), "0136275440221 | 0042661305724")
	}
}

func TestPolyphaseLayouts(t *testing.T) {
	for _, c := range []struct {
		s           Scanner
		input, want string
	}{
		{asComplex, "1 j -1 -j\n1, i, -1, -i\n1+1i;-1+1i;-1-1i\n", "0246 | 0246 | 024"},
		{asComplex, ",z\n0,(1+0j)\n1,(0.7071+0.7071j)\n2,1j\n3,(-1+0j)\n4,-1j", "01246"},
		{asComplex, "1,0.6,0", `!write a\+bi`},
		{asPhases, "0 0 0 0.785 1.571 2.356 3.142 3.927", "!may be angles"},
		{asComplex, "[1 -1j 1j]\n[ 1.  +0.j -0.  -1.j  0.  +1.j]", "062 | 062"},
		{asComplex, "[np.complex128(1+0j), np.complex128(1j), np.complex128(-1-0j)]", "024"},
		{asComplex, "ComplexF64[1.0 + 0.0im, 0.0 + 1.0im, -1.0 - 0.0im]", "024"},
		{asComplex, "z = [3+3i 3-3i -3-3i];", "064"},
		{asComplex, "(1+0j)\n1j\n(-1+0j)\n", "024"},
		{asComplex, "   1.0000 + 0.0000i\n   0.0000 + 1.0000i\n  -1.0000 + 0.0000i\n", "024"},
		{asComplex, ",0\n0,(1+0j)\n1,1j\n2,(-1+0j)\n3,(1+0j)", "0240"},
		{asComplex, "name,E,z\na,5,\"[(1+0j), 1j, (-1+0j)]\"\nb,4,1 1j -1",
			"024 | 024 | ?claims energy 4, but it is 5"},
		{asComplex, "z0,z1,z2\n1+0i,0+1i,-1+0i", "024"},
		{asComplex, `{"n": 3, "z": ["(1+0j)", "1j", "(-1+0j)"]}`, "024"},
		{asComplex, "re,im\n1,1\n-1,1\n1,-1", "040 | ?imaginary part | 004 | ?imaginary part"},
		{asComplex, "1 1j 0.5 1\n1 1j 1x 1\n1 1j nan 1", "!term 2.*line 1 | !line 2.*1x | !line 3.*missing"},
		{asComplex, "step 5 of 9, best: [1 1j -1]\nstep 6 of 9", "024"},

		{asPhases, "0 1 2 3\n0,0,4\n[0, -1, 2]\n01234\n1 2 3", "0123 | 004 | 072 | 01234 | 012"},
		{asPhases, "0 2 4 6 8 10", "024602 | ?modulo 8"},
		{asPhases, "0 1 2.5 3", "!2.5.*no.* a phase"},
		{asPhases, "0\n1\n3\n2\n", "0132"},
		{asPhases, "name,n,phases\nP,4,0 1 0 3\nQ,3,0 0 4", "0103 | 004"},
		{asPhases, "n,E,phases\n3,1,004\n4,2,0004", "004 | 0004"},
		{asPhases, "k0,k1,k2,k3\n0,1,0,3\n0,0,0,4", "0103 | 0004"},
		{asPhases, "i,k\n0,0\n1,4\n2,1\n3,1", "0411"},
		{asPhases, "9 0 0 0 4 4 0 4 0 0", "0777337377 | ?modulo 8"},
		{asPhases, "0 0 0 0\n0 2 4 6\n0 4 0 4\n0 6 4 2", "0000 | 0246 | 0404 | 0642"},
		{asPhases, "1. 0 1 0 3", "0103"},
		{asPhases, "step 3 of 7\nbest: 0 1 0 3\nM = 8", "0103"},
		{asPhases, `[{"M": 8, "phases": [0, 1, 0, 3]}, {"M": 8, "phases": "004"}]`, "0103 | 004"},
		{asPhases, "1 1j -1 1", "!format complex"},
		{Scanner{Reader: Reader{Format: Phases}}, "0 1", "!number of phases"},
		{Scanner{Reader: Reader{Format: Complex, Half: true}}, "1 j", "!only a binary"},
	} {
		checkItems(t, c.input, phasesOf(c.s, c.input), c.want)
	}
	checkCases(t, []readerCase{{Reader{Format: Complex}, "1 j -1", "!a Scanner reads it"}})
}

func TestPairs(t *testing.T) {
	for input, want := range map[string]string{
		"+++-\n++-+\n++\n+-":                         "+++- ++-+ | ++ +-",
		"1 1 1 -1, 1 1 -1 1":                         "+++- ++-+",
		"([1, 1], [1, -1])":                          "++ +-",
		"N=4: +++- ++-+\nN=2: ++ +-":                 "+++- ++-+ | ++ +-",
		`[{"a": "+++-", "b": "++-+"}]`:               "+++- ++-+",
		"a,b\n+++-,++-+\n+++-,1,2\n++-,+x-\n++-,+--": "+++- ++-+ | !line 3 | !line 4 | ++- +--",
		"+++-\n+x-+\n++-\n+--\n+++":                  "!line 2 | ++- +-- | !line 5.*no partner",
	} {
		var items []string
		for pair, err := range (Scanner{Reader: asSigns}).AllPairs(strings.NewReader(input)) {
			if items = append(items, fmt.Sprint(pair[0].Code, pair[1].Code)); err != nil {
				items[len(items)-1] = "!" + err.Error()
			}
		}
		checkItems(t, input, items, want)
	}
}
