package moments_test

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/demerit/demerit/moments"
)

// listed returns the numbers on the line of a recurrence that starts with a word.
func listed(text, word string) (numbers []*big.Rat) {
	list := regexp.MustCompile(`(?m)^` + word + ` \((.*)\)$`).FindStringSubmatch(text)[1]
	for _, s := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' }) {
		x, _ := new(big.Rat).SetString(s)
		numbers = append(numbers, x)
	}
	return numbers
}

// The text alone must give the values at the lengths that it names.
func TestRecurrenceTextContinuesTheMoment(t *testing.T) {
	for _, m := range momentsUpTo(3, "binary", "skew", "antisymmetric", "periodic-psk3") {
		f := noError(m.Formula())
		text, err := f.RecurrenceText()
		if m.Order > 0 && (m.Quantity == moments.DemeritFactor || m.Kind == moments.StandardizedMoment) {
			if !errors.Is(err, moments.ErrInvalid) || !strings.Contains(err.Error(), "is a quotient") {
				t.Errorf("%v gives the error %v", m, err)
			}
			continue
		}
		signature, a := listed(noError(text, err), "signature"), listed(text, "initial")
		for range 30 {
			next := new(big.Rat)
			for i, c := range signature {
				next.Add(next, product(c, a[len(a)-1-i]))
			}
			a = append(a, next)
		}
		var first, step int64 = 0, 1
		if strings.Contains(text, "length 2n") {
			first, step = int64(strings.Count(text, "length 2n + 1")), 2
		}
		for n, got := range a {
			if length := first + step*int64(n); m.Ensemble.HasLength(length) {
				checkRat(t, got, f.Numerator().Eval(length), m, n)
			} else {
				t.Fatalf("%v has no length %d in\n%s", m, length, text)
			}
		}
	}
}

func TestOrdersOfTheRecurrences(t *testing.T) {
	for p, order := range map[int]int{5: 91, 6: 311, 7: 1185, 8: 4443} {
		if p == 8 && testing.Short() {
			continue
		}
		f := noError(moments.Moment{Quantity: moments.SSAC, Kind: moments.CentralMoment, Order: p}.Formula())
		text := noError(f.RecurrenceText())
		signature, a := listed(text, "signature"), listed(text, "initial")
		if len(signature) != order || !strings.Contains(text, fmt.Sprintf("\norder %d\n", order)) {
			t.Fatalf("the moment %d has a recurrence of order %d, want %d", p, len(signature), order)
		}
		next := new(big.Rat)
		for i, c := range signature {
			next.Add(next, product(c, a[order-1-i]))
		}
		checkRat(t, next, noError(f.Eval(int64(order))), p)
	}
}
