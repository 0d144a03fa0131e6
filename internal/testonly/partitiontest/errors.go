package partitiontest

import (
	"errors"
	"strings"
	"testing"
)

// Err returns the error of a call that also returns a value.
func Err[T any](_ T, err error) error { return err }

// Refusals returns a function that checks an error of the named package. The
// error must start with that name, wrap the sentinel, and hold the words that
// name its cause and its place.
func Refusals(t testing.TB, pkg string) func(got, sentinel error, words string) {
	return func(got, sentinel error, words string) {
		t.Helper()
		if !errors.Is(got, sentinel) || !strings.HasPrefix(got.Error(), pkg+": ") ||
			!strings.Contains(got.Error(), words) {
			t.Errorf("got the error %q, want one from %s that wraps %q and says %q", got, pkg, sentinel, words)
		}
	}
}

// Panics reports whether f panics.
func Panics(f func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	f()
	return false
}
