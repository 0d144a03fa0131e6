package polytope

import (
	"math/bits"
	"slices"
)

// A crowd is some of the rays of a description. It finds those that lie on nearly all
// of a given set of forms, which is where a hull of high dimension spends its time.
type crowd struct {
	rays    []ray
	members []int // indices of rays
	onForm  []set // for each form, the places in members of the rays on it; or nil
}

// indexedQueries is the least number of queries that repays an index. Tests change it.
var indexedQueries = 64

// newCrowd returns a crowd of c's rays, for about the given number of queries.
func (c *description) newCrowd(members []int, queries int) (crowd, error) {
	all := crowd{rays: c.rays, members: members}
	if queries < indexedQueries {
		return all, nil
	}
	tight, steps := make([]set, len(members)), 8*int64(len(c.forms))
	for k, i := range members {
		tight[k] = c.rays[i].tight
		steps += 8 * int64(tight[k].size())
	}
	all.onForm = transpose(tight, len(c.forms))
	return all, c.meter.spend(steps)
}

// sharing returns the members that lie on at least the given number of the forms, in
// their order.
func (c crowd) sharing(m *meter, forms set, least int) ([]int, error) {
	sparse, size := forms.sparse(), int64(forms.size())
	scan := int64(len(c.members)) * sparse.steps()
	if index := int64(len(c.members)/64+1) * size * (size - int64(least) + 4); c.onForm != nil && index < scan {
		return c.byIndex(forms, least), m.spend(index)
	}
	var found []int
	for _, i := range c.members {
		if sparse.shared(c.rays[i].tight) >= least {
			found = append(found, i)
		}
	}
	return found, m.spend(scan)
}

// byIndex is sharing, for 64 members at a time. There are at least least forms.
func (c crowd) byIndex(forms set, least int) (found []int) {
	columns := pick(c.onForm, slices.Collect(forms.all()))
	spare := len(columns) - least
	within := make([]uint64, spare+1) // the members that are off at most k of the forms so far
	for at := 0; 64*at < len(c.members); at++ {
		for k := range within {
			within[k] = 1<<min(64, len(c.members)-64*at) - 1
		}
		for _, column := range columns {
			var on, fewer uint64
			if at < len(column) {
				on = column[at]
			}
			for k, members := range within {
				within[k], fewer = members&on|fewer, members
			}
			if within[spare] == 0 {
				break
			}
		}
		for word := within[spare]; word != 0; word &= word - 1 {
			found = append(found, c.members[64*at+bits.TrailingZeros64(word)])
		}
	}
	return found
}
