// Package testtable reads the tables of reference figures in testdata folders.
package testtable

import (
	"encoding/csv"
	"math/big"
	"os"
	"strconv"
	"strings"
	"testing"
)

// Read returns the rows of a tab-separated file, without its heading or the
// lines that start with '#'.
func Read(tb testing.TB, path string) [][]string {
	tb.Helper()
	f, err := os.Open(path)
	if err != nil {
		tb.Fatal(err)
	}
	defer f.Close()
	r := csv.NewReader(f)
	r.Comma, r.Comment = '\t', '#'
	rows, err := r.ReadAll()
	if err != nil || len(rows) < 2 {
		tb.Fatalf("%s: %d rows, error %v", path, len(rows), err)
	}
	return rows[1:]
}

// Ints returns the integers in a cell, which spaces separate.
func Ints(tb testing.TB, cell string) []int {
	tb.Helper()
	var values []int
	for _, field := range strings.Fields(cell) {
		n, err := strconv.Atoi(field)
		if err != nil {
			tb.Fatal(err)
		}
		values = append(values, n)
	}
	return values
}

// Rat returns the rational number in a cell.
func Rat(tb testing.TB, cell string) *big.Rat {
	tb.Helper()
	x, ok := new(big.Rat).SetString(cell)
	if !ok {
		tb.Fatalf("%q is not a number", cell)
	}
	return x
}
