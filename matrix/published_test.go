package matrix_test

import (
	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
)

// A publishedRun holds the matrices of a run of Procedure 5.13 by Katz and
// Ramirez (arXiv:2307.14281), under their names. Semicolons part the rows.
type publishedRun struct {
	absolute, monochrome, display map[string]string

	// The monochrome matrices that fail by a row of Hamming weight 2, that fail
	// by two rows at distance 2, and that survive, in the order of the classes.
	byWeight, byDistance, survivors string
	classes                         []pt.Class
}

// example5_14 is the run for p = 2.
var example5_14 = publishedRun{
	absolute: map[string]string{
		"A": "2 1 1; 2 1 1",
		"B": "2 0 1 1; 0 2 1 1",
		"C": "1 1 1 1; 1 1 1 1",
	},
	monochrome: map[string]string{
		"A1": "2 -1 -1; 2 -1 -1",
		"B1": "2 0 -1 -1; 0 2 -1 -1",
		"C1": "1 1 -1 -1; 1 1 -1 -1",
		"C2": "1 1 -1 -1; 1 -1 1 -1",
	},
	display: map[string]string{
		"A1": "2 -1r -1b; 2 -1r -1b",
		"C1": "1r 1b -1r -1b; 1r 1b -1r -1b",
	},
	byWeight:   "C2",
	byDistance: "B1",
	survivors:  "A1 C1",
	classes:    pt.Isom2,
}

// appendixD is the run for p = 3.
var appendixD = publishedRun{
	absolute: map[string]string{
		"A": "2 0 1 1; 2 1 0 1; 2 1 1 0",
		"B": "2 1 1 0; 2 1 0 1; 0 2 1 1",
		"C": "2 1 0 1; 1 2 0 1; 1 1 2 0",
		"D": "2 1 1 0; 1 2 0 1; 1 1 1 1",
		"E": "2 0 0 1 1; 2 0 1 0 1; 0 2 1 1 0",
		"F": "2 1 1 0 0; 2 0 0 1 1; 0 1 1 1 1",
		"G": "2 0 0 1 1; 1 2 0 1 0; 1 0 2 0 1",
		"H": "2 0 1 1 0; 1 2 0 0 1; 1 0 1 1 1",
		"I": "2 1 1 0 0; 1 1 0 1 1; 1 0 1 1 1",
		"J": "2 0 0 0 1 1; 0 2 0 1 0 1; 0 0 2 1 1 0",
		"K": "2 0 1 1 0 0; 0 2 0 0 1 1; 0 0 1 1 1 1",
		"L": "2 1 1 0 0 0; 0 1 0 1 1 1; 0 0 1 1 1 1",
		"M": "1 1 1 1 0 0; 1 1 0 0 1 1; 0 0 1 1 1 1",
	},
	monochrome: map[string]string{
		"A1": "2 0 -1 -1; 2 -1 0 -1; 2 -1 -1 0",
		"B1": "2 -1 -1 0; 2 -1 0 -1; 0 2 -1 -1",
		"C1": "2 -1 0 -1; -1 2 0 -1; -1 -1 2 0",
		"D1": "2 -1 -1 0; -1 2 0 -1; 1 1 -1 -1",
		"D2": "2 -1 -1 0; -1 2 0 -1; 1 -1 1 -1",
		"D3": "2 -1 -1 0; -1 2 0 -1; 1 -1 -1 1",
		"E1": "2 0 0 -1 -1; 2 0 -1 0 -1; 0 2 -1 -1 0",
		"F1": "2 -1 -1 0 0; 2 0 0 -1 -1; 0 1 1 -1 -1",
		"F2": "2 -1 -1 0 0; 2 0 0 -1 -1; 0 1 -1 1 -1",
		"G1": "2 0 0 -1 -1; -1 2 0 -1 0; -1 0 2 0 -1",
		"H1": "2 0 -1 -1 0; -1 2 0 0 -1; 1 0 1 -1 -1",
		"H2": "2 0 -1 -1 0; -1 2 0 0 -1; 1 0 -1 -1 1",
		"I1": "2 -1 -1 0 0; 1 1 0 -1 -1; 1 0 1 -1 -1",
		"I2": "2 -1 -1 0 0; 1 1 0 -1 -1; 1 0 -1 1 -1",
		"I3": "2 -1 -1 0 0; 1 -1 0 1 -1; 1 0 1 -1 -1",
		"I4": "2 -1 -1 0 0; 1 -1 0 1 -1; 1 0 -1 1 -1",
		"I5": "2 -1 -1 0 0; 1 -1 0 1 -1; 1 0 -1 -1 1",
		"J1": "2 0 0 0 -1 -1; 0 2 0 -1 0 -1; 0 0 2 -1 -1 0",
		"K1": "2 0 -1 -1 0 0; 0 2 0 0 -1 -1; 0 0 1 1 -1 -1",
		"K2": "2 0 -1 -1 0 0; 0 2 0 0 -1 -1; 0 0 1 -1 1 -1",
		"L1": "2 -1 -1 0 0 0; 0 1 0 1 -1 -1; 0 0 1 1 -1 -1",
		"L2": "2 -1 -1 0 0 0; 0 1 0 1 -1 -1; 0 0 1 -1 1 -1",
		"M1": "1 1 -1 -1 0 0; -1 -1 0 0 1 1; 0 0 1 1 -1 -1",
		"M2": "1 1 -1 -1 0 0; 1 1 0 0 -1 -1; 0 0 1 -1 1 -1",
		"M3": "1 1 -1 -1 0 0; 1 -1 0 0 1 -1; 0 0 1 -1 1 -1",
		"M4": "1 -1 1 -1 0 0; 1 -1 0 0 1 -1; 0 0 1 -1 1 -1",
		"M5": "1 -1 -1 1 0 0; -1 1 0 0 1 -1; 0 0 1 -1 -1 1",
	},
	display: map[string]string{
		"D1": "2 -1r -1b 0; -1r 2 0 -1b; 1r 1b -1r -1b",
		"F1": "2 -1r -1b 0 0; 2 0 0 -1r -1b; 0 1r 1b -1r -1b",
		"G1": "2 0 0 -1r -1b; -1r 2 0 -1b 0; -1r 0 2 0 -1b",
		"I5": "2 -1r -1b 0 0; 1r -1r 0 1b -1b; 1r 0 -1r -1b 1b",
		"J1": "2 0 0 0 -1b -1r; 0 2 0 -1r 0 -1b; 0 0 2 -1b -1r 0",
		"K2": "2 0 -1r -1b 0 0; 0 2 0 0 -1r -1b; 0 0 1r -1r 1b -1b",
		"M1": "1r 1b -1r -1b 0 0; -1r -1b 0 0 1r 1b; 0 0 1r 1b -1r -1b",
		"M5": "1r -1r -1b 1b 0 0; -1b 1b 0 0 1r -1r; 0 0 1r -1r -1b 1b",
	},
	byWeight:   "A1 B1 C1 D2 D3 E1 F2 H2 I2 I3 I4 L2 M2 M3 M4",
	byDistance: "H1 I1 K1 L1",
	survivors:  "D1 F1 G1 I5 J1 K2 M1 M5",
	classes:    pt.Isom3,
}
