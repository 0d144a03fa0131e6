package seqtext

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A plan is the decision about the rows of one shape.
type plan struct {
	chosen   []*candidate    // the columns that hold sequences, or their terms
	claims   map[string]Role // by key
	label    string          // the key of the label
	energies bool            // the rows have no sequence, but a length and an energy
	rows     int             // that it was decided from
	doubts   []*Problem      // about every row
	fault    *Problem        // if no decision could be made

	down   bool     // the sequences run down the rows. Then there may be
	groups []string // keys that say which sequence a row is of,
	index  string   // and a key that counts the terms
}

// A candidate is a column: the fields that have one key, in the rows of one shape.
type candidate struct {
	field           // the best of them
	row    row      // that has it
	at     int      // where the first row has its field
	doubt  string   // what else its fields could be
	texts  []string // by row, in the first rows
	graded int      // of the fields could be sequences
	grade  grade
	role   Role
	exact  bool
	rank   int
	claims map[string]Role // that its sequences bear out
}

// The ranks of a candidate for holding the sequences. Each claim that it bears out adds two.
const (
	otherNotation = 1 + iota
	namedOnly
	possibleRank
	sureRank
	chosenRank = 100
)

// sample bounds the rows and the columns that are tested against each other.
const sample = 32

// flush decides the new shapes of the batch, and holds each row to the plan of its shape.
func (p *pass) flush() {
	shapes := make(map[string][]row)
	for _, r := range p.batch {
		shapes[r.shape] = append(shapes[r.shape], r)
	}
	for _, r := range p.batch {
		if p.plans[r.shape] == nil {
			p.plans[r.shape] = p.decide(shapes[r.shape])
		}
		p.apply(r, p.plans[r.shape])
	}
	// A shape with no sequences so far gets another chance. So do all, if they are too many to keep.
	for shape := range shapes {
		plan := p.plans[shape]
		if plan.chosen == nil && plan.fault == nil || len(p.plans) > 1<<12 && !plan.down {
			delete(p.plans, shape)
		}
	}
	p.batch, p.bytes = nil, 0
}

// decide makes the plan for rows of one shape.
func (p *pass) decide(rows []row) *plan {
	columns, first, plan := p.candidates(rows), rows[0], &plan{rows: len(rows)}
	ranked := slices.DeleteFunc(slices.Clone(columns), func(c *candidate) bool { return c.rank == 0 })
	for _, c := range ranked[:min(len(ranked), sample)] {
		p.testClaims(c, columns, len(ranked) > 1)
	}
	if len(ranked) > 0 {
		p.choose(plan, ranked, columns, first)
	} else if p.Column != "" && first.source == fromTable {
		plan.fault = problem(first.line, Malformed, "no column is named %q; the header has %s", p.Column, names(columns))
	}
	plan.claims = claimsAbout(plan.chosen, columns)
	stated := slices.Collect(maps.Values(plan.claims))
	none := len(ranked) == 0 || len(plan.chosen) == 1 && plan.chosen[0].rank == otherNotation
	if none && first.source != fromLine && p.Column == "" &&
		slices.Contains(stated, Energy) && (slices.Contains(stated, Length) || p.Length != 0) {
		if plan.energies, plan.chosen = true, nil; len(ranked) > 0 {
			plan.doubts = doubt(first.line, Malformed, "no column holds sequences in this format, only energies")
		}
	} else if first.source <= fromTable && len(plan.chosen) == 1 && plan.chosen[0].class == list {
		p.decideMatrix(plan, rows)
	} else if first.source <= fromTable && plan.fault == nil {
		p.decideDirection(plan, columns, rows)
	}
	if plan.down {
		p.say("read the sequences down the rows")
	}
	for _, c := range columns {
		free := first.source != fromLine && plan.claims[c.key] == noRole && c.rank < namedOnly
		if free && c.role == labelRole && c.exact {
			plan.label = c.key
			break
		} else if free && first.source == fromTable && (c.key == "1" || hasLetter(c.text)) {
			plan.label = cmp.Or(plan.label, c.key)
		}
	}
	return plan
}

// candidates returns the columns of some rows. A column has the best grade of its fields, if
// one is sure or a third are possible.
func (p *pass) candidates(rows []row) (columns []*candidate) {
	byKey := make(map[string]*candidate)
	for i, r := range rows {
		for at, f := range slices.Concat(r.fields, r.outer) {
			c, g := byKey[f.key], p.grade(f)
			if c == nil {
				c = &candidate{field: f, row: r, at: at}
				c.role, c.exact = roleOf(f.name)
				c.exact = c.exact && !strings.HasSuffix(f.key, seriesKey)
				byKey[f.key], columns = c, append(columns, c)
			}
			if len(c.texts) == i && i < batchRows {
				c.texts = append(c.texts, f.text)
			}
			if c.graded += int(min(g, 1)); g > c.grade {
				c.field, c.grade, c.row = f, g, r
			}
		}
	}
	for _, c := range columns {
		if 3*c.graded < len(rows) && c.grade < sure {
			c.grade = unlike
		}
		c.rank = p.rank(c, rows[0].source)
	}
	return columns
}

// canHold reports whether the name of a field lets it be a sequence. A sure sequence is no
// label and no merit factor, though both may be called f.
func (n Notation) canHold(f field) bool {
	switch role, exact := roleOf(f.name); {
	case strings.HasPrefix(f.key, outerKey):
		return false
	case role <= sequenceRole, strings.HasSuffix(f.key, seriesKey):
		return true
	case role == counterRole || role > counterRole && role != Merit && exact:
		numbers := isDigits(f.text) && !strings.HasPrefix(f.text, "0") && f.size <= 12 || f.listed && f.class == list
		return n.grade(f) == sure && !numbers
	}
	return n.grade(f) == sure
}

func (n Notation) isSure(f field) bool { return n.grade(f) == sure && n.canHold(f) }

// rank says how much speaks for a column, before its claims are tested.
func (p *pass) rank(c *candidate, from source) int {
	_, index := splitIndex(c.name)
	named := c.role == sequenceRole && from != fromLine
	switch {
	case from == fromLine && c.class == prose:
	case p.Column != "":
		if strings.EqualFold(c.name, p.Column) || from == fromLine && strings.EqualFold(lastWord(c.name), p.Column) {
			return chosenRank
		} else if c.key == p.Column {
			return sureRank
		}
	case !p.canHold(c.field):
	case c.grade == sure, c.grade == possible && named:
		return sureRank
	case c.grade == possible && (from == fromLine || c.size > 2 || c.key == "" || c.listed && index >= 0 ||
		c.class == packed && c.quoted):
		var ok bool
		c.doubt, ok = p.weigh(c.row, c.row.find(c))
		return possibleRank * one(ok)
	case from == fromLine, from == fromJSON && !c.quoted && !c.listed && c.class != damaged:
	case len(c.text) > 4 && p.Other(c.text) != p.Notation:
		return otherNotation
	case named && c.exact:
		return namedOnly
	}
	return 0
}

func lastWord(text string) string { return text[strings.LastIndexByte(text, ' ')+1:] }

// testClaims finds the columns that measure the sequences in c. One with a fitting name must be
// right in one row, and any other in most.
func (p *pass) testClaims(c *candidate, columns []*candidate, hasRivals bool) {
	c.claims = make(map[string]Role)
	numbers := slices.DeleteFunc(slices.Clone(columns), func(d *candidate) bool {
		return d == c || d.role == counterRole || !isNumber(strings.Replace(d.text, ",", ".", 1))
	})
	if c.rank < possibleRank || len(numbers) == 0 && (p.Length == 0 || !hasRivals) || len(c.text) > batchBytes {
		return
	}
	length := slices.IndexFunc(numbers, func(d *candidate) bool { return d.role == Length })
	var tests []func(Claim) bool
	for i, text := range c.texts[:min(len(c.texts), sample)] {
		e := Entry{Text: text}
		if length >= 0 && i < len(numbers[length].texts) {
			e.Claims = []Claim{{Length, numbers[length].texts[i]}}
		}
		tests = append(tests, p.Test(e))
	}
	holds := func(role Role, texts []string, named bool) bool {
		hits := 0
		for i, text := range texts[:min(len(texts), len(tests))] {
			if tests[i](Claim{role, text}) {
				hits++
			}
		}
		return named && hits > 0 || 2*hits > len(tests)
	}
	if p.Length != 0 && holds(Length, make([]string, sample), false) {
		c.rank += 2
	}
	for _, d := range numbers[:min(len(numbers), sample)] {
		couldBeTerms := d.row.source == fromLine && (d.class == list || d.class == term && p.Notation <= Bits)
		for role := Length; role <= Decibels && c.claims[d.key] == noRole; role++ {
			guess := d.role < Length && !couldBeTerms &&
				(role <= Energy || role == Merit && strings.Contains(d.text, "."))
			if (guess || d.role == role) && holds(role, d.texts, !guess && !strings.HasPrefix(d.key, outerKey)) {
				c.claims[d.key], c.rank = role, c.rank+2
			}
		}
	}
}

// claimsAbout returns the claims about the chosen columns: those that were borne out, and those
// whose name leaves no doubt, unless another column has that role. Several share only a length.
func claimsAbout(chosen, columns []*candidate) map[string]Role {
	claims := make(map[string]Role)
	if len(chosen) == 1 {
		maps.Copy(claims, chosen[0].claims)
	}
	taken := slices.Collect(maps.Values(claims))
	for _, c := range columns {
		// The energy in an enclosing object may be that of the best sequence alone.
		applies := !strings.HasPrefix(c.key, outerKey) || c.row.source == fromLine
		if c.role >= Length && c.exact && (c.role == Length || applies && len(chosen) <= 1) &&
			!slices.Contains(taken, c.role) && !slices.Contains(chosen, c) {
			claims[c.key], taken = c.role, append(taken, c.role)
		}
	}
	return claims
}

// choose takes the column of the highest rank. Another of that rank is a rival unless it is the half, and so is
// a possible one of the same size. Rivals are an error, unless all are meant as sequences: as a pair, as series,
// or as the members of a JSON object that is in no array and claims no more than their length.
func (p *pass) choose(plan *plan, ranked, columns []*candidate, first row) {
	best := slices.MaxFunc(ranked, func(a, b *candidate) int { return cmp.Or(a.rank-b.rank, a.size-b.size) })
	set := first.source == fromJSON && !strings.HasSuffix(first.shape, "]") && p.Column == "" &&
		!slices.ContainsFunc(columns, func(c *candidate) bool { return c.role > Length && c.exact })
	several := true
	for _, c := range ranked {
		tie := c.rank == best.rank && c.rank > otherNotation && (2*c.size-1 != best.size || c.size < 5) &&
			(first.source != fromLine || c.grade == sure || c.size == best.size)
		if c == best || tie || c.rank+1 == best.rank && c.size == best.size && c.size > 3 ||
			set && c.rank >= possibleRank {
			plan.chosen = append(plan.chosen, c)
			several = several && (p.Several || set || strings.HasSuffix(c.key, seriesKey))
		}
	}
	for _, c := range columns { // a member of the set that has no value
		stem, index := splitIndex(c.name)
		if set && c.class == damaged && index >= 0 && strings.HasPrefix(best.name, stem) {
			plan.chosen = append(plan.chosen, c)
		}
	}
	places := []string{"columns", "keys"}[one(first.source == fromJSON)]
	if len(plan.chosen) > 1 && !several {
		plan.fault = problem(first.line, NeedsColumn, "the %s %s could each be the sequence", places, names(plan.chosen))
		plan.chosen = nil
	} else if len(ranked) > len(plan.chosen) && first.source != fromLine {
		p.say("of the " + places + " " + names(ranked) + ", read " + names(plan.chosen))
	}
}

// names lists the first few of some columns, for a message.
func names(columns []*candidate) string {
	var all []string
	for _, c := range columns[:min(len(columns), 8)] {
		all = append(all, cmp.Or(strings.TrimPrefix(strconv.Quote(c.name), `""`), c.key))
	}
	return strings.Join(all, " and ")
}
