package seqtext

import (
	"regexp"
	"strconv"
	"strings"
)

// This file tells terms from the numbers that may start a line: its ordinal, a length and an energy.

// ordinalOf returns the number that starts a line, or −1, and where it ends. It has a full stop in
// "1. 1 -1", but not in "1. 1. -1.", where that is a decimal point.
func ordinalOf(line string) (n, end int, fullStop bool) {
	start := strings.TrimLeft(line, " \t")
	rest := strings.TrimLeft(start, "0123456789")
	digits, end := start[:len(start)-len(rest)], len(line)-len(rest)
	rest, fullStop = strings.CutPrefix(rest, ".")
	if digits == "" || len(digits) > 9 || rest == "" || !strings.Contains(" \t,;)", rest[:1]) {
		return -1, 0, false
	}
	next := strings.TrimLeft(rest[1:], " \t")
	after := strings.IndexAny(next, " \t.,;")
	if next == "" || after == 0 {
		return -1, 0, false
	}
	n, _ = strconv.Atoi(digits)
	return n, end, fullStop && (after < 0 || next[after] != '.')
}

// cutOrdinal sets off the number at the start of a line with a colon, if it counts the lines:
// "1 1 -1" above "2 1 1" becomes "1:1 -1".
func (p *pass) cutOrdinal(text string) string {
	n, end, fullStop := ordinalOf(text)
	continues := n > 0 && n == p.ordinal
	if p.depth > 0 || !fullStop && !continues && !p.startsCount(n) {
		p.ordinal = 0
		return text
	}
	p.ordinal = n + 1
	p.say("took the number at the start of each line to count the lines")
	return text[:end] + ":" + text[end+1:]
}

// startsCount reports whether the next lines count on from 0 or 1, up to a number that is no term, or for four lines.
func (p *pass) startsCount(first int) bool {
	if first != 0 && first != 1 || p.Notation == Phases {
		return false
	}
	for i := 1; ; i++ {
		next, _ := p.in.Peek(i - 1)
		if n, _, _ := ordinalOf(next); n != first+i {
			return false
		}
		if i == 4 || !p.isTerm(strconv.Itoa(first)) || !p.isTerm(strconv.Itoa(first+i)) {
			return true
		}
	}
}

// cutLength sets off with colons up to four numbers at the start of a line of runs, if the first of
// them is the length of the runs that follow. Otherwise they would be read as runs too.
func (p *pass) cutLength(text string) string {
	if p.Notation != Runs || len(text) > batchBytes || strings.ContainsAny(text, "[({:") {
		return text
	}
	words := p.words(text)
	if len(words) < 2 {
		return text
	}
	length, _ := strconv.Atoi(words[0].Text)
	total := 0 // of the runs from word i on
	for i := len(words) - 1; i > 0 && length > 2; i-- {
		n, _ := strconv.Atoi(words[i].Text)
		total += min(n, 1<<10)
		isPacked := i == len(words)-1 && 10 < n && n < 100 && n/10+n%10 == length // "3 1 21"
		isList := total == length && length >= 7 && i+2 < len(words)              // "7 3 3 2 1 1"
		if i <= 4 && (isPacked || isList) {
			p.say("took the first number of a line for the length of the runs after it")
			at := words[i].Offset
			return strings.NewReplacer(" ", ":", "\t", ":", ",", ":").Replace(text[:at]) + text[at:]
		}
	}
	return text
}

// readLength skips a line that is only the length of the sequence on the next, and could itself be read as one.
func (p *pass) readLength(line string) bool {
	line = strings.TrimSpace(line)
	if len(line) > 7 || !isDigits(line) || p.depth > 0 {
		return false
	}
	if length, _ := strconv.Atoi(line); length < 5 { // more likely a term
		return false
	}
	if next, _ := p.in.Peek(1); len(next) <= len(line) || !p.Test(Entry{Text: next})(Claim{Length, line}) {
		return false
	}
	p.say("took a number above a sequence for its length")
	p.add(row{line: p.in.Number() + 1})
	return true
}

var (
	// energyLine matches a length and an energy, with or without a merit factor.
	energyLine = regexp.MustCompile(`^\s*([1-9]\d{0,5})[\s,;]+([1-9]\d{0,15})(?:[\s,;]+(\d+\.\d+))?\s*$`)
	energyPlan = &plan{energies: true, claims: map[string]Role{"1": Length, "2": Energy, "3": Merit}}
)

// energyOf returns the fields of such a line, if the energy is below ℓ³/3, as any is and as
// packed runs seldom are. It is exact if the energy also has the right remainder modulo 4.
func energyOf(line string) (fields []field, exact bool) {
	m := energyLine.FindStringSubmatch(line)
	if m == nil {
		return nil, false
	}
	length, _ := strconv.ParseInt(m[1], 10, 64)
	energy, _ := strconv.ParseInt(m[2], 10, 64)
	if 3*energy >= length*length*length {
		return nil, false
	}
	for i, text := range m[1:] {
		if text != "" {
			fields = append(fields, field{key: strconv.Itoa(i + 1), text: text, class: number})
		}
	}
	return fields, energy >= length/2 && (energy-length/2)%4 == 0
}

// readEnergy reads a line of a list of lengths and energies, such as "14 19", where runs are expected.
func (p *pass) readEnergy(line string) bool {
	if p.Notation != Runs || p.Length != 0 || p.depth > 0 {
		return false
	}
	r := row{line: p.in.Number() + 1, source: fromTable, shape: "energy", text: line}
	r.fields, _ = energyOf(line)
	if r.fields == nil || !p.energies && !p.startsEnergies() {
		p.energies = false
		return false
	}
	if !p.energies {
		r.doubts = doubt(r.line, Malformed, "the numbers were read as lengths and energies; as runs they need brackets")
	}
	p.energies = true
	p.add(r)
	return true
}

// startsEnergies reports whether the next lines are exact lengths and energies, up to one that has
// a number of two digits. "3 1" alone is two runs.
func (p *pass) startsEnergies() bool {
	for i := range sample {
		line, _ := p.in.Peek(i)
		fields, exact := energyOf(line)
		if !exact || len(fields[0].text)+len(fields[1].text) > 2 {
			return exact
		}
	}
	return false
}
