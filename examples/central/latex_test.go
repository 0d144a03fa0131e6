package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestLaTeXCompilesAndFitsItsColumn(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatal("pdflatex is not installed, and CI must run this test")
		}
		t.Skip("pdflatex is not installed, so the LaTeX is not compiled")
	}
	if testing.Short() {
		t.Skip("takes seconds")
	}
	for columns, width := range map[string]string{"onecolumn": "", "twocolumn": " -width 229"} {
		document := `\documentclass[` + columns + `]{article}\usepackage{amsmath}\begin{document}`
		for _, args := range []string{
			"0", "4", "5 -quantity energy", "6 -kind cumulant", "7 -quantity demerit",
			"3 -quantity demerit", "3 -kind standardized", "4 -kind standardized -layout residues",
			"4 -ensemble skew", "2 -ensemble skew -layout coefficients",
			"5 -ensemble periodic-binary -quantity demerit",
			"3 -kind standardized -terms 8", "7 -kind standardized -terms 7",
			"4 -kind standardized -terms 4 -ensemble skew",
		} {
			document += output(t, "-format latex "+args+width) + "\n"
		}
		dir := t.TempDir()
		if err := os.WriteFile(dir+"/formulas.tex", []byte(document+`\end{document}`), 0o666); err != nil {
			t.Fatal(err)
		}
		pdflatex := exec.Command("pdflatex", "-draftmode", "-interaction=nonstopmode", "formulas")
		pdflatex.Dir = dir
		log, err := pdflatex.Output()
		faults := regexp.MustCompile(`(?m)^(!|Overfull).*`).FindAllString(string(log), -1)
		if err != nil || faults != nil {
			t.Errorf("%s: pdflatex ended with %v, and reported:\n%s", columns, err, strings.Join(faults, "\n"))
		}
	}
}
