package normaliz

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// barvinok counts the lattice points of p, which is given by constraints, with the
// program barvinok_count. That has one thread.
func (p polytope) barvinok() (string, error) {
	rows := slices.Concat(p.equations, p.inequalities)
	var input strings.Builder
	fmt.Fprintln(&input, len(rows), len(rows[0])+1)
	for i, f := range rows {
		kind := 1
		if i < len(p.equations) {
			kind = 0
		}
		fmt.Fprintln(&input, kind, strings.Trim(fmt.Sprint(f[1:]), "[]"), f[0])
	}
	command := exec.Command("barvinok_count")
	command.Stdin = strings.NewReader(input.String())
	output, err := command.Output()
	words := strings.Fields(string(output))
	if err != nil || len(words) == 0 {
		return "", fmt.Errorf("barvinok_count: no answer: %v", err)
	}
	return words[len(words)-1], nil
}
