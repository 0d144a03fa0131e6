package quasipoly

import (
	"context"
	"math/big"
	"slices"
	"testing"
)

func errorOf[T any](_ T, err error) error { return err }

func TestBadInputIsRefused(t *testing.T) {
	parity := must(Parse("n mod 2"))
	for _, test := range []struct {
		err   error
		cause string
	}{
		{errorOf(New(big.NewRat(1, 1), nil)), "coefficient 1 is nil"},
		{errorOf(FromPeriodic()), "at least one value"},
		{errorOf(FromPeriodic(nil, nil)), "value 0 is nil"},
		{errorOf(FromResidues()), "at least one residue"},
		{errorOf(FromResidues(identity, parity)), "residue 1 needs a polynomial"},
		{errorOf(FromFloor(1, 0, 0)), "divisor of a floor is 0"},
		{errorOf(identity.Pow(-1)), "exponent -1 is negative"},
		{errorOf(FromRecurrence(context.Background(), 0, nil, []int{2, 0})), "step 1 is 0"},
		{errorOf(FromRecurrence(context.Background(), 0, []*big.Int{one}, []int{2, 1})),
			"3 values are needed, and 1 were given"},
		{errorOf(FromRecurrence(context.Background(), 0, []*big.Int{one, nil}, []int{1})), "value 1 is nil"},
		{errorOf(FromRecurrence(context.Background(), 0, []*big.Int{one}, nil)), "value 0, at n = 0, is off by 1"},
		{errorOf(Fit(5, rats(0, 1, 4, 9, 17), 2, 1)), "value 4, at n = 9, is off by 1"},
		{errorOf(Fit(0, rats(1), -1, 1)), "degree -1"},
		{errorOf(Fit(0, rats(1), 0, 0)), "period 0"},
		{errorOf(Fit(0, []*big.Rat{nil}, 0, 1)), "value 0 is nil"},
		{errorOf(NewSeries([]*big.Rat{nil}, nil)), "coefficient 0 is nil"},
		{errorOf(NewSeries(rats(1), []int{-2})), "step 0 is -2"},
		{errorOf(must(parity.Series()).NumeratorOver([]int{1, 3})), "do not clear the poles"},
		{errorOf(parity.Text(Style{Layout: 3})), "unknown layout 3"},
	} {
		checkError(t, test.cause, test.err, ErrInvalid, test.cause)
	}
}

func TestLimits(t *testing.T) {
	highest := must(identity.Pow(maxDegree))
	long, longer := must(FromFloor(1, 0, 1021)), must(FromFloor(1, 0, 1031))
	twoPrimes := must(Parse("(n mod 251) + (n mod 241)"))
	wide := constant(new(big.Rat).SetInt(new(big.Int).Lsh(one, 1<<18)))
	huge := constant(new(big.Rat).SetInt(new(big.Int).Lsh(one, 1<<24)))
	for _, test := range []struct {
		err   error
		limit string
	}{
		{errorOf(New(make([]*big.Rat, maxDegree+2)...)), "highest degree allowed is 1000"},
		{errorOf(highest.Mul(identity)), "highest degree allowed is 1000"},
		{errorOf(highest.Pow(2)), "highest degree allowed is 1000"},
		{errorOf(highest.RunningSum()), "highest degree allowed is 1000"},
		{errorOf(integer(2).Pow(1<<31 - 1)), "highest exponent allowed is 1000"},
		{errorOf(FromPeriodic(make([]*big.Rat, maxWave+1)...)), "longest wave allowed is 1048576"},
		{errorOf(FromFloor(1, 0, maxWave+1)), "longest wave allowed is 1048576"},
		{errorOf(FromFloor(1, 0, -1<<63)), "longest wave allowed is 1048576"},
		{errorOf(long.Mul(longer)), "longest wave allowed is 1048576"},
		{errorOf(FromRecurrence(context.Background(), 0, nil, []int{1<<31 - 1})), "longest wave allowed is 1048576"},
		{errorOf(FromRecurrence(context.Background(), 0, nil, make([]int, maxSteps+1))), "most steps allowed is 256"},
		{errorOf(Fit(0, nil, 1<<31-1, 1)), "highest degree of a fit is 255"},
		{errorOf(Fit(0, nil, 16, maxWave)), "most allowed is 16777216"},
		{errorOf(FromResidues(slices.Repeat([]Poly{highest}, 20_000)...)), "most allowed is 16777216"},
		{errorOf(Fit(0, slices.Repeat(rats(0), 256*16), 255, 16)), "most work allowed is 4294967296"},
		{errorOf(huge.Mul(huge)), "most work allowed is 4294967296"},
		{errorOf(huge.Mul(long)), "most allowed is 1024 MiB"},
		{errorOf(huge.MarshalJSON()), "most allowed is 20000"},
		{errorOf(constant(new(big.Rat).SetInt(new(big.Int).Lsh(one, 70_000))).Text(Style{})), "would not read back"},
		{errorOf(long.Add(longer).Text(Style{Layout: ByResidue})), "at most 65536 rows"},
		{errorOf(highest.Add(twoPrimes).Text(Style{Layout: ByResidue})), "most allowed is 16777216"},
		{errorOf(twoPrimes.Add(wide).LaTeX(Style{Layout: ByResidue})), "most allowed is 1024 MiB"},
		{errorOf(floorSum(50).LaTeX(Style{Layout: ByCoefficient})), "at most 65536 rows"},
	} {
		checkError(t, test.limit, test.err, ErrLimit, test.limit)
	}
}

func TestLongWave(t *testing.T) {
	if testing.Short() {
		t.Skip("a table of 2¹⁸ numbers")
	}
	const k = 1 << 18
	p := must(FromFloor(1, 0, k))
	for _, n := range []int64{-k - 1, -1, 0, k - 1, k, 1<<62 + 5} {
		if got, want := p.Eval(n), big.NewRat(n>>18, 1); got.Cmp(want) != 0 {
			t.Errorf("⌊%d/%d⌋ = %v, want %v", n, k, got, want)
		}
	}
}
