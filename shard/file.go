package shard

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/demerit/demerit/internal/text/usertext"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

const (
	formatName   = "demerit shard"
	maxFileBytes = 64 << 20
)

// A header is what every version of the format starts with.
type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// A record is a file. Version 1 has no ensemble.
type record struct {
	header
	Ensemble string          `json:"ensemble,omitempty"`
	Order    int             `json:"order"`
	Scheme   scheme          `json:"scheme"`
	Index    int             `json:"index"`
	Count    int             `json:"count"`
	SHA256   string          `json:"sha256"`
	Sum      json.RawMessage `json:"sum"`
}

// checksum covers all that the record says, but not its white space.
func (r *record) checksum() (string, error) {
	var text bytes.Buffer
	if r.Ensemble != "" {
		text.WriteString(r.Ensemble + " ")
	}
	fmt.Fprintln(&text, r.Version, r.Order, r.Scheme, r.Index, r.Count)
	err := json.Compact(&text, r.Sum)
	return fmt.Sprintf("%x", sha256.Sum256(text.Bytes())), err
}

// encode writes the oldest version that can hold the part, so that a release which
// began a split can still merge it.
func encode(at place, sum quasipoly.Poly) (data []byte, err error) {
	r := record{header: header{formatName, 1}, Order: at.Order, Scheme: at.scheme, Index: at.index, Count: at.Count}
	if at.scheme != byClasses {
		r.Version, r.Ensemble = 2, at.Ensemble.String()
	}
	if r.Sum, err = sum.MarshalJSON(); err != nil {
		return nil, err
	}
	if r.SHA256, err = r.checksum(); err != nil {
		return nil, err
	}
	data, err = json.Marshal(r)
	return append(data, '\n'), err
}

func decode(data []byte) (at place, sum quasipoly.Poly, err error) {
	damaged := func(cause string) (place, quasipoly.Poly, error) {
		return place{}, quasipoly.Poly{}, fmt.Errorf("%w: %s", ErrDamaged, cause)
	}
	text, err := usertext.Decode(string(data))
	if err != nil {
		return damaged(err.Error())
	}
	data = []byte(text)
	var r record
	switch err := json.Unmarshal(data, &r.header); {
	case err != nil:
		return damaged("it is not whole JSON: " + err.Error())
	case r.Format != formatName:
		return damaged("it is not a shard file")
	case r.Version != 1 && r.Version != 2:
		return at, sum, fmt.Errorf("%w %d: this release reads versions 1 and 2", ErrVersion, r.Version)
	}
	if err := json.Unmarshal(data, &r); err != nil {
		return damaged(err.Error())
	}
	if checksum, err := r.checksum(); err != nil || checksum != r.SHA256 {
		return damaged("its checksum is wrong")
	}
	at = place{Split{Order: r.Order, Count: r.Count}, r.Scheme, r.Index}
	if r.Version > 1 {
		if at.Ensemble, err = moments.ParseEnsemble(r.Ensemble); err != nil { // the file is sound, so it must stay
			return at, sum, fmt.Errorf("%w: this release has no ensemble %q", ErrVersion, r.Ensemble)
		}
	}
	if err := at.check(); err != nil {
		return damaged(err.Error())
	}
	if err := sum.UnmarshalJSON(r.Sum); err != nil {
		return damaged(err.Error())
	}
	return at, sum, nil
}

func readFile(path string) (place, quasipoly.Poly, error) {
	f, err := os.Open(path)
	if err != nil {
		return place{}, quasipoly.Poly{}, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxFileBytes+1))
	if len(data) > maxFileBytes {
		err = fmt.Errorf("%w: it is over %d bytes", ErrDamaged, maxFileBytes)
	}
	if err != nil {
		return place{}, quasipoly.Poly{}, err
	}
	return decode(data)
}
