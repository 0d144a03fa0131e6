package shard

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

// Merge returns the p-th moment of all binary sequences from its n parts in dir.
//
// Deprecated: Use [Split.Merge].
func Merge(dir string, p, n int) (quasipoly.Poly, error) {
	moment, err := Split{Order: p, Count: n}.Merge(dir)
	return moment.Numerator(), err
}

// Merge returns the moment from its parts in dir.
//
// It reads each file there whose name ends in ".shard", and goes by what the
// file holds, not by its name. Unless it finds each part exactly once and
// nothing else, it returns no sum, and an error with a line for each fault.
// The missing parts are listed as in "3,5-7".
//
// It then checks the sum against enumeration, as [moments.Ensemble.FromShards] does.
// A sum that fails gives [ErrForeign]: the files are sound, but do not belong together.
func (s Split) Merge(dir string) (moments.Formula, error) {
	want := place{Split: s}
	if err := want.check(); err != nil {
		return moments.Formula{}, fmt.Errorf("shard: %w", err)
	}
	names, err := fileNames(dir)
	if err != nil {
		return moments.Formula{}, fmt.Errorf("shard: %w", err)
	}
	var (
		moment quasipoly.Poly
		faults []error
		paths  = make([]string, s.Count) // where each part was found
		first  = true
	)
	for _, name := range names {
		path := filepath.Join(dir, name)
		at, sum, err := readFile(path)
		if err == nil && first && at.Split == s {
			want.scheme, first = at.scheme, false // any scheme will do, if all parts share it
		}
		if err == nil {
			err = at.checkSplit(want)
		}
		if err == nil && paths[at.index] != "" {
			err = fmt.Errorf("%w: part %d is also in %s", ErrRepeated, at.index, paths[at.index])
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("shard: %s: %w", path, err))
			continue
		}
		paths[at.index], moment = path, moment.Add(sum)
	}
	if missing := emptyRanges(paths); missing != "" {
		faults = append(faults, fmt.Errorf("shard: %s: %w: parts %s of %d", dir, ErrMissing, missing, s.Count))
	}
	if len(faults) > 0 {
		return moments.Formula{}, errors.Join(faults...)
	}
	sum, err := s.Ensemble.FromShards(s.Order, moment)
	if err != nil {
		return moments.Formula{}, fmt.Errorf("shard: %s: some part is %w: %w", dir, ErrForeign, err)
	}
	return sum, nil
}

// fileNames lists the shard files in dir. The "._" files are the metadata that macOS
// leaves on shared disks.
func fileNames(dir string) (names []string, err error) {
	files, err := os.ReadDir(dir)
	for _, file := range files {
		if name := file.Name(); strings.HasSuffix(name, extension) && !strings.HasPrefix(name, "._") {
			names = append(names, name)
		}
	}
	return names, err
}

// emptyRanges lists the indices of the empty strings, as in "3,5-7".
func emptyRanges(paths []string) string {
	var ranges []string
	for i := 0; i < len(paths); i++ {
		if paths[i] != "" {
			continue
		}
		text := strconv.Itoa(i)
		if i+1 < len(paths) && paths[i+1] == "" {
			for i+1 < len(paths) && paths[i+1] == "" {
				i++
			}
			text += "-" + strconv.Itoa(i)
		}
		ranges = append(ranges, text)
	}
	return strings.Join(ranges, ",")
}
