package sequence

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// String returns the phases, as in "0 1 3 mod 4", or else the terms in full precision,
// as in "(1+0i) (0.6-0.8i)".
func (p Polyphase) String() string {
	if p.m == 0 {
		return strings.Trim(fmt.Sprint(p.terms), "[]")
	}
	return fmt.Sprint(strings.Trim(fmt.Sprint(p.phases), "[]"), " mod ", p.m)
}

// MarshalText returns p as [Polyphase.String] does.
func (p Polyphase) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText sets *p to the sequence that [Polyphase.MarshalText] wrote. On an error
// *p stays as it is. A [Reader] reads the forms that other programs write.
func (p *Polyphase) UnmarshalText(text []byte) (err error) {
	var read Polyphase
	if list, modulus, ok := strings.Cut(string(text), " mod "); ok {
		var k []int64
		k, err = parseFields(modulus+" "+list, func(s string) (int64, error) { return strconv.ParseInt(s, 10, 64) })
		if err == nil && len(strings.Fields(modulus)) != 1 {
			err = fmt.Errorf(`sequence: %w: want one number after "mod", not %.40q`, ErrSyntax, modulus)
		} else if err == nil {
			read, err = FromPhases(k[0], k[1:])
		}
	} else {
		terms, syntax := parseFields(list, func(s string) (complex128, error) {
			if !strings.HasSuffix(s, "i)") { // it may be a phase that has lost its modulus
				return 0, strconv.ErrSyntax
			}
			return strconv.ParseComplex(s, 128)
		})
		read, err = FromComplex(terms)
		err = cmp.Or(syntax, err)
	}
	if err == nil {
		*p = read
	}
	return err
}

func parseFields[T int64 | complex128](text string, parse func(string) (T, error)) (numbers []T, err error) {
	for _, field := range strings.Fields(text) {
		x, err := parse(field)
		if err != nil {
			return nil, fmt.Errorf(`sequence: %w: cannot read %.40q; want phases as in "0 1 3 mod 4", `+
				`or terms as in "(1+0i) (0-1i)"`, ErrSyntax, field)
		}
		numbers = append(numbers, x)
	}
	return numbers, nil
}
