package demerit_test

import (
	"os/exec"
	"strings"
	"testing"
)

// These are the rules on imports that internal/README.md states.
func TestImportsRunDownward(t *testing.T) {
	for packages, barred := range map[string][]string{
		"./sequence ./internal/bruteforce":           {"internal/derive", "internal/count", "quasipoly", "moments"},
		"./internal/derive/... ./internal/count/...": {"internal/polytope", "ehrhart", "moments"},
	} {
		out, err := exec.Command("go", append([]string{"list", "-deps"}, strings.Fields(packages)...)...).Output()
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range barred {
			if strings.Contains(string(out), "/demerit/"+path) {
				t.Errorf("%s must not import %s", packages, path)
			}
		}
	}
}
