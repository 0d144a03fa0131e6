package moments

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"sync"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/quasipoly"
)

// The orders that take more than a fraction of a second to derive are stored.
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

const maxKnown = 7

// MaxOrder returns the greatest order that [Central] and the statistics accept.
// It is 7, and a later release may raise it.
func MaxOrder() int { return maxKnown }

// Central returns μ_p, the p-th central moment of SSAC over all 2^ℓ binary
// sequences, as a function of the length ℓ ≥ 0, for 0 ≤ p ≤ [MaxOrder].
// Central(0) is 1 and Central(1) is 0.
//
// The first call for an order up to 5 runs [Derive], which takes a fraction of
// a second. Higher orders come in milliseconds from embedded files that Derive
// wrote. Results are remembered, and Central is safe for concurrent use.
func Central(p int) (quasipoly.Poly, error) { return Ensemble{}.Central(p) }

// Central returns the p-th central moment of SSAC over e, for p from 0 to
// [Ensemble.MaxOrder], as a function of the lengths that e has. Like the function
// [Central], it answers within a second, and is safe for concurrent use.
func (e Ensemble) Central(p int) (quasipoly.Poly, error) {
	if err := e.checkOrder(p, e.MaxOrder()); err != nil {
		return quasipoly.Poly{}, err
	}
	e = e.sameMoments()
	return remembered(Moment{Ensemble: e, Kind: CentralMoment, Order: p}, func() (quasipoly.Poly, error) { return e.find(p) })
}

func (e Ensemble) find(p int) (quasipoly.Poly, error) {
	if e.symmetry == diagram.Antisymmetric { // negating every other term makes a sequence symmetric
		moment, err := Ensemble{symmetry: diagram.Symmetric}.Central(p)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		return e.simplest(moment)
	}
	prefix := e.String() + "-"
	if e == (Ensemble{}) {
		prefix = ""
	}
	data, err := stored.ReadFile(fmt.Sprintf("formulas/%scentral%d.json", prefix, p))
	if errors.Is(err, fs.ErrNotExist) {
		return e.Derive(context.Background(), p)
	}
	var file struct{ Moment quasipoly.Poly }
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	return file.Moment, err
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
