package isom

import (
	"context"
	"testing"

	"github.com/demerit/demerit/internal/count/lattice"
)

// No order is known to outgrow machine words, so this test makes them smaller.
func TestAKernelThatDoesNotFitIsAnError(t *testing.T) {
	seeds, err := Seeds(context.Background(), 4)
	if err != nil {
		t.Fatal(err)
	}
	defer func(bound int64) { lattice.MaxEntry = bound }(lattice.MaxEntry)
	lattice.MaxEntry = 2
	var search Search
	for i := 0; i < len(seeds) && err == nil; i++ {
		err = search.Classes(context.Background(), seeds[i], func(*Class) error { return nil })
	}
	if err == nil {
		t.Error("no error")
	}
}
