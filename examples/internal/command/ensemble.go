package command

import (
	"flag"

	"github.com/demerit/demerit/moments"
)

// Ensemble defines the flag -ensemble.
func Ensemble(flags *flag.FlagSet) *moments.Ensemble {
	e := new(moments.Ensemble)
	flags.TextVar(e, "ensemble", *e, "the `name` of the ensemble: skew, symmetric, antisymmetric, or\n"+
		"[cross-][periodic-] before binary, pskM (or bpsk, qpsk, 8psk) or unimodular")
	return e
}
