package seqtext

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A column gathers a sequence from cells of one term each.
type column struct {
	field
	line    int
	terms   []byte  // each with a comma after it
	indices []int32 // of the terms, if the file gives them
	doubts  []*Problem
}

// add appends a cell. Its index is −1 if it has none.
func (c *column) add(n Notation, line, index int, cell string) {
	c.terms = append(append(c.terms, cell...), ',')
	c.size++
	if index >= 0 {
		c.indices = append(c.indices, int32(index))
	} else {
		index = c.size
	}
	if n.isTerm(cell) {
		c.good++
	} else if c.fault == nil {
		c.fault = problem(line, Malformed, "%s %s", c.term(index), noTerm(cell))
	}
}

func (c *column) term(index int) string { return cmp.Or(c.name, "term ") + strconv.Itoa(index) }

// list returns the terms in the order of their indices, which must count up from 0 or 1.
func (c *column) list() field {
	if !slices.IsSorted(c.indices) && c.fault == nil {
		terms, sorted := strings.SplitAfter(string(c.terms), ","), make([]string, c.size+1)
		for i, index := range c.indices {
			sorted[min(int(index), c.size)] = terms[i]
		}
		c.terms = []byte(strings.Join(sorted, ""))
		slices.Sort(c.indices)
	}
	for i, index := range c.indices {
		if want := int(min(c.indices[0], 1)) + i; int(index) != want && c.fault == nil {
			c.fault = problem(c.line, Malformed, "%s is missing, or another column or key is repeated", c.term(want))
		}
	}
	c.class, c.text = list, string(c.terms[:len(c.terms)-1])
	return c.field
}

// A gathering is the columns that are being filled side by side.
type gathering struct {
	all    []*column
	byName map[string]*column
	plan   *plan
	last   int // line
}

// column returns the column of a name, which starts on the given line if it is new.
func (g *gathering) column(name string, line int) *column {
	if g.byName == nil {
		g.byName = make(map[string]*column)
	}
	if g.byName[name] == nil {
		g.byName[name] = &column{field: field{name: name}, line: line}
		g.all = append(g.all, g.byName[name])
	}
	return g.byName[name]
}

const seriesKey = "…" // ends the key of a field that joinSeries made

// joinSeries makes one list of the fields with names such as x1, x2 and x3, if most of three or more are terms.
func (p *pass) joinSeries(line int, fields []field) (joined []field) {
	var g gathering
	of := make([]*column, len(fields))
	for i, f := range fields {
		if stem, index := splitIndex(f.name); index >= 0 && f.name != p.Column {
			of[i] = g.column(stem, line)
			of[i].add(p.Notation, line, index, f.text)
		}
	}
	if g.all == nil {
		return fields
	}
	for i, f := range fields {
		if c := of[i]; c == nil || c.size < 3 || 2*c.good <= c.size {
			joined = append(joined, f)
		} else if c.key == "" {
			c.key, c.listed = c.name+seriesKey, true
			joined = append(joined, c.list())
		}
	}
	return joined
}

var (
	variable = regexp.MustCompile(`^\s*"?([\pL_]+[#\[(]?\d{1,8}[\])]?)"?[\s=:,;]+(-?\d[\d.e+-]*)\s*(\(.*\))?$`)
	termPlan = &plan{down: true, groups: []string{"1"}, index: "2", chosen: []*candidate{{field: field{key: "3"}}}}
)

// readTerm reads a line that is one term, or one variable of a solver such as "x#7 1".
func (p *pass) readTerm(line string) bool {
	if len(line) > 100 || p.depth > 0 || p.Notation == Hex {
		return false
	}
	at, g := p.in.Number()+1, &p.columns
	if c := g.byName[""]; c != nil && len(p.batch) == 0 && g.last == at-1 && len(line) < 3 && p.isTerm(line) {
		c.add(p.Notation, at, -1, line) // as the rest would, for millions of lines
		g.last = at
		return true
	}
	r := row{line: at, shape: "term", text: line}
	if m := variable.FindStringSubmatch(line); m != nil && p.Notation != Runs && p.grade(p.cell(m[2])) == unlike {
		stem, index := splitIndex(m[1])
		r.fields = []field{{key: "1", text: stem}, {key: "2", text: strconv.Itoa(index)}, {key: "3", text: m[2]}}
		if p.Column != "" && !strings.EqualFold(p.Column, stem) {
			r.shape, r.fields = "", nil
		}
	} else if f := p.cell(strings.ReplaceAll(line, `""`, "")); p.standsForTerm(f, line) {
		r.fields, r.label = []field{{key: "3", text: f.text}}, p.heading
		p.lastTerm, p.heading = at, ""
	} else {
		return false
	}
	p.add(r)
	return true
}

// standsForTerm reports whether the one field of the next line is a term, or what may be a damaged one.
func (p *pass) standsForTerm(f field, line string) bool {
	next, _ := p.in.Peek(1)
	afterTerm := p.lastTerm > 0 && p.lastTerm == p.in.Number()
	switch {
	case f.class == term: // "[1]" and the runs "52" are whole sequences
		return !f.listed && (p.Notation != Runs || len(f.text) == 1)
	case f.class == damaged && hasLetter(f.text): // NaN
		return true
	case f.class == damaged, f.text == "", f.class == number && f.size <= 3: // 0 among signs, but not "N = 13"
		return !hasLetter(line) && (afterTerm || p.isTerm(next))
	}
	return f.size == 1 && hasLetter(line) && afterTerm && !p.isTerm(next) // a letter above terms is a heading
}

// A tally describes the cells of a column in the first rows.
type tally struct {
	cells, terms, distinct int
	blocks                 int // of equal cells
	numbered               int // cells that have a number, as "7" and "x7" do; the first must have 0 or 1
	steps, falls           int // cells whose number is one more than that above, and less than it
}

func (n Notation) tally(cells []string) tally {
	t := tally{cells: len(cells), distinct: countDistinct(cells), blocks: len(slices.Compact(slices.Clone(cells)))}
	for i, cell := range cells {
		_, index := splitIndex(cell)
		_, above := splitIndex(cells[max(i-1, 0)])
		if n.isTerm(cell) {
			t.terms++
		}
		if index >= 0 && (i > 0 || index <= 1) {
			t.numbered++
		}
		if index == above+1 {
			t.steps++
		} else if index < above {
			t.falls++
		}
	}
	return t
}

func (t tally) mostlyTerms() bool { return 2*t.terms > t.cells }

func (t tally) repeats() bool { return 2*t.distinct <= t.cells }

// varies reports whether the cells go up and down as terms do. 1, 1, 2, 2, 3, 3 does not.
func (t tally) varies() bool {
	allComplex := t.terms == t.cells && t.numbered == 0 && t.distinct > 2
	return t.blocks > t.distinct || t.falls > 0 || t.terms == t.cells && t.distinct == 2 || allComplex
}

// counts reports whether the cells number the terms: in order, as 0, 1, 2, 0, 1, 2, 3 does, or each once.
func (t tally) counts() bool {
	inOrder := 2*t.steps >= t.cells && 2*t.falls < t.steps
	shuffled := t.distinct == t.cells && t.falls > 0 && t.terms < t.cells
	return t.distinct > 2 && t.numbered == t.cells && (inOrder || shuffled)
}

// decideDirection changes a plan if the sequences run down the rows. Each column then holds terms, or
// says which sequence a row is of, or counts the terms, as the three in "A,0,-1" do in reverse order.
func (p *pass) decideDirection(plan *plan, columns []*candidate, rows []row) {
	var terms []*candidate
	for _, c := range columns {
		switch t := p.tally(c.texts); {
		case c.rank >= sureRank && p.Column != "" && t.mostlyTerms(): // the caller chose it
			terms = append(terms, c)
		case c.rank >= sureRank, c.rank == otherNotation: // each row has a whole sequence
			return
		case c.role >= Energy && c.exact:
			if 4*t.blocks > t.cells { // each row has an energy of its own
				return
			}
		case t.repeats() && (c.role == labelRole || t.terms == 0 && hasLetter(c.text)): // A, A, B, B
			plan.groups = append(plan.groups, c.key)
			if 2*t.blocks > t.cells+1 { // A, B, A, B: the columns before it count the terms
				plan.groups = []string{c.key}
			}
		case plan.index == "" && t.counts():
			plan.index = c.key
		case t.mostlyTerms() && c.role != counterRole && p.Column == "" &&
			(t.varies() || c.rank == namedOnly && c.name != "code"): // which may number the codes
			terms = append(terms, c)
		case t.repeats() && t.falls == 0: // 1, 1, 2, 2
			plan.groups = append(plan.groups, c.key)
		}
	}
	if len(terms) == 0 || len(rows) <= len(terms) || p.Notation == Runs {
		return
	}
	// Without a header the rows may be a log. So every column must have its use, and the file no other sequences.
	unused := len(columns) - len(terms) - len(plan.groups)
	if plan.index != "" {
		unused--
	}
	if rows[0].source == fromTable || len(rows) > 2 && len(columns) <= 3 && unused == 0 && p.sure == 0 {
		plan.down, plan.chosen = true, terms
	}
}

func countDistinct(texts []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(texts))))
}

// decideMatrix decides whether the sequences are the rows or the columns, if all the rows are lists of one size.
func (p *pass) decideMatrix(plan *plan, rows []row) {
	c, n := plan.chosen[0], len(rows)
	ragged := slices.ContainsFunc(rows, func(r row) bool { i := r.find(c); return i < 0 || r.fields[i].size != c.size })
	series := strings.HasSuffix(c.key, seriesKey)
	// "code1, code2, code3" may name sequences or their terms, but "bits1, bits2, bits3" names terms.
	namesEither := series && c.role == sequenceRole && !strings.HasSuffix(c.name, "s")
	// Many short rows that repeat are seldom sequences.
	shortRows := c.size <= 6 && n >= 3*c.size && (countDistinct(c.texts) < len(c.texts) || p.Notation > Bits)
	switch {
	case ragged, len(plan.claims) > 0, p.Notation == Runs, p.Length == c.size:
	case p.Length == n, p.Length > n && n >= 100: // the batch may end before the columns do
		plan.down = true
	case series && c.role == labelRole: // "prn1, prn2, prn3"
		plan.down = true
	case !series && (c.row.source == fromTable || c.row.fields[0].class == prose): // each row is labelled
	case shortRows, namesEither && n > c.size:
		plan.down = true
		plan.doubts = doubt(rows[0].line, NeedsLength, "read the %d columns, but the rows may be the sequences", c.size)
	case n > c.size && !c.listed, namesEither && n > 1:
		plan.doubts = doubt(rows[0].line, NeedsLength, "read the rows, but the %d columns may be the sequences", c.size)
	}
}

// gather adds the terms of a row to their columns. A heading, or the first index again, starts new ones.
func (p *pass) gather(r row, plan *plan) {
	index, group, g := -1, "", &p.columns
	for _, f := range r.fields {
		if _, i := splitIndex(f.text); f.key == plan.index {
			index = max(i, 0)
		} else if slices.Contains(plan.groups, f.key) {
			group += f.text + " "
		}
	}
	if g.plan == plan && r.label != "" {
		p.say("took a comment among the terms to start the next sequence")
	}
	if g.plan != plan || r.label != "" {
		p.endColumns()
	}
	add := func(name, cell string) {
		name = strings.TrimSpace(name)
		if c := g.byName[name]; c != nil && index >= 0 && c.indices != nil && int(c.indices[0]) == index {
			p.endColumns()
		}
		c := g.column(name, r.line)
		if c.size == 0 {
			c.name, c.doubts = cmp.Or(name, r.label), plan.doubts
			if above := p.skipped; plan == termPlan && above.line == r.line-1 && above.endsInTerm() {
				c.doubts = doubt(above.line, NeedsLength, "%s was left out of the sequence below it",
					usertext.Excerpt(above.text))
			}
		} else if r.line > g.last+1 && index < 0 && len(c.doubts) == len(plan.doubts) {
			c.doubts = append(doubt(g.last+1, NeedsLength,
				"the line is empty or was skipped: is it a missing value, or the end of a sequence?"), c.doubts...)
		}
		c.add(p.Notation, r.line, index, cell)
	}
	for _, c := range plan.chosen {
		f := r.fields[max(r.find(c), 0)]
		if c.class != list {
			name := group
			if group == "" || len(plan.chosen) > 1 {
				name += c.name
			}
			add(name, f.text)
			continue
		}
		words := p.words(f.text)
		if len(words) != c.size { // the row spoils every column
			words = slices.Repeat([]Token{{Text: r.text}}, c.size)
		}
		for i, w := range words {
			add("column "+strconv.Itoa(i+1), w.Text)
		}
	}
	g.plan, g.last = plan, r.line
}

// endsInTerm reports whether a line is a word and a term, as "about 1" is. "Sequence 1" is a heading.
func (r row) endsInTerm() bool {
	return len(r.fields) == 2 && r.fields[1].class == term && !isKnown(r.fields[1].name)
}

// endColumns yields the columns that were gathered. A variable that is alone, or mostly no terms, is something else.
func (p *pass) endColumns() {
	g := p.columns
	p.columns = gathering{}
	for _, c := range g.all {
		r := row{line: c.line, source: fromColumn, label: c.name, fields: []field{c.list()}, doubts: c.doubts}
		if g.plan == termPlan && slices.ContainsFunc(g.all, func(d *column) bool { return d != c && d.good > 1 }) {
			r.doubts = doubt(c.line, NeedsColumn, "the variables %q may be no sequence, as there are others", c.name)
		}
		isBare := g.plan == termPlan && c.indices == nil
		if isBare || c.size > 1 && (c.indices == nil || 2*c.good > c.size) {
			p.apply(r, &plan{chosen: []*candidate{{}}})
		} else if !p.stopped {
			p.Skipped(c.line, c.name)
		}
	}
}
