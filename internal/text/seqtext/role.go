package seqtext

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Role is what the name of a field says that it holds.
type Role int

const (
	noRole Role = iota
	sequenceRole
	labelRole
	counterRole // a number that says nothing about a sequence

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
		sequenceRole: "sequence sequences seq code codes bits bitstring spins signs runs runlength runlengths hex " +
			"solution phases",
		labelRole: "name label id prn",
		counterRole: "count counts num occurrences shots evals evaluations iter iteration iterations step steps " +
			"seed trial time seconds rate weight weights index",
		Length:   "n l ℓ len length size sequencelength codelength",
		Energy:   "e es emin ebest eopt energy energies sidelobeenergy",
		Merit:    "f fn mf merit merits meritfactor meritfactors",
		Demerit:  "demerit demeritfactor",
		Peak:     "psl peak peaksidelobe peaksidelobelevel",
		Decibels: "psldb peakdb peaksidelobedb peaksidelobeleveldb",
	} {
		for _, name := range strings.Fields(names) {
			m[name] = role
		}
	}
	return m
}()

// qualifiers are the words that do not change the meaning of a name.
var qualifiers = strings.Fields("best found final min minimum lowest opt optimal value claimed reported stated known " +
	"computed measured achieved labs")

// roleOf looks up a name, whatever its case and punctuation. If the name has other words
// besides a known one, as "start_energy" has, the role is not exact.
func roleOf(name string) (role Role, exact bool) {
	if role, ok := roles[name]; ok || len(name) > 80 || !hasLetter(name) {
		return role, ok && name != "size"
	}
	words := slices.DeleteFunc(wordsOfName(name), func(w string) bool { return slices.Contains(qualifiers, w) })
	if role, ok := roles[strings.TrimPrefix(strings.Join(words, ""), "best")]; ok {
		return role, true
	}
	for _, word := range words {
		if roles[word] == counterRole { // "n_evals" is no length
			return counterRole, false
		}
		role = max(role, roles[word])
	}
	return role, false
}

// wordsOfName returns the words of a name such as "best_energy" or "bestEnergy", in lower case.
func wordsOfName(name string) []string {
	spaced, last := make([]byte, 0, 100), ' '
	for _, c := range name {
		if unicode.IsLower(last) && unicode.IsUpper(c) {
			spaced = append(spaced, ' ')
		}
		last = c
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) {
			c = ' '
		}
		spaced = utf8.AppendRune(spaced, unicode.ToLower(c))
	}
	return strings.Fields(string(spaced))
}

// String names the measure of a claim.
func (r Role) String() string {
	return [...]string{"length", "energy", "merit factor", "demerit factor", "peak sidelobe", "PSL in dB"}[r-Length]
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

// splitIndex splits a name such as "x#7", "s[7]" or "7". The stem is in lower case. Any other name has the index −1.
func splitIndex(name string) (stem string, index int) {
	name = strings.TrimRight(strings.TrimSuffix(name, ".0"), "])")
	stem = strings.TrimRight(name, "0123456789")
	if stem == name {
		return "", -1
	}
	index, err := strconv.Atoi(name[len(stem):])
	stem = strings.ToLower(strings.TrimRight(stem, "#_[(. "))
	if err != nil || index >= 1e8 || strings.TrimFunc(strings.ReplaceAll(stem, "_", ""), unicode.IsLetter) != "" {
		return "", -1
	}
	return stem, index
}
