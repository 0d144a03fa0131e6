package seqtext

import (
	"strconv"
	"strings"
	"unicode"
)

// A Role is what the name of a column, a key or a number says that it holds.
type Role int

const (
	noRole Role = iota
	labelRole
	sequenceRole

	Length
	Energy
	Merit
	Demerit
	Peak
	Decibels
)

var roles = func() map[string]Role {
	m := make(map[string]Role)
	for role, names := range map[Role]string{
		labelRole:    "name label id prn",
		sequenceRole: "sequence sequences seq code codes bits bitstring spins signs runs runlength runlengths hex solution",
		Length:       "n l ℓ len length sequencelength codelength",
		Energy:       "e energy sidelobeenergy",
		Merit:        "f fn mf merit meritfactor",
		Demerit:      "demerit demeritfactor",
		Peak:         "psl peak peaksidelobe peaksidelobelevel",
		Decibels:     "psldb peaksidelobedb peaksidelobeleveldb",
	} {
		for _, name := range strings.Fields(names) {
			m[name] = role
		}
	}
	return m
}()

// roleOf looks up a name, whatever its case, spaces and punctuation, and with or
// without "best" before it.
func roleOf(name string) Role {
	if len(name) > 40 {
		return noRole
	}
	return roles[strings.TrimPrefix(strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name), "best")]
}

// roleFor is roleOf for a name whose value has a grade. A value that is surely a
// sequence is no label and no merit factor, though both may be called f.
func roleFor(name string, g grade) Role {
	if role := roleOf(name); g < sure || role != labelRole && role != Merit {
		return role
	}
	return noRole
}

func (r Role) isClaim() bool { return r >= Length }

// String names the measure of a claim.
func (r Role) String() string {
	return [...]string{"length", "energy", "merit factor", "demerit factor", "peak sidelobe", "peak sidelobe in dB"}[r-Length]
}

// A Claim is a number that a file gives for a measure of a sequence.
type Claim struct {
	Role Role
	Text string
}

// Claimed returns the text of the entry's first claim in a role.
func (e Entry) Claimed(role Role) (text string, ok bool) {
	for _, c := range e.Claims {
		if c.Role == role {
			return c.Text, true
		}
	}
	return "", false
}

// isEnergyAlone reports whether the claims of an entry can stand for a sequence.
func (f Finder) isEnergyAlone(e Entry) bool {
	_, energy := e.Claimed(Energy)
	_, length := e.Claimed(Length)
	return energy && (length || f.Lengths) && f.Column == ""
}

// splitIndex splits a name such as "x#7", "s[7]" or "7".
func splitIndex(name string) (stem string, index int, ok bool) {
	name = strings.TrimRight(name, "])")
	stem = strings.TrimRight(name, "0123456789")
	if digits := name[len(stem):]; digits != "" && len(digits) <= 8 {
		index, _ = strconv.Atoi(digits)
		stem = strings.TrimRight(stem, "#_[( ")
		return stem, index, strings.TrimLeftFunc(stem, isNameRune) == ""
	}
	return "", 0, false
}

func isNameRune(c rune) bool { return c == '_' || unicode.IsLetter(c) }

// numbered returns the longest range of three or more names such as x1, x2, x3,
// which name the terms of one sequence. It is empty if there is none.
func numbered(names []string) (from, to int) {
	for i, j := 0, 1; i < len(names); i, j = j, j+1 {
		stem, first, ok := splitIndex(names[i])
		for ; ok && j < len(names); j++ {
			if s, index, ok := splitIndex(names[j]); !ok || s != stem || index != first+j-i {
				break
			}
		}
		if j-i >= max(3, to-from) && first <= 1 && roleOf(stem) == noRole {
			from, to = i, j
		}
	}
	return from, to
}
