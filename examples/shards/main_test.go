package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

// shards runs a command line in dir, and returns its two outputs.
func shards(t *testing.T, dir, line string) (stdout, stderr string, err error) {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	var out strings.Builder
	runErr := run(context.Background(), append(strings.Fields(line), "-dir", dir), &out, log)
	logged, err := os.ReadFile(log.Name())
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), string(logged), runErr
}

func TestDeriveResumeAndMerge(t *testing.T) {
	dir := t.TempDir()
	if _, _, err := shards(t, dir, "derive -p 4 -n 3 -i 1"); err != nil {
		t.Fatal(err)
	}
	if out, _, err := shards(t, dir, "merge -p 4 -n 3"); out != "" || err == nil ||
		!strings.Contains(err.Error(), "parts 0,2 of 3") {
		t.Errorf("an early merge printed %q, error %v", out, err)
	}
	if _, log, err := shards(t, dir, "derive -p 4 -n 3"); err != nil ||
		!strings.Contains(log, "part 1 of 3: already there") {
		t.Errorf("the rerun logged %q, error %v", log, err)
	}
	out, _, err := shards(t, dir, "merge -p 4 -n 3")
	if err != nil {
		t.Fatal(err)
	}
	got, err := quasipoly.Parse(out)
	if want, _ := moments.Central(4); err != nil || !got.Equal(want) {
		t.Errorf("merge printed %s, error %v", out, err)
	}
}

func TestBadCommandLines(t *testing.T) {
	for line, want := range map[string]string{
		"derive -n 3":                 "give the order",
		"derive -p 4":                 "number of parts",
		"derive -p 9 -n 3":            "order 9",
		"derive -p 4 -n 3 -i 3":       "part 3, want 0 to 2",
		"derive -p 4 -n 3 -i -1":      "part -1",
		"merge -p 4 -n 3 -format pdf": "unknown format",
		"split -p 4 -n 3":             "derive, merge or check",
		"derive -p 4 -n 3 extra":      "unexpected argument",
	} {
		if _, log, err := shards(t, t.TempDir(), line); err == nil || !strings.Contains(log+err.Error(), want) {
			t.Errorf("%s: error %v, message %q, want %q", line, err, log, want)
		}
	}
}
