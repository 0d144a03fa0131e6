package command

import (
	"flag"

	"github.com/demerit/demerit/moments"
)

// Ensemble defines the flag -ensemble.
func Ensemble(flags *flag.FlagSet) *moments.Ensemble {
	e := new(moments.Ensemble)
	flags.Func("ensemble", "the `name` of the ensemble: skew, symmetric, antisymmetric, or\n"+
		"[cross-][periodic-] before binary, pskM or unimodular (default binary)", func(name string) (err error) {
		*e, err = moments.ParseEnsemble(name)
		return err
	})
	return e
}
