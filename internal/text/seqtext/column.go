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
	doubt   *Problem
}

// add appends a cell. Its index is −1 if it has none.
func (c *column) add(n Notation, line, index int, cell string) {
	if c.size++; n.isTerm(cell) {
		c.good++
	} else if c.fault == nil {
		c.fault = problem(line, Malformed, "%s %s", c.term(index), noTerm(cell))
	}
	if n == Bits && strings.HasPrefix(cell, "-0") { // as solvers print it
		cell = cell[1:]
	}
	if c.terms = append(append(c.terms, cell...), ','); index >= 0 {
		c.indices = append(c.indices, int32(index))
	}
}

// term names the cell that has an index.
func (c *column) term(index int) string {
	if index < 0 {
		return "the cell"
	}
	return cmp.Or(c.name, "term ") + strconv.Itoa(index)
}

// list returns the terms in the order of their indices, which must count up from 0 or 1.
func (c *column) list() field {
	if !slices.IsSorted(c.indices) && len(c.indices) == c.size && c.fault == nil {
		terms, sorted := strings.SplitAfter(string(c.terms), ","), make([]string, c.size+1)
		for i, index := range c.indices {
			sorted[min(int(index), c.size)] = terms[i]
		}
		c.terms = []byte(strings.Join(sorted, ""))
		slices.Sort(c.indices)
	}
	for i, index := range c.indices {
		if want := int(min(c.indices[0], 1)) + i; int(index) < want && c.fault == nil {
			c.fault = problem(c.line, Malformed, "%s is repeated", c.term(int(index)))
		} else if int(index) > want && c.fault == nil {
			c.fault = problem(c.line, Malformed, "%s is missing from the numbered columns or keys", c.term(want))
		}
	}
	c.class, c.text = list, string(c.terms[:len(c.terms)-1])
	return c.field
}

// row returns the row that has the terms of c for its one field.
func (c *column) row() row {
	r := row{line: c.line, source: fromColumn, shape: "column", label: c.name, fields: []field{c.list()}}
	if c.doubt != nil {
		r.doubts = []*Problem{c.doubt}
	}
	return r
}

// seriesKey ends the key of a field that joinSeries made.
const seriesKey = "…"

// joinSeries makes one list of the fields whose names are such as x1, x2 and x3, if there are
// three or more and most are terms.
func (p *pass) joinSeries(line int, fields []field) []field {
	var g gathering
	of := make([]*column, len(fields))
	for i, f := range fields {
		if stem, index, ok := splitIndex(f.name); ok && f.name != p.Column {
			of[i] = g.column(stem, line)
			of[i].add(p.Notation, line, index, f.text)
		}
	}
	kept := fields[:0]
	for i, f := range fields {
		if c := of[i]; c == nil || c.size < 3 || 2*c.good <= c.size {
			kept = append(kept, f)
		} else if c.key == "" {
			c.key, c.listed = c.name+seriesKey, true
			kept = append(kept, c.list())
		}
	}
	return kept
}

// readColumn reads the lines ahead if they have one term each. Among terms, a missing value or a
// small number is a damaged one.
func (p *pass) readColumn(line string) bool {
	cell := func(line string) (text string, c class) {
		if p.isTerm(line) && (p.Notation != Runs || len(line) == 1) {
			return line, term
		}
		switch f := p.cell(line[:min(len(line), 100)]); {
		case strings.TrimSpace(line) == `""`:
			return "", damaged
		case f.listed || len(line) > 100 || p.Notation == Runs && len(f.text) > 1 && f.class == term:
		case f.class == number && f.size <= 3, f.class == damaged:
			return f.text, damaged
		case f.class == term:
			return f.text, term
		}
		return "", prose
	}
	next, _ := p.in.Peek(1)
	if _, first := cell(line); p.depth > 0 || p.Notation == Hex || first == prose {
		return false
	} else if _, second := cell(next); first == damaged && second != term && !hasLetter(line) {
		return false
	}
	c, blank := &column{field: field{name: p.heading}, line: p.in.Number() + 1}, 0
	for ok := true; ok && c.size <= p.MaxTerms; line, ok = p.in.Peek(0) {
		if text, class := cell(line); class != prose {
			if c.add(p.Notation, p.in.Number()+1, -1, text); blank != 0 && c.doubt == nil {
				c.doubt = problem(blank, NeedsLength,
					"the line is empty, and was passed over: is it a missing value, or the end of a sequence?")
			}
		} else if !isBlank(line) {
			// The line may be the heading of the next column. If this one had none, it may be a damaged term.
			next, _ := p.in.Peek(1)
			if _, class := cell(next); class == term && blank == 0 && c.name == "" && p.batch == nil || len(line) == 1 {
				c.doubt = problem(p.in.Number()+1, NeedsLength, "this comment or word may stand inside a column")
			}
			break
		} else if blank == 0 {
			blank = p.in.Number() + 1
		}
		p.in.Next()
	}
	if p.add(c.row()); c.size > p.MaxTerms {
		p.flush()
		p.stopped = true
	}
	p.heading = ""
	return true
}

// decideDirection changes a plan if the sequences run down the rows: in columns of single terms,
// beside any that name the sequences or count the terms, or in the columns of a narrow matrix.
func (p *pass) decideDirection(plan *plan, columns []*candidate, rows []row) {
	if len(plan.chosen) == 1 && plan.chosen[0].class == list {
		p.decideMatrix(plan, rows)
		return
	}
	headed, others, interleaved := rows[0].source == fromTable, 0, ""
	var terms []*candidate
	for _, c := range columns {
		count, ordinals, steps, falls, n := 0, 0, 0, 0, len(c.texts)
		for i, text := range c.texts {
			step := ordinalOf(text) - ordinalOf(c.texts[max(i-1, 0)])
			count, ordinals = count+one(p.isTerm(text)), ordinals+one(ordinalOf(text) >= 0)
			steps, falls = steps+one(step == 1), falls+one(step < 0)
		}
		changes := len(slices.Compact(slices.Clone(c.texts)))
		distinct := len(slices.Compact(slices.Sorted(slices.Values(c.texts))))
		repeats, varies := 2*distinct <= n, changes > distinct || falls > 0 || count == n && distinct == 2
		switch {
		case strings.HasPrefix(c.key, outerKey):
		case 2*count > n && c.rank >= sureRank && p.Column != "":
			terms = append(terms, c)
		case c.rank >= sureRank && c.grade == sure, c.rank == otherNotation, c.role >= Energy && c.exact:
			return
		case repeats && (c.role == labelRole || count == 0 && hasLetter(c.text)):
			if plan.groups = append(plan.groups, c.key); 2*changes > n+1 {
				interleaved = c.key
			}
		case plan.index == "" && distinct > 2 && ordinals == n && ordinalOf(c.texts[0]) <= 1 &&
			(2*steps >= n && 2*falls < steps || distinct == n && falls > 0 && count < n):
			plan.index = c.key
		case 2*count > n && varies && c.role != counterRole && p.Column == "":
			terms = append(terms, c)
		case repeats && falls == 0:
			plan.groups = append(plan.groups, c.key)
		default:
			others++
		}
	}
	if terms == nil && len(plan.chosen) == 1 && plan.chosen[0].class == term && plan.chosen[0].rank == namedOnly {
		terms, plan.groups = plan.chosen, nil // though all its terms are the same
	} else if interleaved != "" { // then a column that rises in steps is the time
		plan.groups = []string{interleaved}
	}
	if len(terms) > 0 && len(rows) > len(terms) && p.Notation != Runs &&
		(headed || len(rows) > 2 && others == 0 && len(columns) <= 3 && p.sure == 0) {
		plan.down, plan.chosen = true, terms
		p.say("read the sequences down the rows")
	}
}

// ordinalOf returns the number in a text such as "7" or "x7", or else −1.
func ordinalOf(text string) int {
	if _, index, ok := splitIndex(strings.TrimSuffix(text, ".0")); ok {
		return index
	}
	return -1
}

func one(b bool) int {
	if b {
		return 1
	}
	return 0
}

// narrow is the most terms that the rows of a long matrix have if they are seldom sequences.
const narrow = 6

// decideMatrix decides whether the sequences are the rows or the columns, if all the rows are lists
// of one size and no claim tells. A stated length settles that, and so do names such as code1.
func (p *pass) decideMatrix(plan *plan, rows []row) {
	c := plan.chosen[0]
	width := c.size
	if len(plan.claims) > 0 || p.Notation == Runs || p.Length == width || slices.ContainsFunc(rows, func(r row) bool {
		i := r.find(c.key)
		return i < 0 || r.fields[i].size != width && len(r.fields) == len(rows[0].fields) && 2*r.fields[i].good > width
	}) {
		return
	}
	repeats := len(slices.Compact(slices.Sorted(slices.Values(c.texts)))) < len(c.texts) || p.Notation > Bits
	switch series := strings.HasSuffix(c.key, seriesKey); {
	case p.Length == len(rows), p.Length > len(rows) && len(rows) >= 100,
		series && (c.role == sequenceRole || c.role == labelRole):
		plan.down = true
		p.say("read the sequences down the rows")
	case !series && (rows[0].source == fromTable || rows[0].fields[0].class == prose): // each row is labelled
	case width <= narrow && len(rows) >= 3*width && repeats:
		plan.down = true
		plan.doubt = problem(rows[0].line, NeedsLength, "read the %d columns, but the rows may be the sequences", width)
	case len(rows) > width && !c.listed:
		plan.doubt = problem(rows[0].line, NeedsLength, "read the rows, but the %d columns may be the sequences", width)
	}
}

// variable matches a line that is one variable of a solver, such as "x#7 1". It makes a row of three fields.
var (
	variable     = regexp.MustCompile(`^\s*"?([\pL_]+[#\[(]?\d{1,8}[\])]?)"?[\s=:,;]+(-?\d[\d.e+-]*)\s*(\(.*\))?$`)
	variablePlan = &plan{down: true, groups: []string{"1"}, index: "2", chosen: []*candidate{{field: field{key: "3"}}}}
)

const variableShape = "variable"

func (p *pass) readVariable(line string) bool {
	if len(line) > 100 || p.depth > 0 || p.Notation == Runs || p.Notation == Hex {
		return false
	}
	m := variable.FindStringSubmatch(line)
	if m == nil || p.grade(p.cell(m[2])) != unlike {
		return false
	}
	p.in.Next()
	r := row{line: p.in.Number(), text: line}
	if stem, index, _ := splitIndex(m[1]); p.Column == "" || strings.EqualFold(p.Column, stem) {
		r.shape = variableShape
		r.fields = []field{{key: "1", text: stem}, {key: "2", text: strconv.Itoa(index)}, {key: "3", text: m[2]}}
	}
	p.add(r)
	return true
}

// A gathering is the columns that are being filled side by side.
type gathering struct {
	all     []*column
	byName  map[string]*column
	plan    *plan
	skipped int // the last line that was, since the columns began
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

// gather adds the terms of a row to their columns. A heading, or the first index again, starts new ones.
func (p *pass) gather(r row, plan *plan) {
	index, group := -1, ""
	for _, f := range r.fields {
		if f.key == plan.index {
			index = max(ordinalOf(f.text), 0)
		} else if slices.Contains(plan.groups, f.key) {
			group += f.text + " "
		}
	}
	if p.columns.plan != plan || r.label != "" {
		p.endColumns()
	}
	add := func(name, cell string) {
		name = strings.TrimSpace(name)
		if c := p.columns.byName[name]; c != nil && index >= 0 && int(c.indices[0]) == index {
			p.endColumns()
		}
		c := p.columns.column(name, r.line)
		c.add(p.Notation, r.line, index, cell)
		if c.doubt, p.columns.plan = cmp.Or(c.doubt, plan.doubt), plan; p.columns.skipped > c.line && index < 0 {
			c.doubt = problem(p.columns.skipped, NeedsLength, "the line was skipped, but may hold a term of the columns")
		}
	}
	for _, c := range plan.chosen {
		f := r.fields[max(r.find(c.key), 0)]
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
}

// endColumns yields the columns that were gathered. Variables that are mostly no terms are something else.
func (p *pass) endColumns() {
	g := p.columns
	p.columns = gathering{}
	var rivals []*candidate
	for _, c := range g.all {
		if g.plan == variablePlan && c.good == c.size && c.size > 1 && !p.Several {
			rivals = append(rivals, &candidate{field: c.field})
		}
	}
	if len(rivals) > 1 {
		p.emit(Entry{Fault: ambiguous(g.all[0].line, "variables", rivals)})
		return
	}
	for _, c := range g.all {
		if r := c.row(); c.size > 1 && (g.plan != variablePlan || 2*c.good > c.size) {
			p.apply(r, p.decide([]row{r}))
			continue
		}
		for range c.size {
			p.Skipped(c.line, c.name)
		}
	}
}
