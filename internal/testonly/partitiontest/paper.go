// Package partitiontest holds what the tests of several packages share about
// partitions: the classes that Katz and Ramirez publish (arXiv:2307.14281),
// random partitions, a plain search for solutions, and checks on errors.
package partitiontest

import (
	"testing"

	"github.com/demerit/demerit/partition"
)

// A Class is an isomorphism class as the paper gives it.
type Class struct {
	Name             string
	Blocks           string // the representative
	Size, Stabilizer int64
}

// Isom2 is Isom(2), from Examples 4.6 and 5.14. The first representative is also
// the partition of the examples in Section 2.
var Isom2 = []Class{
	{"C1", "{{000,001,100,101}, {010,110}, {011,111}}", 8, 16},
	{"C2", "{{000,100}, {001,101}, {010,110}, {011,111}}", 8, 16},
}

// Isom3 is Isom(3), from Lemmas 8.1 and 8.2 and Appendix E.
var Isom3 = []Class{
	{"C1", "{{000,001,110,200}, {100,101,010,201}, {011,210}, {111,211}}", 384, 8},
	{"C2", "{{000,001,100,101}, {010,200}, {011,201}, {110,210}, {111,211}}", 96, 32},
	{"C3", "{{000,001,110,210}, {100,101}, {200,201}, {010,111}, {011,211}}", 192, 16},
	{"C4", "{{000,001,100,200}, {010,110}, {011,210}, {101,211}, {111,201}}", 768, 4},
	{"C5", "{{000,001}, {100,101}, {200,201}, {110,211}, {210,011}, {010,111}}", 64, 48},
	{"C6", "{{000,001}, {100,101}, {010,200}, {011,210}, {110,201}, {111,211}}", 192, 16},
	{"C7", "{{000,110}, {001,111}, {100,210}, {101,211}, {200,010}, {201,011}}", 64, 48},
	{"C8", "{{000,111}, {010,101}, {100,211}, {110,201}, {200,011}, {210,001}}", 256, 12},
}

// Parse returns the partition that text spells, or ends the test.
func Parse(t testing.TB, text string) partition.Partition {
	t.Helper()
	p, err := partition.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}
