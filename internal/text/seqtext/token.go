package seqtext

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A Token is a word, a comment or one mark of punctuation.
type Token struct {
	Kind   Kind
	Text   string
	Offset int // in bytes
}

// A Kind says what a token is. The marks from Comma to Close are in the order of how
// far they set two words apart.
type Kind uint8

const (
	Word Kind = iota
	Comma
	Semicolon
	Tab
	Bar   // | in Markdown, & in LaTeX
	Quote // and the marks of code, mathematics and emphasis
	Colon // or =
	Open
	Close
	Break
	Comment
	End
	space
)

var asciiKinds = func() (kinds [utf8.RuneSelf]Kind) {
	for kind, marks := range map[Kind]string{
		Comma: ",", Semicolon: ";", Tab: "\t", Bar: "|&", Quote: "\"'`$*", Colon: ":=",
		Open: "([{", Close: ")]}", Break: "\n\r\v\f", Comment: "#", space: " \\\x1a",
	} {
		for _, c := range marks {
			kinds[c] = kind
		}
	}
	return kinds
}()

// kindAt returns the kind and the size of the character at text[i].
func kindAt(text string, i int) (Kind, int) {
	if text[i] < utf8.RuneSelf {
		return asciiKinds[text[i]], 1
	}
	c, size := utf8.DecodeRuneInString(text[i:])
	switch {
	case usertext.IsLineBreak(c):
		return Break, size
	case strings.ContainsRune("“”‘’", c):
		return Quote, size
	case unicode.IsSpace(c), usertext.IsInvisible(c):
		return space, size
	}
	return Word, size
}

// A Tokenizer cuts a text into tokens. It is the only code that does so, for a
// whole line, a cell of a table and the terms of a sequence alike.
type Tokenizer struct {
	Notation Notation
	Text     string
	next     int
}

var (
	// scalar matches one number as NumPy or PyTorch prints it in a list.
	scalar = regexp.MustCompile(`^(np\.\w+|numpy\.\w+|tensor)\([^\s,\[()]+\)`)

	// spacedComplex matches a complex number that may have spaces in it. MATLAB and Julia
	// put them around the sign, NumPy before it and with a point in both parts, and
	// Python writes parentheses. "1 -1j" is two numbers.
	spacedComplex = regexp.MustCompile(`^([+-]?` + unsigned + ` +[+-] +` + unsigned + `(im?|j)\b` +
		`|[+-]?\d+\.[\de+-]* +[+-]\d+\.[\de+-]*j|\([\d.e+-]+j\))`)
)

const unsigned = `(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`

// Next returns the next token, or one of the kind End.
func (z *Tokenizer) Next() Token {
	for text := z.Text; z.next < len(text); {
		start := z.next
		kind, size := kindAt(text, start)
		switch z.next += size; {
		case kind == space:
			continue
		case kind == Comment && (usertext.CellError.MatchString(text[start:]) || isNumberSign(text, start)):
			kind = Word
		case kind == Comment, text[start] == '%', text[start] == '/' && strings.HasPrefix(text[start:], "//") &&
			!strings.HasSuffix(text[:start], ":"):
			if z.next = start + strings.IndexFunc(text[start:], usertext.IsLineBreak); z.next < start {
				z.next = len(text)
			}
			return Token{Comment, text[start:z.next], start}
		}
		if z.Notation == Complex && (kind == Word || kind == Open) && z.match(spacedComplex, start) {
			kind = Word
		} else if kind == Word {
			z.finishWord(start)
		}
		return Token{kind, text[start:z.next], start}
	}
	return Token{End, "", len(z.Text)}
}

// match makes a token of what a pattern matches at start, if anything.
func (z *Tokenizer) match(pattern *regexp.Regexp, start int) bool {
	size := len(pattern.FindString(z.Text[start:min(start+100, len(z.Text))]))
	z.next = max(z.next, start+size)
	return size > 0
}

// finishWord goes on to the end of a word. An invisible character inside it does not cut it in two.
func (z *Tokenizer) finishWord(start int) {
	for i, text := z.next, z.Text; i < len(text); {
		kind, size := kindAt(text, i)
		if kind == Word || kind == Comment && isNumberSign(text, i) {
			z.next = i + size
		} else if size == 1 || !strings.Contains(usertext.Invisible, text[i:i+size]) {
			break
		}
		i += size
	}
	if strings.HasPrefix(z.Text[z.next:], "(") {
		z.match(scalar, start)
	}
}

// Number returns a word without what a program put around it, as in "np.int64(1)" and "(1+0j)".
func Number(word string) string {
	if strings.HasSuffix(word, ")") {
		return word[strings.IndexByte(word, '(')+1 : len(word)-1]
	}
	return word
}

// isNumberSign reports whether the # at text[i] numbers a name, as in "x#7" and "run #7".
func isNumberSign(text string, i int) bool {
	before, _ := utf8.DecodeLastRuneInString(strings.TrimRight(text[:i], " "))
	return i+1 < len(text) && isDigits(text[i+1:i+2]) && unicode.IsLetter(before)
}

// uncomment returns the text of a line that is a comment from its start.
func uncomment(line string) (text string, ok bool) {
	z := Tokenizer{Text: strings.TrimLeft(line, "\t ")}
	if t := z.Next(); t.Kind == Comment {
		return strings.TrimSpace(strings.TrimLeft(t.Text, "#%/")), true
	}
	return "", false
}

func isComment(line string) bool {
	_, ok := uncomment(line)
	return ok
}

// words returns the words of a text.
func (n Notation) words(text string) (words []Token) {
	z := Tokenizer{Notation: n, Text: text}
	for t := z.Next(); t.Kind != End; t = z.Next() {
		if t.Kind == Word {
			words = append(words, t)
		}
	}
	return words
}

// isBlank reports whether a line has nothing but spaces and empty cells.
func isBlank(line string) bool {
	z := Tokenizer{Text: line}
	t := z.Next()
	for Comma <= t.Kind && t.Kind <= Tab {
		t = z.Next()
	}
	return t.Kind == End
}
