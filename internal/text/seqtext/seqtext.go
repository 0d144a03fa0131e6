// Package seqtext finds where the sequences stand in a file. It yields the text of each
// with what the file says about it, and leaves the reading of that text to package sequence.
//
// A file is read in three steps.
//
//  1. It is cut into rows of fields. A row is a line (line.go, wrap.go), a row of a table
//     (table.go) or an object of JSON (json.go), and one tokenizer serves them all.
//  2. Rows that are built alike have one shape: all the rows of a table do, and so do the
//     lines that one statement of a program printed. The first rows of a shape decide, once,
//     which field is the sequence and which are claims about it (plan.go), or that the
//     sequences run down the rows (column.go).
//  3. Each row is held to that decision (entry.go). It gives an entry, an entry with
//     doubts, or a fault. A row of a shape that holds no sequences is counted as skipped,
//     unless it is a record of JSON among others that hold some (object.go).
package seqtext

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A Finder says what to look for.
type Finder struct {
	Notation
	Column   string // chooses among columns, keys, labels or variables
	Length   int    // the number of terms that each text should spell, or 0
	Several  bool   // a row may hold several sequences
	MaxBytes int    // of one entry
	MaxTerms int

	// Test returns a function that reports whether the text of an entry bears out a claim.
	Test func(Entry) func(Claim) bool

	Skipped func(line int, text string) // is called with each row that gave nothing
	Decided func(choice string)         // is called once with each choice that was made
}

// An Entry is the text of one sequence, with what the file says about it.
type Entry struct {
	Line   int
	Label  string
	Text   string                  // empty if the file gives only an energy
	Place  func(offset int) string // names a place in Text
	Claims []Claim
	Doubts []*Problem // other ways to read the file
	Fault  *Problem   // if there is no sequence where one should be
}

// A Problem is a doubt or a fault.
type Problem struct {
	Line  int
	Cause Cause
	Text  string
}

// A Cause says what would settle a problem.
type Cause int

const (
	Malformed   Cause = iota // only a change to the file
	NeedsLength              // a length, stated by the caller or by the file
	NeedsColumn              // Finder.Column
	TooLarge
)

func problem(line int, cause Cause, format string, args ...any) *Problem {
	return &Problem{line, cause, fmt.Sprintf(format, args...)}
}

func doubt(line int, cause Cause, format string, args ...any) []*Problem {
	return []*Problem{problem(line, cause, format, args...)}
}

// A row is what may hold a sequence.
type row struct {
	line   int
	source source
	shape  string
	text   string   // of a line
	cells  []string // of a table
	label  string   // if no field gives one
	fields []field
	outer  []field // claims from the lines above, or from enclosing objects
	doubts []*Problem
	fault  *Problem
	object *object // of JSON, that the row is of
	closes bool    // the row only marks the end of that object
}

type source int

const (
	fromLine source = iota
	fromTable
	fromJSON
	fromColumn
)

// A pass is one reading of a file.
type pass struct {
	Finder
	in      *usertext.Lines
	yield   func(Entry) bool
	stopped bool // the caller wants no more
	yielded int  // entries so far

	above
	table   *table // of the last header
	columns gathering
	records *object // stands for the file, whose members are the latest records of JSON Lines
	skipped row     // the last row that was skipped

	batch  []row // that wait for a decision,
	bytes  int   // and their size
	plans  map[string]*plan
	sure   int            // the sure sequences so far,
	styles map[style]bool // and how they are written
	said   []string
}

var markup = regexp.MustCompile(`^\s*<(\?xml|(?i:!doctype)|[A-Za-z]\w*(>\s*<|\s+[\w:]+=))`)

// Entries yields the entries and the faults of a file in order.
func (f Finder) Entries(in *usertext.Lines) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		p := &pass{Finder: f, in: in, yield: yield, styles: map[style]bool{}, records: new(object)}
		p.plans = map[string]*plan{"term": termPlan, "energy": energyPlan}
		if markup.MatchString(p.ahead()) {
			yield(Entry{Fault: problem(1, Malformed, "the input is XML or HTML; save its data as CSV or JSON")})
			return
		}
		for line, ok := in.Peek(0); ok && !p.stopped; line, ok = in.Peek(0) {
			switch {
			case isBlank(line):
				p.lastRow = ""
			case p.isTooLong(line):
				p.fail(in.Number()+1, TooLarge, "the sequence has more than %d terms", p.MaxTerms)
			case p.readJSON(line):
				continue
			case p.readRow(line), p.readHeader(line), p.readLength(line), p.readTerm(line), p.readEnergy(line):
			default:
				in.Next()
				p.readLine(line)
				continue
			}
			in.Next()
		}
		p.close(p.records)
		p.flush()
		p.endColumns()
		for _, r := range p.commented { // they count if the file has no others
			if p.yielded == 0 {
				p.addLine(r)
			} else {
				p.say("left out the sequences in comments")
				p.add(row{line: r.line})
			}
		}
		p.flush()
	}
}

// isTooLong reports whether a line lists more terms than a sequence may have, without cutting it into fields.
func (p *pass) isTooLong(line string) bool {
	isEnd := func(c rune) bool { return c > '9' || c == '"' || c == '(' }
	return len(line) > 2*p.MaxTerms && slices.ContainsFunc(strings.FieldsFunc(line, isEnd), func(part string) bool {
		return max(strings.Count(part, ","), strings.Count(part, "1")) > p.MaxTerms
	})
}

// ahead returns the start of the next few lines.
func (p *pass) ahead() string {
	var text strings.Builder
	for i := range 8 {
		line, _ := p.in.Peek(i)
		text.WriteString(line[:min(len(line), 512)] + "\n")
	}
	return text.String()
}

// A decision rests on a batch of rows, or on fewer if they are long. Until a sure sequence
// has come, the batch grows further, for a log may hold its only result at the end.
const batchRows, batchBytes, longBatch = 256, 1 << 20, 32

// add puts a row in the batch.
func (p *pass) add(r row) {
	for _, f := range r.fields {
		p.bytes += len(f.text)
		if p.isSure(f) {
			p.styles[f.style()] = true
			p.sure++
		}
	}
	p.batch = append(p.batch, r)
	batches := max(len(p.batch)/batchRows, p.bytes/batchBytes)
	if batches >= longBatch || batches > 0 && p.sure > 0 {
		p.flush()
	}
}

// fail puts a fault in the batch. Nothing is read after one that is past a limit.
func (p *pass) fail(line int, cause Cause, format string, args ...any) {
	p.add(row{fault: problem(line, cause, format, args...)})
	if cause == TooLarge {
		p.flush()
		p.stopped = true
	}
}

// say reports a choice, unless it has been reported or there have been many.
func (p *pass) say(choice string) {
	if !slices.Contains(p.said, choice) && len(p.said) < 8 && !p.stopped {
		p.said = append(p.said, choice)
		p.Decided(choice)
	}
}
