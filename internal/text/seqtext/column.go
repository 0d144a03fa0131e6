package seqtext

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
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
	if c.size++; n.isTerm(cell) {
		c.good++
	} else if c.fault == nil {
		c.fault = problem(line, Malformed, "%s %s", c.term(cmp.Or(max(index, 0), c.size*one(index < 0))), noTerm(cell))
	}
	if c.terms = append(append(c.terms, cell...), ','); index >= 0 {
		c.indices = append(c.indices, int32(index))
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

// readTerm reads a line that is one term, or one variable of a solver such as "x#7 1". Beside
// terms, a missing value, a small number or a last letter is a damaged one.
func (p *pass) readTerm(line string) bool {
	if len(line) > 100 || p.depth > 0 || p.Notation == Hex {
		return false
	}
	at, g := p.in.Number()+1, &p.columns
	if c := g.byName[""]; c != nil && p.batch == nil && g.last == at-1 && len(line) < 3 && p.isTerm(line) {
		c.add(p.Notation, at, -1, line) // as the rest would, for millions of lines
		g.last = at
		return true
	}
	next, _ := p.in.Peek(1)
	f, r := p.cell(strings.ReplaceAll(line, `""`, "")), row{line: at, shape: "term", text: line, label: p.heading}
	odd := f.class == damaged || f.class == number && f.size <= 3 || f.text == "" ||
		f.size == 1 && hasLetter(line) && !p.isTerm(next)
	if m := variable.FindStringSubmatch(line); m != nil && p.Notation != Runs && p.grade(p.cell(m[2])) == unlike {
		stem, index := splitIndex(m[1])
		r.label = ""
		r.fields = []field{{key: "1", text: stem}, {key: "2", text: strconv.Itoa(index)}, {key: "3", text: m[2]}}
		if p.Column != "" && !strings.EqualFold(p.Column, stem) {
			r.shape, r.fields = "", nil
		}
	} else if f.class == term && !f.listed && (p.Notation != Runs || len(f.text) == 1) ||
		odd && (p.lastTerm == at-1 || p.isTerm(next) || hasLetter(line) && f.class == damaged) {
		r.fields, p.lastTerm, p.heading = []field{{key: "3", text: f.text}}, at, ""
	} else {
		return false
	}
	p.add(r)
	return true
}

// decideDirection changes a plan if the sequences run down the rows: in columns of single terms, beside
// any that name the sequences or count the terms.
func (p *pass) decideDirection(plan *plan, columns []*candidate, rows []row) {
	var terms []*candidate
	for _, c := range columns {
		count, numbered, steps, falls, n := 0, 0, 0, 0, len(c.texts)
		for i, text := range c.texts {
			_, index := splitIndex(text)
			_, last := splitIndex(c.texts[max(i-1, 0)])
			count, numbered = count+one(p.isTerm(text)), numbered+one(index >= 0 && (i > 0 || index <= 1))
			steps, falls = steps+one(index == last+1), falls+one(index < last)
		}
		distinct, changes := countDistinct(c.texts), len(slices.Compact(slices.Clone(c.texts)))
		switch varies := changes > distinct || falls > 0 || count == n && distinct == 2; {
		case c.rank >= sureRank && p.Column != "" && 2*count > n:
			terms = append(terms, c)
		case c.rank >= sureRank, c.rank == otherNotation, c.role >= Energy && c.exact:
			return
		case 2*distinct <= n && (c.role == labelRole || count == 0 && hasLetter(c.text)):
			if plan.groups = append(plan.groups, c.key); 2*changes > n+1 { // they take turns, so it alone names them
				plan.groups = []string{c.key}
			}
		case plan.index == "" && distinct > 2 && numbered == n &&
			(2*steps >= n && 2*falls < steps || distinct == n && falls > 0 && count < n):
			plan.index = c.key
		case 2*count > n && c.role != counterRole && p.Column == "" &&
			(varies || c.rank == namedOnly && c.name != "code"):
			terms = append(terms, c)
		case 2*distinct <= n && falls == 0:
			plan.groups = append(plan.groups, c.key)
		}
	}
	explained := len(columns) <= 3 && len(columns) == len(terms)+len(plan.groups)+one(plan.index != "")
	if len(terms) > 0 && len(rows) > len(terms) && p.Notation != Runs &&
		(rows[0].source == fromTable || len(rows) > 2 && explained && p.sure == 0) {
		plan.down, plan.chosen = true, terms
	}
}

func countDistinct(texts []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(texts))))
}

// decideMatrix decides whether the sequences are the rows or the columns, if all the rows are lists of one size.
// A stated length settles that, and so do names such as code1. Many short rows that repeat are seldom sequences.
func (p *pass) decideMatrix(plan *plan, rows []row) {
	c, n := plan.chosen[0], len(rows)
	series := strings.HasSuffix(c.key, seriesKey)
	switch {
	case len(plan.claims) > 0, p.Notation == Runs, p.Length == c.size,
		slices.ContainsFunc(rows, func(r row) bool { i := r.find(c); return i < 0 || r.fields[i].size != c.size }):
	case p.Length == n, p.Length > n && n >= 100, series && (c.role == sequenceRole || c.role == labelRole):
		plan.down = true
	case !series && (c.row.source == fromTable || c.row.fields[0].class == prose): // each row is labelled
	case c.size <= 6 && n >= 3*c.size && (countDistinct(c.texts) < len(c.texts) || p.Notation > Bits):
		plan.down = true
		plan.doubts = doubt(rows[0].line, NeedsLength, "read the %d columns, but the rows may be the sequences", c.size)
	case n > c.size && !c.listed:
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
		} else if r.line > g.last+1 && index < 0 && len(c.doubts) == len(plan.doubts) {
			c.doubts = append(doubt(g.last+1, NeedsLength,
				"the line is empty or was skipped: is it a missing value, or the end of a sequence?"), c.doubts...)
		}
		c.add(p.Notation, r.line, index, cell)
	}
	for _, c := range plan.chosen {
		f := r.fields[max(r.find(c), 0)]
		if c.class != list {
			add(group+strings.Repeat(c.name, one(group == "" || len(plan.chosen) > 1)), f.text)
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

// endColumns yields the columns that were gathered. A variable that is alone, or mostly no terms, is something else.
func (p *pass) endColumns() {
	g := p.columns
	p.columns = gathering{}
	for _, c := range g.all {
		r := row{line: c.line, source: fromColumn, label: c.name, fields: []field{c.list()}, doubts: c.doubts}
		if g.plan == termPlan && slices.ContainsFunc(g.all, func(d *column) bool { return d != c && d.good > 1 }) {
			r.doubts = doubt(c.line, NeedsColumn, "the variables %q may be no sequence, as there are others", c.name)
		}
		if c.size > 1 && (c.indices == nil || 2*c.good > c.size) || g.plan == termPlan && c.indices == nil {
			p.apply(r, &plan{chosen: []*candidate{{}}})
		} else if !p.stopped {
			p.Skipped(c.line, c.name)
		}
	}
}
