package pool

import "fmt"

const (
	defaultMemory = 6e9
	minMemory     = 1 << 20
)

// Memory is a caller's budget in bytes for a whole computation. Zero stands for the default.
type Memory int64

// Check reports a budget that is too small to work in.
func (m Memory) Check() error {
	if m != 0 && m < minMemory {
		return fmt.Errorf("memory budget of %d bytes, want at least %d, or 0 for the default", m, minMemory)
	}
	return nil
}

// ForPools returns the bytes that pools may hold. It is a little under half of the budget, since
// Go's collector lets the heap grow to twice what is live.
func (m Memory) ForPools() int64 {
	if m == 0 {
		m = defaultMemory
	}
	return int64(m) / 20 * 9
}

// Part returns one of n equal parts of the budget.
func (m Memory) Part(n int64) Memory { return Memory(max(m.ForPools()/9*20/n, 1)) }
