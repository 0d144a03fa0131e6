package ehrhart

import (
	"os"
	"strings"
	"testing"
)

// The manual's code is that of the examples, whose output go test checks.
func TestCodeInTheManual(t *testing.T) {
	read := func(name string) string {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return strings.Join(strings.Fields(string(text)), " ")
	}
	examples := read("example_test.go") + read("polytope_example_test.go") + read("system_example_test.go")
	blocks := strings.Split(read("../docs/ehrhart.md"), "```go")[1:]
	if len(blocks) == 0 {
		t.Fatal("found no code")
	}
	for _, block := range blocks {
		if code, _, _ := strings.Cut(block, "```"); !strings.Contains(examples, code) {
			t.Errorf("no example has the code%s", code)
		}
	}
}
