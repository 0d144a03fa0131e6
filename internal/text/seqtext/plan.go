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
	count  int      // of its fields,
	graded int      // and of those that could be sequences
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
		if p.plans[r.shape] == nil {
			shapes[r.shape] = append(shapes[r.shape], r)
		}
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
	clear(p.batch)
	p.batch, p.bytes = p.batch[:0], 0
}

// decide makes the plan for rows of one shape.
func (p *pass) decide(rows []row) *plan {
	columns, first, plan := p.candidates(rows), rows[0], &plan{rows: len(rows)}
	ranked := slices.DeleteFunc(slices.Clone(columns), func(c *candidate) bool { return c.rank == 0 })
	for _, c := range ranked[:min(len(ranked), sample)] {
		p.testClaims(c, columns, len(ranked) > 1)
	}
	if len(ranked) == 0 && first.source == fromLine && p.Notation >= Runs && p.Column == "" {
		ranked = p.provedByEnergy(columns)
	}
	if len(ranked) > 0 {
		p.choose(plan, ranked, columns, first)
	} else if p.Column != "" && first.source == fromTable {
		plan.fault = problem(first.line, Malformed, "no column is named %q; the header has %s", p.Column,
			names(columns))
	}
	plan.claims = claimsAbout(plan.chosen, columns)

	stated := slices.Collect(maps.Values(plan.claims))
	hasEnergies := slices.Contains(stated, Energy) && (slices.Contains(stated, Length) || p.Length != 0)
	misfit := len(plan.chosen) == 1 && plan.chosen[0].rank == otherNotation
	switch {
	case hasEnergies && (len(ranked) == 0 || misfit) && first.source != fromLine && p.Column == "":
		if misfit {
			plan.doubts = doubt(first.line, Malformed, "no column holds sequences in this format, only energies; "+
				"is the format %v?", p.Other(plan.chosen[0].text))
		}
		plan.energies, plan.chosen = true, nil
	case first.source == fromJSON, plan.fault != nil:
	case len(plan.chosen) == 1 && plan.chosen[0].class == list:
		p.decideMatrix(plan, rows)
	default:
		p.decideDirection(plan, columns, rows)
	}
	if plan.down {
		p.say("read the sequences down the rows")
	}
	if first.source != fromLine {
		plan.label = labelKey(columns, plan.claims, first.source)
	}
	return plan
}

// provedByEnergy returns the columns that are too short to pass for sequences by their looks, but
// that have the energy beside them, as 41 has in the runs "n=5 41 energy=6".
func (p *pass) provedByEnergy(columns []*candidate) (proved []*candidate) {
	for _, c := range columns[:min(len(columns), sample)] {
		if c.grade != possible || !p.canHold(c.field) {
			continue
		}
		c.rank, c.doubt = possibleRank, ""
		p.testClaims(c, columns, true)
		hasLength := c.rank > possibleRank+2 // as a second claim
		if hasLength && slices.Contains(slices.Collect(maps.Values(c.claims)), Energy) {
			proved = append(proved, c)
		} else {
			c.rank = 0
		}
	}
	return proved
}

// labelKey returns the key of the column that names the rows: one called "name" or the like, or else
// in a table the first column or one of words.
func labelKey(columns []*candidate, claims map[string]Role, from source) (key string) {
	for _, c := range columns {
		switch {
		case claims[c.key] != noRole || c.rank >= namedOnly:
		case c.role == labelRole && c.exact:
			return c.key
		case key == "" && from == fromTable && (c.key == "1" || hasLetter(c.text)):
			key = c.key
		}
	}
	return key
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
			c.count++
			if g != unlike {
				c.graded++
			}
			if g > c.grade {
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

// canHold reports whether the name of a field lets it be a sequence. Under the name of something
// else it must be a sure one, as in "f = +++--+-", though f is also the merit factor.
func (n Notation) canHold(f field) bool {
	if strings.HasPrefix(f.key, outerKey) {
		return false
	}
	role, exact := roleOf(f.name)
	if role <= sequenceRole || strings.HasSuffix(f.key, seriesKey) {
		return true
	}
	namesNumbers := role == counterRole || role >= Length && role != Merit && exact
	isCount := isDigits(f.text) && !strings.HasPrefix(f.text, "0") && f.size <= 12 // "evals: 1011001"
	isArray := f.listed && f.class == list                                         // "counts: [1, 1, 1]"
	return n.grade(f) == sure && !(namesNumbers && (isCount || isArray))
}

// isSure reports whether a field is a sequence both by its looks and by its name.
func (n Notation) isSure(f field) bool { return n.grade(f) == sure && n.canHold(f) }

// rank says how much speaks for a column, before its claims are tested. It is 0 if nothing does.
func (p *pass) rank(c *candidate, from source) int {
	_, index := splitIndex(c.name)
	named := c.role == sequenceRole && from != fromLine
	// Two terms in a table or in JSON are more likely a number or a range, unless they are the entry of
	// an array, a list under a key such as "b2", or a string.
	worthWeighing := from == fromLine || c.size > 2 || c.key == "" || c.listed && index >= 0 ||
		c.class == packed && c.quoted
	isJSONNumber := from == fromJSON && !c.quoted && !c.listed && c.class != damaged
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
	case c.grade == possible && worthWeighing:
		if doubt, ok := p.weigh(c.row, c.row.find(c)); ok {
			c.doubt = doubt
			return possibleRank
		}
	case from == fromLine, isJSONNumber:
	case len(c.text) > 4 && p.Other(c.text) != p.Notation:
		return otherNotation
	case named && c.exact:
		return namedOnly
	}
	return 0
}

func lastWord(text string) string { return text[strings.LastIndexByte(text, ' ')+1:] }

// testClaims finds the columns that measure the sequences in c. One with a fitting name must be
// right in one row, and any other in most, or in half if chance could hardly do that.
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
		byChance := role == Length || c.size < 12
		return named && hits > 0 || 2*hits > len(tests) || 2*hits == len(tests) && !byChance
	}
	if p.Length != 0 && holds(Length, make([]string, sample), false) {
		c.rank += 2
	}
	for _, d := range numbers[:min(len(numbers), sample)] {
		couldBeTerms := d.row.source == fromLine && (d.class == list || d.class == term && p.Notation <= Bits)
		for role := Length; role <= Decibels && c.claims[d.key] == noRole; role++ {
			worthGuessing := role == Length || role == Energy || role == Merit && strings.Contains(d.text, ".")
			guess := worthGuessing && d.role < Length && !couldBeTerms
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
		isClaim := c.exact && (c.role == Length || c.role > Length && applies && len(chosen) <= 1)
		if isClaim && !slices.Contains(taken, c.role) && !slices.Contains(chosen, c) {
			claims[c.key], taken = c.role, append(taken, c.role)
		}
	}
	return claims
}

// choose takes the column of the highest rank. If it has rivals, that is an error, unless all of them
// are meant as sequences: as a pair, as the series a1, a2, a3 and b1, b2, b3, or as a set.
func (p *pass) choose(plan *plan, ranked, columns []*candidate, first row) {
	best := slices.MaxFunc(ranked, func(a, b *candidate) int { return cmp.Or(a.rank-b.rank, a.size-b.size) })
	// A set is an object such as {"b3": "++-", "b4": "+++-"}. A record is none: it stands in an array,
	// or claims more than a length.
	isSet := first.source == fromJSON && !strings.HasSuffix(first.shape, "]") && p.Column == "" &&
		!slices.ContainsFunc(columns, func(c *candidate) bool { return c.role > Length && c.exact })
	allSeries := true
	for _, c := range ranked {
		if c == best || c.rivals(best) || isSet && c.rank >= possibleRank {
			plan.chosen = append(plan.chosen, c)
			allSeries = allSeries && strings.HasSuffix(c.key, seriesKey)
		}
	}
	for _, c := range columns { // "b5": null is a member of that set too
		stem, index := splitIndex(c.name)
		if isSet && c.class == damaged && index >= 0 && strings.HasPrefix(best.name, stem) {
			plan.chosen = append(plan.chosen, c)
		}
	}
	places := "columns"
	if first.source == fromJSON {
		places = "keys"
	}
	if len(plan.chosen) > 1 && !p.Several && !isSet && !allSeries {
		plan.fault = problem(first.line, NeedsColumn, "the %s %s could each be the sequence", places,
			names(plan.chosen))
		plan.chosen = nil
	} else if len(ranked) > len(plan.chosen) && first.source != fromLine {
		p.say("of the " + places + " " + names(ranked) + ", read " + names(plan.chosen))
	}
}

// rivals reports whether c could hold the sequences as well as the best column does.
func (c *candidate) rivals(best *candidate) bool {
	switch {
	case c.rank != best.rank: // 1110010 could be a number, but not beside 0001101
		return c.rank+1 == best.rank && c.size == best.size && c.size > 3
	case c.rank == otherNotation:
		return false
	case 2*c.size-1 == best.size && c.size >= 5: // the half of a skew-symmetric sequence
		return false
	}
	return c.row.source != fromLine || c.grade == sure || c.size == best.size
}

// names lists the first few of some columns, for a message.
func names(columns []*candidate) string {
	var all []string
	for _, c := range columns[:min(len(columns), 8)] {
		all = append(all, cmp.Or(strings.TrimPrefix(strconv.Quote(c.name), `""`), c.key))
	}
	return strings.Join(all, " and ")
}
