package normaliz

import (
	"context"
	"strings"
	"testing"

	"github.com/demerit/demerit/ehrhart"
	"github.com/demerit/demerit/internal/testonly/testtable"
	"github.com/demerit/demerit/matrix"
)

// box is count, by this library.
func box(rows [][]int, length int) (int64, error) {
	m, err := matrix.New(rows)
	if err != nil {
		return 0, err
	}
	f, err := ehrhart.Box(context.Background(), m)
	return f.Eval(int64(length)).Num().Int64(), err
}

type section struct {
	rows [][]int
	at12 int64
}

func readSections(tb testing.TB) (sections []section) {
	for _, line := range testtable.Read(tb, "../../ehrhart/testdata/sections.tsv") {
		s := section{at12: testtable.Rat(tb, line[3]).Num().Int64()}
		for _, row := range strings.Split(line[0], ";") {
			s.rows = append(s.rows, testtable.Ints(tb, row))
		}
		sections = append(sections, s)
	}
	return sections
}

func countAll(tb testing.TB, sections []section, counter func([][]int, int) (int64, error)) {
	for _, s := range sections {
		if got, err := counter(s.rows, 12); got != s.at12 || err != nil {
			tb.Fatalf("%v: count %d, error %v, want %d", s.rows, got, err, s.at12)
		}
	}
}

func TestBothCountTheSame(t *testing.T) {
	countAll(t, readSections(t), count)
	countAll(t, readSections(t), box)
}

// BenchmarkSections counts all 972 sections. Run it with -cpu 1.
func BenchmarkSections(b *testing.B) {
	sections := readSections(b)
	run := func(name string, counter func([][]int, int) (int64, error)) {
		b.Run(name, func(b *testing.B) {
			for range b.N {
				countAll(b, sections, counter)
			}
		})
	}
	run("libnormaliz", count)
	run("Box", box)
}
