package quasipoly

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

const (
	latexWidth     = 345 // of a line of the article class, in points
	latexMinWidth  = 200
	latexMinColumn = 24  // digits, however long the names are
	latexDigit     = 5   // the width of a digit, in points
	latexCases     = 20  // the most cases under one brace, which cannot cross a page
	latexRows      = 500 // the most lines in one environment, which TeX holds whole in memory
)

// LaTeX returns p as a formula for math mode, or as a whole display if
// s.Display is set. It needs the package amsmath. Long formulas are broken into
// lines of s.Width; one that passes a page needs s.Display, and without it more
// than 500 lines give [ErrLimit]. A display that writes a periodic function as a
// list of its values explains that in a sentence below.
//
// A name is made of ASCII letters, digits and underscores, and starts with a
// letter. A single letter may also be Greek or ℓ, and may have an index, as in
// μ4, μ₄ or a_n. A Greek letter with a number may have a label above it, as in
// μ4_ADF. Longer names are set as one word.
func (p Poly) LaTeX(s Style) (string, error) { return Statement{Numerator: p}.LaTeX(s) }

// LaTeX is like [Poly.LaTeX], with the caption and the arguments in a sentence:
// above a display, or in math mode in the last line.
func (st Statement) LaTeX(s Style) (string, error) {
	s, err := s.checked(checkLaTeXName)
	if err := cmp.Or(err, st.check()); err != nil {
		return "", err
	}
	if s.Width = cmp.Or(s.Width, latexWidth); s.Width < latexMinWidth {
		return "", errorf(ErrInvalid, "the width is %d points, and must be at least %d", s.Width, latexMinWidth)
	}
	definitions, err := st.definitions(s)
	if err != nil {
		return "", err
	}
	variable := latexName(s.Variable)
	c := column{variable, s.Width / latexDigit}
	for _, d := range definitions {
		c.width = min(c.width, max(s.Width/latexDigit-c.head(d).width, latexMinColumn))
	}
	var lines []string
	for _, d := range definitions {
		lines = append(lines, c.definition(d)...)
	}

	var heading, note string
	if st.hasHeading() {
		heading = st.heading(`$%s \ge %d$`, variable.text)
	}
	if slices.ContainsFunc(definitions, definition.hasList) {
		note = fmt.Sprintf(`Here $[\,\cdots]_{%s \bmod %s}$ is the entry of the list at $%[1]s \bmod %[2]s$, counted from~$0$.`, variable.text, s.modulus())
	}
	if s.Display {
		return latexDisplay(heading, lines, note), nil
	}
	if heading != "" {
		lines = append(lines, fmt.Sprintf(`&\parbox[t]{%dpt}{\raggedright %s}`, c.width*latexDigit, strings.TrimSpace(heading+". "+note)))
	}
	switch {
	case len(lines) > latexRows:
		return "", errorf(ErrLimit, "the formula takes %d lines, and math mode holds at most %d; write a display", len(lines), latexRows)
	case len(lines) > 1:
		return "\\begin{aligned}\n" + strings.Join(lines, " \\\\\n") + "\n\\end{aligned}", nil
	}
	return strings.Replace(lines[0], "&", "", 1), nil
}

// latexDisplay sets lines between two sentences, which may be empty.
func latexDisplay(heading string, lines []string, note string) string {
	var b strings.Builder
	b.WriteString(`{\allowdisplaybreaks`)
	if heading != "" {
		b.WriteString("\\sloppy\n" + heading + ":")
	}
	for rows := range slices.Chunk(lines, latexRows) {
		b.WriteString("\n\\begin{align*}\n" + strings.Join(rows, " \\\\\n") + "\n\\end{align*}")
	}
	b.WriteString("}")
	if note != "" {
		b.WriteString("%\n" + note)
	}
	return b.String()
}

// LaTeX returns s as a fraction in z, for math mode.
func (s Series) LaTeX() string {
	numerator := join(column{latexName("z"), math.MaxInt}.sum(s.numeratorTerms())...)
	if len(s.steps) == 0 {
		return numerator
	}
	return `\frac{` + numerator + "}{" + strings.Join(s.factors("^{%d}"), "") + "}"
}

var (
	latexLetter   = regexp.MustCompile(`^(\pL)(?:([0-9]+)|_([A-Za-z0-9]+))?$`)
	latexLabelled = regexp.MustCompile(`^(\p{Greek}[0-9]+)_([A-Za-z]+)$`)
	latexWord     = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
)

// latexSymbols gives the commands for letters outside ASCII.
var latexSymbols = map[string]string{
	"ℓ": "ell", "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "ζ": "zeta",
	"η": "eta", "θ": "theta", "ι": "iota", "κ": "kappa", "λ": "lambda", "μ": "mu", "µ": "mu", "ν": "nu",
	"ξ": "xi", "π": "pi", "ρ": "rho", "σ": "sigma", "τ": "tau", "υ": "upsilon", "φ": "varphi",
	"χ": "chi", "ψ": "psi", "ω": "omega", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda",
	"Ξ": "Xi", "Π": "Pi", "Σ": "Sigma", "Υ": "Upsilon", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega",
}

// latexName returns a name as LaTeX, or an empty piece if it is not allowed.
func latexName(name string) piece {
	name = strings.Map(func(r rune) rune {
		if isSubscript(r) {
			return r - '₀' + '0'
		}
		return r
	}, name)
	if parts := latexLabelled.FindStringSubmatch(name); parts != nil {
		if letter := latexName(parts[1]); letter.text != "" {
			return piece{letter.text + `^{\mathrm{` + parts[2] + "}}", max(letter.width, 2+len(parts[2])*4/3)}
		}
	}
	if parts := latexLetter.FindStringSubmatch(name); parts != nil {
		letter, index := parts[1], parts[2]+parts[3]
		if symbol, ok := latexSymbols[letter]; ok {
			letter = `\` + symbol
		} else if len(letter) > 1 {
			return piece{}
		}
		if index != "" {
			letter += "_{" + index + "}"
		}
		return piece{letter, 1 + len(index)}
	}
	if latexWord.MatchString(name) {
		return piece{`\mathit{` + strings.ReplaceAll(name, "_", `\_`) + "}", len(name) + 1}
	}
	return piece{}
}

func checkLaTeXName(name string) error {
	if latexName(name).text == "" {
		return errorf(ErrInvalid, "%s is not a name for LaTeX: it must be an ASCII letter and then ASCII letters, digits or _, or one Greek letter or ℓ with an optional index", excerpt(name))
	}
	return nil
}
