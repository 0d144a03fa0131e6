package sequence_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"strings"

	"github.com/demerit/demerit/sequence"
)

// The Barker sequence of length 13 has the highest merit factor known.
func Example() {
	s, err := sequence.Parse("+++++--++-+-+", sequence.Signs)
	if err != nil {
		log.Fatal(err)
	}
	merit, err := s.MeritFactor()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("autocorrelation", s.Autocorrelation())
	fmt.Println("energy", s.Energy(), "SSAC", s.SSAC(), "merit factor", merit)
	// Output:
	// autocorrelation [13 0 1 0 1 0 1 0 1 0 1 0 1]
	// energy 6 SSAC 181 merit factor 169/12
}

func ExampleParse() {
	fmt.Println(sequence.Parse("{1, 1, −1}  # with a Unicode minus", sequence.Signs))
	fmt.Println(sequence.Parse("0001101", sequence.Bits))
	fmt.Println(sequence.Parse("212a", sequence.Runs))
	fmt.Println(sequence.Parse("2 1 2 10", sequence.Runs))
	_, err := sequence.Parse("1, 0, 1", sequence.Signs)
	fmt.Println(err)
	// Output:
	// ++- <nil>
	// +++--+- <nil>
	// ++-++---------- <nil>
	// ++-++---------- <nil>
	// sequence: syntax error at line 1, column 4: "0" is not +1 or -1; is the format bits?
}

func ExampleParseHex() {
	fmt.Println(sequence.ParseHex("0xCA", 13))
	// Output: +++++--++-+-+ <nil>
}

func ExampleSequence_Text() {
	s, err := sequence.New([]int{1, 1, 1, -1, -1, 1, -1})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range []sequence.Format{sequence.Signs, sequence.Bits, sequence.Runs} {
		text, err := s.Text(f)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(f, text)
	}
	fmt.Println("hex", s.Hex())
	// Output:
	// signs +++--+-
	// bits 0001101
	// runs 3211
	// hex 0d
}

// A random sequence has a demerit factor near 1.
func ExampleRandom() {
	s, err := sequence.Random(rand.New(rand.NewPCG(1, 2)), 100_000)
	if err != nil {
		log.Fatal(err)
	}
	demerit, err := s.DemeritFactor()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(demerit.FloatString(1))
	// Output: 1.0
}

func ExampleEnumerate() {
	d, err := sequence.Enumerate(context.Background(), 5)
	if err != nil {
		log.Fatal(err)
	}
	for energy, count := range d.Energies() {
		fmt.Println(count, "sequences have energy", energy)
	}
	variance, err := d.CentralSSAC(2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("SSAC has mean", d.MeanSSAC().RatString(), "and variance", variance.RatString())
	// Output:
	// 4 sequences have energy 2
	// 12 sequences have energy 6
	// 12 sequences have energy 10
	// 4 sequences have energy 30
	// SSAC has mean 45 and variance 256
}

// A Reader finds the column of sequences, and checks what the others claim.
func ExampleReader_All() {
	const file = `Barker codes
name;length;energy;bits
B7;7;3;0001101
B11;11;10;00011101101
B13;13;6;00000110?1010
`
	for record, err := range (sequence.Reader{Format: sequence.Bits}).All(strings.NewReader(file)) {
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(record.Label, record.Sequence, "has energy", record.Energy)
		for _, warning := range record.Warnings {
			fmt.Println(warning)
		}
	}
	// Output:
	// B7 +++--+- has energy 3
	// B11 +++---+--+- has energy 5
	// sequence: line 4: the input claims energy 10, but it is 5: they differ by a factor of 2, as sums over one side and over both sides of the autocorrelation do
	// sequence: syntax error at line 5, column "bits": "?" is not 0 or 1
}

// Tables of skew-symmetric sequences often give only the first half.
func ExampleReader_Parse() {
	record, err := sequence.Reader{Format: sequence.Runs, Half: true}.Parse("52")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(record.Sequence, record.Sequence.IsSkewSymmetric())
	// Output: +++++--++-+-+ true
}

func ExampleSequence_PeriodicAutocorrelation() {
	s, _ := sequence.Parse("+++--+-", sequence.Signs)
	fmt.Println(s.PeriodicAutocorrelation())
	// Output: [7 -1 -1 -1 -1 -1 -1]
}

func ExampleEnumerateSkewSymmetric() {
	d, err := sequence.EnumerateSkewSymmetric(context.Background(), 27)
	if err != nil {
		log.Fatal(err)
	}
	for energy, count := range d.Energies() {
		fmt.Println(count, "have the least energy,", energy)
		break
	}
	// Output: 4 have the least energy, 37
}

// A Scanner reads polyphase sequences too, and says what it made of the layout.
func ExampleScanner_All() {
	const file = `code,index,phase
P4,0,0
P4,1,1
P4,2,0
P4,3,3
`
	s := sequence.Scanner{Reader: sequence.Reader{Format: sequence.Phases}, Phases: 4}
	s.Decided = func(choice string) { fmt.Println(choice) }
	for record, err := range s.All(strings.NewReader(file)) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(record.Label, record.Code.Polyphase().Terms())
	}
	// Output:
	// read the sequences down the rows
	// P4 [(1+0i) (0+1i) (1+0i) (0-1i)]
}

func ExampleRemedy() {
	_, err := sequence.Reader{Format: sequence.Signs}.Parse("0001101")
	fmt.Println(sequence.Remedy(err))
	// Output: Format bits
}
