// Package normaliz calls libnormaliz, so that a benchmark can time it beside
// package ehrhart in one process. It needs cgo and Debian's libnormaliz-dev, and is
// a module of its own so that the library does not.
package normaliz

// #cgo CXXFLAGS: -O2 -std=c++14
// #cgo LDFLAGS: -lnormaliz -leanticxx -leantic -lgmpxx -lgmp
// int count_section(int rows, int cols, const long long *entries, long length, long long *count);
import "C"

import "errors"

// count finds the quasi-polynomial of the solutions of m·x = 0 in a cube, on
// one thread, and returns its value for the cube [0,length)ᵗ.
func count(m [][]int, length int) (int64, error) {
	var entries []C.longlong
	for _, row := range m {
		for _, a := range row {
			entries = append(entries, C.longlong(a))
		}
	}
	var value C.longlong
	if C.count_section(C.int(len(m)), C.int(len(m[0])), &entries[0], C.long(length), &value) != 0 {
		return 0, errors.New("normaliz: no quasi-polynomial")
	}
	return int64(value), nil
}
