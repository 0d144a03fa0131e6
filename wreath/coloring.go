package wreath

import "slices"

// A coloring sorts the slots into cells, which are in order. The colour of a
// slot is the number of slots in the cells before its own.
//
// All that is done to a coloring commutes with W(p): if an element takes one
// partition and coloring to another, it also takes the results to each other.
// That is all that the search relies on. The hashes below only split cells and
// choose between branches, so a collision can cost time but never a result.
type coloring []byte

// refine splits cells until the slots of each cell have equal neighbourhoods. The
// neighbourhood of a slot is the colours in its block, together with the colours of
// the other slots of its equation and those in their blocks. It returns a hash of
// all the neighbourhoods. Slot i lies in block labels[i].
func (c coloring) refine(labels []int) (digest uint64) {
	var blockBuffer, slotBuffer, keyBuffer [4 * maxEquations]uint64
	blocks, slots, keys := blockBuffer[:len(c)], slotBuffer[:len(c)], keyBuffer[:len(c)]
	neighbour := func(i, j int) uint64 { // the hash of a slot j in the equation of slot i
		if labels[i] == labels[j] {
			return mix(slots[j])
		}
		return slots[j]
	}
	for split := true; split; {
		clear(blocks)
		for i, b := range labels {
			slots[i] = mix(uint64(c[i]))
			blocks[b] += slots[i]
		}
		for i, b := range labels {
			slots[i] = mix(slots[i] + mix(blocks[b]))
		}
		// A key holds the old colour, then 48 bits of that hash, then the slot.
		for i := range keys {
			hash := mix(slots[i] + mix(neighbour(i, i^1)+mix(neighbour(i, i^2)+neighbour(i, i^3))))
			keys[i] = uint64(c[i])<<56 | hash>>16<<8 | uint64(i)
		}
		slices.Sort(keys)
		split, digest = false, 0
		start := 0
		for k, key := range keys {
			if key>>8 != keys[start]>>8 {
				start = k
			}
			split = split || c[byte(key)] != byte(start)
			c[byte(key)] = byte(start)
			digest += key >> 8
		}
	}
	return digest
}

// mix scrambles the bits of x, as one step of the SplitMix64 generator does.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// targetCell returns the slots of the first cell that has more than one, or nil
// if every slot has a colour of its own.
func (c coloring) targetCell() []byte {
	var sizes [4 * maxEquations]byte
	for _, color := range c {
		sizes[color]++
	}
	target := slices.IndexFunc(sizes[:len(c)], func(n byte) bool { return n > 1 })
	var cell []byte
	for i, color := range c {
		if int(color) == target {
			cell = append(cell, byte(i))
		}
	}
	return cell
}

// individualize returns a copy of c in which the slot has a cell to itself, just
// before the rest of its old cell.
func (c coloring) individualize(slot byte) coloring {
	d := slices.Clone(c)
	for i := range d {
		if c[i] == c[slot] && i != int(slot) {
			d[i]++
		}
	}
	return d
}

// sorter returns the element that puts equations, sides and places in the order
// of their least colours, for a coloring in which each slot has its own.
func (c coloring) sorter() Element {
	byColor := make([]byte, len(c))
	for i, color := range c {
		byColor[color] = byte(i)
	}
	var placed [maxEquations]bool
	source := make([]byte, 0, len(c))
	for _, i := range byColor {
		if placed[i/4] {
			continue
		}
		placed[i/4] = true
		j := i ^ 2
		if c[j^1] < c[j] {
			j ^= 1
		}
		source = append(source, i, i^1, j, j^1)
	}
	return Element{string(source)}.Inverse()
}
