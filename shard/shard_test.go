package shard

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

var fourth = Split{Order: 4, Count: 5}

// A folder holds the fourth moment in five parts.
type folder struct {
	*testing.T
	dir string
}

func newFolder(t *testing.T) folder {
	f := folder{t, filepath.Join(t.TempDir(), "new")}
	for i := range 5 {
		if derived, err := fourth.Derive(context.Background(), f.dir, i); !derived || err != nil {
			t.Fatalf("Derive = %t, %v", derived, err)
		}
	}
	return f
}

func (f folder) path(i int) string { return filepath.Join(f.dir, fmt.Sprintf("mu4-%d-of-5.shard", i)) }

func (f folder) must(err error) {
	if f.Helper(); err != nil {
		f.Fatal(err)
	}
}

// edit writes what change makes of part i's file to the path to.
func (f folder) edit(i int, to string, change func([]byte) []byte) {
	data, err := os.ReadFile(f.path(i))
	f.must(err)
	f.must(os.WriteFile(to, change(data), 0o666))
}

func (f folder) replace(i int, old, new string) {
	f.edit(i, f.path(i), func(data []byte) []byte { return bytes.Replace(data, []byte(old), []byte(new), 1) })
}

func (f folder) store(i int, at place) {
	data, err := encode(at, quasipoly.Poly{})
	f.must(err)
	f.must(os.WriteFile(f.path(i), data, 0o666))
}

func ensemble(name string) moments.Ensemble {
	e, err := moments.ParseEnsemble(name)
	if err != nil {
		panic(err)
	}
	return e
}

func checkMerge(t *testing.T, dir string, p, n int) {
	t.Helper()
	want, _ := moments.Central(p)
	got, err := Merge(dir, p, n)
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("error %v (-want +got):\n%s", err, diff)
	}
}

func TestMergeNamesEachFault(t *testing.T) {
	for name, test := range map[string]struct {
		harm   func(folder)
		want   error
		names  string
		mended bool // by running Derive again
	}{
		"missing": {func(f folder) {
			for _, i := range []int{0, 2, 3} {
				f.must(os.Remove(f.path(i)))
			}
		}, ErrMissing, "parts 0,2-3 of 5", true},
		"cut short": {func(f folder) { f.must(os.Truncate(f.path(1), 200)) }, ErrDamaged, "mu4-1-of-5", true},
		"empty":     {func(f folder) { f.must(os.Truncate(f.path(1), 0)) }, ErrDamaged, "mu4-1-of-5", true},
		"too large": {func(f folder) { f.must(os.Truncate(f.path(1), maxFileBytes+1)) }, ErrDamaged, "over",
			true},
		"a changed digit": {func(f folder) { f.replace(2, `"denominator":"`, `"denominator":"1`) }, ErrDamaged,
			"checksum", true},
		"a changed place": {func(f folder) { f.replace(2, `"index":2`, `"index":3`) }, ErrDamaged, "checksum", true},
		"no such place":   {func(f folder) { f.store(2, place{fourth, byEnsemble, 5}) }, ErrDamaged, "part 5", true},
		"other JSON": {func(f folder) { f.replace(2, "demerit shard", "quasipoly") }, ErrDamaged,
			"not a shard file", true},
		"a later version": {func(f folder) { f.replace(3, `"version":2`, `"version":3`) }, ErrVersion, "version 3",
			false},
		"another order": {func(f folder) { f.store(0, place{Split{Order: 3, Count: 5}, byEnsemble, 0}) },
			ErrForeign, "order 3", false},
		"another count": {func(f folder) { f.store(4, place{Split{Order: 4, Count: 6}, byEnsemble, 4}) },
			ErrForeign, "in 6 parts", false},
		"another scheme": {func(f folder) { f.store(4, place{fourth, byClasses, 4}) }, ErrForeign, "scheme 1",
			false},
		"another ensemble": {func(f folder) { f.store(4, place{Split{ensemble("skew"), 4, 5}, byEnsemble, 4}) },
			ErrForeign, "ensemble skew, not binary", false},
		"a changed ensemble": {func(f folder) { f.replace(2, "binary", "psk2") }, ErrDamaged, "checksum", true},
		"repeated": {func(f folder) { f.edit(1, f.path(4), bytes.Clone) }, ErrRepeated, "part 1 is also in",
			false},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFolder(t)
			test.harm(f)
			got, err := Merge(f.dir, 4, 5)
			if !errors.Is(err, test.want) || !strings.Contains(err.Error(), test.names) || got.Degree() >= 0 {
				t.Fatalf("Merge = %v, error %v, want %v and %q", got, err, test.want, test.names)
			}
			var rerun error
			for i := range 5 {
				_, err := fourth.Derive(context.Background(), f.dir, i)
				rerun = errors.Join(rerun, err)
			}
			if (rerun == nil) != test.mended {
				t.Fatalf("the rerun gave the error %v", rerun)
			}
			if test.mended {
				checkMerge(t, f.dir, 4, 5)
			} else if _, err := Merge(f.dir, 4, 5); !errors.Is(err, test.want) {
				t.Errorf("the rerun replaced a sound file: error %v", err)
			}
		})
	}
}

// A part that says the right place and has the right checksum may still be wrong.
func TestMergeChecksTheSum(t *testing.T) {
	f := newFolder(t)
	f.store(4, place{fourth, byEnsemble, 4})
	_, err := fourth.Merge(f.dir)
	_, deprecated := Merge(f.dir, 4, 5)
	for _, err := range []error{err, deprecated} {
		if !errors.Is(err, ErrForeign) || !strings.Contains(err.Error(), "but enumeration gives") {
			t.Errorf("got %v, want the check against enumeration to fail", err)
		}
	}
}

func TestMergeIgnoresWhatDoesNotMatter(t *testing.T) {
	f := newFolder(t)
	f.must(os.Rename(f.path(0), filepath.Join(f.dir, "renamed.shard")))
	for _, stray := range []string{"mu4-1-of-5.shard.0123.tmp", "._mu4-1-of-5.shard", "notes.txt"} {
		f.must(os.WriteFile(filepath.Join(f.dir, stray), []byte("{"), 0o666))
	}
	f.edit(1, f.path(1), func(data []byte) []byte {
		pretty := bytes.NewBufferString("\uFEFF")
		f.must(json.Indent(pretty, data, "", "  "))
		return bytes.ReplaceAll(pretty.Bytes(), []byte("\n"), []byte("\r\n"))
	})
	checkMerge(t, f.dir, 4, 5)
}

func TestDeriveSkipsAFinishedPart(t *testing.T) {
	f := newFolder(t)
	derived, err := fourth.Derive(context.Background(), f.dir, 2, moments.Progress(func(stage string, _, _ int64) {
		t.Errorf("it started on %s", stage)
	}))
	if derived || err != nil {
		t.Errorf("Derive = %t, %v", derived, err)
	}
}

func TestCancelledDeriveLeavesNoFile(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	dir := t.TempDir()
	_, err := Derive(ctx, dir, 5, 0, 2, moments.Progress(func(string, int64, int64) { cancel() }))
	if files, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(files) > 0 {
		t.Errorf("error %v, files %v", err, files)
	}
}

func TestDeriveChecksBeforeItWorks(t *testing.T) {
	f, ctx := newFolder(t), context.Background()
	if _, err := Derive(ctx, filepath.Join(f.path(0), "below a file"), 8, 0, 1); err == nil {
		t.Error("no error for a folder that cannot be made")
	}
	for at, want := range map[[3]int]error{
		{-1, 0, 1}: ErrInvalid, {8, 0, 0}: ErrInvalid, {8, 2, 2}: ErrInvalid, {8, -1, 2}: ErrInvalid,
		{9, 0, 1}: ErrLimit, {8, 0, isom.MaxParts + 1}: ErrLimit,
	} {
		if _, err := Derive(ctx, f.dir, at[0], at[1], at[2]); !errors.Is(err, want) {
			t.Errorf("%v: error %v", at, err)
		}
		if _, err := (Split{Order: at[0], Count: at[2]}).Derive(ctx, f.dir, at[1]); !errors.Is(err, want) {
			t.Errorf("%v: a Split's error is %v", at, err)
		}
	}
}

func TestDeriveRefusesAnotherSplit(t *testing.T) {
	f := newFolder(t)
	f.must(os.Remove(f.path(2)))
	for _, s := range []Split{{Order: 3, Count: 5}, {Order: 4, Count: 6}, {ensemble("psk2"), 4, 5}} {
		if derived, err := s.Derive(context.Background(), f.dir, 2); derived || !errors.Is(err, ErrForeign) {
			t.Errorf("%v: Derive = %t, %v", s, derived, err)
		}
	}
	_, err := Derive(context.Background(), f.dir, 5, 0, 1) // the function does not look
	f.must(err)
	if _, err := fourth.Derive(context.Background(), f.dir, 2); !errors.Is(err, ErrForeign) ||
		!strings.Contains(err.Error(), "mu5-0-of-1") {
		t.Errorf("beside a stray part: error %v", err)
	}
}

func TestDeriveFinishesASplitOfScheme1(t *testing.T) {
	f := folder{t, t.TempDir()}
	f.must(os.CopyFS(f.dir, os.DirFS("testdata/v1")))
	f.must(os.Remove(filepath.Join(f.dir, "mu5-1-of-3.shard")))
	f.must(os.Truncate(filepath.Join(f.dir, "mu5-0-of-3.shard"), 9))
	for i := range 3 {
		_, err := Split{Order: 5, Count: 3}.Derive(context.Background(), f.dir, i)
		f.must(err)
	}
	checkSameFiles(t, f.dir, "testdata/v1")
}

// The files in testdata/v2 must not be written again. They pin the format, and each
// kind of split on every platform.
func TestVersion2(t *testing.T) {
	for name, p := range map[string]int{"binary": 5, "skew": 3, "cross-periodic-psk4": 4} {
		s, stored, dir := Split{ensemble(name), p, 3}, "testdata/v2/"+name, t.TempDir()
		m := moments.Moment{Ensemble: s.Ensemble, Quantity: moments.SSAC, Kind: moments.CentralMoment, Order: p}
		want, _ := m.Formula()
		if got, err := s.Merge(stored); err != nil || !got.Equal(want) || got.Moment() != m {
			t.Errorf("%s: Merge = %v, %v", name, got, err)
		}
		for i := range s.Count {
			if _, err := s.Derive(context.Background(), dir, i, moments.Workers(i+1)); err != nil {
				t.Fatal(err)
			}
		}
		checkSameFiles(t, dir, stored)
	}
	if part, err := Read("testdata/v2/skew/mu3-2-of-3.shard"); part.String() != "part 2 of 3 of moment "+
		"3 in the ensemble skew" {
		t.Errorf("Read = %v, %v", part, err)
	}
}

func checkSameFiles(t *testing.T, dir, stored string) {
	t.Helper()
	names, err := fileNames(stored)
	if len(names) == 0 {
		t.Fatalf("%s has no parts: error %v", stored, err)
	}
	for _, name := range names {
		got, _ := os.ReadFile(filepath.Join(dir, name))
		if want, err := os.ReadFile(filepath.Join(stored, name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s/%s is derived as %s, error %v", stored, name, got, err)
		}
	}
}

// The files in testdata/v1 were stored by the release a260b2f, and must not be
// written again. They pin the format, and the split on every platform.
func TestVersion1(t *testing.T) {
	checkMerge(t, "testdata/v1", 5, 3)
	for i := range 3 {
		//lint:ignore SA1019 Version 1 holds the parts of this function.
		sum, err := moments.Derive(context.Background(), 5, moments.Shard(i, 3))
		if err != nil {
			t.Fatal(err)
		}
		got, err := Read(fmt.Sprintf("testdata/v1/mu5-%d-of-3.shard", i))
		if diff := cmp.Diff(Part{Order: 5, Index: i, Count: 3, Sum: sum}, got); diff != "" || err != nil {
			t.Errorf("error %v (-derived +stored):\n%s", err, diff)
		}
	}
}
