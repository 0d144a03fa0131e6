package typeset

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/polyerr"
)

const (
	latexWidth     = 345 // of a line of the article class, in points
	latexMinWidth  = 200
	latexMinColumn = 24  // digits, however long the names are
	latexDigit     = 5   // the width of a digit, in points
	latexCases     = 20  // the most cases under one brace, which cannot cross a page
	latexRows      = 500 // the most lines in one environment, which TeX holds whole in memory
)

// LaTeX returns st as a formula for math mode, or as a whole display.
func (st Statement) LaTeX() (string, error) {
	if err := st.check(checkLaTeXName); err != nil {
		return "", err
	}
	if st.Width = cmp.Or(st.Width, latexWidth); st.Width < latexMinWidth {
		return "", polyerr.Invalid("the width is %d points, and must be at least %d", st.Width, latexMinWidth)
	}
	definitions, err := st.definitions()
	if err != nil {
		return "", err
	}
	variable := latexName(st.Variable)
	w := latexWriter{variable, st.Width / latexDigit}
	for _, d := range definitions {
		w.width = min(w.width, max(st.Width/latexDigit-w.head(d).width, latexMinColumn))
	}
	var lines []string
	for _, d := range definitions {
		lines = append(lines, w.definition(d)...)
	}

	heading, note := st.heading(`$%s \ge %d$`, variable.text), ""
	if slices.ContainsFunc(definitions, definition.hasList) {
		note = fmt.Sprintf(`Here $[\,\cdots]_{%s \bmod %s}$ is the entry of the list at $%[1]s \bmod %[2]s$, `+
			`counted from~$0$.`, variable.text, st.modulusLetter())
	}
	if st.Display {
		return latexDisplay(heading, lines, note), nil
	}
	if heading != "" {
		sentences := strings.TrimSpace(heading + ". " + note)
		lines = append(lines, fmt.Sprintf(`&\parbox[t]{%dpt}{\raggedright %s}`, w.width*latexDigit, sentences))
	}
	switch {
	case len(lines) > latexRows:
		return "", polyerr.Limit("the formula takes %d lines, and math mode holds at most %d; write a display",
			len(lines), latexRows)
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

// latexName returns a name as LaTeX, or an empty box if it is not allowed.
func latexName(name string) box {
	name = strings.Map(func(r rune) rune {
		if '₀' <= r && r <= '₉' {
			return r - '₀' + '0'
		}
		return r
	}, name)
	if parts := latexLabelled.FindStringSubmatch(name); parts != nil {
		if letter := latexName(parts[1]); letter.text != "" {
			return box{letter.text + `^{\mathrm{` + parts[2] + "}}", max(letter.width, 2+len(parts[2])*4/3)}
		}
	}
	if parts := latexLetter.FindStringSubmatch(name); parts != nil {
		letter, index := parts[1], parts[2]+parts[3]
		if symbol, ok := latexSymbols[letter]; ok {
			letter = `\` + symbol
		} else if len(letter) > 1 {
			return box{}
		}
		if index != "" {
			letter += "_{" + index + "}"
		}
		return box{letter, 1 + len(index)}
	}
	if latexWord.MatchString(name) {
		return box{`\mathit{` + strings.ReplaceAll(name, "_", `\_`) + "}", len(name) + 1}
	}
	return box{}
}

func checkLaTeXName(name string) error {
	if latexName(name).text == "" {
		return polyerr.Invalid("%s is not a name for LaTeX: it must be an ASCII letter and then "+
			"ASCII letters, digits or _, or one Greek letter or ℓ with an optional index", polyerr.Quote(name))
	}
	return nil
}
