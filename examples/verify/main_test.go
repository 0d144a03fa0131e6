package main

import (
	"context"
	"errors"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

func TestRun(t *testing.T) {
	stderr, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	defer stderr.Close()
	for _, c := range []struct {
		args     string
		agreeing int
		err      error
	}{
		{"-to 16", 17, nil},
		{"-p 3 -from 20 -to 21 -workers 1", 2, nil},
		{"-from 29", 1, nil},
		{"-ensemble skew -to 12", 6, nil},
		{"-ensemble cross-periodic-unimodular -to 3", 4, nil},
		{"-ensemble skew -from 4 -to 4", 0, moments.ErrInvalid},
		{"-ensemble skew -p 6", 0, command.ErrUsage},
		{"-ensemble psk4 -to 30", 0, command.ErrUsage},
		{"-p 99", 0, command.ErrUsage},
		{"-from 5 -to 4", 0, command.ErrUsage},
		{"-to 51", 0, command.ErrUsage},
		{"-workers -1", 0, sequence.ErrInvalid},
	} {
		var out strings.Builder
		err := run(context.Background(), strings.Fields(c.args), &out, stderr)
		if got := strings.Count(out.String(), "agree\n"); got != c.agreeing || !errors.Is(err, c.err) {
			t.Errorf("%s: %d lengths agree, with error %v; want %d and %v", c.args, got, err, c.agreeing, c.err)
		}
	}
}

func TestCompareCatchesWrongFormulas(t *testing.T) {
	zero := new(big.Rat)
	for want, err := range map[string]error{
		"the mean is 45 by formula, but 0 by count": compare(moments.Ensemble{}, 5, zero, nil),
		"central moment 0 is 1 by formula, but 0 by count": compare(moments.Ensemble{}, 5, big.NewRat(45, 1),
			[]*big.Rat{zero}),
	} {
		if err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
