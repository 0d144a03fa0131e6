package shard

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/system/atomicfile"
	"github.com/demerit/demerit/moments"
)

const extension = ".shard"

// A Split is a central moment of SSAC, to be derived in parts.
type Split struct {
	Ensemble moments.Ensemble
	Order    int // p
	Count    int // of the parts
}

// Derive works out part i by [moments.Ensemble.Derive], whose options it takes, and
// stores it in dir, which it creates if need be. If dir holds parts that the function
// [Derive] stored, it goes on with those instead. If dir holds another split, it
// returns [ErrForeign] at once.
//
// It reports false, and does nothing, if the part's file is there already. It
// replaces a damaged file, but never one from another split or a later release.
func (s Split) Derive(ctx context.Context, dir string, i int, opts ...moments.Option) (derived bool, err error) {
	at := place{s, byEnsemble, i}
	if err = at.check(); err == nil {
		at.scheme, err = s.schemeIn(dir)
	}
	if err != nil {
		return false, fmt.Errorf("shard: %w", err)
	}
	return at.derive(ctx, dir, opts)
}

// Derive is like [Split.Derive] for the p-th moment of all binary sequences in n parts,
// but takes part i from [moments.Derive], and looks at no other file in dir.
//
// Deprecated: Use [Split.Derive], whose parts cost far less in all. It also finishes a
// split that this function began.
func Derive(ctx context.Context, dir string, p, i, n int, opts ...moments.Option) (derived bool, err error) {
	at := place{Split{Order: p, Count: n}, byClasses, i}
	if err := at.check(); err != nil {
		return false, fmt.Errorf("shard: %w", err)
	}
	return at.derive(ctx, dir, opts)
}

// schemeIn returns the scheme by which to go on with s in dir. Each part asks, so of
// the files that are named as parts of s it reads only one.
func (s Split) schemeIn(dir string) (scheme, error) {
	names, err := fileNames(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return 0, err
	}
	want, found := place{Split: s, scheme: byEnsemble}, false
	prefix, suffix := s.nameAround()
	for _, name := range names {
		if found && strings.HasPrefix(name, prefix) && strings.HasSuffix(name, suffix) {
			continue
		}
		path := filepath.Join(dir, name)
		at, _, err := readFile(path)
		if errors.Is(err, ErrDamaged) {
			continue
		}
		if !found && at.scheme == byClasses {
			want.scheme = byClasses
		}
		if found, err = true, cmp.Or(err, at.checkSplit(want)); err != nil {
			return 0, fmt.Errorf("%s: %w", path, err)
		}
	}
	return want.scheme, nil
}

// nameAround returns what stands before and after the index in a file's name.
func (s Split) nameAround() (prefix, suffix string) {
	return fmt.Sprintf("mu%d-", s.Order), fmt.Sprintf("-of-%d%s", s.Count, extension)
}

func (at place) derive(ctx context.Context, dir string, opts []moments.Option) (derived bool, err error) {
	prefix, suffix := at.nameAround()
	path := filepath.Join(dir, fmt.Sprint(prefix, at.index, suffix))
	if done, err := holds(path, at); err != nil {
		return false, fmt.Errorf("shard: %s: %w", path, err)
	} else if done {
		return false, nil
	}

	// Find out now, not after hours of work, whether the file can be written.
	if err = os.MkdirAll(dir, 0o777); err == nil {
		err = atomicfile.Check(path)
	}
	if err != nil {
		return false, fmt.Errorf("shard: %w", err)
	}

	derive := at.Ensemble.Derive
	if at.scheme == byClasses {
		//lint:ignore SA1019 Stored parts of this scheme add up with no others.
		derive = moments.Derive
	}
	sum, err := derive(ctx, at.Order, append(slices.Clip(opts), moments.Shard(at.index, at.Count))...)
	if err != nil {
		return false, err
	}
	data, err := encode(at, sum)
	if err == nil {
		err = atomicfile.Write(path, data)
	}
	if err != nil {
		return false, fmt.Errorf("shard: %w", err)
	}
	return true, nil
}

// holds reports whether the file holds the wanted part. It gives an error for a
// file that must not be replaced.
func holds(path string, want place) (bool, error) {
	at, _, err := readFile(path)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, ErrDamaged):
		return false, nil
	case err != nil:
		return false, err
	case at.index != want.index:
		return false, fmt.Errorf("%w: it holds part %d, not %d", ErrForeign, at.index, want.index)
	}
	return true, at.checkSplit(want)
}
