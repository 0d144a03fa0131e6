package partition

import (
	"fmt"
	"strconv"

	"github.com/demerit/demerit/internal/text/usertext"
)

// maxText is some twenty times the longest result of [Partition.LaTeX].
const maxText = 1 << 16

// Parse reads a partition in the paper's notation: a list of blocks in braces,
// each a list of triples in braces, with commas between the items. The rules of
// [New] apply to the blocks. A triple is written (0,1,0), or with three digits
// as 010 or (010). The empty partition is {} or ∅.
//
// The text may be pasted from LaTeX source, as in
//
//	\cP_1 & = \Big\{ \{000, 001\}, \\
//	      & \qquad \{010\}, \{011\} \Big\}.
//
// Braces may be escaped. Parse skips white space, comments, and the usual
// commands for math mode, spacing, alignment and size. It also skips a name and
// "=" before the partition, and punctuation after it. Anything else is an
// error, which gives the line and column. The text may be in UTF-8 or UTF-16.
func Parse(text string) (Partition, error) {
	if len(text) > maxText {
		return Partition{}, fmt.Errorf("partition: %w: the text has %d bytes, want at most %d",
			ErrLimit, len(text), maxText)
	}
	text, err := usertext.Decode(text)
	if err != nil {
		return Partition{}, fmt.Errorf("partition: %w: %v", ErrSyntax, err)
	}
	p := parser{text: text, tokens: skipName(scan(text))}
	if err := p.partition(); err != nil {
		return Partition{}, err
	}
	return p.cover.partition()
}

// skipName drops the tokens up to the last "=" before the first triple. So a
// second partition in the text is never taken for the first.
func skipName(tokens []token) []token {
	start := 0
	for i, t := range tokens {
		if t.text == "=" {
			start = i + 1
		}
		if t.text == "∅" || t.text == "{" && startsBlock(tokens[i+1]) && (i == 0 || tokens[i-1].text != "_") {
			break
		}
	}
	return tokens[start:]
}

// startsBlock reports whether t, after an opening brace, shows that the
// partition has begun.
func startsBlock(t token) bool {
	return t.text == "(" || t.text == "}" || t.isNumber() && len(t.text) >= 3
}

// A parser reads tokens by recursive descent, and never takes the last.
type parser struct {
	text   string
	tokens []token
	cover  cover
	blocks int // the number read in full
}

func (p *parser) partition() error {
	if !p.accept("∅") {
		if err := p.list("the partition", p.block); err != nil {
			return err
		}
	}
	for p.accept(".") || p.accept(",") || p.accept(";") {
	}
	if p.tokens[0].text != "" {
		return p.unexpected("nothing more after the partition")
	}
	return nil
}

func (p *parser) block() error {
	start, empty := p.tokens[0], true
	err := p.list("a block", func() error {
		empty = false
		return p.member()
	})
	if err == nil && empty {
		return p.errorAt(start, fmt.Errorf("%w: block %d is empty", ErrInvalid, p.blocks))
	}
	p.blocks++
	return err
}

// list reads items between braces, with commas between them.
func (p *parser) list(name string, item func() error) error {
	if !p.accept("{") {
		return p.unexpected("`{` to open " + name)
	}
	for first := true; !p.accept("}"); first = false {
		if !first && !p.accept(",") {
			return p.unexpected("`,`, or `}` to close " + name)
		}
		if err := item(); err != nil {
			return err
		}
	}
	return nil
}

// member reads a triple and puts it in the current block.
func (p *parser) member() error {
	start := p.tokens[0]
	t, err := p.triple()
	if err != nil {
		return err
	}
	if err := p.cover.add(t, p.blocks); err != nil {
		return p.errorAt(start, err)
	}
	return nil
}

func (p *parser) triple() (Triple, error) {
	if !p.accept("(") {
		return p.digits()
	}
	if len(p.tokens) > 1 && p.tokens[1].text == ")" {
		t, err := p.digits()
		p.accept(")")
		return t, err
	}
	var x [3]int
	for i, next := range [3]string{",", ",", ")"} {
		if !p.tokens[0].isNumber() {
			return Triple{}, p.unexpected("a number")
		}
		n, err := strconv.ParseInt(p.tokens[0].text, 10, 32)
		if err != nil {
			return Triple{}, p.errorAt(p.tokens[0], fmt.Errorf("%w: the index %v is out of range",
				ErrInvalid, p.tokens[0]))
		}
		x[i], p.tokens = int(n), p.tokens[1:]
		if !p.accept(next) {
			return Triple{}, p.unexpected("`" + next + "` in a triple such as (0,1,0)")
		}
	}
	return Triple{x[0], x[1], x[2]}, nil
}

// digits reads a triple that is written as three digits.
func (p *parser) digits() (Triple, error) {
	t := p.tokens[0]
	if !t.isNumber() || len(t.text) != 3 || t.text[0] == '-' {
		return Triple{}, p.unexpected("a triple such as (0,1,0) or 010")
	}
	p.tokens = p.tokens[1:]
	return Triple{int(t.text[0] - '0'), int(t.text[1] - '0'), int(t.text[2] - '0')}, nil
}

// accept takes the next token if it has the given text.
func (p *parser) accept(text string) bool {
	if p.tokens[0].text != text {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *parser) unexpected(want string) error {
	return p.errorAt(p.tokens[0], fmt.Errorf("%w: found %v, want %s", ErrSyntax, p.tokens[0], want))
}

func (p *parser) errorAt(t token, err error) error {
	return fmt.Errorf("partition: %s: %w", usertext.Place(p.text, t.offset), err)
}
