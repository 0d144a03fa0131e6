package main

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

// A row is one class of the table.
type row struct {
	moments.Class
	number int             // from 1, as in the paper
	sols   *quasipoly.Poly // nil if left out
}

// A format writes the parts of a table, each with its final newline.
type format struct {
	heading func(p int, classes []moments.Class, withSols bool) string
	row     func(row) (string, error)
}

var formats = map[string]format{
	"text": {textHeading, textRow},
	"csv":  {csvHeading, csvRow},
}

func textHeading(p int, classes []moments.Class, _ bool) string {
	total := new(big.Int)
	for _, c := range classes {
		total.Add(total, c.Size())
	}
	return fmt.Sprintf("Classes: |Isom(%d)| = %d. Contributory partitions: |Con(%[1]d)| = %[3]v.\n",
		p, len(classes), total)
}

// longestCases is the longest period that is printed in cases, as in the paper.
var longestCases = big.NewInt(12)

func textRow(r row) (string, error) {
	text := fmt.Sprintf("\nClass %d: type %v, size %v, stabilizer of order %v\n%v\n",
		r.number, r.Type(), r.Size(), r.StabilizerOrder(), r.Partition())
	text += sideBySide("display\n"+r.Display().String(), "monochrome\n"+r.Monochrome().String(),
		"absolute\n"+r.Absolute().String())
	if r.sols == nil {
		return text, nil
	}
	style := quasipoly.Style{Name: "Sols", Variable: "ℓ"}
	if r.sols.Period().Cmp(longestCases) <= 0 {
		style.Layout = quasipoly.ByResidue
	}
	formula, err := r.sols.Text(style)
	return text + formula + "\n", err
}

// sideBySide sets texts that have equally many lines next to each other.
func sideBySide(texts ...string) string {
	lines := make([]string, strings.Count(texts[0], "\n")+1)
	for _, text := range texts {
		column, width := strings.Split(text, "\n"), 0
		for _, line := range column {
			width = max(width, len(line))
		}
		for i, line := range column {
			lines[i] += fmt.Sprintf("%-*s", width+3, line)
		}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return strings.Join(lines, "\n") + "\n"
}

func csvHeading(_ int, _ []moments.Class, withSols bool) string {
	const heading = "class,partition,type,size,stabilizer,display,monochrome,absolute"
	if withSols {
		return heading + ",sols\n"
	}
	return heading + "\n"
}

// csvRow quotes every field but the numbers. Gnumeric takes a mark that follows a
// quoted field and its comma for the separator, and so would split at a bare bracket.
func csvRow(r row) (string, error) {
	line := fmt.Sprintf(`%d,"%v","%v",%v,%v,"%s","%s","%s"`,
		r.number, r.Partition(), r.Type(), r.Size(), r.StabilizerOrder(),
		oneLine(r.Display()), oneLine(r.Monochrome()), oneLine(r.Absolute()))
	if r.sols != nil {
		line += fmt.Sprintf(`,"%v"`, r.sols)
	}
	return line + "\n", nil
}

// oneLine writes a matrix as [2 -1 -1; 2 -1 -1]. The bracket also keeps a
// spreadsheet from taking a leading minus sign for a formula.
func oneLine(m fmt.Stringer) string {
	text := strings.ReplaceAll(m.String(), "]\n[", "; ")
	return strings.Replace(strings.Join(strings.Fields(text), " "), "[ ", "[", 1)
}
