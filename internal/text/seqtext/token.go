package seqtext

import (
	"iter"
	"regexp"
	"slices"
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
	if c := text[i]; c < utf8.RuneSelf {
		return asciiKinds[c], 1
	}
	return kindOfRune(text[i:])
}

func kindOfRune(text string) (Kind, int) {
	c, size := utf8.DecodeRuneInString(text)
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

// Tokens yields the tokens of a text. It is the only code that cuts one, for a whole line, a
// cell of a table and the terms of a sequence alike.
func (n Notation) Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for start, end := 0, 0; start < len(text); start = end {
			var kind Kind
			kind, end = n.tokenAt(text, start)
			if kind != space && !yield(Token{kind, text[start:end], start}) {
				return
			}
		}
	}
}

// tokenAt returns the kind and the end of the token that starts at text[start].
func (n Notation) tokenAt(text string, start int) (Kind, int) {
	kind, size := kindAt(text, start)
	end := start + size
	if kind != Word && kind != Open && kind != Comment {
		return kind, end
	}
	if c := text[start]; (c == '#' || c == '%' || c == '/') && startsComment(text, start) {
		return Comment, len(text) - len(strings.TrimLeftFunc(text[start:], isInLine))
	}
	near := min(len(text), start+100) // any number ends before this
	if n == Complex {
		if z := spacedComplex.FindString(text[start:near]); z != "" {
			return Word, start + len(z)
		}
	}
	if kind == Open {
		return Open, end
	}
	end = endOfWord(text, end)
	if end < len(text) && text[end] == '(' {
		end = max(end, start+len(scalar.FindString(text[start:near])))
	}
	return Word, end
}

func isInLine(c rune) bool { return !usertext.IsLineBreak(c) }

// startsComment reports whether a comment starts at text[i]. None does in "#N/A", "run #7" or "http://".
func startsComment(text string, i int) bool {
	switch text[i] {
	case '#':
		return !usertext.CellError.MatchString(text[i:]) && !isNumberSign(text, i)
	case '/':
		return strings.HasPrefix(text[i:], "//") && !strings.HasSuffix(text[:i], ":")
	}
	return text[i] == '%'
}

// endOfWord returns where the word that has reached end stops. An invisible character does not cut it in two.
func endOfWord(text string, end int) int {
	for i := end; i < len(text); {
		kind, size := asciiKinds[text[i]%utf8.RuneSelf], 1
		if text[i] >= utf8.RuneSelf {
			kind, size = kindOfRune(text[i:])
		}
		if kind == Word || kind == Comment && isNumberSign(text, i) {
			end = i + size
		} else if size == 1 || !strings.Contains(usertext.Invisible, text[i:i+size]) {
			break
		}
		i += size
	}
	return end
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

// isComment reports whether a line is a comment from its start.
func isComment(line string) bool {
	for t := range Signs.Tokens(strings.TrimLeft(line, "\t ")) {
		return t.Kind == Comment
	}
	return false
}

func uncomment(comment string) string { return strings.TrimSpace(strings.TrimLeft(comment, "#%/ \t")) }

// words returns the words of a text.
func (n Notation) words(text string) []Token {
	return slices.DeleteFunc(slices.Collect(n.Tokens(text)), func(t Token) bool { return t.Kind != Word })
}

// isBlank reports whether a line has nothing but spaces and empty cells.
func isBlank(line string) bool {
	return !strings.ContainsFunc(line, func(c rune) bool {
		return c != ',' && c != ';' && !unicode.IsSpace(c) && !usertext.IsInvisible(c)
	})
}
