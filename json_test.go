package demerit_test

import (
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/demerit/demerit/ehrhart"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/quasipoly"
	"github.com/demerit/demerit/sequence"
	"github.com/demerit/demerit/shard"
	"github.com/demerit/demerit/wreath"
)

// samples returns a value of each exported type, with content that its zero value lacks:
// first of the types that come back from JSON, and then of those that refuse.
func samples() (comeBack, refuse []any) {
	ctx := context.Background()
	p := must(partition.Parse("{{000,001,100,101}, {010,110}, {011,111}}"))
	m, barker := must(matrix.Monochrome(p)), must(sequence.Parse("+++++--++-+-+", sequence.Signs))
	poly, skew := must(moments.Central(3)), must(moments.ParseEnsemble("skew"))
	moment := moments.Moment{Ensemble: skew, Quantity: moments.DemeritFactor, Kind: moments.Cumulant, Order: 2}
	stats, rating := must(skew.Statistics(moments.Energy, 13)), must(skew.Rate(barker))
	family := must(moments.Ensemble{}.RateFamily(ctx, []sequence.Code{barker, barker}))
	half := []*big.Rat{big.NewRat(1, 2)}
	polytope := must(ehrhart.FromVertices([][]*big.Rat{half, {big.NewRat(3, 1)}}))
	_, element, _ := wreath.Canonical(p)
	comeBack = []any{
		p, p.Blocks()[1], p.Blocks()[1][1],
		m, matrix.Blue, *matrix.CheckMonochrome(m.Abs()).(*matrix.ConditionError),
		must(ehrhart.ParseSystem(ctx, "0 <= j < i < n")), polytope, polytope.Facets()[0], ehrhart.Relation(1),
		poly, must(poly.Series()), quasipoly.ByResidue, quasipoly.Style{Name: "f", Display: true},
		quasipoly.Statement{Numerator: poly, Base: poly, Halves: 3},
		barker, must(sequence.FromPhases(4, []int{0, 3})), sequence.Hex,
		must(sequence.Reader{Format: sequence.Signs}.Parse("+++-")),
		skew, moment, moment.Quantity, moment.Kind, must(moment.Formula()), must(stats.Skewness()),
		must(must(moment.Formula()).Expand(2)), rating, rating.Best, rating.Standing, family.Worst,
		shard.Split{Ensemble: skew, Order: 3, Count: 2}, shard.Part{Order: 3, Count: 1, Sum: poly, Ensemble: skew},
	}
	refuse = []any{
		must(matrix.Witness(p)), element, m.RREF(), must(matrix.DisplayOf(p)), must(ehrhart.NewSum()),
		must(sequence.Enumerate(ctx, 5)), sequence.Reader{}, sequence.Scanner{}, sequence.CodeRecord{},
		stats, family, must(moments.Classes(ctx, 2))[0],
	}
	return comeBack, refuse
}

func TestValuesComeBackFromJSON(t *testing.T) {
	comeBack, refuse := samples()
	for _, sample := range comeBack {
		for _, value := range []any{sample, reflect.Zero(reflect.TypeOf(sample)).Interface()} {
			back := reflect.New(reflect.TypeOf(value))
			data, err := json.Marshal(value)
			if err == nil {
				err = json.Unmarshal(data, back.Interface())
			}
			again, _ := json.Marshal(back.Elem().Interface())
			if err != nil || fmt.Sprint(back.Elem()) != fmt.Sprint(value) || string(again) != string(data) {
				t.Errorf("the %T %v is written as %s, and read as %v with error %v",
					value, value, data, back.Elem(), err)
			}
		}
	}
	for _, value := range refuse {
		if data, err := json.Marshal(value); err == nil {
			t.Errorf("a %T is written as %s", value, data)
		}
	}
}

// A new exported type fails here until it has a sample.
func TestEachExportedTypeHasASample(t *testing.T) {
	comeBack, refuse := samples()
	sampled := make(map[string]bool)
	for _, value := range append(comeBack, refuse...) {
		sampled[strings.TrimPrefix(fmt.Sprintf("%T", value), "*")] = true
	}
	seen := 0
	for _, path := range must(filepath.Glob("*/*.go")) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file := must(parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution))
		ast.Inspect(file, func(node ast.Node) bool {
			if spec, ok := node.(*ast.TypeSpec); ok && spec.Name.IsExported() {
				switch name := file.Name.Name + "." + spec.Name.Name; spec.Type.(type) {
				case *ast.FuncType, *ast.InterfaceType: // no value to store
				default:
					if seen++; !sampled[name] {
						t.Errorf("%s has no sample", name)
					}
				}
			}
			return true
		})
	}
	if seen != len(sampled) {
		t.Errorf("found %d exported types, and %d samples", seen, len(sampled))
	}
}
