package moments_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/demerit/demerit/internal/bruteforce"
	"github.com/demerit/demerit/internal/testonly/testtable"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

func ensemble(name string) moments.Ensemble { return noError(moments.ParseEnsemble(name)) }

// ensembleNames has each form of name, and phases of each kind: odd, even, and many.
func ensembleNames() []string {
	names := []string{"skew", "symmetric", "antisymmetric"}
	for _, prefix := range []string{"", "cross-", "periodic-", "cross-periodic-"} {
		for _, terms := range []string{"binary", "psk3", "psk4", "psk6", "unimodular"} {
			names = append(names, prefix+terms)
		}
	}
	return names
}

func TestEnsembleNames(t *testing.T) {
	seen := make(map[moments.Ensemble]bool)
	for _, name := range append(ensembleNames(), "psk2", "psk10", "cross-psk9223372036854775807") {
		e := ensemble(name)
		if e.String() != name || seen[e] || (e == moments.Ensemble{}) != (name == "binary") {
			t.Errorf("%s parses to %#v, named %v", name, e, e)
		}
		seen[e] = true
	}
	for _, name := range []string{"", "Skew", "skew ", "binary\n", "psk", "psk0", "psk1", "psk04", "psk+4", "psk-4",
		"psk٤",
		"cross-skew", "periodic-symmetric", "periodic-cross-binary", "cross-cross-binary", "cross-",
		"periodic-cross", "1psk", "08psk", "8psk8"} {
		if _, err := moments.ParseEnsemble(name); !errors.Is(err, moments.ErrInvalid) ||
			!strings.Contains(err.Error(), "[cross-][periodic-]") {
			t.Errorf("%q: got %v, want the list of forms", name, err)
		}
	}
}

func TestEngineersNames(t *testing.T) {
	for name, want := range map[string]string{
		"bpsk": "binary", "BPSK": "binary", "qpsk": "psk4", "QPSK": "psk4", "8psk": "psk8", "16-PSK": "psk16",
		"PSK8": "psk8", "periodic": "periodic-binary", "cross": "cross-binary",
		"cross-periodic": "cross-periodic-binary",
		"cross-qpsk":     "cross-psk4", "cross-periodic-8psk": "cross-periodic-psk8",
		"periodic-bpsk": "periodic-binary",
	} {
		if got := ensemble(name); got != ensemble(want) {
			t.Errorf("%s is %v, want %s", name, got, want)
		}
	}
}

func TestEnsembleOrders(t *testing.T) {
	for name, want := range map[string]int{
		"binary": 8, "psk2": 8, "cross-binary": 7, "cross-psk2": 7, "skew": 5, "symmetric": 5, "antisymmetric": 5,
		"periodic-binary": 6, "cross-periodic-binary": 6, "psk4": 6, "unimodular": 6, "psk13": 6, "psk64": 6,
		"psk3": 5, "psk12": 5, "cross-psk4": 5, "periodic-unimodular": 5, "periodic-psk64": 5,
	} {
		e := ensemble(name)
		if _, err := e.Central(want); e.MaxOrder() != want || err != nil {
			t.Errorf("%s reaches order %d, and at %d gives %v", name, e.MaxOrder(), want, err)
		}
		if _, err := e.Central(want + 1); !errors.Is(err, moments.ErrLimit) {
			t.Errorf("%s at order %d: got %v, want ErrLimit", name, want+1, err)
		}
	}
}

func TestEnsemblesAgainstTable(t *testing.T) {
	checked := 0
	for _, row := range testtable.Read(t, "testdata/ensembles.tsv") {
		length, p, want := int64(testtable.Ints(t, row[1])[0]), testtable.Ints(t, row[2])[0], testtable.Rat(t, row[3])
		names := []string{row[0]}
		if row[0] == "symmetric" && length%2 == 0 {
			names = append(names, "antisymmetric")
		}
		for _, name := range names {
			if e := ensemble(name); p == 1 {
				checkRat(t, noError(e.Mean()).Eval(length), want, name, row)
			} else if p <= e.MaxOrder() {
				checkRat(t, noError(e.Central(p)).Eval(length), want, name, row)
				checked++
			}
		}
	}
	if checked < 600 {
		t.Errorf("only %d central moments were checked", checked)
	}
}

func TestEnsemblesAgainstEnumeration(t *testing.T) {
	for _, name := range ensembleNames() {
		e := ensemble(name)
		counted := bruteforce.New(name, e.MaxOrder())
		_, quick := counted.MaxLength()
		if quick = min(quick-1, 41); testing.Short() {
			quick = min(quick-1, 17)
		}
		for length := range int64(quick + 1) {
			if !e.HasLength(length) || name == "binary" && length > 12 {
				continue
			}
			mean, central, err := counted.Moments(context.Background(), int(length))
			if err != nil {
				t.Fatal(err)
			}
			checkRat(t, noError(e.Mean()).Eval(length), mean, name, " mean at ", length)
			for p, want := range central {
				checkRat(t, noError(e.Central(p)).Eval(length), want, name, " moment ", p, " at ", length)
			}
		}
	}
}

// The closed forms are those of J. Jedwab, arXiv:1911.11246.
func TestMirroredMeansAndVariancesAreAsPublished(t *testing.T) {
	for n := int64(1); n <= 200; n++ {
		check := func(name string, mean, threeVariances int64) {
			checkRat(t, noError(ensemble(name).Mean()).Eval(n), big.NewRat(n*n+mean, 1), name, " mean at ", n)
			checkRat(t, noError(ensemble(name).Central(2)).Eval(n), big.NewRat(threeVariances, 3), name,
				" variance at ", n)
		}
		if n%2 == 1 {
			sign := 1 - (n-1)%4
			check("skew", n*n-3*n+2, 32*n*n*n+592*n+3*(-88*n*n-512*((n-1)/8)-512*((n-1)/12)-88+16*sign*(n-3)))
			check("symmetric", 2*n*n-3*n+1, 3*(32*n*n*n-144*n*n+160*n-576*((n-1)/4)-512*((n-1)/6)-48))
			continue
		}
		variance := 32*n*n*n - 216*n*n + 304*n + 256*(n/6)
		if n%6 == 4 {
			variance += 256
		}
		check("symmetric", 2*n*n-3*n, 3*variance)
		check("antisymmetric", 2*n*n-3*n, 3*variance)
	}
}

// At lengths that no enumeration reaches, a wrong wave would spoil these.
func TestEnsembleCumulantsHaveLowDegree(t *testing.T) {
	const length = 1<<40 + 12345
	for _, name := range []string{"skew", "symmetric", "cross-binary", "periodic-binary", "cross-periodic-binary",
		"psk4", "unimodular"} {
		e := ensemble(name)
		p := e.MaxOrder()
		kappa := noError(noError(e.Statistics(moments.SSAC, length)).Cumulant(p))
		if bits := kappa.Num().BitLen(); !kappa.IsInt() || bits < 40*(p+1) || bits >= 40*(p+2) {
			t.Errorf("%s: cumulant %d at length %d is %v, not an integer of the order of ℓ^%d",
				name, p, int64(length), kappa, p+1)
		}
	}
}

func derived(name string, p int) quasipoly.Poly {
	return noError(ensemble(name).Derive(context.Background(), p))
}

func TestEachEnsemblesShardsAddUp(t *testing.T) {
	for _, name := range []string{"binary", "psk2", "psk3", "skew", "antisymmetric", "cross-unimodular",
		"periodic-binary"} {
		for p := range 4 {
			var parts []quasipoly.Poly
			for i := range 3 {
				part := noError(ensemble(name).Derive(context.Background(), p, moments.Shard(i, 3)))
				if again := noError(ensemble(name).Derive(context.Background(), p, moments.Shard(i, 3),
					moments.Workers(3), moments.Memory(1<<20))); !again.Equal(part) {
					t.Errorf("%s: part %d of order %d depends on the options", name, i, p)
				}
				if parts = append(parts, part); p == 3 && name != "binary" && part.Degree() < 0 {
					t.Errorf("%s: part %d is empty", name, i)
				}
			}
			want := noError(moments.Moment{Ensemble: ensemble(name), Quantity: moments.SSAC,
				Kind: moments.CentralMoment, Order: p}.Formula())
			if got := noError(ensemble(name).FromShards(p, parts...)); !got.Equal(want) {
				t.Errorf("%s: the parts of order %d add up to %v", name, p, got)
			}
		}
	}
}

func TestManyPhasesAreTheWholeCircle(t *testing.T) {
	for _, prefix := range []string{"", "cross-", "periodic-", "cross-periodic-"} {
		want := derived(prefix+"unimodular", 3)
		for _, terms := range []string{"psk7", "psk16", "psk17", "psk9223372036854775807"} {
			if got := derived(prefix+terms, 3); !got.Equal(want) {
				t.Errorf("%s: got %v, want %v", prefix+terms, got, want)
			}
		}
	}
	if derived("periodic-psk6", 3).Equal(derived("periodic-unimodular", 3)) {
		t.Error("six phases have the third moment of the circle, though a product can hold a sixth power")
	}
}

// At length 2 the periodic SSAC is 4 + (z + 1/z)² for z = f(1)/f(0). So its p-th power
// holds z^(2p), and tells 2p phases from the whole circle.
func TestTheGreatestNumberOfPhasesThatMatters(t *testing.T) {
	for p := 2; p <= 5; p++ {
		for _, phases := range []int{2 * p, 2*p + 1} {
			name := fmt.Sprint("periodic-psk", phases)
			got := noError(ensemble(name).Central(p)).Eval(2)
			_, counted, err := bruteforce.New(name, 8).Moments(context.Background(), 2)
			checkRat(t, got, noError(counted, err)[p], name, " moment ", p)
			circle := noError(ensemble("periodic-unimodular").Central(p)).Eval(2)
			if same := got.Cmp(circle) == 0; same != (phases > 2*p) {
				t.Errorf("%s at order %d: equal to the circle is %v", name, p, same)
			}
		}
	}
}

func TestFromShardsRefusesAWrongSum(t *testing.T) {
	ctx := context.Background()
	for _, name := range []string{"binary", "skew", "psk3", "periodic-binary", "cross-unimodular"} {
		e := ensemble(name)
		first, second := noError(e.Derive(ctx, 4, moments.Shard(0, 2))), noError(e.Derive(ctx, 4, moments.Shard(1, 2)))
		for fault, parts := range map[string][]quasipoly.Poly{
			"no parts":        nil,
			"a part missing":  {first},
			"a part repeated": {first, second, second},
			"two routes":      {noError(moments.Derive(ctx, 4, moments.Shard(0, 2))), second},
			"two splits":      {first, noError(e.Derive(ctx, 4, moments.Shard(1, 3)))},
		} {
			if _, err := e.FromShards(4, parts...); !errors.Is(err, moments.ErrInvalid) ||
				!strings.Contains(err.Error(), "enumeration") {
				t.Errorf("%s, %s: got %v", name, fault, err)
			}
		}
	}
}

func TestEnsembleErrors(t *testing.T) {
	ctx := context.Background()
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	skew, x := ensemble("skew"), big.NewRat(1000, 1)
	at := func(name string, length int64) moments.Statistics {
		return noError(ensemble(name).Statistics(moments.SSAC, length))
	}
	for _, c := range []struct {
		err, want error
		says      string
	}{
		{errorOf(moments.ParseEnsemble("psk9223372036854775808")), moments.ErrLimit, "unimodular"},
		{errorOf(skew.Statistics(moments.Energy, 12)), moments.ErrInvalid, "only odd lengths"},
		{errorOf(skew.Statistics(moments.Energy, -1)), moments.ErrInvalid, "negative"},
		{errorOf(ensemble("antisymmetric").Statistics(moments.Energy, 13)), moments.ErrInvalid, "only even lengths"},
		{errorOf(ensemble("cross-binary").Statistics(moments.Energy, 13)), moments.ErrInvalid, "has no energy"},
		{errorOf(skew.Central(6)), moments.ErrLimit, "ensemble skew"},
		{errorOf(skew.Central(-1)), moments.ErrInvalid, "-1"},
		{errorOf(at("skew", 13).Cumulant(6)), moments.ErrLimit, "ensemble skew"},
		{errorOf(skew.Derive(ctx, 9)), moments.ErrLimit, "8"},
		{errorOf(skew.Derive(ctx, 3, moments.Workers(-1))), moments.ErrInvalid, "workers"},
		{errorOf(skew.Derive(ctx, 3, moments.Shard(2, 2))), moments.ErrInvalid, "shard 2 of 2"},
		{errorOf(skew.Derive(cancelled, 0)), context.Canceled, "canceled"},
		{errorOf(skew.Derive(cancelled, 8)), context.Canceled, "canceled"},
		{errorOf(at("unimodular", 13).ApproxLogCount(x)), moments.ErrUndefined, "infinitely many"},
		{errorOf(at("cross-unimodular", 41).ApproxLeast()), moments.ErrUndefined, "no least value"},
		{errorOf(at("skew", 121).Least()), moments.ErrLimit, "no proven least value"},
	} {
		if !errors.Is(c.err, c.want) || !strings.Contains(c.err.Error(), c.says) {
			t.Errorf("got %v, want %v and %q", c.err, c.want, c.says)
		}
	}
}

func BenchmarkEnsembles(b *testing.B) {
	for _, name := range append(ensembleNames(), "psk2", "psk5", "periodic-psk5", "psk8", "periodic-psk8") {
		e := ensemble(name)
		for p := 4; p <= e.MaxOrder() && name != "binary" && (name != "psk2" || p <= 6); p++ {
			b.Run(fmt.Sprintf("%s/p=%d", name, p), func(b *testing.B) {
				for range b.N {
					derived(name, p)
				}
			})
		}
	}
}
