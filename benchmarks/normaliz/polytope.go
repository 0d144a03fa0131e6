package normaliz

// #include <stdlib.h>
// #include "polytope.h"
import "C"

import (
	"errors"
	"runtime"
	"slices"
	"unsafe"
)

// A polytope is given by its vertices or by its constraints. The row (q, x) is
// the vertex x/q, and the row (b, a) says that b + a·x is at least or exactly 0.
type polytope struct {
	vertices, inequalities, equations [][]int64
}

// seriesAt finds the Ehrhart series of p, and returns its coefficient of zⁿ.
func (p polytope) seriesAt(n int) (string, error) { return p.solve(C.SERIES, n) }

// volume returns the normalized volume of p.
func (p polytope) volume() (string, error) { return p.solve(C.VOLUME, 0) }

// points returns the number of lattice points of p.
func (p polytope) points() (string, error) { return p.solve(C.POINTS, 0) }

// solve runs libnormaliz on GOMAXPROCS threads.
func (p polytope) solve(asked C.question, dilation int) (string, error) {
	rows := slices.Concat(p.vertices, p.inequalities)
	entries := slices.Concat(slices.Concat(rows, p.equations)...)
	answer := C.solve_polytope(C.problem{
		asked:     asked,
		vertices:  C.int(len(p.vertices)),
		rows:      C.int(len(rows)),
		equations: C.int(len(p.equations)),
		cols:      C.int(len(rows[0])),
		dilation:  C.int(dilation),
		threads:   C.int(runtime.GOMAXPROCS(0)),
	}, (*C.longlong)(unsafe.Pointer(&entries[0])))
	if answer == nil {
		return "", errors.New("normaliz: no answer")
	}
	defer C.free(unsafe.Pointer(answer))
	return C.GoString(answer), nil
}
