// Package derive_test pins the parts of splits, for all three routes.
package derive_test

import (
	"context"
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/demerit/demerit/moments"
)

// Stored parts are merged with parts from later builds, so a part must never change, even if its
// split still adds up. The digests come from the release f96160a. If one differs, restore the old
// rule, or give the new one its own scheme in package shard.
func TestPartsAreThoseOfTheRelease(t *testing.T) {
	const byClasses = "" // in place of an ensemble: the function moments.Derive
	for _, test := range []struct {
		ensemble     string
		order, count int
		step         int // between the parts that are derived
		digest       string
	}{
		{byClasses, 4, 7, 1, "36d4b35a15e22b6f"},
		{byClasses, 5, 64, 1, "aaf7320cd2955200"},
		{"binary", 4, 31, 1, "f409757df2a780b3"}, // the correction has no part of its own,
		{"binary", 4, 32, 1, "db6815053be50f64"}, // one,
		{"binary", 4, 63, 1, "731c5828b95d84be"},
		{"binary", 5, 64, 1, "6e78b6bee9753589"},  // two
		{"binary", 5, 100, 1, "cf614b8a7df97a66"}, // and three
		{"binary", 6, 1000, 199, "7f533a2a94796d51"},
		{"psk2", 4, 5, 1, "a780ec5074520bb7"},
		{"psk3", 4, 5, 1, "0a0744034247f14f"},
		{"unimodular", 4, 64, 1, "87d2283580cfc245"},
		{"cross-binary", 4, 5, 1, "be77cf3b2582ad43"},
		{"cross-psk4", 3, 5, 1, "ee69eaf39ba884a2"},
		{"periodic-binary", 4, 5, 1, "e98a5fb8c5e4f43f"},
		{"cross-periodic-psk3", 4, 5, 1, "2bb0fbd607f20d68"},
		{"symmetric", 3, 5, 1, "ec629665a66596d9"},
		{"antisymmetric", 3, 5, 1, "921169e75a8a5c77"},
		{"skew", 2, 5, 1, "8edbeb2663e33c12"},
		{"skew", 3, 7, 1, "a4fd59f2bc419a67"},
	} {
		if test.order > 4 && testing.Short() {
			continue
		}
		//lint:ignore SA1019 Stored parts of the paper's route must not change either.
		derive := moments.Derive
		if test.ensemble != byClasses {
			e, err := moments.ParseEnsemble(test.ensemble)
			if err != nil {
				t.Fatal(err)
			}
			derive = e.Derive
		}
		hash := sha256.New()
		for i := 0; i < test.count; i += test.step {
			part, err := derive(context.Background(), test.order, moments.Shard(i, test.count), moments.Workers(1))
			if err != nil {
				t.Fatal(err)
			}
			for _, length := range []int64{1, 2, 3, 4, 101, 1000, 1<<40 + 1} {
				fmt.Fprintln(hash, part.Eval(length))
			}
		}
		if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != test.digest {
			t.Errorf("%q, order %d in %d parts: digest %s, want %s",
				test.ensemble, test.order, test.count, got, test.digest)
		}
	}
}
