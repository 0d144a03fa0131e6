package matrix

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A ConditionError says which condition of one of the paper's criteria a matrix
// fails, and where. Conditions are tried in the paper's order, and the first
// failure is reported. It wraps [ErrInvalid].
type ConditionError struct {
	Criterion string // such as "Lemma 5.10"
	Condition int    // 1, 2 or 3 for (i), (ii) or (iii); 0 in Corollary B.2, which has only one
	Rows      []int  // the rows at fault; for a Hamming weight or distance, rows of the RREF
	Cols      []int  // the columns at fault; for those, the two unknowns that are forced equal
	Reason    string // the fault in words
}

// Error names the criterion and the condition, and gives the reason.
func (e *ConditionError) Error() string {
	condition := ""
	if e.Condition > 0 {
		condition = "(" + strings.Repeat("i", min(e.Condition, 3)) + ")"
	}
	return fmt.Sprintf("matrix: %s%s fails: %s", e.Criterion, condition, e.Reason)
}

// Unwrap returns [ErrInvalid].
func (e *ConditionError) Unwrap() error { return ErrInvalid }

// CheckPartition applies Lemma 5.6. The blocks of d form a partition exactly if
//
//	(i)  apart from zeros, each row holds 2 or else both of 1r and 1b,
//	     and -2 or else both of -1r and -1b;
//	(ii) no column is zero.
func (d Display) CheckPartition() error {
	return check("Lemma 5.6", d.rowsAmong(partitionRows), d.Mono().columnSums(false))
}

// CheckGELO applies Lemma 5.7. The blocks of d form a globally even, locally
// odd partition exactly if
//
//	(i)  the rows are as in Lemma 5.6, but none holds both 2 and -2;
//	(ii) the absolute values in each column have a positive, even sum.
func (d Display) CheckGELO() error {
	return check("Lemma 5.7", d.rowsAmong(displayRows), d.Mono().columnSums(true))
}

// CheckContributory applies Lemma 5.10. The blocks of d form a contributory
// partition exactly if conditions (i) and (ii) of [Display.CheckGELO] hold, and
//
//	(iii) the monochrome matrix passes the test of Corollary B.2.
func (d Display) CheckContributory() error {
	m := d.Mono()
	return check("Lemma 5.10", d.rowsAmong(displayRows), m.columnSums(true), m.noneForcedEqual)
}

// CheckMonochrome applies Corollary 5.11. A matrix is the monochrome matrix of
// a contributory partition exactly if
//
//	(i)   apart from zeros, each row holds 2, -1, -1 or -2, 1, 1 or 1, 1, -1, -1;
//	(ii)  the absolute values in each column have a positive, even sum;
//	(iii) it passes the test of Corollary B.2.
func CheckMonochrome(m Int) error {
	return check("Corollary 5.11", m.rowsAmong(monochromeRows), m.columnSums(true), m.noneForcedEqual)
}

// CheckAbsolute applies Corollary 5.12. If a p×t matrix is the absolute matrix
// of a contributory partition, then
//
//	(i)   3 ≤ t ≤ 2p, and t ≥ 4 if p is odd;
//	(ii)  apart from zeros, each row holds 2, 1, 1 or 1, 1, 1, 1;
//	(iii) each column has a positive, even sum.
//
// The converse is false. Condition (i) is meant for p ≥ 1, so the 0×0 matrix
// of the empty partition passes.
func CheckAbsolute(m Int) error {
	return check("Corollary 5.12", m.columnCount, m.rowsAmong(absoluteRows), m.columnSums(true))
}

// CheckDistinct applies Corollary B.2 to a matrix whose row sums are all zero.
// The system Mx = 0 has a solution in distinct natural numbers exactly if, in
// the reduced row echelon form, no row has Hamming weight 2 and no two rows have
// Hamming distance 2. If a row sum is not zero the corollary says nothing, and
// the error wraps [ErrUndefined].
func CheckDistinct(m Int) error {
	for i, row := range m.bigRows() {
		var sum big.Int
		for _, x := range row {
			sum.Add(&sum, x)
		}
		if sum.Sign() != 0 {
			return fmt.Errorf("matrix: %w: Corollary B.2 needs row sums of zero, but row %d has the sum %v",
				ErrUndefined, i, &sum)
		}
	}
	if fault := m.noneForcedEqual(); fault != nil {
		fault.Criterion = "Corollary B.2"
		return fault
	}
	return nil
}

// A condition returns the place and the reason of its first fault, or nil.
type condition func() *ConditionError

// check tries the conditions of a criterion in order.
func check(criterion string, conditions ...condition) error {
	for k, c := range conditions {
		if fault := c(); fault != nil {
			fault.Criterion, fault.Condition = criterion, k+1
			return fault
		}
	}
	return nil
}

// The entries other than zero that the rows of each kind of matrix may hold.
var (
	partitionRows  = append([]string{"2 -2"}, displayRows...)
	displayRows    = []string{"2 -1r -1b", "-2 1r 1b", "1r 1b -1r -1b"}
	monochromeRows = []string{"2 -1 -1", "-2 1 1", "1 1 -1 -1"}
	absoluteRows   = []string{"2 1 1", "1 1 1 1"}
)

func (d Display) rowsAmong(kinds []string) condition { return rowsAmong(kinds, d.cells(d.entryText)) }
func (m Int) rowsAmong(kinds []string) condition     { return rowsAmong(kinds, m.cells(m.entryText)) }

// rowsAmong is the condition that each row is of one of the kinds, apart from
// its zeros and its order.
func rowsAmong(kinds []string, rows [][]string) condition {
	return func() *ConditionError {
		for i, row := range rows {
			entries := slices.DeleteFunc(slices.Clone(row), func(x string) bool { return x == "0" })
			sorted := slices.Sorted(slices.Values(entries))
			if !slices.ContainsFunc(kinds, func(kind string) bool {
				return slices.Equal(sorted, slices.Sorted(slices.Values(strings.Fields(kind))))
			}) {
				return &ConditionError{Rows: []int{i}, Reason: fmt.Sprintf(
					"apart from zeros, row %d holds %v, want [%s], in any order", i, entries,
					strings.Join(kinds, "] or ["))}
			}
		}
		return nil
	}
}

// columnSums is the condition that the absolute values in each column have a
// positive sum, and if asked an even one. It follows a condition on the rows,
// so the entries lie between -2 and 2.
func (m Int) columnSums(even bool) condition {
	return func() *ConditionError {
		for j := range m.cols {
			var sum int64
			for i := range m.rows {
				x := m.words[m.index(i, j)]
				sum += max(x, -x)
			}
			switch {
			case sum == 0:
				return &ConditionError{Cols: []int{j}, Reason: fmt.Sprintf("column %d is zero", j)}
			case even && sum%2 != 0:
				return &ConditionError{Cols: []int{j},
					Reason: fmt.Sprintf("the absolute values in column %d have the odd sum %d", j, sum)}
			}
		}
		return nil
	}
}

// columnCount is the condition of Lemma 5.2(ii) on the number of blocks.
func (s shape) columnCount() *ConditionError {
	least, most := 3+s.rows%2, 2*s.rows
	switch {
	case s.cols > most:
		return &ConditionError{Reason: fmt.Sprintf("t = %d columns, want at most %d for p = %d", s.cols, most, s.rows)}
	case s.cols < least && s.rows > 0:
		return &ConditionError{Reason: fmt.Sprintf("t = %d columns, want at least %d for p = %d",
			s.cols, least, s.rows)}
	}
	return nil
}

// noneForcedEqual is the condition of Corollary B.2. As the row sums are zero, a
// vector of weight 2 in the row space says that two unknowns are equal.
func (m Int) noneForcedEqual() *ConditionError {
	r := m.RREF().num // the denominator changes no weight or distance
	rows := slices.DeleteFunc(r.bigRows(), func(row []*big.Int) bool {
		return !slices.ContainsFunc(row, func(x *big.Int) bool { return x.Sign() != 0 })
	})
	fault := func(what string, rows, cols []int) *ConditionError {
		return &ConditionError{Rows: rows, Cols: cols, Reason: fmt.Sprintf(
			"in the reduced row echelon form, %s, so unknowns %d and %d are equal", what, cols[0], cols[1])}
	}
	for i, row := range rows {
		if cols := differences(row, Zero(1, m.cols).bigRows()[0]); len(cols) == 2 {
			return fault(fmt.Sprintf("row %d has Hamming weight 2", i), []int{i}, cols)
		}
	}
	for k, row := range rows {
		for i, above := range rows[:k] {
			if cols := differences(above, row); len(cols) == 2 {
				return fault(fmt.Sprintf("rows %d and %d have Hamming distance 2", i, k), []int{i, k}, cols)
			}
		}
	}
	return nil
}

// differences returns the columns in which two rows differ.
func differences(u, v []*big.Int) []int {
	var cols []int
	for j := range u {
		if u[j].Cmp(v[j]) != 0 {
			cols = append(cols, j)
		}
	}
	return cols
}
