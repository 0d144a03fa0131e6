package ehrhart

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"regexp"
	"slices"

	"github.com/demerit/demerit/internal/text/usertext"
)

// storedPolytope is the JSON form of a Polytope. It has either vertices or constraints.
type storedPolytope struct {
	Version      int         `json:"version"`
	Vertices     *[][]string `json:"vertices,omitempty"` // a pointer, so that an empty list is written
	Equations    [][]string  `json:"equations,omitempty"`
	Inequalities [][]string  `json:"inequalities,omitempty"`
}

// MarshalJSON stores p by its vertices or by its constraints, whichever are fewer. The
// numbers are exact, and each constraint is a row (a, b) for a·x = b or a·x ≤ b:
//
//	{"version":1,"vertices":[["0","0"],["0","1/2"],["1","0"]]}
//	{"version":1,"equations":[["1","1","1","1","2"]],"inequalities":[["0","0","-1","0","0"],…]}
//
// Equal polytopes give equal bytes. Numbers that are too long to read back give [ErrLimit].
func (p Polytope) MarshalJSON() ([]byte, error) {
	stored := storedPolytope{Version: 1}
	if len(p.shape.Vertices) <= len(p.shape.Facets)+len(p.shape.Equations) {
		stored.Vertices = &[][]string{}
		if _, err := homogenizePoints(p.Vertices()); err != nil {
			return nil, err
		}
		for _, v := range p.Vertices() {
			*stored.Vertices = append(*stored.Vertices, ratStrings(v))
		}
		return json.Marshal(stored)
	}
	for i, c := range slices.Concat(p.Equations(), p.Facets()) {
		if _, err := c.form(len(c.Coefficients)); err != nil {
			return nil, fmt.Errorf("ehrhart: constraint %d: %w", i, err)
		}
		if row := ratStrings(append(c.Coefficients, c.Bound)); c.Relation == Exactly {
			stored.Equations = append(stored.Equations, row)
		} else {
			stored.Inequalities = append(stored.Inequalities, row)
		}
	}
	return json.Marshal(stored)
}

// UnmarshalJSON sets *p to the polytope that [Polytope.MarshalJSON] wrote. It finds the other
// description afresh, within the limits on the size of a polytope, and cannot be cancelled.
// On an error, and for the JSON null, *p stays as it is.
func (p *Polytope) UnmarshalJSON(data []byte) error {
	var stored *storedPolytope
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	syntaxErr := json.Unmarshal(data, new(json.RawMessage)) // the decoder would ignore text after the value
	if err := cmp.Or(syntaxErr, usertext.CheckKeys(data), decoder.Decode(&stored)); err != nil {
		return fmt.Errorf("ehrhart: %w: stored polytope: %v", ErrInvalid, err)
	}
	if stored == nil {
		return nil
	}
	q, err := stored.polytope()
	if err == nil {
		*p = q
	}
	return err
}

func (s storedPolytope) polytope() (Polytope, error) {
	text := slices.Concat(s.Equations, s.Inequalities)
	switch {
	case s.Version != 1:
		return Polytope{}, fmt.Errorf("ehrhart: %w: stored polytope has version %d, want 1", ErrInvalid, s.Version)
	case (s.Vertices == nil) == (len(text) == 0):
		return Polytope{}, fmt.Errorf("ehrhart: %w: stored polytope needs either vertices or constraints", ErrInvalid)
	case s.Vertices != nil:
		text = *s.Vertices
	}
	rows := make([][]*big.Rat, len(text))
	for i, row := range text {
		for _, entry := range row {
			if !fraction.MatchString(entry) {
				return Polytope{}, fmt.Errorf("ehrhart: %w: stored polytope: %s is not a fraction such as \"-3/2\"",
					ErrInvalid, usertext.Excerpt(entry))
			}
			x, _ := new(big.Rat).SetString(entry)
			rows[i] = append(rows[i], x)
		}
	}
	if s.Vertices != nil {
		return FromVerticesContext(context.Background(), rows)
	}
	constraints := make([]Constraint, len(rows))
	for i, row := range rows {
		if len(row) > 0 { // an empty row is refused below, for its nil bound
			constraints[i] = Constraint{row[:len(row)-1], AtMost, row[len(row)-1]}
		}
		if i < len(s.Equations) {
			constraints[i].Relation = Exactly
		}
	}
	return FromConstraints(context.Background(), len(constraints[0].Coefficients), constraints)
}

// fraction matches what big.Rat's RatString writes. Its SetString would also read 010/3 as octal.
var fraction = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(/[1-9][0-9]*)?$`)

var errStoredSum = fmt.Errorf("ehrhart: %w: a Sum cannot be stored; store its Total", ErrInvalid)

// MarshalJSON returns an error, since a Sum is work in progress. Its [Sum.Total] can be stored.
func (*Sum) MarshalJSON() ([]byte, error) { return nil, errStoredSum }
