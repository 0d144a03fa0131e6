package moments_test

import (
	"context"
	"fmt"
	"log"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

// The Barker sequence of length 13, among all sequences and among the skew-symmetric ones.
func ExampleEnsemble_Rate() {
	barker, _ := sequence.Parse("+++++--++-+-+", sequence.Signs)
	for _, name := range []string{"binary", "skew", "symmetric"} {
		e, _ := moments.ParseEnsemble(name)
		rating, err := e.Rate(barker)
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(rating)
	}
	// Output:
	// energy 6 at length 13: z-score -1.55, share 0.00049 (counted)
	// energy 6 at length 13: z-score -1.19, share 0.031 (counted)
	// moments: invalid input: the sequence is outside the ensemble symmetric: it lacks that symmetry
}

// A Frank code has no periodic sidelobes, and small aperiodic ones.
func ExampleEnsemble_Rate_polyphase() {
	frank, _ := sequence.FromPhases(4, []int{0, 0, 0, 0, 0, 1, 2, 3, 0, 2, 0, 2, 0, 3, 2, 1})
	for _, name := range []string{"qpsk", "periodic-qpsk"} {
		e, _ := moments.ParseEnsemble(name)
		rating, err := e.Rate(frank)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v: energy %s, peak %.3f, z-score %.2f\n", e, rating.Value.RatString(), rating.Peak, rating.ZScore)
	}
	// Output:
	// psk4: energy 16, peak 1.414, z-score -2.25
	// periodic-psk4: energy 0, peak 0.000, z-score -2.07
}

// A Golay pair has the least Pursley–Sarwate criterion that any pair can have.
func ExampleEnsemble_Rate_pair() {
	f, _ := sequence.Parse("+++-++-+", sequence.Signs)
	g, _ := sequence.Parse("+++---+-", sequence.Signs)
	cross, _ := moments.ParseEnsemble("cross")
	rating, err := cross.Rate(f, g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rating)
	fmt.Println("criterion", rating.PursleySarwate)
	// Output:
	// SSAC 40 at length 8: z-score -1.01, share 0.17 (counted)
	// criterion 1
}

// Walsh codes are orthogonal at shift 0, but two of these are shifts of each other.
func ExampleEnsemble_RateFamily() {
	var codes []sequence.Code
	for _, text := range []string{"+-+-+-+-", "++--++--", "+--++--+", "++++----"} {
		code, _ := sequence.Parse(text, sequence.Signs)
		codes = append(codes, code)
	}
	cross, _ := moments.ParseEnsemble("cross")
	family, err := cross.RateFamily(context.Background(), codes)
	if err != nil {
		log.Fatal(err)
	}
	for pair, err := range family.Pairs() {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(pair.I, pair.J, pair.Rating)
	}
	fmt.Printf("worst pair %d and %d, mean demerit factor %.3f\n", family.Worst.I, family.Worst.J, family.Mean)
	// Output:
	// 0 1 SSAC 8 at length 8: z-score -2.37, share 0.0021 (counted)
	// 0 2 SSAC 24 at length 8: z-score -1.69, share 0.031 (counted)
	// 0 3 SSAC 8 at length 8: z-score -2.37, share 0.0021 (counted)
	// 1 2 SSAC 168 at length 8: z-score 4.39, share 1 (counted)
	// 1 3 SSAC 24 at length 8: z-score -1.69, share 0.031 (counted)
	// 2 3 SSAC 8 at length 8: z-score -2.37, share 0.0021 (counted)
	// worst pair 1 and 2, mean demerit factor 0.625
}
