package usertext_test

import (
	"testing"

	"github.com/demerit/demerit/internal/text/usertext"
)

func TestCheckKeys(t *testing.T) {
	for text, repeated := range map[string]bool{
		`{"a":1,"b":2}`:                false,
		`{"a":{"a":1},"b":[{"a":1}]}`:  false,
		`{"a":"a","b":"\"a\":"}`:       false,
		`{"a":1,"a`:                    false,
		`}{`:                           false,
		`{"a":1,"a" : 2}`:              true,
		`{"a":{"b":"}"},"A":2}`:        true,
		`[{"x":[{"a":1,"\u0061":2}]}]`: true,
		`{"ks":1,"\u212a\u017f":2}`:    true, // the Kelvin sign and the long s, which encoding/json folds too
	} {
		if err := usertext.CheckKeys([]byte(text)); (err != nil) != repeated {
			t.Errorf("CheckKeys(%s) = %v", text, err)
		}
	}
}
