package cone

import (
	"math/big"
	"math/bits"

	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// MaxDet is the most lattice points that a Parallelepiped may have.
const MaxDet = 1 << 30

// A Parallelepiped is the points Σ αᵢ·vᵢ/det, for generators vᵢ with determinant det, where
// αᵢ is in (0, det] if facet i is open, and in [0, det) if it is closed. Each lattice point
// of the half-open cone is one of its det lattice points plus a sum of generators, in just
// one way.
//
// The α of the lattice points make a group modulo det. Of that group's generators in
// Hermite form, the one with the most multiples is called the step. The points fall into
// arithmetic progressions with that step, and are numbered one progression after another.
//
// For example, the generators (0, 1) and (5, 2) have the degrees 1 and 2, and det is 5. The
// one progression is α = (0,0), (3,1), (1,2), (4,3), (2,4), with the degrees 0, 1, 1, 2, 2.
// Each step adds (3·1 + 1·2)/5 = 1 to the degree, less 1 when α₀ wraps around.
type Parallelepiped struct {
	Degrees []int // of the generators, each at most brion.MaxPeriod

	det   int
	open  []int // 1 or 0 for each facet
	group hermite.Group
	step  int // a row of the group

	// Scratch space.
	columns []int
	value   big.Int
	point   []int64     // α, less 1 at each open facet, so that it is in [0, det)
	jumps   [maxRun]int // what wrapping adds to the degree at each point of a run; zero between runs
}

// maxRun is the most points of a progression that are counted together.
const maxRun = 1 << 11

// Load sets p to the parallelepiped of a basis whose determinant is at most MaxDet, given
// the degree of every generator. A facet is open if the point inside is on its outer side.
func (p *Parallelepiped) Load(s *Basis, degrees []int, inside vec.Packed) {
	p.det, p.Degrees, p.open = int(s.Det.Int64()), p.Degrees[:0], p.open[:0]
	for i, generator := range s.Held {
		p.Degrees, p.open = append(p.Degrees, degrees[generator]), append(p.open, 0)
		if s.isNegative(i, inside, &p.value) {
			p.open[i] = 1
		}
	}
	if p.det == 1 {
		return
	}
	p.columns = s.appendColumns(p.columns[:0])
	p.group.Span(p.det, len(s.Held), p.columns)
	p.step = p.group.Pivots[0]
	for _, j := range p.group.Pivots {
		if p.multiples(j) > p.multiples(p.step) {
			p.step = j
		}
	}
}

// multiples returns how many multiples of row j of the group are needed.
func (p *Parallelepiped) multiples(j int) int { return p.det / p.group.Row(j)[j] }

// Steps returns the cost of loading p and counting its points.
func (p *Parallelepiped) Steps() int64 {
	n, progressions := int64(len(p.Degrees)), int64(0)
	if p.det > 1 {
		progressions = int64(p.det / p.multiples(p.step))
	}
	return 8*n*n + 32*n*progressions + int64(p.det)*(8+n)/4
}

// Count adds 1 to counts[k] for each lattice point of degree k.
func (p *Parallelepiped) Count(b *work.Budget, counts []int64) {
	if p.det == 1 {
		degree := 0
		for i, open := range p.open {
			degree += open * p.Degrees[i]
		}
		counts[degree]++
		return
	}
	for first, length := 0, p.multiples(p.step); first < p.det; {
		b.Spend(0)
		points := min(length-first%length, maxRun)
		p.seek(first)
		p.countRun(points, counts)
		first += points
	}
}

// seek sets p.point to the point with the given number. The multiples of the rows add up to
// less than det, so the sums are below det².
func (p *Parallelepiped) seek(number int) {
	p.point = p.point[:0]
	for _, open := range p.open {
		p.point = append(p.point, int64(p.det-open))
	}
	addRow := func(j int) {
		multiple := int64(number % p.multiples(j))
		number /= p.multiples(j)
		for i, alpha := range p.group.Row(j) {
			p.point[i] += multiple * int64(alpha)
		}
	}
	addRow(p.step)
	for _, j := range p.group.Pivots {
		if j != p.step {
			addRow(j)
		}
	}
	for i := range p.point {
		p.point[i] %= int64(p.det)
	}
}

// countRun counts the given number of points of a progression, from p.point on.
//
// The degree grows by a constant at each step, and jumps when some αᵢ wraps around. So it
// is enough to visit the wraps, which are on average a quarter as many as the αᵢ of all the
// points. They come at equal intervals of det/step, which are added up in fixed point.
func (p *Parallelepiped) countRun(points int, counts []int64) {
	det, end := int64(p.det), uint64(points)<<fractionBits
	var level, slope int64 // det times a degree, and so below 2³⁰·2¹⁸·2⁸ in size
	for i, alpha := range p.group.Row(p.step) {
		x, step, jump := p.point[i], int64(alpha), -p.Degrees[i]
		level += (x + int64(p.open[i])) * int64(p.Degrees[i])
		if 2*step > det { // it wraps less often going down
			x, step, jump = det-1-x, det-step, -jump
		}
		if slope -= step * int64(jump); step > 0 {
			p.markWraps(fixed(det-x+step-1, step), fixed(det, step), end, jump)
		}
	}
	degree, rise := int(level/det), int(slope/det)
	for _, jump := range p.jumps[:points] {
		degree += jump
		counts[degree]++
		degree += rise
	}
	clear(p.jumps[:points])
}

// markWraps adds a jump at each of the times first, first + interval, … before the end.
func (p *Parallelepiped) markWraps(first, interval, end uint64, jump int) {
	for t := first; t < end; t += interval {
		p.jumps[t>>fractionBits%maxRun] += jump
	}
}

const fractionBits = 48

// fixed returns a/step in fixed point, or maxRun if that is less, rounded up.
//
// A sum of up to maxRun of these is too large by at most 2⁻³⁷. The true sum is a multiple
// of 1/step > 2⁻³⁰, so the two have the same integer part.
func fixed(a, step int64) uint64 {
	n := uint64(min(a, maxRun*step))
	quotient, _ := bits.Div64(n>>(64-fractionBits), n<<fractionBits, uint64(step))
	return quotient + 1
}
