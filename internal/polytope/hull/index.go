package hull

import (
	"math/bits"

	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// A rayIndex finds, among some rays of a cone, those that lie on nearly all of a given
// set of forms. That search is where a hull of high dimension spends its time.
type rayIndex struct {
	rays    []ray
	members []int // indices of rays
	onForm  []Set // for each form, the positions in members of the rays on it; or nil
}

// indexedQueries is the least number of queries that repays the making of onForm. Tests
// change it.
var indexedQueries = 64

// indexNear returns an index of every ray that shares rank − 2 forms with one of the given
// rays, and usually of few others.
func (c *Cone) indexNear(rays []int) rayIndex {
	union := make(Set, len(c.forms)/64+1)
	for _, i := range rays {
		for k, word := range c.rays[i].tight {
			union[k] |= word
		}
	}
	x, nonzero := rayIndex{rays: c.rays}, union.nonzero()
	c.budget.Spend(int64(len(c.rays)) * int64(24+2*len(nonzero)))
	for i := range c.rays {
		if union.countCommon(c.rays[i].tight, nonzero) >= c.rank-2 {
			x.members = append(x.members, i)
		}
	}
	if len(rays) >= indexedQueries {
		tight, steps := make([]Set, len(x.members)), 8*int64(len(c.forms))
		for k, i := range x.members {
			tight[k] = c.rays[i].tight
			steps += 8 * int64(tight[k].Size())
		}
		c.budget.Spend(steps)
		x.onForm = Transpose(tight, len(c.forms))
	}
	return x
}

// sharing returns the members that lie on at least the given number of the forms, in
// their order.
func (x rayIndex) sharing(b *work.Budget, forms Set, least int) (found []int) {
	nonzero, size := forms.nonzero(), int64(forms.Size())
	scan := int64(len(x.members)) * int64(8+2*len(nonzero))
	if steps := int64(len(x.members)/64+1) * size * (size - int64(least) + 4); x.onForm != nil && steps < scan {
		b.Spend(steps)
		return x.sharingByWords(forms, least)
	}
	b.Spend(scan)
	for _, i := range x.members {
		if forms.countCommon(x.rays[i].tight, nonzero) >= least {
			found = append(found, i)
		}
	}
	return found
}

// sharingByWords is sharing for 64 members at a time, one to a bit. The forms are not
// fewer than least.
func (x rayIndex) sharingByWords(forms Set, least int) (found []int) {
	columns := vec.Pick(x.onForm, forms.Members())
	allowed := len(columns) - least
	missing := make([]uint64, allowed+1) // at k, the members that miss at most k of the forms so far
	for at := 0; 64*at < len(x.members); at++ {
		for k := range missing {
			missing[k] = 1<<min(64, len(x.members)-64*at) - 1
		}
		for _, column := range columns {
			var on, fewer uint64
			if at < len(column) {
				on = column[at]
			}
			for k, members := range missing {
				missing[k], fewer = members&on|fewer, members
			}
			if missing[allowed] == 0 {
				break
			}
		}
		for word := missing[allowed]; word != 0; word &= word - 1 {
			found = append(found, x.members[64*at+bits.TrailingZeros64(word)])
		}
	}
	return found
}
