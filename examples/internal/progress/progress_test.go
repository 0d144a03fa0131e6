package progress

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestLine(t *testing.T) {
	var out strings.Builder
	now := time.Unix(0, 0)
	l := &line{w: &out, now: func() time.Time { return now }}
	l.report("rows", 1, 8)
	l.report("rows", 2, 8) // too soon
	now = now.Add(interval)
	l.report("rows", 4, 8)
	l.report("rows", 8, 8) // the end of a stage is always shown
	l.report("sum", 3, 0)
	l.clear()
	l.clear()

	want := []string{"", "rows: 1 of 8 (12%)", "rows: 4 of 8 (50%)", "rows: 8 of 8 (100%)", "sum: 3             ",
		"      ", ""}
	if diff := cmp.Diff(want, strings.Split(out.String(), "\r")); diff != "" {
		t.Errorf("drawn lines (-want +got):\n%s", diff)
	}
}

func TestTerminalLeavesAFileEmpty(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	report, clearLine := Terminal(f)
	report("rows", 1, 2)
	clearLine()
	if got, err := os.ReadFile(f.Name()); err != nil || len(got) > 0 {
		t.Errorf("the file holds %q, %v; want nothing", got, err)
	}
}
