package moments

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"sync"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/quasipoly"
)

// The orders that take more than a fraction of a second to derive are stored. The
// eighth takes hours, so it is not listed here: docs/formulas.md has its command.
//
//go:generate go run ../internal/cmd/generate 6 7
//go:generate go run ../internal/cmd/generate -ensemble skew 4 5
//go:generate go run ../internal/cmd/generate -ensemble symmetric 4 5
//go:generate go run ../internal/cmd/generate -ensemble cross-binary 6 7
//go:generate go run ../internal/cmd/generate -ensemble periodic-binary 5 6
//go:generate go run ../internal/cmd/generate -ensemble psk4 5 6
//go:generate go run ../internal/cmd/generate -ensemble unimodular 5 6

//go:embed formulas/*.json
var stored embed.FS

// MaxOrder returns the greatest order that [Central] and the statistics accept.
// It is 8, and a later release may raise it.
func MaxOrder() int { return Ensemble{}.MaxOrder() }

// Central returns μ_p, the p-th central moment of SSAC over all 2^ℓ binary
// sequences, as a function of the length ℓ ≥ 0, for 0 ≤ p ≤ [MaxOrder].
// Central(0) is 1 and Central(1) is 0. [Moment.Formula] gives the moments of other
// quantities and ensembles.
//
// Up to the paper's order 4, the first call evaluates Proposition 4.13 with the
// packages partition, wreath, matrix, ehrhart and quasipoly, in about a tenth of a
// second. Order 5 is derived by [Moment.Derive], which is tuned, as quickly. Higher
// orders take from seconds to hours to derive, so they are read from embedded files.
// Results are remembered, and Central is safe for concurrent use.
func Central(p int) (quasipoly.Poly, error) { return Ensemble{}.central(p) }

// Central returns the p-th central moment of SSAC over e, for p from 0 to
// [Ensemble.MaxOrder].
//
// Deprecated: Use [Moment.Formula]. The quasi-polynomial that Central returns also has
// values at the lengths that e lacks, such as the even ones for skew, and those mean
// nothing. [Formula.Eval] refuses them.
func (e Ensemble) Central(p int) (quasipoly.Poly, error) { return e.central(p) }

func (e Ensemble) central(p int) (quasipoly.Poly, error) {
	if err := e.checkOrder(p, e.MaxOrder()); err != nil {
		return quasipoly.Poly{}, err
	}
	e = e.sameMoments(p)
	return remembered(Moment{Ensemble: e, Kind: CentralMoment, Order: p}, func() (quasipoly.Poly, error) {
		return e.find(p)
	})
}

// find returns a central moment of SSAC in the quickest way.
func (e Ensemble) find(p int) (quasipoly.Poly, error) {
	file := fmt.Sprintf("formulas/%v-central%d.json", e, p)
	switch {
	case e == Ensemble{} && p <= maxComposed:
		return compose(context.Background(), p)
	case e.symmetry == diagram.Antisymmetric:
		// Negating every other term keeps SSAC, and makes such a sequence symmetric.
		moment, err := Ensemble{symmetry: diagram.Symmetric}.central(p)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		return e.simplest(moment)
	case e == Ensemble{}:
		file = fmt.Sprintf("formulas/central%d.json", p)
	}
	data, err := stored.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		return e.Derive(context.Background(), p)
	}
	var moment quasipoly.Poly
	if err == nil { // the formula is the last value in the file, and cutting it out saves two passes
		_, data, _ = bytes.Cut(data, []byte(`"moment":`))
		err = moment.UnmarshalJSON(bytes.TrimSuffix(data, []byte("}\n")))
	}
	return moment, err
}

// known maps each Moment that has been asked for to a function that finds its
// numerator once. The zero Quantity stands for SSAC as it is derived.
var known sync.Map

func remembered(name Moment, find func() (quasipoly.Poly, error)) (quasipoly.Poly, error) {
	once, ok := known.Load(name)
	if !ok {
		once, _ = known.LoadOrStore(name, sync.OnceValues(find))
	}
	return once.(func() (quasipoly.Poly, error))()
}
